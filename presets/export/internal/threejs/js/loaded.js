// What three.js's loaders leave on a mesh, and how a mesh takes on a look.
import * as THREE from "three";
import { originOf } from "../../script/js/materials.js";
import { Meshes } from "../../script/js/meshes.js";
import { gltfMapping } from "../../script/js/parts.js";
import { isMesh } from "./scene.js";
/** @import { Worn } from "../../script/js/meshes.js" */
/** @import { Clues } from "../../script/js/parts.js" */

/**
 * The glTF and FBX loaders change a node's name, but keep the file's too.
 * @param {THREE.Object3D | null} node @returns {string[]} nearest first
 */
function fileNames(node) {
  if (!node) return [];
  const name = node.userData.originalName ?? node.userData.name;
  return [...(name && typeof name === "string" ? [name] : []), ...fileNames(node.parent)];
}

/** @param {THREE.Mesh} mesh @returns {Clues["source"]} */
function sourceOf(mesh) {
  if (mesh.geometry.userData.phonglabExport) return "export";
  if ("originalName" in mesh.userData) return "fbx";
  // GLTFLoader never uses this class, and three.js's shapes and its other loaders do.
  if (mesh.geometry.attributes.position instanceof THREE.Float32BufferAttribute) return "other";
  // It names every mesh, and puts the bounding sphere round the bounding box.
  const { boundingBox: box, boundingSphere: sphere } = mesh.geometry;
  const hasItsBounds = box && sphere?.radius === box.min.distanceTo(box.max) / 2;
  return fileNames(mesh).length > 0 || (mesh.name && hasItsBounds) ? "gltf" : undefined;
}

/**
 * gltfpack stores texture coordinates as integers, and has the material scale them.
 * @param {THREE.Mesh} mesh @param {THREE.Material} material
 */
function unpackingOf({ geometry }, material) {
  const map = ["map", "emissiveMap", "normalMap", "roughnessMap"].map((slot) => Reflect.get(material, slot)).find(Boolean);
  const uv = map && geometry.attributes[uvAttribute(map.channel)];
  if (!uv || uv.array instanceof Float32Array) return undefined;
  return gltfMapping(map.channel, map.offset.toArray(), map.rotation, map.repeat.toArray());
}

/** @param {number} set */
export function uvAttribute(set) {
  return set === 0 ? "uv" : `uv${set}`;
}

/**
 * The rows of the matrix from a mesh's coordinates to its file's.
 * @param {THREE.Mesh} mesh @param {THREE.Object3D} [model] if the game has named none, it is what the scene holds the mesh by
 */
function placementOf(mesh, model) {
  const matrix = new THREE.Matrix4();
  for (let node = /** @type {THREE.Object3D} */ (mesh); node !== model && node.parent && !("isScene" in node.parent); node = node.parent) {
    if (node.matrixAutoUpdate) node.updateMatrix();
    matrix.premultiply(node.matrix);
  }
  return matrix.transpose().toArray().slice(0, 12);
}

/** @param {THREE.Mesh} mesh @param {THREE.Object3D} [model] @returns {Clues[]} */
function cluesOf(mesh, model) {
  const { geometry } = mesh, source = sourceOf(mesh), several = Array.isArray(mesh.material);
  const [object = "", parent] = source === "gltf" || source === "fbx" ? fileNames(mesh) : [mesh.name];
  // GLTFLoader makes a group of a mesh that has several primitives.
  const place = "name" in mesh.userData || mesh.parent?.type !== "Group" ? 0 : mesh.parent.children.indexOf(mesh);
  const placement = source === "gltf" || source === "fbx" ? placementOf(mesh, model) : geometry.userData.phonglabPlacement;
  return [mesh.material].flat().map((material, i) => {
    const corners = geometry.index ?? geometry.attributes.position;
    const groups = several ? geometry.groups.filter((group) => group.materialIndex === i) : [corners];
    const origin = originOf(material), name = material.userData.phonglabName ?? material.name.replace(/^__DEFAULT$/, "");
    return {
      source, object, parent, placement, mesh: mesh.name, id: Reflect.get(mesh, "ID"), primitive: source === "gltf" ? place : i,
      triangles: groups.reduce((sum, group) => sum + (group?.count ?? 0), 0) / 3,
      slot: origin ? (source === "export" ? origin.entry.name : undefined) : name, uv: origin ? undefined : unpackingOf(mesh, material),
    };
  });
}

const INVISIBLE = new THREE.MeshBasicMaterial({ name: "hidden in PhongLab", visible: false });

/** @param {THREE.Mesh} mesh @param {Worn<THREE.Material>[]} looks @param {Worn<THREE.Material>[]} before */
function wear(mesh, looks, before) {
  // An object that is not visible hides its children too, so one that has any gets an invisible material.
  const hidesAll = (/** @type {Worn<THREE.Material>[]} */ some) => (
    mesh.children.length === 0 && some.length > 0 && some.every((look) => look.hidden)
  );
  if (hidesAll(looks) !== hidesAll(before)) mesh.visible = !hidesAll(looks);
  const materialIn = (/** @type {Worn<THREE.Material>[]} */ some, /** @type {number} */ i) => (
    some[i]?.hidden && !hidesAll(some) ? INVISIBLE : some[i]?.material
  );
  const worn = [mesh.material].flat().map((own, i) => (materialIn(looks, i) === materialIn(before, i) ? own : materialIn(looks, i) ?? own));
  mesh.material = Array.isArray(mesh.material) ? worn : worn[0];
  if (!mesh.geometry.attributes.normal) { // such a model is flat shaded
    mesh.geometry = mesh.geometry.index ? mesh.geometry.toNonIndexed() : mesh.geometry;
    mesh.geometry.computeVertexNormals();
  }
  mapShadows(mesh);
}

/** A material of any export has this method. */
export const FOLLOW_MESH = Symbol.for("phonglab.followMesh.1");

/** Lets a cut-out material turn its maps the right way before the mesh's shadow is drawn. @param {THREE.Mesh} mesh */
export function mapShadows(mesh) {
  const own = mesh.onBeforeShadow;
  if (FOLLOW_MESH in own) return;
  /** @type {THREE.Mesh["onBeforeShadow"]} */
  const hook = (renderer, object, camera, shadowCamera, geometry, depthMaterial, group) => {
    const slot = group ? Reflect.get(group, "materialIndex") : 0, material = [mesh.material].flat()[slot];
    if (material.alphaTest > 0 && Reflect.get(material, FOLLOW_MESH)?.(renderer, mesh, slot)) depthMaterial.needsUpdate = true;
    own.call(mesh, renderer, object, camera, shadowCamera, geometry, depthMaterial, group);
  };
  mesh.onBeforeShadow = Object.assign(hook, { [FOLLOW_MESH]: true });
}

/** @type {Meshes<THREE.Object3D, THREE.Mesh, THREE.Material>} */
export const meshes = new Meshes({
  meshesUnder: (root) => root.getObjectsByProperty("isMesh", true).filter(isMesh), notesOf: (mesh) => mesh.userData, cluesOf, wear,
});
