// applyPreset, and what a material needs to know of the mesh that it is drawn on.
import { differs, originOf } from "./materials.js";
import { UPRIGHT } from "./parts.js";
/** @import { Clues, Look, Model, UVMapping } from "./parts.js" */

/**
 * How an engine's meshes are read and changed. A mesh has a list of clues, and of looks, with one for each of its materials.
 * @template Node, Mesh, Material
 * @typedef {object} MeshAdapter
 * @property {(root: Node) => Mesh[]} meshesUnder
 * @property {(mesh: Mesh, root?: Node) => Clues[]} cluesOf
 * @property {(mesh: Mesh) => {phonglabParts?: string}} notesOf an object whose strings a clone of the mesh gets too
 * @property {(mesh: Mesh, looks: Worn<Material>[], before: Worn<Material>[]) => void} wear
 */
/** @template Material @typedef {{material?: Material, hidden?: boolean}} Worn with no material, the mesh keeps its own */
/** @typedef {{by: number, clues: Clues[], looks: Look[]}} Notes what applyPreset found, and what it did */

/** @typedef {{mapping: UVMapping, placement?: number[], source?: Clues["source"], model?: Model}} Surface */

/** Tells this export's notes from those of others in the scene. */
const EXPORT_ID = Math.random();

/** @template Node @template {{name: string}} Mesh @template {object} Material */
export class Meshes {
  #engine;
  /** @type {WeakMap<Mesh, {model: Model, notes?: string, clues: Clues[], surfaces: Surface[]}>} */
  #known = new WeakMap();

  /** @param {MeshAdapter<Node, Mesh, Material>} engine */
  constructor(engine) {
    this.#engine = engine;
  }

  /** @param {Mesh} mesh @returns {Notes | undefined} */
  #notes(mesh) {
    return JSON.parse(this.#engine.notesOf(mesh).phonglabParts ?? "null") ?? undefined;
  }

  /** The notes remember the loader's materials. @param {Mesh} mesh @param {Node} [root] */
  #clues(mesh, root) {
    return this.#notes(mesh)?.clues ?? this.#engine.cluesOf(mesh, root);
  }

  /**
   * @param {Node} root @param {Model} model @param {Record<string, Material>} byName
   * @returns {string[]} the names of the meshes that were left alone
   */
  apply(root, model, byName) {
    /** How many meshes so far have fitted the same parts equally well. @type {Map<object, number>} */
    const turns = new Map();
    const inTurn = (/** @type {Clues} */ clues) => {
      const [first] = model.candidates(clues), turn = turns.get(first) ?? 0;
      turns.set(first, turn + 1);
      return { turn, ...clues };
    };
    const described = this.#engine.meshesUnder(root).map((mesh) => ({ mesh, clues: this.#clues(mesh, root).map(inTurn) }));
    // Wearing comes afterwards, since an instance is described by the material of its source.
    const left = described.filter(({ mesh, clues }) => !this.#wear(mesh, clues, [], model, byName));
    return left.map(({ mesh }) => mesh.name);
  }

  /**
   * Brings an edit of the part rules to the meshes that apply has changed.
   * @param {Node} root @param {Model} model @param {Record<string, Material>} byName
   */
  update(root, model, byName) {
    for (const mesh of this.#engine.meshesUnder(root)) {
      const notes = this.#notes(mesh);
      if (notes?.by === EXPORT_ID) this.#wear(mesh, notes.clues, notes.looks, model, byName);
    }
  }

  /** @param {Mesh} mesh @param {Clues[]} clues @param {Look[]} before @param {Model} model @param {Record<string, Material>} byName */
  #wear(mesh, clues, before, model, byName) {
    const worn = (/** @type {Look} */ { material, hidden }) => ({ material: material ? byName[material] : undefined, hidden });
    const looks = clues.map((one) => model.lookOf(one));
    if (before.length === 0 && !looks.map(worn).some(({ material, hidden }) => material || hidden)) return false;
    this.#engine.wear(mesh, looks.map(worn), before.map(worn));
    if (differs(looks, before)) this.#engine.notesOf(mesh).phonglabParts = JSON.stringify({ by: EXPORT_ID, clues, looks });
    return true;
  }

  /**
   * How a material finds its maps on a mesh. Equal mappings from the data file are the same object.
   * @param {Material} material @param {Mesh} mesh @param {number} slot the material's place among the mesh's
   * @returns {Surface}
   */
  surfaceOf(material, mesh, slot) {
    const origin = originOf(material), notes = this.#engine.notesOf(mesh).phonglabParts;
    if (!origin) return { mapping: UPRIGHT };
    const { model } = origin.owner;
    let known = this.#known.get(mesh);
    if (known?.model !== model || known.notes !== notes) {
      known = { model, notes, clues: this.#clues(mesh), surfaces: [] };
      this.#known.set(mesh, known);
    }
    const clues = known.clues[slot] ?? known.clues[0];
    known.surfaces[slot] ??= {
      mapping: model.mappingOf(clues, origin.entry.name), placement: model.placementOf(clues), source: clues.source, model,
    };
    return known.surfaces[slot];
  }
}
