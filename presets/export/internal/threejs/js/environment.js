// Lets MeshPhongMaterial and MeshLambertMaterial read scene.environment in the releases of three.js where only PBR materials do.
import * as THREE from "three";

/** The WebGPU build has no ShaderLib. */
export const READS_ENVIRONMENT = THREE.ShaderLib?.phong.fragmentShader.includes("envmap_physical_pars_fragment") ?? true;

/** The name of this kind of map has changed. */
export const HAS_BLURRED_ENVIRONMENT = "defined(USE_ENVMAP) && (defined(ENVMAP_TYPE_PMREM) || defined(ENVMAP_TYPE_CUBE_UV))";

/** CubeUVReflectionMapping, which newer releases lack. @type {number} */
const BLURRED_MAPPING = 306;

/** @type {WeakMap<THREE.WebGLRenderer, WeakMap<THREE.Texture, THREE.Texture>>} */
const blurredMaps = new WeakMap();
/** @type {WeakSet<THREE.Texture>} */
const lentMaps = new WeakSet();

/** @param {THREE.WebGLRenderer} renderer @param {THREE.Texture} texture @returns {THREE.Texture | null} null until it has loaded */
function blurredMap(renderer, texture) {
  if (texture.mapping === BLURRED_MAPPING) return texture;
  const made = blurredMaps.get(renderer) ?? new WeakMap(), isCube = texture instanceof THREE.CubeTexture;
  blurredMaps.set(renderer, made);
  if (!made.has(texture) && (texture.version > 0 || texture.isRenderTargetTexture)) {
    const generator = new THREE.PMREMGenerator(renderer);
    const target = isCube ? generator.fromCubemap(texture) : generator.fromEquirectangular(texture);
    generator.dispose();
    made.set(texture, target.texture);
    texture.addEventListener("dispose", () => {
      made.delete(texture);
      target.dispose();
    });
  }
  return made.get(texture) ?? null;
}

/**
 * Adds the functions that newer releases have.
 * @param {THREE.WebGLProgramParametersWithUniforms} shader @param {THREE.IUniform} intensity
 */
export function addEnvironmentCode(shader, intensity) {
  if (READS_ENVIRONMENT) return;
  const functions = "#include <cube_uv_reflection_fragment>\n#include <envmap_physical_pars_fragment>\n$&";
  shader.fragmentShader = shader.fragmentShader.replace("#include <fog_pars_fragment>", functions);
  shader.uniforms.envMapIntensity = intensity;
}

/**
 * Call this before each draw. An envMap that the game has set is left alone.
 * @param {THREE.MeshPhongMaterial | THREE.MeshLambertMaterial} material @param {THREE.IUniform} intensity
 * @param {THREE.WebGLRenderer} renderer @param {THREE.Scene} scene
 */
export function lendEnvironment(material, intensity, renderer, scene) {
  if (READS_ENVIRONMENT || (material.envMap && !lentMaps.has(material.envMap))) return;
  material.envMap = scene.environment ? blurredMap(renderer, scene.environment) : null;
  if (!material.envMap) return;
  lentMaps.add(material.envMap);
  material.envMapRotation.copy(scene.environmentRotation);
  intensity.value = scene.environmentIntensity;
}
