// Ways in which a game uses an export. Each scenario ends with a sphere of radius 1 at the origin, as PhongLab has it.
import * as THREE from "three";
import { caseDrawer } from "./game.mjs";

const QUARTER_TURN = -Math.PI / 2; // puts the texture coordinates where PhongLab's sphere has them
const sphere = () => new THREE.SphereGeometry(1, 64, 32).rotateY(QUARTER_TURN);

/** The geometry lies elsewhere and is turned, so that only the engine's vertex code can bring it and its normals back. */
const AWAY = new THREE.Matrix4().makeRotationZ(2).setPosition(3, 1, 0), BACK = AWAY.clone().invert();

/** @type {Record<string, (material: THREE.Material) => THREE.Object3D>} */
const meshes = {
  plain: (material) => new THREE.Mesh(sphere(), material),
  instanced(material) {
    const mesh = new THREE.InstancedMesh(sphere().applyMatrix4(AWAY), material, 2);
    mesh.setMatrixAt(0, BACK.clone().premultiply(new THREE.Matrix4().makeScale(0.5, 0.5, 0.5))); // hidden inside the other
    mesh.setMatrixAt(1, BACK);
    return mesh;
  },
  skinned(material) {
    const geometry = sphere().applyMatrix4(AWAY), { count } = geometry.attributes.position, bone = new THREE.Bone();
    geometry.setAttribute("skinIndex", new THREE.Uint16BufferAttribute(new Array(4 * count).fill(0), 4));
    geometry.setAttribute("skinWeight", new THREE.Float32BufferAttribute(Array.from({ length: 4 * count }, (_, i) => Number(i % 4 === 0)), 4));
    const mesh = new THREE.SkinnedMesh(geometry, material).add(bone);
    mesh.bind(new THREE.Skeleton([bone]));
    bone.applyMatrix4(BACK);
    mesh.updateMatrixWorld(true);
    return mesh;
  },
  morphed(material) {
    const geometry = sphere().applyMatrix4(AWAY), { position, normal } = sphere().attributes;
    geometry.morphAttributes = { position: [position], normal: [normal] };
    return Object.assign(new THREE.Mesh(geometry, material), { morphTargetInfluences: [1] });
  },
};

/** What a game does to its scene once the lights are in. @type {Record<string, (scene: THREE.Scene, rig: object) => void>} */
const changes = {
  // The fog's factor is smoothstep(near, far, depth), which is 0.5 all over the sphere.
  fog: (scene) => void (scene.fog = new THREE.Fog(new THREE.Color().setRGB(0.2, 0.6, 1, THREE.SRGBColorSpace), -1e5, 1e5)),
  moved(_scene, { lights }) {
    Object.values(lights)[0].position.x += 2;
    Object.values(lights)[0].intensity /= 2;
    Object.values(lights)[1].visible = false;
  },
  later: (_scene, rig) => void (rig.clock = () => 1.5),
  uniform: (scene) => scene.getObjectByProperty("isMesh", true).material.uniforms.materialDiffuse.value.set(0.1, 0.7, 0.2),
  // A mesh of the game's own, out of the camera's sight, that blocks light from above.
  roofed(scene, rig) {
    const roof = new THREE.Mesh(new THREE.BoxGeometry(6, 0.5, 5), new THREE.MeshStandardMaterial());
    roof.position.y = 2.5;
    scene.add(roof);
    rig.updateShadows();
  },
};

/** A use names a mesh or a change. Each export adds its lights, and the first one's material is worn. */
export const drawCases = caseDrawer(async ({ scene, camera, renderer }, c) => {
  const modules = await Promise.all([c.dir, c.other].filter(Boolean).map((folder) => import(`./${folder}/preset.js`)));
  if (c.use === "dressed" || c.use === "sceneFile") {
    scene.add(...(await new THREE.ObjectLoader().loadAsync(`${c.dir}/scene.json`)).children);
    if (c.use === "dressed") await modules[0].showDemo(scene, camera);
    return;
  }
  const [worn, ...others] = (await Promise.all(modules.map((module) => module.materials(scene)))).flatMap(Object.values);
  scene.add((meshes[c.use] ?? meshes.plain)(worn), ...others.map((material) => new THREE.Mesh(sphere().scale(0.5, 0.5, 0.5), material)));
  const { background } = scene, rigs = await Promise.all(modules.map((module) => module.addLights(scene, camera)));
  if (scene.background !== background || scene.fog || camera.parent) throw new Error("the export changed the game's own settings");
  if (!camera.position.equals(new THREE.Vector3(...c.eye))) throw new Error("the export moved the camera");
  let drawn = false;
  scene.onBeforeRender = () => void (drawn = true);
  changes[c.use]?.(scene, rigs[0]);
  renderer.render(scene, camera);
  if (!drawn) throw new Error("the game's own onBeforeRender did not run");
});
