// PhongLab's equation and its lights, in a ShaderMaterial.
import * as THREE from "three";
import { createPreset } from "../../script/js/preset.js";
import { disposeTexture, loadTexture, setRenderState, uniformValue } from "./scene.js";
import { sortForOneDraw } from "./sorting.js";
import { updateTabledLights } from "./table.js";
/** @import { LitEntry } from "../../script/js/rig.js" */
/** @import { TextureOf } from "./scene.js" */

/** @typedef {LitEntry & {vertexShader: string, fragmentShader: string}} ExactEntry */

/** @param {THREE.Scene} _scene @param {THREE.ShaderMaterial | undefined} old @param {ExactEntry} entry @param {TextureOf} textureOf */
function updateExactMaterial(_scene, old, entry, textureOf) {
  const material = old ?? new THREE.ShaderMaterial({ fog: true, forceSinglePass: false, uniforms: THREE.UniformsUtils.clone(THREE.UniformsLib.fog) });
  material.onBeforeRender = (_renderer, _drawn, ...drawing) => sortForOneDraw(material, ...drawing);
  const { vertexShader, fragmentShader } = entry;
  // The lights are part of the shader. Disposing frees the program for the earlier ones.
  if (old && (old.vertexShader !== vertexShader || old.fragmentShader !== fragmentShader)) old.dispose();
  Object.assign(material, { vertexShader, fragmentShader });
  for (const [name, numbers] of Object.entries(entry.uniforms)) material.uniforms[name] = { value: uniformValue(numbers) };
  for (const [name, picture] of Object.entries(entry.maps)) material.uniforms[name] = { value: textureOf(picture) };
  setRenderState(material, entry);
  return material;
}

export const preset = createPreset({ mode: "exact", loadTexture, disposeTexture, updateMaterial: updateExactMaterial, updateLights: updateTabledLights });
