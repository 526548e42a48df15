// An export's materials in one scene, and the clones that the game has made of them.
import { Model } from "./parts.js";
/** @import { ModelData } from "./parts.js" */

/** @typedef {{entry: {name: string}, owner: {model: Model}, clones: Set<WeakRef<object>>}} Origin what a material and its clones share */

/** @type {WeakMap<object, Origin>} */
const origins = new WeakMap();

/** @param {object | null} material @returns {Origin | undefined} undefined for a material from elsewhere */
export function originOf(material) {
  return material ? origins.get(material) : undefined;
}

/**
 * Lets edits reach a clone, for as long as the game keeps it.
 * @template {object} Material @param {Material} source @param {Material} clone
 */
export function linkClone(source, clone) {
  const origin = origins.get(source);
  if (origin) origins.set(clone, origin);
  origin?.clones.add(new WeakRef(clone));
  return clone;
}

/** Keeps edits from a clone that the game has disposed of. @param {object} clone */
export function unlinkClone(clone) {
  origins.delete(clone);
}

/** @param {unknown} a @param {unknown} b */
export function differs(a, b) {
  return JSON.stringify(a) !== JSON.stringify(b);
}

/**
 * The members that an edit has changed, added or removed. Setting only these keeps what the game has done to the others.
 * @template {object} Values @param {Values} now @param {Values | undefined} before
 * @returns {[string, Values[keyof Values]][]}
 */
export function edited(now, before) {
  const keys = Object.keys({ ...before, ...now }).filter((key) => !before || differs(Reflect.get(now, key), Reflect.get(before, key)));
  return keys.map((key) => [key, Reflect.get(now, key)]);
}

/** The maps that a lit shader declares, each with the define that switches it on. @param {string} glsl @returns {Record<string, string>} */
export function mapDefinesIn(glsl) {
  return Object.fromEntries([...glsl.matchAll(/#ifdef (\w+)\nuniform sampler2D (\w+)/g)].map(([, define, sampler]) => [sampler, define]));
}

/** @template {object} Material @template {{name: string}} Entry */
export class MaterialSet {
  /** A material may be named "constructor". @type {Record<string, Material>} */
  byName = Object.create(null);
  model = new Model();
  /**
   * It includes those that the preset has lost, since a mesh may still wear one.
   * @type {(Origin & {entry: Entry, material: Material})[]}
   */
  made = [];
  /** @type {string[]} */
  #names = [];
  #modelText = "";

  /**
   * @param {Entry[]} entries
   * @param {ModelData | undefined} model
   * @param {(old: Material | undefined, entry: Entry, before: Entry | undefined, model: Model) => Material} update
   * @returns {boolean} whether the model's parts have changed
   */
  update(entries, model, update) {
    const names = entries.map((entry) => entry.name), modelText = JSON.stringify(model ?? null), changed = modelText !== this.#modelText;
    if (changed) this.model = new Model(model);
    entries.forEach((entry, i) => {
      // A new name in the place of one that has gone is a rename: the game's meshes keep their material.
      const renamed = names.length === this.#names.length && !names.includes(this.#names[i]) ? this.#names[i] : entry.name;
      const old = this.made.find((m) => m.entry.name === entry.name) ?? this.made.find((m) => m.entry.name === renamed);
      if (old && !changed && !differs(old.entry, entry)) return;
      const before = old?.entry, updated = (/** @type {Material | undefined} */ material) => update(material, entry, before, this.model);
      const material = updated(old?.material), origin = Object.assign(old ?? { owner: this, clones: new Set() }, { entry, material });
      if (!old) this.made.push(origin);
      origins.set(material, origin);
      this.byName[entry.name] = material;
      const clones = [...origin.clones].map((clone) => clone.deref()).filter((clone) => origins.has(clone));
      origin.clones.clear();
      for (const clone of clones) linkClone(material, updated(clone));
    });
    for (const [alias, name] of Object.entries(model?.aliases ?? {})) {
      Object.defineProperty(this.byName, alias, { value: this.byName[name], configurable: true, writable: true });
    }
    this.#names = names;
    this.#modelText = modelText;
    return changed;
  }
}
