// Textures, and the work that an export does before each frame.
import * as THREE from "three";
import { sharedValue } from "../../script/js/shared.js";
/** @import { Picture } from "../../script/js/files.js" */

const WRAPPING = { repeat: THREE.RepeatWrapping, clamp: THREE.ClampToEdgeWrapping, mirror: THREE.MirroredRepeatWrapping };

/** @typedef {THREE.Texture<HTMLImageElement>} PictureTexture */
/** @typedef {(picture: Picture) => PictureTexture} TextureOf */

/** @param {THREE.Scene} _scene @param {string} url @param {Picture} picture */
export async function loadTexture(_scene, url, picture) {
  const texture = await new THREE.TextureLoader().loadAsync(url);
  texture.colorSpace = picture.srgb ? THREE.SRGBColorSpace : THREE.NoColorSpace;
  texture.wrapS = WRAPPING[picture.wrap[0]];
  texture.wrapT = WRAPPING[picture.wrap[1]];
  if (picture.filter === "nearest") texture.magFilter = THREE.NearestFilter;
  return picture.table ? asTable(texture) : texture;
}

/** @param {THREE.Texture} texture */
export function disposeTexture(texture) {
  texture.dispose();
}

/** Sets a texture up to hold numbers. @template {THREE.Texture} Texture @param {Texture} texture */
export function asTable(texture) {
  return Object.assign(texture, { flipY: false, generateMipmaps: false, minFilter: THREE.NearestFilter, magFilter: THREE.NearestFilter, needsUpdate: true });
}

/** @type {WeakMap<THREE.Texture, THREE.Texture>} */
const originals = new WeakMap();

/**
 * three.js keeps the tiling on the texture, so each use of a picture needs a copy. The copies share their pixels.
 * @param {THREE.Texture | null} old the copy that is in use now
 * @param {THREE.Texture | undefined} texture
 * @param {number[]} repeat
 * @param {number[]} offset
 */
export function tiledCopy(old, texture, repeat, offset) {
  let copy = old;
  if (!copy || originals.get(copy) !== texture) {
    if (old && originals.has(old)) old.dispose();
    if (!texture) return null;
    copy = texture.clone();
    originals.set(copy, texture);
  }
  copy?.repeat.fromArray(repeat);
  copy?.offset.fromArray(offset);
  return copy;
}

/** Each rig's highlightGain, shared by all exports. @param {THREE.Scene} scene @returns {Map<object, number>} */
export function highlightGains(scene) {
  return sharedValue(scene, "highlightGains", () => new Map());
}

/** @typedef {{rigs: Set<(renderer: THREE.WebGLRenderer, camera: THREE.Camera) => void>, afterRigs?: () => void}} FrameHooks */

/**
 * The functions to call before a scene is drawn, shared by all exports. The game can still set scene.onBeforeRender.
 * @param {THREE.Scene} scene
 * @returns {FrameHooks}
 */
export function frameHooks(scene) {
  const key = Symbol.for("phonglab.frameHooks.1");
  if (key in scene) return /** @type {FrameHooks} */ (Reflect.get(scene, key));
  /** @type {FrameHooks} */
  const hooks = { rigs: new Set() };
  /** @param {THREE.Scene["onBeforeRender"]} own @returns {THREE.Scene["onBeforeRender"]} */
  const followed = (own) => (renderer, drawn, camera, ...rest) => {
    own.call(scene, renderer, drawn, camera, ...rest);
    for (const hook of hooks.rigs) hook(renderer, camera);
    hooks.afterRigs?.();
  };
  let current = followed(scene.onBeforeRender);
  Object.defineProperty(scene, "onBeforeRender", {
    get: () => current,
    set(own) {
      current = followed(own);
    },
  });
  Object.defineProperty(scene, key, { value: hooks });
  return hooks;
}

/** @param {THREE.Object3D} object @returns {object is THREE.Mesh} */
export function isMesh(object) {
  return "isMesh" in object;
}

/** @param {THREE.Object3D} root @param {(material: THREE.Material) => THREE.Material | undefined} replacement */
export function replaceMaterials(root, replacement) {
  const replaced = (/** @type {THREE.Material} */ material) => replacement(material) ?? material;
  root.traverse((object) => {
    if (isMesh(object)) object.material = Array.isArray(object.material) ? object.material.map(replaced) : replaced(object.material);
  });
}

/**
 * What is the same in every mode.
 * @param {THREE.Material} material
 * @param {{name: string, transparent: boolean, cullBack: boolean, vertexColors: boolean}} entry
 */
export function setRenderState(material, { name, transparent, cullBack, vertexColors }) {
  material.setValues({
    name: name.replace(/[^\p{L}\p{N} _.-]/gu, "_"), // three.js writes the name into its shaders
    transparent, vertexColors, depthWrite: !transparent, side: cullBack ? THREE.FrontSide : THREE.DoubleSide, shadowSide: THREE.DoubleSide,
  });
  Object.assign(material, { defaultAttributeValues: { color: [1, 1, 1], uv: [0, 0] }, needsUpdate: true }); // a mesh with no colours is white
}

/** @param {number | number[]} numbers */
export function uniformValue(numbers) {
  return typeof numbers === "number" ? numbers : (numbers.length === 2 ? new THREE.Vector2() : new THREE.Vector3()).fromArray(numbers);
}
