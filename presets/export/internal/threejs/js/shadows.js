// Shadow maps that fit the meshes in a scene.
import * as THREE from "three";
import { mapShadows } from "./loaded.js";
import { isMesh } from "./scene.js";

const SHADOW_MAP_SIZE = 2048, CUBE_SHADOW_MAP_SIZE = 1024;

/** A part that PhongLab hides now may be shown by an edit. @param {THREE.Material} material */
function isUnlit(material) {
  return "isMeshBasicMaterial" in material && material.visible;
}

/** The meshes that cast and receive a rig's shadows. */
export class ShadowCasters {
  /** @type {THREE.Mesh[]} */
  #meshes = [];
  /** Holds the meshes that can shadow something. A floor is left out, since it would spread a shadow map thin. */
  bounds = new THREE.Sphere();
  /** Holds all of the meshes. */
  reach = new THREE.Sphere();

  /** Turns shadows on for the meshes that are in a scene now. Unlit ones, such as a sky or a lamp's bulb, are skipped. @param {THREE.Scene} scene */
  collect(scene) {
    this.#meshes = [];
    scene.traverse((object) => {
      if (!isMesh(object) || [object.material].flat().every(isUnlit)) return;
      mapShadows(object);
      object.receiveShadow = true;
      if (![object.material].flat().some((material) => material.side === THREE.BackSide || material.userData.phonglabGround)) object.castShadow = true;
      this.#meshes.push(object);
    });
  }

  /** Follows the meshes as they move. @param {{center: number[], radius: number}} fallback for a scene with no mesh yet */
  measure(fallback) {
    const all = new THREE.Box3(), casting = new THREE.Box3(), box = new THREE.Box3(), size = new THREE.Vector3();
    for (const mesh of this.#meshes) {
      const holder = mesh instanceof THREE.InstancedMesh || mesh instanceof THREE.BatchedMesh || mesh instanceof THREE.SkinnedMesh ? mesh : mesh.geometry;
      if (!holder.boundingBox) holder.computeBoundingBox();
      if (!mesh.parent || !mesh.visible || !holder.boundingBox) continue;
      all.union(box.copy(holder.boundingBox).applyMatrix4(mesh.matrixWorld));
      box.getSize(size);
      const isFloor = size.y < 0.02 * Math.min(size.x, size.z) && box.max.y < fallback.center[1] + fallback.radius;
      if (mesh.castShadow && !isFloor) casting.union(box);
    }
    if (casting.isEmpty()) this.bounds.set(new THREE.Vector3().fromArray(fallback.center), fallback.radius);
    else casting.getBoundingSphere(this.bounds);
    // Changing in steps keeps the edges of shadows from shimmering while a mesh moves.
    const radius = 1.2 ** Math.ceil(Math.log(Math.max(this.bounds.radius, 1e-6) * 1.05) / Math.log(1.2)), step = radius / 32;
    this.bounds.set(this.bounds.center.divideScalar(step).round().multiplyScalar(step), radius);
    all.getBoundingSphere(this.reach).union(this.bounds);
  }

  /**
   * Aims a light's shadow camera at the meshes.
   * @param {THREE.PointLight | THREE.SpotLight | THREE.DirectionalLight} light
   * @param {number} sourceAngle half of the width of the light's source, in radians
   */
  fit(light, sourceAngle) {
    const { shadow } = light, { radius } = this.bounds;
    const position = light.getWorldPosition(new THREE.Vector3()), worldFromCamera = new THREE.Matrix4().setPosition(position);
    if ("target" in light) worldFromCamera.lookAt(position, light.target.getWorldPosition(new THREE.Vector3()), shadow.camera.up);
    const center = this.bounds.center.clone().applyMatrix4(worldFromCamera.invert()), distance = center.length();
    const far = position.distanceTo(this.reach.center) + this.reach.radius;
    let width; // of the map, where it meets the meshes
    shadow.mapSize.setScalar(light instanceof THREE.PointLight ? CUBE_SHADOW_MAP_SIZE : SHADOW_MAP_SIZE);
    if (light instanceof THREE.DirectionalLight) {
      width = 2 * radius;
      Object.assign(shadow.camera, { left: center.x - radius, right: center.x + radius, bottom: center.y - radius, top: center.y + radius, near: -center.z - radius, far });
    } else {
      let halfAngle = Math.PI / 4;
      if (light instanceof THREE.SpotLight) {
        const covering = distance > radius ? Math.acos(-center.z / distance) + Math.asin(radius / distance) : Math.PI;
        halfAngle = Math.min(light.angle, covering, THREE.MathUtils.degToRad(75));
        light.shadow.focus = halfAngle / light.angle;
      }
      width = 2 * Math.tan(halfAngle) * Math.max(distance, radius / 2);
      Object.assign(shadow.camera, { near: Math.min(Math.max((distance - radius) / 2, radius / 100), far / 10), far });
    }
    shadow.camera.updateProjectionMatrix();
    // A penumbra is as wide as the source looks from a blocker, which is taken to be a fixed share of the object away.
    const texel = width / shadow.mapSize.x, penumbra = Math.tan(Math.min(sourceAngle, 0.5)) * Math.min(radius, distance) * 0.1;
    shadow.radius = THREE.MathUtils.clamp(penumbra / texel, 1, 24);
    shadow.normalBias = texel * (2 + shadow.radius);
  }
}
