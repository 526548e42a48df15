// What a game imports. preset.d.ts describes each function.
import * as THREE from "three";
import { setURLModifier } from "../../script/js/files.js";
import { mode, preset } from "./lit.js";
import { checkEngine, replaceMaterials } from "./scene.js";

export const { addLights, watch } = preset;

export { setURLModifier };

/** @param {THREE.Scene} scene */
export async function materials(scene) {
  checkEngine(scene, mode);
  return preset.materials(scene);
}

/** @param {THREE.Scene} scene @param {THREE.Object3D} model */
export async function applyPreset(scene, model = scene) {
  checkEngine(scene, mode);
  if (!model?.isObject3D) {
    throw new Error("PhongLab's applyPreset needs an Object3D as its model. For GLTFLoader's result, pass gltf.scene.");
  }
  return preset.applyPreset(scene, model);
}

/** @param {THREE.Object3D} root @param {Record<string, THREE.Material>} byName */
export function applyMaterials(root, byName) {
  replaceMaterials(root, ({ name, userData }) => {
    const key = userData.phonglabName ?? name;
    return Object.hasOwn(byName, key) ? byName[key] : undefined;
  });
}

/** @param {THREE.Scene} scene @param {THREE.Camera} camera */
export async function showDemo(scene, camera) {
  const demo = await preset.demo(scene, camera);
  applyMaterials(scene, demo.materials);
  replaceMaterials(scene, ({ userData }) => (userData.phonglabGround ? Object.assign(demo.ground, { userData }) : undefined));
  demo.lights.showSky();
  return demo.lights;
}
