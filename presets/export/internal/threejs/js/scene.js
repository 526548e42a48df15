// Textures, and the work that an export does before each frame.
import * as THREE from "three";
import { sharedValue } from "../../script/js/shared.js";
/** @import { Picture } from "../../script/js/files.js" */

const OLDEST_REVISION = 170;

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

/** @type {WeakSet<THREE.Scene>} */
const checkedScenes = new WeakSet();

/**
 * Fails where an export would be drawn wrongly.
 * @param {THREE.Scene} scene
 * @param {string} mode a stock export has no shader of its own, so it may well work, and gets only a warning
 */
export function checkEngine(scene, mode) {
  if (checkedScenes.has(scene)) return;
  const tooOld = `PhongLab's export needs three.js r${OLDEST_REVISION} or later, and this is r${THREE.REVISION}.`;
  const needsWebGL = `PhongLab's ${mode} export needs WebGLRenderer. For WebGPURenderer, make a stock export.`;
  if (Number.parseInt(THREE.REVISION, 10) < OLDEST_REVISION) {
    if (mode !== "stock") throw new Error(tooOld);
    console.warn(tooOld);
  }
  if (mode !== "stock") {
    if (!THREE.ShaderChunk) throw new Error(needsWebGL);
    frameHooks(scene).rigs.add((renderer) => {
      if ("isWebGPURenderer" in renderer) throw new Error(needsWebGL);
    });
  }
  checkedScenes.add(scene);
}
