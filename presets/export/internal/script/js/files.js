// Finding and loading the export's files.

/**
 * @typedef {object} Picture
 * @property {string} file
 * @property {string} version changes with the file's content
 * @property {boolean} srgb the sampler must decode it
 * @property {boolean} table it holds numbers, to be neither filtered nor flipped
 * @property {("repeat" | "clamp" | "mirror")[]} wrap for u and v
 * @property {"linear" | "nearest"} filter
 */

// Vite's dev server would reload the page when a picture changes. Accepting the update prevents that.
if (import.meta.hot) import.meta.hot.accept();

/** @type {(file: string) => string} */
let modifyURL = (file) => file;

/** Lets the caller give another URL for a file, by its name in the export. @param {(file: string) => string} modifier */
export function setURLModifier(modifier) {
  modifyURL = modifier;
}

/** A bundler ships the files that it finds named in `new URL(..., import.meta.url)`. @param {string} file */
function locate(file) {
  const modified = modifyURL(file);
  if (modified !== file) return modified;
  const here = import.meta.url;
  if (import.meta.hot) return new URL(file, here).href; // a dev server also has the files that are newer than this module
  if (!file.startsWith("maps/")) return new URL("./preset.data.json", import.meta.url).href;
  const stem = file.slice("maps/".length, -".png".length);
  return new URL(`./maps/${stem}.png`, import.meta.url).href;
}

/** The version keeps the browser from using an earlier picture of the same name. @param {Picture} picture */
export function pictureURL({ file, version }) {
  const url = locate(file);
  return /^https?:[^?]*$/.test(url) ? `${url}?version=${version}` : url;
}

/** @returns {Promise<string>} */
export async function fetchData() {
  const url = locate("preset.data.json");
  const response = await fetch(url, { cache: "no-store" });
  if (!response.ok) throw new Error(`PhongLab could not load ${url}: ${response.status} ${response.statusText}`);
  return response.text();
}

/** Every picture that some data names, at any depth. @param {unknown} value @returns {Picture[]} */
export function picturesIn(value) {
  if (typeof value !== "object" || value === null) return [];
  return "file" in value && "version" in value ? [/** @type {Picture} */ (value)] : Object.values(value).flatMap(picturesIn);
}

/** @param {number} width @param {number} height */
export function drawingContext(width, height) {
  const canvas = new OffscreenCanvas(width, height);
  return /** @type {OffscreenCanvasRenderingContext2D} */ (canvas.getContext("2d", { willReadFrequently: true }));
}

/** @param {HTMLImageElement | ImageBitmap} image */
export function pixelsOf(image) {
  const context = drawingContext(image.width, image.height);
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, image.width, image.height);
}

/** Loads each picture once. @template Texture */
export class TextureCache {
  /** @type {Map<string, Texture>} */
  #textures = new Map();

  /** @param {(picture: Picture) => Promise<Texture>} load @param {(texture: Texture) => void} dispose */
  constructor(load, dispose) {
    this.load = load;
    this.dispose = dispose;
  }

  /** Loads the pictures that are not here yet. It fails if any of them does. @param {Picture[]} pictures */
  async require(pictures) {
    const missing = new Map(pictures.map((picture) => [JSON.stringify(picture), picture]));
    for (const key of this.#textures.keys()) missing.delete(key);
    const results = await Promise.allSettled([...missing].map(async ([key, picture]) => {
      this.#textures.set(key, await this.load(picture).catch((cause) => {
        throw new Error(`PhongLab could not load the picture ${picture.file}`, { cause });
      }));
    }));
    for (const result of results) if (result.status === "rejected") throw result.reason;
  }

  /** @param {Picture} picture one that has been required */
  get = (picture) => /** @type {Texture} */ (this.#textures.get(JSON.stringify(picture)));

  /** Disposes of every other texture. @param {Picture[]} pictures */
  keepOnly(pictures) {
    const wanted = new Set(pictures.map((picture) => JSON.stringify(picture)));
    for (const [key, texture] of this.#textures) {
      if (wanted.has(key)) continue;
      this.dispose(texture);
      this.#textures.delete(key);
    }
  }
}
