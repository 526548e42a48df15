// What a material does in every mode.
import { linkClone, originOf, unlinkClone } from "../../script/js/materials.js";
import { PLACEMENT_UNIFORMS, UPRIGHT, scaledPlacement } from "../../script/js/parts.js";
import { B, isTurned, sceneVector } from "./engine.js";
import { meshes } from "./loaded.js";
import { withCorrectSides } from "./sides.js";
/** @import { UVMapping } from "../../script/js/parts.js" */
/** @import { Loaded } from "./engine.js" */

/** @template Entry @typedef {import("../../script/js/preset.js").Edit<BABYLON.Scene, Loaded, Entry>} MaterialEdit */

export const MESH_CODE = "";

/** The uniforms of MESH_CODE. */
export const MESH_UNIFORMS = ["meshU", "meshV"];

/** That of the mesh that each material was last drawn on. @type {WeakMap<BABYLON.Material, UVMapping>} */
const lastMappings = new WeakMap();

/**
 * Makes a material suit each mesh that it is drawn on, and gives its clones the same hooks and the link.
 * @template {BABYLON.StandardMaterial | BABYLON.ShaderMaterial} Material
 * @param {Material} material
 * @param {boolean} wantsShownColors whether its vertex colours are as shown, even in a linear preset
 * @param {(name: string) => Material} copy makes a clone, and passes it to this function
 */
export function withHooks(material, wantsShownColors, copy) {
  const { bindForSubMesh } = material;
  material.bindForSubMesh = (world, mesh, subMesh) => {
    bindForSubMesh.call(material, world, mesh, subMesh);
    const { mapping, placement, source, model } = meshes.surfaceOf(material, mesh, subMesh.materialIndex);
    const [a, b, c, d, e, f] = mapping.rows;
    // A linear preset has a glTF file's colours as they are stored, and an FBX file's decoded.
    const encoding = !model?.linear ? 0 : wantsShownColors ? Number(source === "gltf") : -Number(source === "fbx");
    subMesh.effect?.setFloat4("meshU", a, b, c, mapping.set).setFloat4("meshV", d, e, f, encoding);
    lastMappings.set(material, mapping);
    if (!subMesh.effect?.getUniform(PLACEMENT_UNIFORMS[0])) return;
    // In a left-handed scene any other mesh is a mirror image of PhongLab's.
    const mirror = source === "export" ? B.Vector3.One() : sceneVector(material.getScene(), [1, 1, 1], isTurned(model?.format ?? ""));
    const rows = placement ?? scaledPlacement(mirror.x, mirror.y, mirror.z);
    for (const [i, uniform] of PLACEMENT_UNIFORMS.entries()) setNumbers(subMesh.effect, uniform, rows.slice(4 * i, 4 * i + 4));
  };
  Object.assign(material, { clone: (/** @type {string} */ name) => linkClone(material, copy(name)) });
  material.onDisposeObservable.add(() => unlinkClone(material));
  withCorrectSides(material);
}

/**
 * A shadow map reads a cut-out's texture by the texture's matrix alone, so it gets a view of the texture with the mesh's mapping in that.
 * @param {BABYLON.StandardMaterial} material @param {() => BABYLON.BaseTexture | null} maskOf
 */
export function cutShadowsBy(material, maskOf) {
  const matrix = B.Matrix.Identity();
  material.getAlphaTestTexture = () => {
    const mask = maskOf(), origin = originOf(material);
    const { set, rows: [a, b, c, d, e, f] } = lastMappings.get(material) ?? origin?.owner.model.usualMapping(origin.entry.name) ?? UPRIGHT;
    if (!mask) return null;
    B.Matrix.FromValuesToRef(a, d, 0, 0, b, e, 0, 0, c, f, 1, 0, 0, 0, 0, 1, matrix);
    matrix.multiplyToRef(mask.getTextureMatrix(), matrix);
    /** @type {Partial<BABYLON.BaseTexture>} */
    const own = { getTextureMatrix: () => matrix, coordinatesIndex: set };
    return new Proxy(mask, { get: (_, key) => Reflect.get(Object.hasOwn(own, key) ? own : mask, key) });
  };
}

/**
 * @param {BABYLON.StandardMaterial} material @param {string} name
 * @param {Record<string, boolean>} defines
 * @param {() => string[]} uniforms which the hooks set on the effect, and so are in no uniform buffer
 * @param {Partial<BABYLON.MaterialPluginBase>} hooks
 */
export function addPlugin(material, name, defines, uniforms, hooks) {
  // The base class calls its hooks while it is being constructed, so they must be on the prototype.
  const Plugin = class extends B.MaterialPluginBase {};
  const getUniforms = () => ({ ubo: [...MESH_UNIFORMS, ...uniforms()].map((uniform) => ({ name: uniform })) });
  Object.assign(Plugin.prototype, { getClassName: () => name, getUniforms }, hooks);
  new Plugin(material, "PhongLab", 200, defines, true, true).doNotSerialize = true;
}

/** @param {BABYLON.StandardMaterial} material @param {string} name */
export function cloneStandard(material, name) {
  const { reflectionTexture } = material;
  material.reflectionTexture = null; // the clone finds the scene's own, and needs no copy of it
  const clone = B.StandardMaterial.prototype.clone.call(material, name);
  material.reflectionTexture = reflectionTexture;
  return clone;
}

/** @param {BABYLON.MaterialDefines} defines @param {Record<string, boolean>} values */
export function setDefines(defines, values) {
  for (const [define, value] of Object.entries(values)) {
    if (defines[define] !== value) defines.markAsUnprocessed();
    defines[define] = value;
  }
}

/** @param {BABYLON.Effect} effect @param {string} uniform @param {number | number[]} value */
export function setNumbers(effect, uniform, value) {
  const [x, y, z, w] = typeof value === "number" ? [value] : value;
  if (w !== undefined) effect.setFloat4(uniform, x, y, z, w);
  else if (z !== undefined) effect.setFloat3(uniform, x, y, z);
  else if (y !== undefined) effect.setFloat2(uniform, x, y);
  else effect.setFloat(uniform, x);
}
