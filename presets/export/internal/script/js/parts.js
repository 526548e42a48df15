// Finding out which part of the preset's model a game's mesh is, whatever the engine's loader has done to it.

/**
 * How PhongLab's texture coordinates come from a mesh's.
 * @typedef {object} UVMapping
 * @property {number} set which of the mesh's sets is read
 * @property {number[]} rows u = rows[0] u + rows[1] v + rows[2], and v likewise from the last three
 */
/** @typedef {{material?: string, hidden?: boolean}} Look what PhongLab shows on a part */
/**
 * What is known of the triangles that have one material in one object. A name is "" where the file has none.
 * @typedef {object} Identity
 * @property {string} object the nearest name, going up from the mesh's node
 * @property {string} [parent] the next name above that
 * @property {string} [mesh] the name of the geometry
 * @property {number} [node] the node's place in a glTF file
 * @property {number} [slotIndex] the material's place in a glTF file
 * @property {number} [id] the node's number in an FBX file
 * @property {number} triangles
 */
/** @typedef {Identity & Look & {slot: string, primitives?: number[], uv: number}} Part uv is a place in the model's uvs */
/**
 * @typedef {object} ModelData
 * @property {string} format "gltf", "fbx", "obj" and so on, or "" for a built-in shape
 * @property {boolean} [isGameScene] the model is the game's own scene, saved with the names that the engine has for its meshes
 * @property {boolean} linear the preset's colour space
 * @property {number[]} [fromFile] the rows of the matrix from an FBX file's units and axes to PhongLab's
 * @property {UVMapping[]} uvs
 * @property {Part[]} parts
 * @property {Record<string, Look>} slots for a mesh that is no part of the model, by the name of its material
 * @property {Record<string, string>} [aliases] other keys of the materials
 */
/**
 * What an engine can tell of one material of a mesh.
 * @typedef {Identity & {
 *   source?: "gltf" | "fbx" | "other" | "export", slot?: string, primitive?: number, turn?: number, uv?: UVMapping, placement?: number[],
 * }} Clues
 * source is the loader, or "export" for the export's own scene. slot is missing once the loader's material is gone. turn tells
 * apart meshes that are alike in all else. uv is there if the loader has unpacked the coordinates by a texture transform.
 * placement is the three rows of the matrix from the mesh's coordinates to its file's.
 */

/** @type {UVMapping} */
export const UPRIGHT = { set: 0, rows: [1, 0, 0, 0, 1, 0] };
/** glTF has v = 0 at the top row. @type {UVMapping} */
const TOP_DOWN = { set: 0, rows: [1, 0, 0, 0, -1, 1] };

/** The uniforms that take a placement's rows. */
export const PLACEMENT_UNIFORMS = ["modelFromMeshX", "modelFromMeshY", "modelFromMeshZ"];

/** A placement that only scales. @param {number} x @param {number} y @param {number} z */
export function scaledPlacement(x, y, z) {
  return [x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0];
}

/**
 * A glTF texture's transform, by KHR_texture_transform.
 * @param {number} set @param {number[]} offset @param {number} angle @param {number[]} scale
 */
export function gltfMapping(set, [u, v], angle, [width, height]) {
  const cos = Math.cos(angle), sin = Math.sin(angle);
  return { set, rows: [width * cos, height * sin, u, width * sin, -height * cos, 1 - v] };
}

/** three.js drops some characters from a name, and numbers a name that repeats. @param {string} loaded @param {string} written */
function meshNameScore(loaded, written) {
  const plain = written.replace(/\s/g, "_").replace(/[[\].:/]/g, ""), unshared = loaded.replace(/_instance_\d+$/, "");
  return unshared === plain ? 2 : Number(unshared.replace(/_\d+$/, "") === plain);
}

/**
 * Whether there is enough in common. Another model in the scene may have the same names or numbers.
 * @param {Part} part @param {Clues} clues
 */
function mayBe(part, clues) {
  if (clues.slot !== undefined && clues.slot !== part.slot) return false;
  const sameSize = clues.triangles === part.triangles;
  if (clues.object === part.object) return part.object !== "" || Boolean(clues.slot) || sameSize;
  // A loader invents a name for what has none, and a game may rename a node.
  return sameSize && (part.object === "" || (clues.node !== undefined && clues.node === part.node));
}

/** The weights put first what survives when the model is saved again. @param {Part} part @param {Clues} clues */
function likeness(part, clues) {
  const same = (/** @type {keyof Identity} */ key) => Number(clues[key] !== undefined && clues[key] === part[key]);
  const samePrimitive = Number(part.primitives?.includes(clues.primitive ?? -1) ?? false);
  const sameMesh = clues.mesh && part.mesh ? meshNameScore(clues.mesh, part.mesh) : 0;
  return 64 * same("object") + 32 * same("parent") + 16 * samePrimitive + 8 * same("triangles") + 2 * sameMesh +
    same("node") + same("slotIndex") + same("id");
}

/** @template Key @param {Part[]} parts @param {(part: Part) => Key} keyOf */
function groupParts(parts, keyOf) {
  /** @type {Map<Key, Part[]>} */
  const groups = new Map();
  for (const part of parts) {
    const key = keyOf(part);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(part);
  }
  return groups;
}

/** The preset's model. */
export class Model {
  #data;
  #byObject;
  #bySize;
  #byMaterial;

  /** @param {ModelData} data */
  constructor(data = { format: "", linear: false, uvs: [], parts: [], slots: {} }) {
    this.#data = data;
    this.format = data.format;
    this.linear = data.linear;
    this.#byObject = groupParts(data.parts, (part) => part.object);
    this.#bySize = groupParts(data.parts, (part) => part.triangles);
    this.#byMaterial = groupParts(data.parts, (part) => part.material);
  }

  /** The parts that fit best, in the file's order. @param {Clues} found */
  candidates(found) {
    if (found.source === "export") return [];
    const clues = this.#data.isGameScene ? { ...found, object: found.mesh ?? found.object } : found;
    const fitting = (/** @type {Part[]} */ parts = []) => parts.filter((part) => mayBe(part, clues));
    const named = fitting(this.#byObject.get(clues.object)), parts = named.length > 0 ? named : fitting(this.#bySize.get(clues.triangles));
    const scores = parts.map((part) => likeness(part, clues)), best = scores.reduce((a, b) => Math.max(a, b), 0);
    return parts.filter((_, i) => scores[i] === best);
  }

  /** @param {Clues} clues @returns {Part | undefined} */
  partOf(clues) {
    const parts = this.candidates(clues);
    return parts[(clues.turn ?? 0) % parts.length];
  }

  /** @param {Clues} clues @returns {Look} */
  lookOf(clues) {
    const { slots } = this.#data, { slot } = clues;
    const bySlot = slot && clues.source !== "export" && Object.hasOwn(slots, slot) ? slots[slot] : { material: slot };
    const { material, hidden } = this.partOf(clues) ?? bySlot;
    return { material, hidden };
  }

  /** @param {Clues} clues @param {string} material the name of the one that the mesh wears @returns {UVMapping} */
  mappingOf(clues, material) {
    const source = clues.source ?? this.format, part = this.partOf(clues);
    if (source === "export") return UPRIGHT;
    if (part && this.#data.isGameScene) return this.#data.uvs[part.uv];
    if (clues.uv) return clues.uv;
    if ((source === "gltf") !== (this.format === "gltf")) return source === "gltf" ? TOP_DOWN : UPRIGHT;
    if (part) return this.#data.uvs[part.uv];
    if (source === "other" || clues.slot !== undefined) return source === "gltf" ? TOP_DOWN : UPRIGHT;
    return this.usualMapping(material, clues.triangles); // the game has built the mesh from the model's geometry
  }

  /**
   * For box mapping: the rows of the matrix from a mesh's coordinates to the model's.
   * @param {Clues} clues @returns {number[] | undefined}
   */
  placementOf({ source, placement }) {
    const { fromFile } = this.#data;
    if (source !== "fbx" || !placement || !fromFile) return placement;
    return placement.map((_, i) => {
      const column = i % 4, [x, y, z, shift] = fromFile.slice(i - column);
      return x * placement[column] + y * placement[4 + column] + z * placement[8 + column] + (column === 3 ? shift : 0);
    });
  }

  /** That of a part which wears a material. @param {string} material @param {number} [triangles] */
  usualMapping(material, triangles) {
    const wearers = this.#byMaterial.get(material) ?? [], part = wearers.find((other) => other.triangles === triangles) ?? wearers[0];
    if (part) return this.#data.uvs[part.uv];
    return this.format === "gltf" ? TOP_DOWN : UPRIGHT;
  }
}
