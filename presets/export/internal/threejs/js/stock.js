// three.js's own materials, with numbers that were fitted to PhongLab's picture.
import * as THREE from "three";
import { differs, edited, originOf } from "../../script/js/materials.js";
import { createPreset } from "../../script/js/preset.js";
import { LightRig } from "./lights.js";
import { meshes } from "./loaded.js";
import { isTiledCopy, setRenderState, tiledCopy, withHooks } from "./material.js";
import { addMissingTerms } from "./missing-terms.js";
import { disposeTexture, loadTexture, replaceMaterials } from "./scene.js";
/** @import { Picture } from "../../script/js/files.js" */
/** @import { Rig } from "../../script/js/rig.js" */
/** @import { BeforeDraw, MaterialEdit } from "./material.js" */
/** @import { TextureOf } from "./scene.js" */

const MATERIAL_CLASSES = { MeshLambertMaterial: THREE.MeshLambertMaterial, MeshPhongMaterial: THREE.MeshPhongMaterial };

/** @typedef {THREE.MeshLambertMaterial | THREE.MeshPhongMaterial} StockMaterial */

const MAP_SLOTS = ["map", "emissiveMap", "normalMap", "specularMap"];

/**
 * @typedef {object} StockEntry
 * @property {string} name
 * @property {keyof typeof MATERIAL_CLASSES} type
 * @property {THREE.MeshPhongMaterialParameters} parameters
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

/** @param {StockMaterial} material @returns {BeforeDraw} */
function stockHook(material) {
  const updateTerms = addMissingTerms(material);
  return (renderer, scene, _camera, geometry) => {
    const entry = /** @type {StockEntry} */ (originOf(material)?.entry);
    updateTerms(renderer, scene, entry);
    // A transparent mesh in scene.json has its back faces as triangles of their own, which must not be drawn twice.
    if (!entry.transparent || entry.cullBack) return;
    const side = geometry.userData.phonglabHasBackFaces ? THREE.FrontSide : THREE.DoubleSide;
    if (side !== material.side) Object.assign(material, { side, needsUpdate: true });
  };
}

/** @param {StockMaterial | undefined} old @param {MaterialEdit<StockEntry>} edit */
function updateStockMaterial(old, edit) {
  const { scene, entry, textureOf } = edit;
  const material = old?.type === entry.type ? old : withHooks(new MATERIAL_CLASSES[entry.type](), stockHook);
  const before = material === old ? edit.before : undefined;
  if (old && old !== material) { // a material cannot change its class
    replaceMaterials(scene, (worn) => (worn === old ? material : undefined));
    for (const texture of MAP_SLOTS.map((slot) => Reflect.get(old, slot)).filter(isTiledCopy)) texture.dispose();
    old.dispose();
  }
  material.setValues(Object.fromEntries(edited(entry.parameters, before?.parameters)));
  for (const slot of MAP_SLOTS.filter((name) => name in material)) {
    const sampling = (/** @type {StockEntry} */ { maps, repeat, offset }) => maps[slot] && [maps[slot], repeat, offset];
    if (before && !differs(sampling(entry), sampling(before))) continue;
    const texture = entry.maps[slot] && textureOf(entry.maps[slot]);
    Reflect.set(material, slot, tiledCopy(Reflect.get(material, slot), texture, entry.repeat, entry.offset));
  }
  setRenderState(material, { ...edit, before });
  return material;
}

/** @param {THREE.Scene} scene @param {THREE.Camera | undefined} camera @param {LightRig | undefined} old @param {Rig | null} data @param {TextureOf} textureOf */
function updateStockLights(scene, camera, old, data, textureOf) {
  return (old ?? new LightRig(scene, camera)).update(data, textureOf);
}

export const mode = "stock";

export const preset = createPreset({
  mode, loadTexture, disposeTexture, updateMaterial: updateStockMaterial, updateLights: updateStockLights,
}, meshes);
