// three.js's own materials, with numbers that were fitted to PhongLab's picture.
import * as THREE from "three";
import { createPreset } from "../../script/js/preset.js";
import { LightRig } from "./lights.js";
import { addMissingTerms } from "./missing-terms.js";
import { disposeTexture, loadTexture, replaceMaterials, setRenderState, tiledCopy } from "./scene.js";
/** @import { Picture } from "../../script/js/files.js" */
/** @import { Rig } from "../../script/js/rig.js" */
/** @import { TextureOf } from "./scene.js" */

const MATERIAL_CLASSES = { MeshLambertMaterial: THREE.MeshLambertMaterial, MeshPhongMaterial: THREE.MeshPhongMaterial };

const MAP_SLOTS = ["map", "emissiveMap", "normalMap", "specularMap"];

/**
 * @typedef {object} StockEntry
 * @property {string} name
 * @property {keyof typeof MATERIAL_CLASSES} type
 * @property {THREE.MaterialParameters} parameters
 * @property {Record<string, Picture>} maps
 * @property {number[]} [reflection] what the environment is multiplied by, in the mirror direction
 * @property {number[]} [ambient] what ambient light is multiplied by, if not the diffuse colour
 * @property {boolean} [takesGain] whether a rig's highlightGain multiplies the highlights
 * @property {boolean} [keepsNormals] whether a back face is lit as its front is
 * @property {number[]} repeat
 * @property {number[]} offset
 * @property {boolean} transparent
 * @property {boolean} cullBack
 * @property {boolean} vertexColors
 */

/** @param {THREE.Material} material @param {StockEntry} entry @param {(slot: string) => THREE.Texture | undefined} textureFor */
function setMaps(material, entry, textureFor) {
  for (const slot of MAP_SLOTS.filter((name) => name in material)) {
    Reflect.set(material, slot, tiledCopy(Reflect.get(material, slot), textureFor(slot), entry.repeat, entry.offset));
  }
}

/** @param {THREE.Scene} scene @param {THREE.Material | undefined} old @param {StockEntry} entry @param {TextureOf} textureOf */
function updateStockMaterial(scene, old, entry, textureOf) {
  const material = old?.type === entry.type ? old : new MATERIAL_CLASSES[entry.type]();
  if (old && old !== material) { // a material cannot change its class
    replaceMaterials(scene, (worn) => (worn === old ? material : undefined));
    setMaps(old, entry, () => undefined);
    old.dispose();
  }
  material.setValues(entry.parameters);
  setMaps(material, entry, (slot) => entry.maps[slot] && textureOf(entry.maps[slot]));
  setRenderState(material, entry);
  const updateTerms = addMissingTerms(material, entry);
  material.onBeforeRender = (_renderer, drawn, _camera, geometry) => {
    updateTerms(drawn);
    // A transparent mesh in scene.json has its back faces as triangles of their own, which must not be drawn twice.
    if (!entry.transparent || entry.cullBack) return;
    const side = geometry.userData.phonglabHasBackFaces ? THREE.FrontSide : THREE.DoubleSide;
    if (side !== material.side) Object.assign(material, { side, needsUpdate: true });
  };
  return material;
}

/** @param {THREE.Scene} scene @param {THREE.Camera | undefined} camera @param {LightRig | undefined} old @param {Rig | null} data @param {TextureOf} textureOf */
function updateStockLights(scene, camera, old, data, textureOf) {
  return (old ?? new LightRig(scene, camera)).update(data, textureOf);
}

export const preset = createPreset({ mode: "stock", loadTexture, disposeTexture, updateMaterial: updateStockMaterial, updateLights: updateStockLights });
