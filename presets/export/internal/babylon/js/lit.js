// Lit materials: a StandardMaterial whose plugin runs PhongLab's equation on Babylon.js's own lights.
import { B, textureOrNull } from "./engine.js";
import { MAX_LIGHTS } from "./lights.js";
import { followEnvironment } from "./reflections.js";
import { withCorrectSides } from "./sides.js";
import { tableTextures } from "./table.js";
/** @import { LitEntry } from "../../script/js/rig.js" */
/** @import { TextureOf, TexturePicture } from "./engine.js" */

const DEFINITIONS = "";
const BEFORE_LIGHTS = "";
const BEFORE_FOG = "";

/** The samplers, and the defines that switch them on. */
const MAP_DEFINES = {
  materialDiffuseMap: "HAS_DIFFUSE_MAP", materialSpecularMap: "HAS_SPECULAR_MAP", materialEmissiveMap: "HAS_EMISSIVE_MAP",
  materialShininessMap: "HAS_SHININESS_MAP", materialOpacityMap: "HAS_OPACITY_MAP", materialNormalMap: "HAS_NORMAL_MAP",
};

/**
 * The colours, the shininess and the opacity are StandardMaterial's own properties. The other numbers are in `uniforms`.
 * @typedef {BABYLON.StandardMaterial & {
 *   uniforms: Record<string, number | number[]>, maps: Record<string, BABYLON.Texture | null>, shadowMask: BABYLON.Texture | null,
 * }} LitMaterial
 */

/** Everything that the shader reads, by the name of its uniform. @param {LitMaterial} material */
function uniformsOf(material) {
  const scene = material.getScene(), view = scene.getViewMatrix()?.m ?? [], back = scene.useRightHandedSystem ? 1 : -1;
  return {
    ...material.uniforms,
    materialAmbient: material.ambientColor.asArray(), materialDiffuse: material.diffuseColor.asArray(),
    materialSpecular: material.specularColor.asArray(), materialEmissive: material.emissiveColor.asArray(),
    materialShininess: material.specularPower, materialOpacity: material.alpha,
    alphaCutoff: material.transparencyMode === B.Material.MATERIAL_ALPHATEST ? material.alphaCutOff : 0,
    useVertexColors: 1, // the plugin switches the attribute off instead, so that the colours of instances still count
    sceneAmbientColor: scene.ambientColor.asArray(), cameraBack: [back * view[2], back * view[6], back * view[10]],
  };
}

/** @param {LitMaterial} material */
function addPlugin(material) {
  const shared = tableTextures(material.getScene());
  const flags = () => ({
    NO_AREA_LIGHTS: !shared.table.hasAreaLights, SPECULARTERM: true,
    ...Object.fromEntries(Object.entries(MAP_DEFINES).map(([sampler, define]) => [define, Boolean(material.maps[sampler])])),
  });
  /** @type {Partial<BABYLON.MaterialPluginBase>} */
  const hooks = {
    getClassName: () => "PhongLabPlugin",
    getUniforms: () => ({ externalUniforms: Object.keys(uniformsOf(material)) }),
    getSamplers: (samplers) => void samplers.push("lightTable", "environmentAtlas", ...Object.keys(MAP_DEFINES)),
    getCustomCode: (stage) => (stage === "vertex" ? null : {
      CUSTOM_FRAGMENT_DEFINITIONS: DEFINITIONS, CUSTOM_FRAGMENT_BEFORE_LIGHTS: BEFORE_LIGHTS, CUSTOM_FRAGMENT_BEFORE_FOG: BEFORE_FOG,
    }),
    getActiveTextures: (textures) => void textures.push(...Object.values(material.maps).filter((map) => map !== null)),
    isReadyForSubMesh: () => Object.values(material.maps).every((map) => map?.isReady() ?? true),
    prepareDefinesBeforeAttributes: (defines) => void Object.assign(defines, { _needNormals: true, _needUVs: true, MAINUV1: true }),
    prepareDefines(defines, _, mesh) {
      const colored = Boolean(material.uniforms.useVertexColors) && mesh.useVertexColors && mesh.isVerticesDataPresent(B.VertexBuffer.ColorKind);
      for (const [define, value] of Object.entries({ ...flags(), VERTEXCOLOR: colored, VERTEXALPHA: colored && mesh.hasVertexAlpha })) {
        if (defines[define] !== value) defines.markAsUnprocessed();
        defines[define] = value;
      }
    },
    bindForSubMesh(_buffer, _scene, _engine, { effect }) {
      for (const [uniform, value] of Object.entries(uniformsOf(material))) {
        if (typeof value === "number") effect?.setFloat(uniform, value);
        else if (value.length === 2) effect?.setFloat2(uniform, value[0], value[1]);
        else effect?.setFloat3(uniform, value[0], value[1], value[2]);
      }
      const samplers = { ...material.maps, lightTable: shared.cells, environmentAtlas: shared.atlas ?? shared.cells };
      for (const [sampler, texture] of Object.entries(samplers)) if (texture) effect?.setTexture(sampler, texture);
    },
  };
  // The base class calls its hooks while it is being constructed, so they must be on the prototype.
  const Plugin = class extends B.MaterialPluginBase {};
  Object.assign(Plugin.prototype, hooks);
  new Plugin(material, "PhongLab", 200, flags(), true, true).doNotSerialize = true;
}

/** @param {BABYLON.StandardMaterial} standard @param {Pick<LitMaterial, "uniforms" | "maps" | "shadowMask">} settings @returns {LitMaterial} */
function makeLit(standard, { uniforms, maps, shadowMask }) {
  const material = Object.assign(withCorrectSides(standard), { uniforms: structuredClone(uniforms), maps: { ...maps }, shadowMask });
  addPlugin(material);
  const shared = tableTextures(material.getScene());
  followEnvironment(material, () => shared.images.length === 0, () => Boolean(material.uniforms.useBlinn))();
  material.getAlphaTestTexture = () => material.shadowMask;
  material.clone = (name) => {
    const { reflectionTexture } = material;
    material.reflectionTexture = null; // the clone finds the scene's own, and needs no copy of it
    const clone = makeLit(B.StandardMaterial.prototype.clone.call(material, name), material);
    material.reflectionTexture = reflectionTexture;
    return clone;
  };
  return material;
}

export const mode = "lit";

/** @param {BABYLON.Scene} scene @param {LitMaterial | undefined} old @param {LitEntry & {shadowMask?: TexturePicture, lightCount: number}} entry @param {TextureOf} textureOf */
export function updateMaterial(scene, old, entry, textureOf) {
  const { materialAmbient, materialDiffuse, materialSpecular, materialEmissive, materialShininess, materialOpacity, alphaCutoff, ...uniforms } = entry.uniforms;
  const maps = Object.fromEntries(Object.keys(MAP_DEFINES).map((sampler) => [sampler, textureOrNull(textureOf, entry.maps[sampler])]));
  const settings = { uniforms, maps, shadowMask: textureOrNull(textureOf, entry.shadowMask) };
  const material = old ?? makeLit(new B.StandardMaterial(entry.name, scene, true), settings);
  const color = (/** @type {unknown} */ rgb) => B.Color3.FromArray(/** @type {number[]} */ (rgb));
  return Object.assign(material, settings, {
    name: entry.name, ambientColor: color(materialAmbient), diffuseColor: color(materialDiffuse), specularColor: color(materialSpecular),
    emissiveColor: color(materialEmissive), specularPower: materialShininess, alpha: materialOpacity, alphaCutOff: alphaCutoff,
    transparencyMode: alphaCutoff ? B.Material.MATERIAL_ALPHATEST : entry.transparent ? B.Material.MATERIAL_ALPHABLEND : null,
    backFaceCulling: entry.cullBack, maxSimultaneousLights: Math.max(MAX_LIGHTS, entry.lightCount),
  });
}
