// PhongLab's equation and its lights, in a ShaderMaterial.
import * as THREE from "three";
import { edited } from "../../script/js/materials.js";
import { createPreset } from "../../script/js/preset.js";
import { meshes } from "./loaded.js";
import { setDefine, setRenderState, setUniform, uniformValue, withHooks } from "./material.js";
import { disposeTexture, loadTexture } from "./scene.js";
import { sortForOneDraw } from "./sorting.js";
import { updateTabledLights } from "./table.js";
/** @import { LitEntry } from "../../script/js/rig.js" */
/** @import { BeforeDraw, MaterialEdit } from "./material.js" */

/** @typedef {LitEntry & {vertexShader: string, fragmentShader: string}} ExactEntry */

/** @param {THREE.ShaderMaterial} material @returns {BeforeDraw} */
function exactHook(material) {
  return (_renderer, _scene, camera, geometry, object, group) => {
    sortForOneDraw(material, camera, geometry, object, group);
    if (!material.vertexColors) return;
    // Every loader but glTF's decodes vertex colours from sRGB.
    const { source, model } = meshes.surfaceOf(material, /** @type {THREE.Mesh} */ (object), 0);
    const decoded = model?.format && !model.linear && (source === "fbx" || source === "other");
    setDefine(material, "DECODED_COLORS", Boolean(decoded) && "");
  };
}

/** @param {THREE.ShaderMaterial | undefined} old @param {MaterialEdit<ExactEntry>} edit */
function updateExactMaterial(old, edit) {
  const { entry, before, textureOf } = edit, { vertexShader, fragmentShader } = entry;
  const material = old ?? withHooks(new THREE.ShaderMaterial({
    fog: true, forceSinglePass: false, uniforms: { ...THREE.UniformsUtils.clone(THREE.UniformsLib.fog), meshUVMatrix: { value: null } },
  }), exactHook);
  // The lights are part of the shader. Disposing frees the program for the earlier ones.
  if (old && (old.vertexShader !== vertexShader || old.fragmentShader !== fragmentShader)) old.dispose();
  Object.assign(material, { vertexShader, fragmentShader });
  const { uniforms } = material;
  for (const [name, numbers] of edited(entry.uniforms, before?.uniforms)) {
    if (numbers !== undefined) setUniform(uniforms, name, uniformValue(numbers));
  }
  for (const [name, picture] of edited(entry.maps, before?.maps)) setUniform(uniforms, name, picture ? textureOf(picture) : null);
  setRenderState(material, edit);
  return material;
}

export const mode = "exact";

export const preset = createPreset({
  mode, loadTexture, disposeTexture, updateMaterial: updateExactMaterial, updateLights: updateTabledLights,
}, meshes);
