// What every engine and mode shares: reading the data file, and bringing a scene's materials and lights up to date with it.
import { TextureCache, fetchData, pictureURL, picturesIn } from "./files.js";
import { MaterialSet } from "./materials.js";
/** @import { Picture } from "./files.js" */
/** @import { Meshes } from "./meshes.js" */
/** @import { Model, ModelData } from "./parts.js" */

/**
 * @template Entry, RigData
 * @typedef {object} PresetData
 * @property {string} mode
 * @property {Entry[]} materials
 * @property {Partial<Entry>} [common] what every one of many materials has, written once
 * @property {RigData | null} rig
 * @property {ModelData} [model]
 * @property {{materials?: Entry[], rig?: RigData, ground?: Entry}} [demo] what only the export's own page shows
 */

/**
 * What an update of a material is given, beside the material that it made last time.
 * @template Scene, Texture, Entry
 * @typedef {{scene: Scene, entry: Entry, before: Entry | undefined, model: Model, textureOf: (picture: Picture) => Texture}} Edit
 */

/**
 * The part that an engine supplies. An update is given what it made last time, and changes that in place.
 * @template Scene, Camera, Texture, Material, Lights, Entry, RigData
 * @typedef {object} EngineAdapter
 * @property {string} mode
 * @property {(scene: Scene, url: string, picture: Picture) => Promise<Texture>} loadTexture
 * @property {(texture: Texture) => void} disposeTexture
 * @property {(material: Material | undefined, edit: Edit<Scene, Texture, Entry>) => Material} updateMaterial
 * @property {(
 *   scene: Scene, camera: Camera, lights: Lights | undefined, rig: RigData | null,
 *   textureOf: (picture: Picture) => Texture, format: string,
 * ) => Lights} updateLights format is that of the preset's model
 */

/** Milliseconds between looks at the data file: while it is being edited, and once it has rested for a while. */
const POLL_WHILE_EDITED = 16, POLL_AT_REST = 80, REST_AFTER = 3000;

/**
 * @template {object} Node
 * @template {Node} Scene
 * @template {{name: string}} Mesh
 * @template {object} AnyMaterial
 * @template {AnyMaterial} Material
 * @template Camera, Texture, Lights, RigData
 * @template {{name: string}} Entry
 * @param {EngineAdapter<Scene, Camera, Texture, Material, Lights, Entry, RigData>} engine
 * @param {Meshes<Node, Mesh, AnyMaterial>} meshes
 */
export function createPreset(engine, meshes) {
  /** @typedef {PresetData<Entry, RigData>} Data */
  /** @typedef {(picture: Picture) => Texture} TextureOf */
  /** @typedef {{pictures: Picture[], select: (data: Data) => unknown, apply: (data: Data, textureOf: TextureOf) => void, shown?: string}} Binding */
  /**
   * @typedef {object} SceneState
   * @property {TextureCache<Texture>} textures
   * @property {Binding[]} bindings
   * @property {WeakRef<Node>[]} roots what applyPreset was given, which need not be in the scene
   * @property {Promise<unknown>} queue
   * @property {string} [text]
   * @property {Promise<MaterialSet<Material, Entry>>} [materials]
   * @property {Promise<Lights>} [lights]
   */

  /** @type {WeakMap<Scene, SceneState>} */
  const states = new WeakMap();

  /** @param {Scene} scene */
  function stateOf(scene) {
    const state = states.get(scene) ?? {
      textures: new TextureCache((picture) => engine.loadTexture(scene, pictureURL(picture), picture), engine.disposeTexture),
      bindings: [], roots: [], queue: Promise.resolve(),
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

  /** @param {Scene} scene @param {(data: Data) => Entry[]} select @param {(set: MaterialSet<Material, Entry>) => void} [onPartsChanged] */
  async function bindMaterials(scene, select, onPartsChanged) {
    /** @type {MaterialSet<Material, Entry>} */
    const set = new MaterialSet();
    /** @type {Binding} */
    const binding = {
      pictures: [], select: (data) => [select(data), data.model],
      apply(data, textureOf) {
        const partsChanged = set.update(select(data), data.model, (old, entry, before, model) => (
          engine.updateMaterial(old, { scene, entry, before, model, textureOf })
        ));
        binding.pictures = picturesIn(set.made.map((made) => made.entry));
        if (partsChanged && binding.shown) onPartsChanged?.(set);
      },
    };
    await refresh(scene, binding);
    return set;
  }

  /** @param {Scene} scene */
  function materialSet(scene) {
    const state = stateOf(scene);
    const updateMeshes = (/** @type {MaterialSet<Material, Entry>} */ { model, byName }) => {
      state.roots = state.roots.filter((root) => root.deref());
      for (const root of new Set([scene, ...state.roots.map((root) => root.deref() ?? scene)])) meshes.update(root, model, byName);
    };
    state.materials ??= bindMaterials(scene, (data) => data.materials, updateMeshes).catch((error) => {
      state.materials = undefined;
      throw error;
    });
    return state.materials;
  }

  /** @param {Scene} scene @param {Camera} camera @param {(data: Data) => RigData | null} select */
  async function bindLights(scene, camera, select) {
    /** @type {Lights | undefined} */
    let lights;
    /** @type {Binding} */
    const binding = {
      pictures: [], select: (data) => [select(data), data.model?.format],
      apply(data, textureOf) {
        lights = engine.updateLights(scene, camera, lights, select(data), textureOf, data.model?.format ?? "");
        binding.pictures = picturesIn(select(data));
      },
    };
    await refresh(scene, binding);
    return /** @type {Lights} */ (lights);
  }

  return {
    /** The materials by name. Every call for one scene gives the same ones. @param {Scene} scene */
    materials: async (scene) => (await materialSet(scene)).byName,

    /** Gives each mesh under root what PhongLab shows on that part. @param {Scene} scene @param {Node} root */
    async applyPreset(scene, root = scene) {
      const { model, byName } = await materialSet(scene);
      stateOf(scene).roots.push(new WeakRef(root));
      return { unmatched: meshes.apply(root, model, byName) };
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
      const { byName: materials } = await bindMaterials(scene, (data) => data.demo?.materials ?? data.materials);
      const [ground] = Object.values((await bindMaterials(scene, (data) => (data.demo?.ground ? [data.demo.ground] : []))).byName);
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
