// Lit materials: a StandardMaterial whose plugin runs PhongLab's equation on Babylon.js's own lights.
import { LINEAR_BLENDING_CODE, layersOf } from "../../script/js/blending.js";
import { edited, mapDefinesIn } from "../../script/js/materials.js";
import { B, textureOrNull } from "./engine.js";
import { MAX_LIGHTS } from "./lights.js";
import { MESH_CODE, addPlugin, cloneStandard, cutShadowsBy, setDefines, setNumbers, withHooks } from "./material.js";
import { followEnvironment } from "./reflections.js";
import { tableTextures } from "./table.js";
/** @import { LitEntry } from "../../script/js/rig.js" */
/** @import { TexturePicture } from "./engine.js" */
/** @import { MaterialEdit } from "./material.js" */

const DEFINITIONS = "";
const BEFORE_LIGHTS = "";
const BEFORE_FOG = "";

const VARYINGS = `
varying vec2 vPresetUV;
#ifdef BOX_MAPPING
varying vec3 vMeshPosition;
varying vec3 vMeshNormal;
#endif
`;
const VERTEX_CODE = {
  CUSTOM_VERTEX_DEFINITIONS: MESH_CODE + VARYINGS,
  CUSTOM_VERTEX_MAIN_END: `
vPresetUV = presetUV(uvUpdated);
#ifdef VERTEXCOLOR
vColor.rgb = presetColor(vColor.rgb);
#endif
#ifdef BOX_MAPPING
vMeshPosition = position;
vMeshNormal = normal;
#endif
`,
};
const FRAGMENT_CODE = {
  CUSTOM_FRAGMENT_DEFINITIONS: VARYINGS + DEFINITIONS + LINEAR_BLENDING_CODE,
  CUSTOM_FRAGMENT_BEFORE_LIGHTS: BEFORE_LIGHTS, CUSTOM_FRAGMENT_BEFORE_FOG: BEFORE_FOG,
  CUSTOM_FRAGMENT_UPDATE_ALPHA: "baseColor.rgb = inMaterialSpace(baseColor.rgb, 0.0);", // the game's own diffuseTexture
};

const MAP_DEFINES = mapDefinesIn(DEFINITIONS);

/** The uniforms that are StandardMaterial's own properties. @type {Record<string, string>} */
const PROPERTIES = {
  materialAmbient: "ambientColor", materialDiffuse: "diffuseColor", materialSpecular: "specularColor", materialEmissive: "emissiveColor",
  materialShininess: "specularPower", materialOpacity: "alpha", alphaCutoff: "alphaCutOff",
};

/**
 * The colours, the shininess and the opacity are StandardMaterial's own properties. The other numbers are in `uniforms`.
 * @typedef {BABYLON.StandardMaterial & {
 *   uniforms: Record<string, number | number[]>, maps: Record<string, BABYLON.Texture | null>, shadowMask: BABYLON.Texture | null,
 *   premultiplied?: boolean,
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
function addLitPlugin(material) {
  const shared = tableTextures(material.getScene());
  const flags = () => ({
    NO_AREA_LIGHTS: !shared.table.hasAreaLights, SPECULARTERM: true, BOX_MAPPING: Boolean(material.uniforms.useBoxMapping),
    ...Object.fromEntries(Object.entries(MAP_DEFINES).map(([sampler, define]) => [define, Boolean(material.maps[sampler])])),
  });
  addPlugin(material, "PhongLabLit", flags(), () => [...Object.keys(uniformsOf(material)), "backdrop"], {
    getSamplers: (samplers) => void samplers.push("lightTable", "environmentAtlas", ...Object.keys(MAP_DEFINES)),
    getCustomCode: (stage) => (stage === "vertex" ? VERTEX_CODE : FRAGMENT_CODE),
    getActiveTextures: (textures) => void textures.push(...Object.values(material.maps).filter((map) => map !== null)),
    isReadyForSubMesh: () => Object.values(material.maps).every((map) => map?.isReady() ?? true),
    prepareDefinesBeforeAttributes: (defines) => void Object.assign(defines, { _needNormals: true, _needUVs: true }),
    prepareDefines(defines, _, mesh) {
      const colored = Boolean(material.uniforms.useVertexColors) && mesh.useVertexColors && mesh.isVerticesDataPresent(B.VertexBuffer.ColorKind);
      // With preserveSpecular the shader has already multiplied the colour by alpha.
      const premultiplies = defines.PREMULTIPLYALPHA && !material.premultiplied;
      setDefines(defines, {
        ...flags(), VERTEXCOLOR: colored, VERTEXALPHA: colored && mesh.hasVertexAlpha, PREMULTIPLYALPHA: premultiplies,
        BOX_MAPPING: flags().BOX_MAPPING && defines.NORMAL,
      });
    },
    bindForSubMesh(_buffer, _scene, _engine, { effect }) {
      if (!effect) return;
      for (const [uniform, value] of Object.entries(uniformsOf(material))) setNumbers(effect, uniform, value);
      const samplers = { ...material.maps, lightTable: shared.cells, environmentAtlas: shared.atlas ?? shared.cells };
      for (const [sampler, texture] of Object.entries(samplers)) if (texture) effect.setTexture(sampler, texture);
    },
  });
}

/** See LINEAR_BLENDING_CODE. @param {LitMaterial} material @param {BABYLON.AbstractMesh} mesh */
function setBackdrop(material, mesh) {
  const { r, g, b } = material.getScene().clearColor, size = mesh.getBoundingInfo().boundingBox.extendSize.asArray();
  const layers = material.needAlphaBlendingForMesh(mesh) ? layersOf(size, !material.backFaceCulling) : 0;
  material.getEffect()?.setFloat4("backdrop", r, g, b, layers);
}

/** @param {BABYLON.StandardMaterial} standard @param {Pick<LitMaterial, "uniforms" | "maps" | "shadowMask" | "premultiplied">} settings */
function makeLit(standard, { uniforms, maps, shadowMask, premultiplied }) {
  /** @type {LitMaterial} */
  const material = Object.assign(standard, { uniforms: structuredClone(uniforms), maps: { ...maps }, shadowMask, premultiplied });
  withHooks(material, false, (name) => makeLit(cloneStandard(material, name), material));
  addLitPlugin(material);
  material.onBindObservable.add((mesh) => setBackdrop(material, mesh));
  cutShadowsBy(material, () => material.shadowMask);
  const shared = tableTextures(material.getScene());
  followEnvironment(material, () => shared.images.length === 0, () => Boolean(material.uniforms.useBlinn))();
  return material;
}

export const mode = "lit";

/** @typedef {LitEntry & {shadowMask?: TexturePicture, lightCount: number, premultiplied?: boolean}} BabylonLitEntry */

/** @param {BabylonLitEntry} entry */
function renderStateOf({ name, uniforms, transparent, cullBack, lightCount, premultiplied }) {
  return {
    name, premultiplied, backFaceCulling: cullBack, maxSimultaneousLights: Math.max(MAX_LIGHTS, lightCount),
    transparencyMode: uniforms.alphaCutoff ? B.Material.MATERIAL_ALPHATEST : transparent ? B.Material.MATERIAL_ALPHABLEND : null,
    alphaMode: premultiplied ? B.Constants.ALPHA_PREMULTIPLIED_PORTERDUFF : B.Constants.ALPHA_COMBINE,
  };
}

/** @param {LitMaterial | undefined} old @param {MaterialEdit<BabylonLitEntry>} edit */
export function updateMaterial(old, { scene, entry, before, textureOf }) {
  const material = old ?? makeLit(new B.StandardMaterial(entry.name, scene, true), {
    uniforms: Object.fromEntries(Object.entries(entry.uniforms).filter(([name]) => !(name in PROPERTIES))),
    maps: Object.fromEntries(Object.keys(MAP_DEFINES).map((sampler) => [sampler, null])), shadowMask: null,
  });
  for (const [name, value] of edited(entry.uniforms, before?.uniforms)) {
    if (name in PROPERTIES) Reflect.set(material, PROPERTIES[name], typeof value === "number" ? value : B.Color3.FromArray(value));
    else if (value !== undefined) material.uniforms[name] = structuredClone(value);
  }
  for (const [sampler, picture] of edited(entry.maps, before?.maps)) material.maps[sampler] = textureOrNull(textureOf, picture);
  material.shadowMask = textureOrNull(textureOf, entry.shadowMask);
  return Object.assign(material, Object.fromEntries(edited(renderStateOf(entry), before && renderStateOf(before))));
}
