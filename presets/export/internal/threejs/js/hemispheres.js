// A rig's hemisphere lights. three.js mixes sky and ground in linear light, and a preset whose colours are as shown mixes them as shown.
import * as THREE from "three";
import { differs } from "../../script/js/materials.js";
import { sharedValue } from "../../script/js/shared.js";
/** @import { Rig, RigHemisphere } from "../../script/js/rig.js" */

/** @param {THREE.Scene} scene @returns {Set<THREE.HemisphereLight>} those of all exports whose colours are as shown */
export function shownHemispheres(scene) {
  return sharedValue(scene, "shownHemispheres", () => new Set());
}

/**
 * What the edit did not touch stays as the game has left it.
 * @param {THREE.HemisphereLight} light @param {RigHemisphere} own @param {Rig} rig @param {Rig | null} before
 */
export function setHemisphere(light, own, rig, before) {
  const was = before?.linear === rig.linear ? before.hemispheres?.find(({ name }) => name === own.name) : undefined;
  const set = (/** @type {THREE.Color} */ color, /** @type {"sky" | "ground"} */ side) => {
    if (!differs([own[side], own.intensity], [was?.[side], was?.intensity])) return;
    color.fromArray(own[side]).multiplyScalar(own.intensity);
    if (!rig.linear) color.convertSRGBToLinear();
  };
  set(light.color, "sky");
  set(light.groundColor, "ground");
  if (!was) light.intensity = Math.PI;
}

/** @param {THREE.Object3D | null} object @returns {boolean} */
function isShown(object) {
  return object?.visible ? "isScene" in object || isShown(object.parent) : false;
}

/**
 * Sums the light of shownHemispheres as matrices that multiply (n, 1), for a normal n in the world.
 * @param {THREE.Scene} scene @param {THREE.Matrix4[]} sums the first is in linear light, and the second is as shown
 */
export function sumHemispheres(scene, sums) {
  for (const sum of sums) sum.elements.fill(0);
  for (const light of shownHemispheres(scene)) {
    if (!isShown(light)) continue;
    const up = new THREE.Vector3().setFromMatrixPosition(light.matrixWorld).normalize().toArray();
    sums.forEach(({ elements }, isAsShown) => {
      const [sky, ground] = [light.color, light.groundColor].map((color) => (
        (isAsShown ? color.clone().convertLinearToSRGB() : color.clone()).multiplyScalar(light.intensity / Math.PI).toArray()
      ));
      for (let c = 0; c < 3; c++) {
        for (let axis = 0; axis < 3; axis++) elements[4 * axis + c] += (up[axis] * (sky[c] - ground[c])) / 2;
        elements[12 + c] += (sky[c] + ground[c]) / 2;
      }
    });
  }
}
