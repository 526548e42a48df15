// The light table as textures.
import * as THREE from "three";
import { TABLE_HEIGHT, TABLE_WIDTH, joinAtlases, sharedTable } from "../../script/js/rig.js";
import { LightRig } from "./lights.js";
import { asTable, frameHooks } from "./scene.js";
/** @import { Rig } from "../../script/js/rig.js" */
/** @import { TextureOf } from "./scene.js" */

/** @typedef {{table: THREE.DataTexture, atlas: THREE.Texture | null, hasAreaLights: boolean}} TableTextures */

/** @param {THREE.Scene} scene @returns {TableTextures | undefined} undefined until a rig is added */
export function tableTextures(scene) {
  return Reflect.get(scene, Symbol.for("phonglab.tableTextures.1"));
}

/** @param {THREE.Scene} scene */
function uploadTableEachFrame(scene) {
  if (tableTextures(scene)) return;
  const table = sharedTable(scene);
  /** @type {TableTextures} */
  const textures = { table: asTable(new THREE.DataTexture(table.cells, TABLE_WIDTH, TABLE_HEIGHT, THREE.RGBAFormat, THREE.FloatType)), atlas: null, hasAreaLights: false };
  Object.defineProperty(scene, Symbol.for("phonglab.tableTextures.1"), { value: textures });
  let images = table.atlases();
  frameHooks(scene).afterRigs = () => {
    if (table.fill()) textures.table.needsUpdate = true;
    textures.hasAreaLights = table.hasAreaLights;
    if (images.length === table.atlases().length && images.every((image, i) => image === table.atlases()[i])) return;
    images = table.atlases();
    textures.atlas?.dispose();
    textures.atlas = images.length > 0 ? asTable(new THREE.Texture(joinAtlases(images))) : null;
  };
}

/** @param {THREE.Matrix4} matrix */
function poseOf(matrix) {
  const column = (/** @type {number} */ i) => new THREE.Vector3().setFromMatrixColumn(matrix, i);
  return { right: column(0).normalize().toArray(), up: column(1).normalize().toArray(), back: column(2).normalize().toArray(), position: column(3).toArray() };
}

/** @param {LightRig} rig @param {Rig} data @returns {import("../../script/js/rig.js").RigState} */
function stateOf(rig, data) {
  const poses = data.lights.map(({ name }) => {
    const light = rig.lights[name], pose = poseOf(light.matrixWorld);
    if ("target" in light) pose.back = new THREE.Vector3().fromArray(pose.position).sub(light.target.getWorldPosition(new THREE.Vector3())).normalize().toArray();
    const engineColor = light.color.clone().multiplyScalar(light.intensity).toArray();
    return { ...pose, engineColor, color: light.color.toArray(), dimming: light.intensity / light.userData.exportedIntensity };
  });
  const environments = data.environments.map((own) => ({ ...poseOf(rig.environmentMatrix(own)), image: rig.textureOf(own.atlas).image, dimming: rig.environmentDimming() }));
  return { rig: data, poses, environments };
}

/**
 * Makes the lights, and gives each of them a row in the scene's light table.
 * @param {THREE.Scene} scene @param {THREE.Camera | undefined} camera @param {LightRig | undefined} old @param {Rig | null} data @param {TextureOf} textureOf
 */
export function updateTabledLights(scene, camera, old, data, textureOf) {
  const rig = (old ?? new LightRig(scene, camera)).update(data, textureOf);
  uploadTableEachFrame(scene);
  if (data) sharedTable(scene).rigs.set(rig, () => (rig.group.parent && rig.group.visible ? stateOf(rig, data) : undefined));
  else sharedTable(scene).rigs.delete(rig);
  return rig;
}
