// What Babylon.js's loaders leave on a mesh, and how a mesh takes on a look.
import { originOf } from "../../script/js/materials.js";
import { Meshes } from "../../script/js/meshes.js";
import { gltfMapping } from "../../script/js/parts.js";
import { B } from "./engine.js";
/** @import { Worn } from "../../script/js/meshes.js" */
/** @import { Clues } from "../../script/js/parts.js" */

/**
 * A scene, an AssetContainer and a loader's result have meshes. What instantiateModelsToScene gives has rootNodes.
 * @typedef {BABYLON.Node | {meshes: BABYLON.AbstractMesh[]} | {rootNodes: BABYLON.Node[]}} ModelRoot
 */

/** The place in a glTF file of what an object was made from. @param {object | null} object @param {RegExp} pointer */
function gltfIndex(object, pointer) {
  const found = object && Reflect.get(object, "_internalMetadata")?.gltf?.pointers?.join(" ").match(pointer);
  return found ? Number(found[1]) : undefined;
}

/** Takes off what the loaders and instantiateModelsToScene add to a name, and the names that they invent. @param {string} name */
function nameInFile(name) {
  return name.replace(/^(Clone of )+|(_primitive\d+|_CullingOff|_VertexColor)+$/g, "").replace(/^(__\w+__|__GLTFLoader.*)$/, "");
}

/** @param {BABYLON.Node | null} node @returns {string[]} nearest first */
function fileNames(node) {
  if (!node || /__(fbx_)?root__$/.test(node.name)) return [];
  const name = nameInFile(node.name);
  const isOwn = name !== "" && name !== `node${gltfIndex(node, /nodes\/(\d+)/)}` && !/_primitive\d+$/.test(node.name);
  return [...(isOwn ? [name] : []), ...fileNames(node.parent)];
}

/** The OBJ loader makes a mesh with no name of its own for each further material of an object. @param {BABYLON.AbstractMesh} mesh */
function objectName(mesh) {
  const isFurther = (/** @type {BABYLON.Node} */ node) => /mesh_mm\d+$/.test(node.name);
  if (!isFurther(mesh)) return nameInFile(mesh.name);
  const { meshes: loaded } = mesh.getScene();
  const first = loaded.slice(0, Math.max(loaded.indexOf(mesh), 0)).findLast((other) => !isFurther(other));
  return nameInFile((first ?? mesh.parent)?.name ?? "");
}

/** The rows of the matrix from a mesh's coordinates to its file's. @param {BABYLON.AbstractMesh} mesh @param {Clues["source"]} source */
function placementOf(mesh, source) {
  if (source === "export") return sourceMeshOf(mesh).metadata.placement;
  let root = mesh.parent;
  while (root && !/__(root|fbx_root|fbx_axis_conversion)__$/.test(root.name)) root = root.parent;
  if (!root) return undefined;
  const { m } = mesh.computeWorldMatrix(true).multiply(B.Matrix.Invert(root.getWorldMatrix()));
  return [0, 1, 2].flatMap((row) => [m[row], m[4 + row], m[8 + row], m[12 + row]]);
}

/** @param {BABYLON.AbstractMesh} mesh @returns {BABYLON.AbstractMesh} */
function sourceMeshOf(mesh) {
  return mesh instanceof B.InstancedMesh ? mesh.sourceMesh : mesh;
}

/** @param {BABYLON.AbstractMesh} mesh @returns {(BABYLON.Material | null)[]} */
function materialsOf({ material }) {
  return material instanceof B.MultiMaterial ? material.subMaterials : [material];
}

/**
 * gltfpack stores texture coordinates as integers, and has the material scale them.
 * @param {BABYLON.AbstractMesh} mesh @param {BABYLON.Material | null} material
 */
function unpackingOf(mesh, material) {
  const slots = ["albedoTexture", "emissiveTexture", "bumpTexture", "metallicTexture"];
  /** @type {BABYLON.Texture | undefined} */
  const map = material ? slots.map((slot) => Reflect.get(material, slot)).find(Boolean) : undefined;
  const uv = map && mesh instanceof B.Mesh && mesh.getVertexBuffer(map.coordinatesIndex === 0 ? "uv" : `uv${map.coordinatesIndex + 1}`);
  if (!uv || uv.type === B.VertexBuffer.FLOAT) return undefined;
  return gltfMapping(map.coordinatesIndex, [map.uOffset, map.vOffset], -map.wAng, [map.uScale, map.vScale]);
}

/** @param {BABYLON.AbstractMesh} mesh @returns {Clues[]} */
function cluesOf(mesh) {
  const original = sourceMeshOf(mesh), primitive = gltfIndex(original, /primitives\/(\d+)/), { metadata } = original;
  const exported = Boolean(metadata?.phonglabExport);
  const source = exported ? "export" : primitive !== undefined ? "gltf" : metadata?.fbxGeometryId !== undefined ? "fbx" : "other";
  const [object = "", parent] = source === "other" ? [objectName(mesh)] : fileNames(mesh);
  const node = gltfIndex(mesh, /nodes\/(\d+)/) ?? gltfIndex(mesh.parent, /nodes\/(\d+)/), materials = materialsOf(mesh);
  const placement = placementOf(mesh, source);
  return materials.map((material, i) => {
    const slotIndex = gltfIndex(material, /materials\/(\d+)/), isLoaders = material && !originOf(material);
    const name = material?.name === `material${slotIndex}` ? "" : nameInFile(material?.name ?? "");
    const subMeshes = (original.subMeshes ?? []).filter((subMesh) => materials.length === 1 || subMesh.materialIndex === i);
    return {
      source, object, parent, node, slotIndex, placement, mesh: mesh.name,
      primitive: primitive ?? metadata?.fbxSubMeshMaterialIndices?.[i],
      triangles: subMeshes.reduce((sum, subMesh) => sum + (subMesh.indexCount || subMesh.verticesCount), 0) / 3,
      slot: exported ? metadata.material : isLoaders ? name : undefined, uv: isLoaders ? unpackingOf(original, material) : undefined,
    };
  });
}

/** @type {WeakMap<BABYLON.AbstractMesh, BABYLON.SubMesh[]>} */
const hiddenSubMeshes = new WeakMap();

/**
 * A hidden submesh is taken out of its mesh. With a null material instead, a scene with shadows would never become ready.
 * @param {BABYLON.AbstractMesh} mesh @param {Worn<BABYLON.Material>[]} looks
 */
function hideSubMeshes(mesh, looks) {
  const all = [...mesh.subMeshes, ...hiddenSubMeshes.get(mesh) ?? []];
  const isHidden = (/** @type {BABYLON.SubMesh} */ subMesh) => looks[subMesh.materialIndex]?.hidden;
  hiddenSubMeshes.set(mesh, all.filter(isHidden));
  mesh.subMeshes = all.filter((subMesh) => !isHidden(subMesh));
}

/** @param {BABYLON.AbstractMesh} mesh @param {Worn<BABYLON.Material>[]} looks @param {Worn<BABYLON.Material>[]} before */
function wearOnMesh(mesh, looks, before) {
  if (looks.length > 1) hideSubMeshes(mesh, looks);
  const own = materialsOf(mesh), worn = looks.map(({ material }, i) => (material && material !== before[i]?.material ? material : own[i]));
  if (worn.every((material, i) => material === own[i])) return;
  // Other meshes may share a MultiMaterial.
  const several = mesh.material instanceof B.MultiMaterial;
  mesh.material = several ? Object.assign(new B.MultiMaterial(mesh.name, mesh.getScene()), { subMaterials: worn }) : worn[0];
}

/** The meshes that are drawn in the place of instances. @type {WeakMap<BABYLON.AbstractMesh, BABYLON.Mesh>} */
const standIns = new WeakMap();

/**
 * An instance cannot have a material of its own. It stays, for the game to move and animate, and carries a mesh that can.
 * @param {BABYLON.InstancedMesh} instance
 */
function addStandIn(instance) {
  const mesh = instance.sourceMesh.clone(instance.name, instance, true, false);
  Object.assign(mesh, { position: B.Vector3.Zero(), rotationQuaternion: B.Quaternion.Identity(), scaling: B.Vector3.One() });
  Object.assign(mesh, { isVisible: true, phonglabStandIn: true, animations: [] }).setEnabled(true);
  for (const light of instance.getScene().lights) {
    const casters = light.getShadowGenerator()?.getShadowMap()?.renderList;
    if (casters?.includes(instance)) casters.push(mesh);
  }
  instance.isVisible = false;
  standIns.set(instance, mesh);
}

/** @param {BABYLON.AbstractMesh} mesh @param {Worn<BABYLON.Material>[]} looks @param {Worn<BABYLON.Material>[]} before */
function wear(mesh, looks, before) {
  const hidesAll = (/** @type {Worn<BABYLON.Material>[]} */ some) => some.length > 0 && some.every((look) => look.hidden);
  const isAsSource = looks.every(({ material }, i) => !material || originOf(material) === originOf(materialsOf(mesh)[i]));
  const isNew = mesh instanceof B.InstancedMesh && !standIns.has(mesh) && !isAsSource && !hidesAll(looks);
  if (isNew) addStandIn(mesh);
  const drawn = standIns.get(mesh) ?? mesh;
  if (hidesAll(looks) !== hidesAll(before)) drawn.isVisible = !hidesAll(looks); // its children and instances still show
  if (!(drawn instanceof B.InstancedMesh)) wearOnMesh(drawn, looks, isNew ? [] : before);
}

/** Sources come before their instances. @param {ModelRoot} root @returns {BABYLON.AbstractMesh[]} */
function meshesUnder(root) {
  const under = (/** @type {BABYLON.Node} */ top) => [top, ...top.getChildMeshes()].filter((node) => node instanceof B.AbstractMesh);
  const all = "meshes" in root ? root.meshes : ("rootNodes" in root ? root.rootNodes : [root]).flatMap(under);
  const drawn = all.filter((mesh) => mesh.getTotalVertices() > 0 && !("phonglabStandIn" in mesh));
  return drawn.sort((a, b) => Number(a.isAnInstance) - Number(b.isAnInstance));
}

/** @type {Meshes<ModelRoot, BABYLON.AbstractMesh, BABYLON.Material>} */
export const meshes = new Meshes({ meshesUnder, notesOf: (mesh) => /** @type {object} */ (mesh), cluesOf, wear });
