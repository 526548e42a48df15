// Babylon.js itself, and its textures.
/** @import { Picture } from "../../script/js/files.js" */

/** The global BABYLON, or the one that the game passed in. @type {typeof BABYLON} */
export let B;

/** @param {typeof BABYLON | undefined} given */
export function useBabylon(given) {
  B = given ?? B ?? globalThis.BABYLON;
  if (!B) throw new Error("PhongLab found no global BABYLON. Pass yours as the last argument.");
}

/** PhongLab's vectors are right-handed. @param {BABYLON.Scene} scene @param {number[]} v */
export function sceneVector(scene, [x, y, z]) {
  return new B.Vector3(x, y, scene.useRightHandedSystem ? z : -z);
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
