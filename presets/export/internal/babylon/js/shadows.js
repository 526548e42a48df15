// Shadow maps that follow the meshes.
import { B } from "./engine.js";

const SHADOW_MAP_SIZE = 2048, SHADOW_CUBE_SIZE = 1024;
/** A source that looks wider than this, in radians from its centre, gets soft shadows (PCSS). */
const SOFT_SHADOW_ANGLE = 0.01;
/** A wider cone would spread its shadow map too thinly. */
const WIDEST_SHADOW_CONE = 2.4;

/**
 * Makes every mesh receive shadows, and lists those that cast them. A sky box casts none. Neither does a level floor
 * under everything else, which would only stretch the shadow map.
 * @param {BABYLON.Scene} scene
 */
function shadowCasters(scene) {
  const meshes = scene.meshes.filter((mesh) => !mesh.infiniteDistance && mesh.getTotalVertices() > 0);
  for (const mesh of meshes) mesh.computeWorldMatrix(true);
  const boxes = meshes.map((mesh) => mesh.getBoundingInfo().boundingBox);
  const lowest = boxes.reduce((y, box) => Math.min(y, box.minimumWorld.y), Infinity);
  for (const mesh of meshes) if (!mesh.isAnInstance) mesh.receiveShadows = true;
  return meshes.filter((_, i) => boxes[i].maximumWorld.y - lowest > 1e-4 * boxes[i].extendSizeWorld.length());
}

/** Adds or removes a light's shadows. @param {BABYLON.ShadowLight} light @param {boolean} wanted @param {number} sourceAngle */
export function setShadows(light, wanted, sourceAngle) {
  let generator = /** @type {BABYLON.ShadowGenerator | null} */ (light.getShadowGenerator());
  if (!wanted) return generator?.dispose();
  if (!generator) {
    const scene = light.getScene(), engine = scene.getEngine();
    generator = new B.ShadowGenerator(light.needCube() ? SHADOW_CUBE_SIZE : SHADOW_MAP_SIZE, light, light.needCube());
    generator.transparencyShadow = true;
    /** @type {BABYLON.RenderTargetTexture} */ (generator.getShadowMap()).renderList = shadowCasters(scene);
    // Culled faces cast shadows too. A slope-scaled depth bias keeps a surface from shadowing itself.
    generator.onBeforeShadowMapRenderObservable.add(() => engine.setState(false, 2, false, false, true, undefined, 4));
    generator.onAfterShadowMapRenderObservable.add(() => engine.setState(true));
  }
  const { FILTER_NONE, FILTER_PCF, FILTER_PCSS, QUALITY_HIGH, QUALITY_LOW } = B.ShadowGenerator, soft = sourceAngle > SOFT_SHADOW_ANGLE;
  generator.filter = light.needCube() ? FILTER_NONE : soft ? FILTER_PCSS : FILTER_PCF;
  generator.filteringQuality = soft ? QUALITY_HIGH : QUALITY_LOW;
}

/**
 * Fits a light's shadow map round its casters, wherever they and the light are now.
 * @param {BABYLON.ShadowLight} light
 * @param {number} sourceAngle
 * @param {number} objectRadius the size of the object that the lights were set up for
 */
export function fitShadowMap(light, sourceAngle, objectRadius) {
  const generator = light.getShadowGenerator(), casters = generator?.getShadowMap()?.renderList;
  if (!(generator instanceof B.ShadowGenerator) || !casters?.length) return;
  const low = new B.Vector3(Infinity, Infinity, Infinity), high = low.negate();
  for (const mesh of casters) {
    low.minimizeInPlace(mesh.getBoundingInfo().boundingBox.minimumWorld);
    high.maximizeInPlace(mesh.getBoundingInfo().boundingBox.maximumWorld);
  }
  const moved = light.computeTransformedInformation(), radius = Math.max(B.Vector3.Distance(low, high) / 2, 1e-6);
  const toCenter = B.Vector3.Center(low, high).subtract(moved ? light.transformedPosition : light.position), distance = toCenter.length();
  const direction = light.needCube() ? toCenter : (moved ? light.transformedDirection : light.direction).normalizeToNew();
  const reach = 8 * radius; // how far behind the casters a shadow can fall
  let width = 2 * radius; // of the map, at the casters
  if (light instanceof B.DirectionalLight) {
    light.shadowMinZ = toCenter.dot(direction) - radius;
    light.shadowMaxZ = toCenter.dot(direction) + reach;
  } else {
    light.shadowMinZ = Math.max((distance - radius) / 2, radius / 200);
    light.shadowMaxZ = distance + reach;
    width = 2 * Math.max(distance, radius);
  }
  if (light instanceof B.SpotLight) {
    const needed = 2 * (Math.acos(Math.min(toCenter.dot(direction) / distance, 1) || 0) + Math.asin(Math.min(radius / distance, 1)));
    const angle = Math.min(light.angle * 1.02, needed + 2 * sourceAngle, WIDEST_SHADOW_CONE);
    light.shadowAngleScale = angle / light.angle;
    width *= Math.tan(angle / 2);
  }
  const texel = width / generator.mapSize, depthRange = light.shadowMaxZ - light.shadowMinZ;
  const soft = generator.useContactHardeningShadow;
  generator.normalBias = texel + Math.min(radius, objectRadius) * (soft ? 0.02 : 0.003);
  generator.bias = light.needCube() ? (2 * texel) / depthRange : soft ? 0.002 : 0;
  // Babylon.js widens a penumbra by this share of the map for each unit of depth, and searches for blockers just as widely.
  generator.contactHardeningLightSizeUVRatio = Math.min((Math.tan(sourceAngle) * (light instanceof B.SpotLight ? distance : depthRange)) / width, 0.3);
}
