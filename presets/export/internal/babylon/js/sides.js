// The order of a transparent mesh's triangles, and which of their sides is the front.
import { B } from "./engine.js";

/** A larger mesh gets its back faces drawn first and then its front faces, with no sorting. */
const MAX_SORTED_TRIANGLES = 50_000;

/** @type {WeakSet<BABYLON.Material>} */
const ownMaterials = new WeakSet();
/** @type {WeakSet<BABYLON.Scene>} */
const sortingScenes = new WeakSet();
/** For which place of the camera each mesh is sorted. @type {WeakMap<BABYLON.AbstractMesh, string>} */
const sortedFor = new WeakMap();

/**
 * Sorts triangles from back to front (the painter's algorithm). Only the GPU's copy of the indices changes.
 * @param {BABYLON.Mesh} mesh @param {BABYLON.Camera} camera
 */
function sortTriangles(mesh, camera) {
  const blended = (mesh.subMeshes ?? []).filter((part) => {
    const material = part.getMaterial();
    return material && ownMaterials.has(material) && material.needAlphaBlendingForMesh(mesh);
  });
  const buffer = mesh.geometry?.getIndexBuffer();
  const rigid = !mesh.skeleton && !mesh.morphTargetManager && !mesh.hasInstances && !mesh.hasThinInstances && mesh.geometry?.meshes.length === 1;
  if (!blended.length || !buffer || !rigid || mesh.getTotalIndices() > 3 * MAX_SORTED_TRIANGLES) return void sortedFor.delete(mesh);
  const eye = B.Vector3.TransformCoordinates(camera.globalPosition, B.Matrix.Invert(mesh.getWorldMatrix())).asArray();
  const view = [buffer.uniqueId, blended.length, ...eye].join();
  if (sortedFor.get(mesh) === view) return;
  const indices = mesh.getIndices() ?? [], positions = mesh.getVerticesData(B.VertexBuffer.PositionKind) ?? [], sorted = Uint32Array.from(indices);
  for (const { indexStart, indexCount } of blended) {
    const distances = new Float32Array(indexCount / 3).map((_, t) => {
      const first = indexStart + 3 * t, a = 3 * indices[first], b = 3 * indices[first + 1], c = 3 * indices[first + 2];
      const offset = (/** @type {number} */ i) => (positions[a + i] + positions[b + i] + positions[c + i]) / 3 - eye[i];
      return offset(0) ** 2 + offset(1) ** 2 + offset(2) ** 2;
    });
    // The bits of a positive float sort as the float does, so one number holds both a distance and its triangle.
    const keys = Float64Array.from(new Uint32Array(distances.buffer), (bits, t) => bits * 2 ** 16 + t).sort().reverse();
    for (let i = 0; i < indexCount; i++) sorted[indexStart + i] = indices[indexStart + 3 * (keys[Math.floor(i / 3)] % 2 ** 16) + (i % 3)];
  }
  mesh.getEngine().updateDynamicIndexBuffer(buffer, sorted);
  sortedFor.set(mesh, view);
}

/**
 * Draws a transparent mesh from back to front, and keeps gl_FrontFacing true to the mesh. Babylon.js gets that wrong
 * on the first of two culling passes, and on a right-handed mesh whose back faces are not culled, so bumps become dents.
 * @template {BABYLON.Material} M
 * @param {M} material
 */
export function withCorrectSides(material) {
  const scene = material.getScene(), engine = scene.getEngine();
  ownMaterials.add(material);
  if (!sortingScenes.has(scene)) {
    sortingScenes.add(scene);
    scene.onBeforeDrawPhaseObservable.add(() => scene.getActiveMeshes().forEach((mesh) => {
      if (mesh instanceof B.Mesh && scene.activeCamera) sortTriangles(mesh, scene.activeCamera);
    }));
  }
  material.onBindObservable.add((mesh) => {
    if (material.backFaceCulling || engine.cullBackFaces !== null || !(mesh instanceof B.Mesh)) return; // a mirror sets cullBackFaces
    const clockwise = (material.sideOrientation ?? mesh.sideOrientation) === B.Material.ClockWiseSideOrientation;
    const reverse = clockwise !== mesh.getWorldMatrix().determinant() < 0;
    const cull = (/** @type {boolean} */ any, back = true) => engine.setState(any, material.zOffset, false, reverse, back, material.stencil, material.zOffsetUnits);
    const hasBackFaces = Boolean(mesh.metadata?.hasBackFaces); // as triangles of their own, in scene.babylon
    material.separateCullingPass = !hasBackFaces && !sortedFor.has(mesh) && material.needAlphaBlendingForMesh(mesh);
    if (!material.separateCullingPass) return cull(hasBackFaces);
    mesh.onBeforeDrawObservable.addOnce(() => cull(true, false));
    mesh.onBetweenPassObservable.addOnce(() => cull(true));
  });
  return material;
}
