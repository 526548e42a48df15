// What every engine and mode shares: reading the data file, and bringing a scene's materials and lights up to date with it.
import { TextureCache, fetchData, pictureURL, picturesIn } from "./files.js";
/** @import { Picture } from "./files.js" */

/**
 * @template Entry, RigData
 * @typedef {object} PresetData
 * @property {string} mode
 * @property {Entry[]} materials
 * @property {Partial<Entry>} [common] what every one of many materials has, written once
 * @property {RigData | null} rig
 * @property {{materials?: Entry[], rig?: RigData, ground?: Entry}} [demo] what only the export's own page shows
 */

/**
 * The part that an engine supplies. An update is given what it made last time, and changes that in place.
 * @template Scene, Camera, Texture, Material, Lights, Entry, RigData
 * @typedef {object} EngineAdapter
 * @property {string} mode
 * @property {(scene: Scene, url: string, picture: Picture) => Promise<Texture>} loadTexture
 * @property {(texture: Texture) => void} disposeTexture
 * @property {(scene: Scene, material: Material | undefined, entry: Entry, textureOf: (picture: Picture) => Texture) => Material} updateMaterial
 * @property {(scene: Scene, camera: Camera, lights: Lights | undefined, rig: RigData | null, textureOf: (picture: Picture) => Texture) => Lights} updateLights
 */

/** Milliseconds between looks at the data file: while it is being edited, and once it has rested for a while. */
const POLL_WHILE_EDITED = 16, POLL_AT_REST = 80, REST_AFTER = 3000;

/**
 * @template {object} Scene
 * @template Camera, Texture, Material, Lights, RigData
 * @template {{name: string}} Entry
 * @param {EngineAdapter<Scene, Camera, Texture, Material, Lights, Entry, RigData>} engine
 */
export function createPreset(engine) {
  /** @typedef {PresetData<Entry, RigData>} Data */
  /** @typedef {(picture: Picture) => Texture} TextureOf */
  /** @typedef {{pictures: Picture[], select: (data: Data) => unknown, apply: (data: Data, textureOf: TextureOf) => void, shown?: string}} Binding */
  /** @typedef {{textures: TextureCache<Texture>, bindings: Binding[], queue: Promise<unknown>, text?: string, materials?: Promise<Record<string, Material>>, lights?: Promise<Lights>}} SceneState */

  /** @type {WeakMap<Scene, SceneState>} */
  const states = new WeakMap();

  /** @param {Scene} scene */
  function stateOf(scene) {
    const state = states.get(scene) ?? {
      textures: new TextureCache((picture) => engine.loadTexture(scene, pictureURL(picture), picture), engine.disposeTexture),
      bindings: [], queue: Promise.resolve(),
    };
    states.set(scene, state);
    return state;
  }

  /**
   * Reads the data file, and updates what has changed. Pictures load first, so a failure leaves the scene as it was.
   * @param {Scene} scene
   * @param {Binding} [added]
   * @returns {Promise<boolean>} whether anything changed
   */
  function refresh(scene, added) {
    const state = stateOf(scene);
    const done = state.queue.then(async () => {
      const text = await fetchData();
      if (text === state.text && !added) return false;
      /** @type {Data} */
      const data = JSON.parse(text);
      if (data.mode !== engine.mode) throw new Error(`PhongLab's export has changed from ${engine.mode} to ${data.mode}. Reload the page.`);
      for (const entry of data.materials) Object.assign(entry, data.common);
      const bindings = added ? [...state.bindings, added] : state.bindings;
      await state.textures.require(bindings.flatMap((binding) => picturesIn(binding.select(data))));
      for (const binding of bindings) {
        const part = binding.select(data), shown = JSON.stringify(part);
        if (shown !== binding.shown) binding.apply(data, state.textures.get);
        binding.shown = shown;
      }
      state.textures.keepOnly(bindings.flatMap((binding) => binding.pictures));
      Object.assign(state, { text, bindings });
      return true;
    });
    state.queue = done.catch(() => {});
    return done;
  }

  /** @param {Scene} scene @param {(data: Data) => Entry[]} select */
  async function bindMaterials(scene, select) {
    /** @type {Record<string, Material>} */
    const byName = Object.create(null); // a material may be named "constructor"
    /** @type {{entry: Entry, material: Material}[]} */
    const made = [];
    /** @type {string[]} */
    let lastNames = [];
    /** @type {Binding} */
    const binding = {
      pictures: [], select,
      apply(data, textureOf) {
        const names = select(data).map((entry) => entry.name);
        select(data).forEach((entry, i) => {
          // A new name in the place of one that has gone is a rename: the game's meshes keep their material.
          const renamed = names.length === lastNames.length && !names.includes(lastNames[i]) ? lastNames[i] : entry.name;
          const old = made.find((m) => m.entry.name === entry.name) ?? made.find((m) => m.entry.name === renamed);
          if (old && JSON.stringify(old.entry) === JSON.stringify(entry)) return;
          const material = engine.updateMaterial(scene, old?.material, entry, textureOf);
          byName[entry.name] = material;
          if (old) Object.assign(old, { entry, material });
          else made.push({ entry, material });
        });
        lastNames = names;
        binding.pictures = picturesIn(made.map((m) => m.entry)); // a mesh may still wear a material that the preset has lost
      },
    };
    await refresh(scene, binding);
    return byName;
  }

  /** @param {Scene} scene @param {Camera} camera @param {(data: Data) => RigData | null} select */
  async function bindLights(scene, camera, select) {
    /** @type {Lights | undefined} */
    let lights;
    /** @type {Binding} */
    const binding = {
      pictures: [], select,
      apply(data, textureOf) {
        lights = engine.updateLights(scene, camera, lights, select(data), textureOf);
        binding.pictures = picturesIn(select(data));
      },
    };
    await refresh(scene, binding);
    return /** @type {Lights} */ (lights);
  }

  return {
    /** The materials by name. Every call for one scene gives the same ones. @param {Scene} scene */
    materials(scene) {
      const state = stateOf(scene);
      state.materials ??= bindMaterials(scene, (data) => data.materials).catch((error) => {
        state.materials = undefined;
        throw error;
      });
      return state.materials;
    },

    /** Adds the lights, once for each scene. @param {Scene} scene @param {Camera} camera */
    addLights(scene, camera) {
      const state = stateOf(scene);
      state.lights ??= bindLights(scene, camera, (data) => data.rig).catch((error) => {
        state.lights = undefined;
        throw error;
      });
      return state.lights;
    },

    /** What the export's own page shows, with PhongLab's defaults for whatever the preset lacks. @param {Scene} scene @param {Camera} camera */
    async demo(scene, camera) {
      const materials = await bindMaterials(scene, (data) => data.demo?.materials ?? data.materials);
      const [ground] = Object.values(await bindMaterials(scene, (data) => (data.demo?.ground ? [data.demo.ground] : [])));
      return { materials, ground, lights: await bindLights(scene, camera, (data) => data.demo?.rig ?? data.rig) };
    },

    /**
     * Keeps the scene's materials and lights up to date with the export, until the returned function is called.
     * @param {Scene} scene
     * @param {() => void} [onUpdate] called after each change, for a page that draws only on demand
     */
    watch(scene, onUpdate) {
      let watching = !import.meta.env?.PROD; // the files of a finished build never change
      let changedAt = -Infinity, failingSince = Infinity;
      (async () => {
        while (watching) {
          let changed = false;
          try {
            changed = await refresh(scene);
            failingSince = Infinity;
          } catch (error) {
            // A file that is missing or half written is skipped. Only a fault that lasts is reported, and only once.
            failingSince = Math.min(failingSince, performance.now());
            if (performance.now() - failingSince > REST_AFTER) {
              console.warn(error);
              failingSince = NaN;
            }
          }
          if (changed) changedAt = performance.now();
          if (changed && onUpdate) queueMicrotask(onUpdate);
          const delay = Number.isNaN(failingSince) ? 1000 : performance.now() - changedAt < REST_AFTER ? POLL_WHILE_EDITED : POLL_AT_REST;
          await new Promise((resume) => setTimeout(resume, delay));
        }
      })();
      return () => {
        watching = false;
      };
    },
  };
}
