// StandardMaterial's reflections, which come from whatever environment the scene has.
import { sharedValue } from "../../script/js/shared.js";
import { B } from "./engine.js";

/** @typedef {{exponent: number, texture: BABYLON.Texture}} Reflection an environment, blurred by a cosine lobe */

/** What the stock rigs in a scene offer to the materials of every export. @param {BABYLON.Scene} scene */
export function sceneReflections(scene) {
  return sharedValue(scene, "reflections", () => ({
    /** @type {Map<object, Reflection[]>} */
    rigs: new Map(),
    /** Notified when a rig has changed. */
    changed: new B.Observable(),
  }));
}

/**
 * Keeps a material's reflectionTexture on the stock rig's picture that suits its shininess, or else on the scene's
 * environmentTexture. A texture that the game sets itself is left alone.
 * @param {BABYLON.StandardMaterial} material
 * @param {() => boolean} wanted
 * @param {() => boolean} isBlinn whether specularPower is Blinn's exponent, which is four times that of the reflection's lobe
 * @returns {() => void} does it at once
 */
export function followEnvironment(material, wanted, isBlinn = () => true) {
  /** @type {BABYLON.BaseTexture | null} */
  let chosen = null;
  const scene = material.getScene(), { rigs, changed } = sceneReflections(scene);
  const choose = () => {
    if ((material.reflectionTexture ?? null) !== chosen) return;
    const exponent = Math.max(material.specularPower, 1) / (isBlinn() ? 4 : 1);
    const levels = [...rigs.values()].flat(), error = (/** @type {Reflection} */ level) => Math.abs(Math.log(level.exponent / exponent));
    const nearest = levels.reduce((best, level) => (error(level) <= error(best) ? level : best), levels[0]);
    material.reflectionTexture = chosen = wanted() ? nearest?.texture ?? scene.environmentTexture ?? null : null;
    // A cube map is blurred by a mipmap bias instead.
    if (chosen?.isCube) material.roughness = Math.max(0, 6 - Math.log2(exponent) / 2);
  };
  const observers = [scene.onBeforeRenderObservable.add(choose), changed.add(choose)];
  material.onDisposeObservable.add(() => {
    for (const observer of observers) observer?.remove();
  });
  return choose;
}
