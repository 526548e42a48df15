/// <reference path="../node_modules/babylonjs/babylon.d.ts" />
