// The game's own lights, where a preset came from its scene.
import * as THREE from "three";
import { GameLights } from "../../script/js/game-lights.js";

export const RIG_NAME = "PhongLab lights";

/** @param {THREE.Object3D} object @returns {THREE.Light[]} */
export function lightsUnder(object) {
  if (object.name === RIG_NAME) return [];
  return [...("isLight" in object ? [/** @type {THREE.Light} */ (object)] : []), ...object.children.flatMap(lightsUnder)];
}

/** @param {THREE.Scene} scene */
export function gameLightsOf(scene) {
  const list = () => lightsUnder(scene).map((light) => ({ className: light.type, name: light.name, light }));
  return new GameLights(list, (light, on) => {
    light.visible = on;
  });
}

/**
 * Moves and aims a light without taking it from its parent. Its target may be an object that the game needs, so that is never moved.
 * @param {THREE.PointLight | THREE.SpotLight | THREE.DirectionalLight} light
 * @param {THREE.Matrix4} world @param {boolean} moved @param {boolean} turned
 */
export function placeGameLight(light, world, moved, turned) {
  const put = (/** @type {THREE.Object3D} */ object, /** @type {THREE.Vector3} */ position) => {
    object.position.copy(object.parent?.worldToLocal(position) ?? position);
    object.updateMatrix();
    object.updateWorldMatrix(false, false);
  };
  const position = new THREE.Vector3().setFromMatrixPosition(world), back = new THREE.Vector3().setFromMatrixColumn(world, 2);
  if (moved && !(light instanceof THREE.DirectionalLight)) put(light, position);
  if (light instanceof THREE.PointLight || !(moved || turned)) return;
  light.target.parent?.updateWorldMatrix(true, true);
  const at = light.getWorldPosition(new THREE.Vector3()), target = new THREE.Vector3().setFromMatrixPosition(light.target.matrixWorld);
  if (back.angleTo(at.clone().sub(target)) < 1e-4) return;
  const reach = at.distanceTo(target) || 1;
  // A sun circles its target, so that its shadow camera stays on that.
  if (light instanceof THREE.DirectionalLight) return put(light, target.addScaledVector(back, reach));
  if (light.target.parent !== light) light.target = new THREE.Object3D();
  put(light.add(light.target).target, at.addScaledVector(back, -reach));
}
