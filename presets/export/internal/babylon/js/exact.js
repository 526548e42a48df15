// Exact materials: a ShaderMaterial that holds PhongLab's equation, and its lights as uniforms.
import { B } from "./engine.js";
import { withCorrectSides } from "./sides.js";
/** @import { TextureOf, TexturePicture } from "./engine.js" */

/**
 * @typedef {object} ExactEntry
 * @property {string} name
 * @property {{vertexSource: string, fragmentSource: string}} shaders
 * @property {Partial<BABYLON.IShaderMaterialOptions>} options
 * @property {boolean} backFaceCulling
 * @property {number | null} transparencyMode
 * @property {Record<string, number[]>} uniforms
 * @property {Record<string, TexturePicture>} maps
 */

export const mode = "exact";

/** @param {BABYLON.Scene} scene @param {BABYLON.ShaderMaterial | undefined} old @param {ExactEntry} entry @param {TextureOf} textureOf */
export function updateMaterial(scene, old, { name, shaders, options, backFaceCulling, transparencyMode, uniforms, maps }, textureOf) {
  const material = old ?? withCorrectSides(new B.ShaderMaterial(name, scene, shaders, structuredClone(options)));
  if (JSON.stringify(material.shaderPath) !== JSON.stringify(shaders)) { // a light or a map has come or gone
    for (const sampler of material.options.samplers) material.removeTexture(sampler);
    material.shaderPath = shaders;
    Object.assign(material.options, structuredClone(options));
    material.resetDrawCache();
  }
  Object.assign(material, { name, backFaceCulling, transparencyMode });
  for (const [uniform, [x, y, z]] of Object.entries(uniforms)) {
    if (z !== undefined) material.setVector3(uniform, new B.Vector3(x, y, z));
    else if (y !== undefined) material.setVector2(uniform, new B.Vector2(x, y));
    else material.setFloat(uniform, x);
  }
  for (const [sampler, picture] of Object.entries(maps)) material.setTexture(sampler, /** @type {BABYLON.Texture} */ (textureOf(picture)));
  return material;
}
