// PhongLab's equation inside MeshPhongMaterial, so that skinning, morphs, instancing, fog and shadows work as usual.
import * as THREE from "three";
import { layersOf } from "../../script/js/blending.js";
import { edited } from "../../script/js/materials.js";
import { createPreset } from "../../script/js/preset.js";
import { addEnvironmentCode, lendEnvironment } from "./environment.js";
import { sumHemispheres } from "./hemispheres.js";
import { MAP_DEFINES, SHADER_KEY, patchLitShader } from "./lit-shader.js";
import { meshes } from "./loaded.js";
import { isTiledCopy, setDefine, setRenderState, setUniform, tiledCopy, uniformValue, withHooks } from "./material.js";
import { disposeTexture, loadTexture } from "./scene.js";
import { sortForOneDraw } from "./sorting.js";
import { tableTextures, updateTabledLights } from "./table.js";
/** @import { LitEntry } from "../../script/js/rig.js" */
/** @import { BeforeDraw, MaterialEdit } from "./material.js" */

/** @param {THREE.BufferGeometry} geometry */
function sizeOf(geometry) {
  if (!geometry.boundingBox) geometry.computeBoundingBox();
  return geometry.boundingBox?.getSize(new THREE.Vector3()).toArray() ?? [0];
}

class LitMaterial extends THREE.MeshPhongMaterial {
  /** @type {Record<string, THREE.IUniform>} */
  uniforms = {
    lightTable: { value: null }, environmentAtlas: { value: null }, backdrop: { value: new THREE.Vector4() },
    meshUVMatrix: { value: new THREE.Matrix3() }, sceneEnvironmentIntensity: { value: 1 },
    rigSkyLinear: { value: new THREE.Matrix4() }, rigSkyShown: { value: new THREE.Matrix4() }, showsAsDrawn: { value: false },
  };
  /** @type {Record<string, string>} */
  defines = { USE_UV: "", MESH_UV: "uv" };

  /** @param {THREE.WebGLProgramParametersWithUniforms} shader */
  onBeforeCompile(shader) {
    Object.assign(shader.uniforms, this.uniforms);
    addEnvironmentCode(shader, this.uniforms.sceneEnvironmentIntensity);
    patchLitShader(shader);
  }

  customProgramCacheKey() {
    return SHADER_KEY;
  }

  /** @param {LitMaterial} source */
  copy(source) {
    const cloned = (/** @type {THREE.IUniform} */ { value }) => ({ value: value?.clone && !value.isTexture ? value.clone() : value });
    this.uniforms = Object.fromEntries(Object.entries(source.uniforms).map(([name, uniform]) => [name, cloned(uniform)]));
    const defaultAttributeValues = Reflect.get(source, "defaultAttributeValues");
    return Object.assign(super.copy(source), { defines: { ...source.defines }, defaultAttributeValues });
  }
}

const USUAL_BACKDROP = new THREE.Color(0.1, 0.1, 0.1);
const UNUSED_MAP = new THREE.CubeTexture();
const NO_TABLE = Object.assign(new THREE.DataTexture(new Uint8Array(4)), { needsUpdate: true });

/** @param {LitMaterial} material @returns {BeforeDraw} */
function litHook(material) {
  return (renderer, scene, camera, geometry, object, group) => {
    const { uniforms } = material, textures = tableTextures(scene);
    sortForOneDraw(material, camera, geometry, object, group);
    const { r, g, b } = scene.background instanceof THREE.Color ? scene.background : USUAL_BACKDROP;
    const corrected = material.transparent && !renderer.getRenderTarget() && renderer.outputColorSpace === THREE.SRGBColorSpace;
    uniforms.backdrop.value.set(r, g, b, corrected ? layersOf(sizeOf(geometry), material.side === THREE.DoubleSide) : 0);
    uniforms.showsAsDrawn.value = !renderer.getRenderTarget() && renderer.toneMapping === THREE.NoToneMapping;
    uniforms.lightTable.value = textures?.table ?? NO_TABLE;
    uniforms.environmentAtlas.value = textures?.atlas ?? null;
    sumHemispheres(scene, [uniforms.rigSkyLinear.value, uniforms.rigSkyShown.value]);
    // With a map of its own, the material keeps three.js from filtering scene.environment, which it would not read.
    if (!material.envMap || material.envMap === UNUSED_MAP) material.envMap = textures?.atlas ? UNUSED_MAP : null;
    lendEnvironment(material, uniforms.sceneEnvironmentIntensity, renderer, scene);
    setDefine(material, "NO_AREA_LIGHTS", !textures?.hasAreaLights && ""); // their code is slow to compile
    setDefine(material, "BOX_MAPPING", uniforms.useBoxMapping.value > 0.5 && "");
    setDefine(material, "GAME_MAP", isGameTexture(material.map) && "");
    setDefine(material, "GAME_ALPHA_MAP", isGameTexture(material.alphaMap) && "");
  };
}

/** @param {THREE.Texture | null} texture */
function isGameTexture(texture) {
  return Boolean(texture) && !isTiledCopy(texture);
}

/** three.js cuts holes in a shadow by the material's own map, alphaMap and alphaTest. @param {LitMaterial} material */
function setShadowMask(material) {
  const { alphaCutoff, uvScale, uvOffset, materialOpacity, materialDiffuseMap, materialOpacityMap } = material.uniforms;
  const [diffuse, opacity] = alphaCutoff.value > 0 ? [materialDiffuseMap?.value, materialOpacityMap?.value] : [];
  const mask = (/** @type {THREE.Texture | null} */ old, /** @type {THREE.Texture | undefined} */ texture) => (
    isGameTexture(old) ? old : tiledCopy(old, texture, uvScale.value.toArray(), uvOffset.value.toArray())
  );
  material.alphaTest = alphaCutoff.value / Math.max(materialOpacity.value, 1e-6);
  material.map = mask(material.map, diffuse ?? opacity);
  material.alphaMap = mask(material.alphaMap, opacity);
}

/** @param {LitMaterial | undefined} old @param {MaterialEdit<LitEntry>} edit */
function updateLitMaterial(old, edit) {
  const { entry, before, textureOf } = edit, material = old ?? withHooks(new LitMaterial(), litHook), { uniforms } = material;
  for (const [name, numbers] of edited(entry.uniforms, before?.uniforms)) {
    if (numbers !== undefined) setUniform(uniforms, name, uniformValue(numbers));
  }
  for (const name of Object.keys(MAP_DEFINES)) uniforms[name] ??= { value: null };
  for (const [name, picture] of edited(entry.maps, before?.maps)) {
    setUniform(uniforms, name, picture ? textureOf(picture) : null);
    setDefine(material, MAP_DEFINES[name], Boolean(picture) && "");
  }
  if (entry.uniforms.alphaCutoff || before?.uniforms.alphaCutoff) setShadowMask(material);
  setRenderState(material, edit);
  return material;
}

export const mode = "lit";

export const preset = createPreset({
  mode, loadTexture, disposeTexture, updateMaterial: updateLitMaterial, updateLights: updateTabledLights,
}, meshes);
