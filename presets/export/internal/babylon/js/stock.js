// Stock materials and lights: Babylon.js's own, with numbers that are fitted to PhongLab's picture.
import { pixelsOf } from "../../script/js/files.js";
import { differs, edited, originOf } from "../../script/js/materials.js";
import { UPRIGHT } from "../../script/js/parts.js";
import { B, sceneVector, textureOrNull } from "./engine.js";
import { createEnvironmentCube, pictureFromWorld } from "./environment.js";
import { MAX_LIGHTS, SceneLights } from "./lights.js";
import { meshes } from "./loaded.js";
import { MESH_CODE, addPlugin, cloneStandard, cutShadowsBy, setDefines, withHooks } from "./material.js";
import { followEnvironment, sceneReflections } from "./reflections.js";
/** @import { TextureOf, TexturePicture } from "./engine.js" */
/** @import { LightPlan } from "./lights.js" */
/** @import { MaterialEdit } from "./material.js" */

/**
 * @typedef {object} StockEntry
 * @property {string} name
 * @property {Record<"ambient" | "diffuse" | "specular" | "emissive", number[]>} colors
 * @property {Partial<BABYLON.StandardMaterial>} properties
 * @property {Record<string, TexturePicture>} maps
 * @property {boolean} [vertexColors]
 * @property {BABYLON.IFresnelParametersSerialized} [rim]
 * @property {BABYLON.IFresnelParametersSerialized} [fresnel]
 */
/**
 * @typedef {object} StockRig
 * @property {number[]} ambient
 * @property {number} radius
 * @property {LightPlan[]} lights
 * @property {string[]} [gameLights]
 * @property {{exponent: number, picture: TexturePicture}[]} reflections
 * @property {TexturePicture} [environment] the sharpest reflection, as numbers
 */

export const mode = "stock";

/** Every map is read by the first set of coordinates, so that becomes PhongLab's. */
const STOCK_VERTEX_CODE = {
  CUSTOM_VERTEX_DEFINITIONS: MESH_CODE,
  CUSTOM_VERTEX_UPDATE_POSITION: "#ifdef UV1\nuvUpdated = presetUV(uvUpdated);\n#endif",
  CUSTOM_VERTEX_MAIN_END: "#ifdef VERTEXCOLOR\nvColor.rgb = presetColor(vColor.rgb);\n#endif",
};
/** On a mesh without tangents, Babylon.js weakens a normal map along the way that it is stretched. */
const STOCK_FRAGMENT_CODE = {
  "!return mat3\\(tangent\\*invmax,bitangent\\*invmax,normal\\);": `
    bitangent *= inversesqrt(max(dot(bitangent, bitangent), 1e-36));
    return mat3(cross(bitangent, normal) * sign(dot(cross(bitangent, normal), tangent)), bitangent, normal);`,
};

/** @param {BABYLON.StandardMaterial} material @returns {BABYLON.StandardMaterial} */
function makeStock(material) {
  withHooks(material, true, (name) => makeStock(cloneStandard(material, name)));
  followEnvironment(material, () => !material.specularColor.equalsFloats(0, 0, 0));
  if (material.shaderLanguage !== B.ShaderLanguage.GLSL) return material;
  cutShadowsBy(material, () => material.diffuseTexture);
  addPlugin(material, "PhongLabStock", {}, () => [], {
    getCustomCode: (stage) => (stage === "vertex" ? STOCK_VERTEX_CODE : STOCK_FRAGMENT_CODE),
    prepareDefines(defines, _, mesh) {
      const { mapping, source } = meshes.surfaceOf(material, mesh, 0);
      const entry = /** @type {StockEntry | undefined} */ (originOf(material)?.entry);
      if (differs(mapping, UPRIGHT)) setDefines(defines, { TANGENT: false }); // a file's tangents follow its own coordinates
      if ((source === "gltf" || source === "fbx") && !entry?.vertexColors) setDefines(defines, { VERTEXCOLOR: false, VERTEXALPHA: false });
    },
  });
  return material;
}

/** @param {BABYLON.StandardMaterial | undefined} old @param {MaterialEdit<StockEntry>} edit */
export function updateMaterial(old, { scene, entry, before, model, textureOf }) {
  // The plugin is in GLSL, which WebGPU must translate. A preset for any other format looks right without it.
  const material = old ?? makeStock(new B.StandardMaterial(entry.name, scene, model.format === "gltf"));
  for (const [term, color] of edited(entry.colors, before?.colors)) Reflect.set(material, `${term}Color`, B.Color3.FromArray(color));
  for (const [slot, picture] of edited(entry.maps, before?.maps)) {
    Reflect.set(material, `${slot}Texture`, textureOrNull(textureOf, picture));
  }
  Object.assign(material, Object.fromEntries(edited(entry.properties, before?.properties)));
  if (entry.name !== before?.name) material.name = entry.name;
  material.maxSimultaneousLights = Math.max(MAX_LIGHTS, material.maxSimultaneousLights);
  // On a mesh without tangents, Babylon.js derives them with the opposite sign in a left-handed scene.
  material.invertNormalMapX = material.invertNormalMapY = !scene.useRightHandedSystem;
  // With so high a power there is no Fresnel effect: the reflection is only tinted by the specular colour or map.
  const tint = { leftColor: material.specularColor, rightColor: material.specularColor, bias: 0, power: 1e4 };
  material.reflectionFresnelParameters = entry.fresnel ? B.FresnelParameters.Parse(entry.fresnel) : new B.FresnelParameters(tint);
  if (differs(entry.rim, before?.rim)) {
    Reflect.set(material, "emissiveFresnelParameters", entry.rim ? B.FresnelParameters.Parse(entry.rim) : null);
  }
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
  const { texture } = lights.cube, axis = (/** @type {number[]} */ v) => sceneVector(scene, v, lights.turned).asArray();
  const axes = { right: axis([0, 0, 1]), up: [0, 1, 0], back: axis([-1, 0, 0]) }; // the picture has +X in its centre
  pictureFromWorld(axes, scene.useRightHandedSystem ? 1 : -1, texture.getReflectionTextureMatrix());
}

/**
 * @param {BABYLON.Scene} scene @param {BABYLON.Camera} camera @param {SceneLights | undefined} old @param {StockRig | null} rig
 * @param {TextureOf} textureOf @param {string} format
 */
export function updateLights(scene, camera, old, rig, textureOf, format) {
  const made = old ?? new SceneLights(scene, camera), reflections = sceneReflections(scene);
  made.setLights(rig?.lights ?? [], rig?.radius ?? 1, format);
  made.gameLights.switchOthersOff(rig?.gameLights);
  made.setAmbient(rig?.ambient);
  setStockEnvironment(made, rig?.environment, textureOf);
  const signs = sceneVector(scene, [1, 1, 1], made.turned), mirror = B.Matrix.Scaling(signs.x, signs.y, signs.z);
  reflections.rigs.set(made, (rig?.reflections ?? []).map(({ exponent, picture }) => (
    { exponent, texture: Object.assign(/** @type {BABYLON.Texture} */ (textureOf(picture)), { getReflectionTextureMatrix: () => mirror }) }
  )));
  reflections.changed.notifyObservers(undefined);
  return made;
}
