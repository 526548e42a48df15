// What a game calls. The export joins it with the sources of one mode; the imports here name those of the lit one.
import { setURLModifier } from "../../script/js/files.js";
import { createPreset } from "../../script/js/preset.js";
import { checkEngine, disposeTexture, loadTexture, useBabylon } from "./engine.js";
import { updateLights } from "./lit-lights.js";
import { mode, updateMaterial } from "./lit.js";
import { meshes } from "./loaded.js";
/** @import { ModelRoot } from "./loaded.js" */

const preset = createPreset({ mode, loadTexture, disposeTexture, updateMaterial, updateLights }, meshes);

/** The materials by name, with their pictures loaded. @param {BABYLON.Scene} scene @param {typeof BABYLON} [babylon] */
export async function materials(scene, babylon) {
  useBabylon(babylon);
  checkEngine(scene, mode);
  return preset.materials(scene);
}

/**
 * Gives each mesh of a model the material that PhongLab shows on that part, and hides the hidden parts.
 * @param {BABYLON.Scene} scene
 * @param {ModelRoot | typeof BABYLON} [model] the whole scene if it is left out
 * @param {typeof BABYLON} [babylon]
 * @returns {Promise<{unmatched: string[]}>} the names of the meshes that were left alone
 */
export async function applyPreset(scene, model = scene, babylon = undefined) {
  if ("StandardMaterial" in model) return applyPreset(scene, scene, model);
  useBabylon(babylon);
  checkEngine(scene, mode);
  return preset.applyPreset(scene, model);
}

/**
 * Adds the lights, with shadows for the meshes that are in the scene now, and sets its ambient and environment lighting.
 * @param {BABYLON.Scene} scene
 * @param {BABYLON.Camera} camera carries the lights that are fixed to the camera
 * @param {typeof BABYLON} [babylon]
 */
export async function addLights(scene, camera, babylon) {
  useBabylon(babylon);
  return preset.addLights(scene, camera ?? scene.activeCamera);
}

/**
 * Keeps the materials and lights up to date with the export, until the returned function is called.
 * @param {BABYLON.Scene} scene
 * @param {(() => void) | typeof BABYLON} [onUpdate] called after each change; BABYLON may be passed here too, but is not needed
 */
export function watch(scene, onUpdate) {
  const stop = preset.watch(scene, typeof onUpdate === "function" ? onUpdate : undefined);
  scene.onDisposeObservable.add(stop);
  return stop;
}

/** For the export's own page. @param {BABYLON.Scene} scene @param {BABYLON.Camera} camera @param {(file: string) => string} locate */
export function demo(scene, camera, locate) {
  useBabylon(undefined);
  setURLModifier(locate);
  return preset.demo(scene, camera);
}
