// Stock materials and lights: Babylon.js's own, with numbers that are fitted to PhongLab's picture.
import { pixelsOf } from "../../script/js/files.js";
import { B, sceneVector, textureOrNull } from "./engine.js";
import { createEnvironmentCube, pictureFromWorld } from "./environment.js";
import { MAX_LIGHTS, SceneLights } from "./lights.js";
import { followEnvironment, sceneReflections } from "./reflections.js";
import { withCorrectSides } from "./sides.js";
/** @import { TextureOf, TexturePicture } from "./engine.js" */
/** @import { LightPlan } from "./lights.js" */

/**
 * @typedef {object} StockEntry
 * @property {string} name
 * @property {Record<"ambient" | "diffuse" | "specular" | "emissive", number[]>} colors
 * @property {Partial<BABYLON.StandardMaterial>} properties
 * @property {Record<string, TexturePicture>} maps
 */
/**
 * @typedef {object} StockRig
 * @property {number[]} ambient
 * @property {number} radius
 * @property {LightPlan[]} lights
 * @property {{exponent: number, picture: TexturePicture}[]} reflections
 * @property {TexturePicture} [environment] the sharpest reflection, as numbers
 */

export const mode = "stock";

/** @param {BABYLON.Scene} scene @param {BABYLON.StandardMaterial | undefined} old @param {StockEntry} entry @param {TextureOf} textureOf */
export function updateMaterial(scene, old, { name, colors, properties, maps }, textureOf) {
  const material = old ?? withCorrectSides(new B.StandardMaterial(name, scene));
  if (!old) followEnvironment(material, () => !material.specularColor.equalsFloats(0, 0, 0));
  for (const term of /** @type {const} */ (["ambient", "diffuse", "specular", "emissive"])) material[`${term}Color`] = B.Color3.FromArray(colors[term]);
  for (const slot of /** @type {const} */ (["diffuse", "specular", "emissive", "bump"])) material[`${slot}Texture`] = textureOrNull(textureOf, maps[slot]);
  Object.assign(material, properties, { name, maxSimultaneousLights: Math.max(MAX_LIGHTS, properties.maxSimultaneousLights ?? 0) });
  // On a mesh without tangents, Babylon.js derives them with the opposite sign in a left-handed scene.
  material.invertNormalMapX = material.invertNormalMapY = !scene.useRightHandedSystem;
  // With so high a power there is no Fresnel effect: the reflection is only tinted by the specular colour or map.
  material.reflectionFresnelParameters = new B.FresnelParameters({ leftColor: material.specularColor, rightColor: material.specularColor, bias: 0, power: 1e4 });
  sceneReflections(scene).changed.notifyObservers(undefined);
  return material;
}

/** The game's PBR materials need a cube map, in linear light. @param {SceneLights} lights @param {TexturePicture | undefined} picture @param {TextureOf} textureOf */
function setStockEnvironment(lights, picture, textureOf) {
  const { scene } = lights, level = picture?.properties?.level ?? 1, gamma = 2.2;
  lights.setEnvironment(`${picture?.version} ${level}`, picture && (() => {
    const image = /** @type {ImageBitmap} */ (textureOf(picture));
    const linear = Array.from({ length: 256 }, (_, byte) => ((level * byte) / 255) ** gamma);
    return createEnvironmentCube(scene, Float32Array.from(pixelsOf(image).data, (byte, i) => (i % 4 === 3 ? 1 : linear[byte])), image.width);
  }));
  if (!lights.cube) return;
  const { texture } = lights.cube, axis = (/** @type {number[]} */ v) => sceneVector(scene, v).asArray();
  const axes = { right: axis([0, 0, 1]), up: [0, 1, 0], back: axis([-1, 0, 0]) }; // the picture has +X in its centre
  pictureFromWorld(axes, scene.useRightHandedSystem ? 1 : -1, texture.getReflectionTextureMatrix());
}

/** @param {BABYLON.Scene} scene @param {BABYLON.Camera} camera @param {SceneLights | undefined} old @param {StockRig | null} rig @param {TextureOf} textureOf */
export function updateLights(scene, camera, old, rig, textureOf) {
  const made = old ?? new SceneLights(scene, camera), reflections = sceneReflections(scene);
  made.setLights(rig?.lights ?? [], rig?.radius ?? 1);
  made.setAmbient(rig?.ambient);
  setStockEnvironment(made, rig?.environment, textureOf);
  const mirror = B.Matrix.Scaling(1, 1, scene.useRightHandedSystem ? 1 : -1);
  reflections.rigs.set(made, (rig?.reflections ?? []).map(({ exponent, picture }) => (
    { exponent, texture: Object.assign(/** @type {BABYLON.Texture} */ (textureOf(picture)), { getReflectionTextureMatrix: () => mirror }) }
  )));
  reflections.changed.notifyObservers(undefined);
  return made;
}
