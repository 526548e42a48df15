// Roll a ball through a courtyard and collect the rings. The four lines marked "PhongLab" are the whole live link.
import * as THREE from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { addLights, applyPreset, watch } from "./phonglab/courtyard/preset.js"; // PhongLab

const canvas = document.querySelector("canvas");
const renderer = new THREE.WebGLRenderer({ canvas, antialias: true });
const camera = new THREE.PerspectiveCamera(45);
const scene = new THREE.Scene();
scene.background = new THREE.Color(0x0b0e16);
scene.fog = new THREE.Fog(scene.background, 9, 20);

const { scene: level } = await new GLTFLoader().loadAsync(new URL("./courtyard.glb", import.meta.url).href);
const ball = level.getObjectByName("Ball"), ring = level.getObjectByName("Ring");

const FLOOR = -1, BALL_RADIUS = 0.7, YARD_RADIUS = 4;
const ground = new THREE.CircleGeometry(30).rotateX(-Math.PI / 2).translate(0, FLOOR, 0);
scene.add(level, new THREE.Mesh(ground, new THREE.MeshLambertMaterial({ color: 0x70747c })));

// The game's own light. It lights PhongLab's materials just as the preset's lights do.
const torch = new THREE.SpotLight(0xdde8ff, 1.2, 0, 0.2, 0.5, 0);
scene.add(torch, torch.target);

await applyPreset(scene, level); // PhongLab
await addLights(scene, camera); // PhongLab
watch(scene); // PhongLab

/** @type {Set<string>} */
const keys = new Set();
const pointer = new THREE.Vector2(-0.3, 0.3), ray = new THREE.Raycaster(), velocity = new THREE.Vector3();
addEventListener("keydown", ({ code }) => keys.add(code));
addEventListener("keyup", ({ code }) => keys.delete(code));
addEventListener("blur", () => keys.clear());
addEventListener("pointermove", ({ x, y }) => pointer.set((2 * x) / innerWidth - 1, 1 - (2 * y) / innerHeight));

let rings = 0, lastTime = 0;

/** @param {number} seconds since the last frame */
function play(seconds) {
  const held = (/** @type {string[]} */ ...codes) => Number(codes.some((code) => keys.has(code)));
  const push = new THREE.Vector3(held("ArrowRight", "KeyD") - held("ArrowLeft", "KeyA"), 0, held("ArrowDown", "KeyS") - held("ArrowUp", "KeyW"));
  velocity.addScaledVector(push, 12 * seconds).multiplyScalar(Math.exp(-2 * seconds));
  ball.position.addScaledVector(velocity, seconds).setY(0).clampLength(0, YARD_RADIUS).setY(FLOOR + BALL_RADIUS);
  ball.rotateOnWorldAxis(new THREE.Vector3(velocity.z, 0, -velocity.x).normalize(), (velocity.length() * seconds) / BALL_RADIUS);

  ring.rotation.y += 2 * seconds;
  if (ring.position.distanceTo(ball.position) < 1) ring.position.setFromCylindricalCoords(3, 2.4 * ++rings + 2, ring.position.y);
  document.querySelector("p").textContent = `Rings: ${rings}. Roll with the arrow keys, and aim the torch with the pointer.`;

  camera.position.set(ball.position.x / 2, 1.6, ball.position.z / 2 + 6);
  camera.lookAt(ball.position.x / 2, FLOOR + 0.5, ball.position.z / 2);
  camera.updateMatrixWorld();
  ray.setFromCamera(pointer, camera);
  torch.position.copy(camera.position).x += 0.5;
  ray.ray.at(8, torch.target.position);
}

function resize() {
  renderer.setPixelRatio(devicePixelRatio);
  renderer.setSize(innerWidth, innerHeight, false);
  camera.aspect = innerWidth / innerHeight;
  camera.updateProjectionMatrix();
}
addEventListener("resize", resize);
resize();

renderer.setAnimationLoop((time) => {
  play(Math.min((time - lastTime) / 1000, 0.1));
  lastTime = time;
  renderer.render(scene, camera);
});
