// What a material does in every mode.
import * as THREE from "three";
import { differs, edited, linkClone } from "../../script/js/materials.js";
import { PLACEMENT_UNIFORMS, UPRIGHT, scaledPlacement } from "../../script/js/parts.js";
import { FOLLOW_MESH, meshes, uvAttribute } from "./loaded.js";
/** @import { UVMapping } from "../../script/js/parts.js" */
/** @import { PictureTexture } from "./scene.js" */

/** @template Entry @typedef {import("../../script/js/preset.js").Edit<THREE.Scene, PictureTexture, Entry>} MaterialEdit */
/** @typedef {THREE.Material & {uniforms?: Record<string, THREE.IUniform>}} AnyMaterial */
/** @typedef {THREE.Material["onBeforeRender"]} BeforeDraw */

export const TEXTURE_SLOTS = ["map", "alphaMap", "emissiveMap", "normalMap", "specularMap"];

/** @type {WeakMap<THREE.Texture, {original: THREE.Texture, mapping: UVMapping}>} */
const tiledTextures = new WeakMap();
/** @type {WeakMap<THREE.Material, UVMapping>} */
const lastMappings = new WeakMap();

/** @param {number[]} rows */
function uvMatrix([a, b, c, d, e, f]) {
  return new THREE.Matrix3(a, b, c, d, e, f, 0, 0, 1);
}

/** Whether the export has put a texture into one of a material's own slots, and not the game. @param {THREE.Texture | null} texture */
export function isTiledCopy(texture) {
  return texture !== null && tiledTextures.has(texture);
}

/**
 * three.js keeps the tiling on the texture, so each use of a picture needs a copy. The copies share their pixels.
 * @param {THREE.Texture | null} old the copy that is in use now
 * @param {THREE.Texture | undefined} texture
 * @param {number[]} repeat
 * @param {number[]} offset
 */
export function tiledCopy(old, texture, repeat, offset) {
  let copy = old;
  if (!copy || tiledTextures.get(copy)?.original !== texture) {
    if (isTiledCopy(old)) old?.dispose();
    if (!texture) return null;
    const made = texture.clone(), state = { original: texture, mapping: UPRIGHT };
    made.updateMatrix = () => {
      texture.updateMatrix.call(made);
      if (state.mapping !== UPRIGHT) made.matrix.multiply(uvMatrix(state.mapping.rows));
    };
    tiledTextures.set(made, state);
    copy = made;
  }
  copy.repeat.fromArray(repeat);
  copy.offset.fromArray(offset);
  return copy;
}

/** @param {THREE.Material} material @param {string} name @param {string | false} value false removes it */
export function setDefine(material, name, value) {
  if ((material.defines?.[name] ?? false) === value) return;
  const { [name]: _old, ...others } = material.defines ?? {};
  // three.js would take another order for another program.
  material.defines = Object.fromEntries(Object.entries(value === false ? others : { ...others, [name]: value }).sort());
  material.needsUpdate = true;
}

/** @param {AnyMaterial} material @param {UVMapping} mapping @returns {boolean} whether anything changed */
export function setMapping(material, mapping) {
  const last = lastMappings.get(material);
  let changed = last !== mapping;
  for (const slot of TEXTURE_SLOTS) { // a clone shares these
    const texture = Reflect.get(material, slot), state = tiledTextures.get(texture);
    if (!state || state.mapping === mapping) continue;
    state.mapping = mapping;
    texture.channel = mapping.set;
    changed = true;
  }
  if (last === mapping) return changed;
  lastMappings.set(material, mapping);
  if (material.uniforms) material.uniforms.meshUVMatrix.value = uvMatrix(mapping.rows);
  if (last?.set === mapping.set) return true;
  material.needsUpdate = true;
  if (!material.uniforms) return true;
  setDefine(material, "MESH_UV", uvAttribute(mapping.set));
  for (const set of [1, 2, 3]) setDefine(material, `USE_UV${set}`, set === mapping.set && "");
  return true;
}

/** @param {AnyMaterial} material @param {number[]} rows @returns {boolean} whether anything changed */
function setPlacement({ uniforms }, rows = scaledPlacement(1, 1, 1)) {
  if (!uniforms?.useBoxMapping?.value) return false;
  const vectors = PLACEMENT_UNIFORMS.map((name) => uniforms[name].value), changed = differs(vectors.flatMap((row) => row.toArray()), rows);
  for (const [i, row] of vectors.entries()) row.fromArray(rows, 4 * i);
  return changed;
}

/**
 * Makes a material suit each mesh that it is drawn on, and gives its clones the same hooks and the link.
 * @template {AnyMaterial} Material
 * @param {Material} material
 * @param {(material: Material) => BeforeDraw} setUp is called for the material, and for each clone
 * @returns {Material}
 */
export function withHooks(material, setUp) {
  const beforeDraw = setUp(material);
  /** @param {THREE.WebGLRenderer} renderer @param {THREE.Mesh} mesh @param {number} slot */
  const followMesh = (renderer, mesh, slot) => {
    const { mapping, placement } = meshes.surfaceOf(material, mesh, slot);
    const changed = [setMapping(material, mapping), setPlacement(material, placement)].includes(true);
    // Between two meshes of one material, three.js sends the uniforms again only if the program has changed.
    if (changed) renderer.state.useProgram(/** @type {WebGLProgram} */ (/** @type {unknown} */ (null)));
    return changed;
  };
  Reflect.set(material, FOLLOW_MESH, followMesh);
  material.onBeforeRender = (renderer, scene, camera, geometry, object, group) => {
    followMesh(renderer, /** @type {THREE.Mesh} */ (object), group ? Reflect.get(group, "materialIndex") : 0);
    beforeDraw(renderer, scene, camera, geometry, object, group);
  };
  material.clone = () => linkClone(material, withHooks(Object.getPrototypeOf(material).clone.call(material), setUp));
  return material;
}

/** @typedef {{name: string, transparent: boolean, cullBack: boolean, vertexColors: boolean, premultiplied?: boolean}} RenderState */

/** @param {RenderState} entry @returns {THREE.MaterialParameters} */
function parametersOf({ name, transparent, cullBack, vertexColors, premultiplied }) {
  return {
    name: name.replace(/[^\p{L}\p{N} _.-]/gu, "_"), // three.js writes the name into its shaders
    transparent, vertexColors, depthWrite: !transparent, side: cullBack ? THREE.FrontSide : THREE.DoubleSide, shadowSide: THREE.DoubleSide,
    blending: premultiplied && transparent ? THREE.CustomBlending : THREE.NormalBlending,
    blendSrc: premultiplied ? THREE.OneFactor : THREE.SrcAlphaFactor,
  };
}

/** Call this once the maps are set. @param {AnyMaterial} material @param {MaterialEdit<RenderState>} edit */
export function setRenderState(material, { entry, before, model }) {
  material.setValues(Object.fromEntries(edited(parametersOf(entry), before && parametersOf(before))));
  // A mesh with no colours is white.
  Object.assign(material, { defaultAttributeValues: { color: [1, 1, 1], uv: [0, 0] }, needsUpdate: true });
  setMapping(material, model.usualMapping(entry.name)); // WebGPURenderer calls no hook, so there this one stays
}

/** @param {number | number[]} numbers */
export function uniformValue(numbers) {
  if (typeof numbers === "number") return numbers;
  return new [THREE.Vector2, THREE.Vector3, THREE.Vector4][numbers.length - 2]().fromArray(numbers);
}

/**
 * A compiled program holds on to each uniform's object.
 * @param {Record<string, THREE.IUniform>} uniforms @param {string} name @param {unknown} value
 */
export function setUniform(uniforms, name, value) {
  uniforms[name] = Object.assign(uniforms[name] ?? {}, { value });
}
