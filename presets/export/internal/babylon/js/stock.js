// Stock materials and lights: Babylon.js's own, with numbers that are fitted to PhongLab's picture.
import { B, textureOrNull } from "./engine.js";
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
/** @typedef {{ambient: number[], radius: number, lights: LightPlan[], reflections: {exponent: number, picture: TexturePicture}[]}} StockRig */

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

/** @param {BABYLON.Scene} scene @param {BABYLON.Camera} camera @param {SceneLights | undefined} old @param {StockRig | null} rig @param {TextureOf} textureOf */
export function updateLights(scene, camera, old, rig, textureOf) {
  const made = old ?? new SceneLights(scene, camera), reflections = sceneReflections(scene);
  made.setLights(rig?.lights ?? [], rig?.radius ?? 1);
  made.setAmbient(rig?.ambient);
  const mirror = B.Matrix.Scaling(1, 1, scene.useRightHandedSystem ? 1 : -1);
  reflections.rigs.set(made, (rig?.reflections ?? []).map(({ exponent, picture }) => (
    { exponent, texture: Object.assign(/** @type {BABYLON.Texture} */ (textureOf(picture)), { getReflectionTextureMatrix: () => mirror }) }
  )));
  reflections.changed.notifyObservers(undefined);
  return made;
}
