// Exact materials: a ShaderMaterial that holds PhongLab's equation, and its lights as uniforms.
import { differs, edited } from "../../script/js/materials.js";
import { B, isTurned } from "./engine.js";
import { MESH_UNIFORMS, withHooks } from "./material.js";
/** @import { TexturePicture } from "./engine.js" */
/** @import { MaterialEdit } from "./material.js" */

/**
 * @typedef {object} ExactEntry
 * @property {string} name
 * @property {{vertexSource: string, fragmentSource: string}} shaders
 * @property {Partial<BABYLON.IShaderMaterialOptions>} options
 * @property {boolean} backFaceCulling
 * @property {number | null} transparencyMode
 * @property {number} alphaMode
 * @property {Record<string, number[]>} uniforms
 * @property {Record<string, TexturePicture>} maps
 */

export const mode = "exact";

/** The shader reads the mesh as its loader left it only if it is given these. @param {ExactEntry["options"]} options */
function forLoadedMeshes({ attributes = [], uniforms = [], defines = [], ...others }) {
  return structuredClone({
    ...others, attributes: [...attributes, "uv2", "uv3", "uv4"], uniforms: [...uniforms, ...MESH_UNIFORMS, "negatesX"],
    defines: [...defines, "LOADED_MESHES"],
  });
}

/** @param {BABYLON.ShaderMaterial} material @returns {BABYLON.ShaderMaterial} */
function makeExact(material) {
  withHooks(material, false, (name) => makeExact(B.ShaderMaterial.prototype.clone.call(material, name)));
  return material;
}

/** @param {BABYLON.ShaderMaterial | undefined} old @param {MaterialEdit<ExactEntry>} edit */
export function updateMaterial(old, { scene, entry, before, model, textureOf }) {
  const { name, shaders, options } = entry;
  const material = old ?? makeExact(new B.ShaderMaterial(name, scene, shaders, forLoadedMeshes(options)));
  if (differs(material.shaderPath, shaders)) { // a light or a map has come or gone
    material.shaderPath = shaders;
    Object.assign(material.options, forLoadedMeshes(options));
    material.resetDrawCache();
  }
  const stateOf = (/** @type {ExactEntry} */ { name, backFaceCulling, transparencyMode, alphaMode }) => (
    { name, backFaceCulling, transparencyMode, alphaMode }
  );
  Object.assign(material, Object.fromEntries(edited(stateOf(entry), before && stateOf(before))));
  material.setFloat("negatesX", Number(isTurned(model.format)));
  for (const [uniform, numbers] of edited(entry.uniforms, before?.uniforms)) {
    const [x, y, z, w] = numbers ?? [];
    if (w !== undefined) material.setVector4(uniform, new B.Vector4(x, y, z, w));
    else if (z !== undefined) material.setVector3(uniform, new B.Vector3(x, y, z));
    else if (y !== undefined) material.setVector2(uniform, new B.Vector2(x, y));
    else if (x !== undefined) material.setFloat(uniform, x);
  }
  for (const [sampler, picture] of edited(entry.maps, before?.maps)) {
    if (picture) material.setTexture(sampler, /** @type {BABYLON.Texture} */ (textureOf(picture)));
    else material.removeTexture(sampler);
  }
  return material;
}
