// Draws a transparent mesh's triangles from back to front (the painter's algorithm), so that its layers blend as in PhongLab.
import * as THREE from "three";

/** A larger mesh is left to three.js, which draws its back faces and then its front faces. */
const MAX_SORTED_TRIANGLES = 50_000, DEPTH_BUCKETS = 4096;

/** @type {WeakMap<THREE.Object3D, Map<number, {view: string, index: THREE.BufferAttribute}>>} by object, and by the start of a group */
const sortedIndices = new WeakMap();

/**
 * A counting sort by distance from the eye.
 * @param {THREE.BufferGeometry} geometry @param {number} start @param {number} triangles @param {THREE.Matrix4} eyeFromObject @param {THREE.TypedArray} sorted
 */
function sortTriangles({ index, attributes: { position } }, start, triangles, eyeFromObject, sorted) {
  const corner = (/** @type {number} */ i) => (index ? index.getX(start + i) : start + i);
  const distances = new Float32Array(triangles), center = new THREE.Vector3(), vertex = new THREE.Vector3();
  let nearest = Infinity, farthest = 0;
  for (let t = 0; t < triangles; t++) {
    center.set(0, 0, 0);
    for (let c = 0; c < 3; c++) center.add(vertex.fromBufferAttribute(position, corner(3 * t + c)));
    distances[t] = center.divideScalar(3).applyMatrix4(eyeFromObject).length();
    nearest = Math.min(nearest, distances[t]);
    farthest = Math.max(farthest, distances[t]);
  }
  const buckets = Uint16Array.from(distances, (distance) => ((farthest - distance) / (farthest - nearest)) * (DEPTH_BUCKETS - 1));
  const starts = new Uint32Array(DEPTH_BUCKETS + 1);
  for (const bucket of buckets) starts[bucket + 1]++;
  for (let bucket = 1; bucket < DEPTH_BUCKETS; bucket++) starts[bucket] += starts[bucket - 1];
  buckets.forEach((bucket, t) => {
    const at = start + 3 * starts[bucket]++;
    for (let c = 0; c < 3; c++) sorted[at + c] = corner(3 * t + c);
  });
}

/**
 * Call this from a material's onBeforeRender. The geometry gets a sorted index for one draw, and then its own back.
 * @param {THREE.Material} material
 * @param {THREE.Camera} camera
 * @param {THREE.BufferGeometry} geometry
 * @param {THREE.Object3D} object
 * @param {unknown} group the part of the geometry that has this material, if it has several
 */
export function sortForOneDraw(material, camera, geometry, object, group) {
  if (!material.transparent) return;
  const own = geometry.index, { position } = geometry.attributes, total = (own ?? position).count;
  const { start, count } = /** @type {THREE.GeometryGroup | null} */ (group) ?? { start: 0, count: total };
  const triangles = Math.floor(Math.min(count, total - start) / 3);
  const rigid = object.type === "Mesh" && !("isInstancedMesh" in object || "isBatchedMesh" in object || geometry.morphAttributes.position);
  material.forceSinglePass = rigid && triangles <= MAX_SORTED_TRIANGLES && geometry.drawRange.start === 0 && geometry.drawRange.count >= total;
  if (!material.forceSinglePass) return;

  const byStart = sortedIndices.get(object) ?? new Map();
  sortedIndices.set(object, byStart);
  if (byStart.get(start)?.index.count !== total) byStart.set(start, { view: "", index: new THREE.BufferAttribute(new Uint32Array(total), 1) });
  const sorted = byStart.get(start), eyeFromObject = camera.matrixWorldInverse.clone().multiply(object.matrixWorld);
  const view = [geometry.id, own?.version, Reflect.get(position, "version"), count, ...eyeFromObject.elements].join();
  if (view !== sorted.view) {
    sortTriangles(geometry, start, triangles, eyeFromObject, sorted.index.array);
    Object.assign(sorted, { view }).index.needsUpdate = true;
  }

  const { onAfterRender } = object;
  geometry.index = sorted.index;
  object.onAfterRender = (...parameters) => {
    geometry.index = own;
    object.onAfterRender = onAfterRender;
    object.onAfterRender(...parameters);
  };
}
