// Fails to compile if preset.d.ts promises something that the module does not have.
import * as module from "../../../presets/export/internal/threejs/js/api.js";
import type * as promised from "../../../presets/export/internal/threejs/js/preset.js";

export const checked: typeof promised = module;
