// What a game imports. preset.d.ts describes each function.
import * as THREE from "three";
import { setURLModifier } from "../../script/js/files.js";
import { preset } from "./lit.js";
import { replaceMaterials } from "./scene.js";

export const { materials, addLights, watch } = preset;

export { setURLModifier };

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
