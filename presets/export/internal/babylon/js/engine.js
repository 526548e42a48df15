// Babylon.js itself, and its textures.
/** @import { Picture } from "../../script/js/files.js" */

/** The global BABYLON, or the one that the game passed in. @type {typeof BABYLON} */
export let B;

const OLDEST_MAJOR = 7, OLDEST_MINOR = 40;

/** @param {typeof BABYLON | undefined} given */
export function useBabylon(given) {
  B = given ?? B ?? globalThis.BABYLON;
  if (!B) throw new Error("PhongLab found no global BABYLON. Pass yours as the last argument.");
}

/**
 * Fails where an export would be drawn wrongly.
 * @param {BABYLON.Scene} scene
 * @param {string} mode a stock export has little code of its own, so it may well work, and gets only a warning
 */
export function checkEngine(scene, mode) {
  const version = B.Engine.Version, [major, minor] = version.split(".").map(Number);
  if (major < OLDEST_MAJOR || (major === OLDEST_MAJOR && minor < OLDEST_MINOR)) {
    const tooOld = `PhongLab's export needs Babylon.js ${OLDEST_MAJOR}.${OLDEST_MINOR} or later, and this is ${version}.`;
    if (mode !== "stock") throw new Error(tooOld);
    console.warn(tooOld);
  }
  if (mode !== "stock" && Reflect.get(scene.getEngine(), "webGLVersion") === 1) throw new Error(`PhongLab's ${mode} export needs WebGL 2.`);
}

/** In a left-handed scene, the loaders of these formats negate x, which is half a turn from negating z. @param {string} format */
export function isTurned(format) {
  return ["gltf", "fbx", "obj"].includes(format);
}

/** PhongLab's vectors are right-handed. @param {BABYLON.Scene} scene @param {number[]} v @param {boolean} turned see isTurned */
export function sceneVector(scene, [x, y, z], turned) {
  if (scene.useRightHandedSystem) return new B.Vector3(x, y, z);
  return turned ? new B.Vector3(-x, y, z) : new B.Vector3(x, y, -z);
}

/** @typedef {Picture & {properties?: Partial<BABYLON.Texture>}} TexturePicture properties are set on the texture as they are */
/** @typedef {BABYLON.Texture | ImageBitmap} Loaded a table of numbers stays a bitmap */
/** @typedef {(picture: Picture) => Loaded} TextureOf */

/** @param {BABYLON.Scene} scene @param {string} url @param {TexturePicture} picture @returns {Promise<Loaded>} */
export async function loadTexture(scene, url, picture) {
  if (picture.table) return createImageBitmap(await (await fetch(url)).blob(), { colorSpaceConversion: "none" });
  const { Texture } = B, wraps = { repeat: Texture.WRAP_ADDRESSMODE, clamp: Texture.CLAMP_ADDRESSMODE, mirror: Texture.MIRROR_ADDRESSMODE };
  const { noMipmap = false, ...properties } = picture.properties ?? {};
  const smooth = noMipmap ? Texture.BILINEAR_SAMPLINGMODE : Texture.TRILINEAR_SAMPLINGMODE;
  return new Promise((resolve, reject) => {
    const texture = new Texture(url, scene, {
      noMipmap, useSRGBBuffer: picture.srgb, samplingMode: picture.filter === "nearest" ? Texture.NEAREST_LINEAR_MIPLINEAR : smooth,
      // PhongLab does not filter anisotropically, and fine maps look different with it.
      onLoad: () => resolve(Object.assign(texture, { wrapU: wraps[picture.wrap[0]], wrapV: wraps[picture.wrap[1]], anisotropicFilteringLevel: 1 }, properties)),
      onError(message) {
        queueMicrotask(() => texture.dispose());
        reject(new Error(message));
      },
    });
  });
}

/** @param {Loaded} texture */
export function disposeTexture(texture) {
  if ("dispose" in texture) texture.dispose(); // another export's rig may still read a bitmap, so that is left to the collector
}

/** @param {TextureOf} textureOf @param {Picture | undefined} picture */
export function textureOrNull(textureOf, picture) {
  return picture ? /** @type {BABYLON.Texture} */ (textureOf(picture)) : null;
}
