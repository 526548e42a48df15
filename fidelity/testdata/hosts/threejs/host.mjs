// A user's game, as host.json describes it. See host_test.go.
import * as THREE from "three";
import { materials } from "./material/preset.js";

/** @param {HTMLCanvasElement} canvas */
export default async function draw(canvas) {
  const host = await (await fetch("host.json")).json();
  const scene = new THREE.Scene();
  scene.background = new THREE.Color().setRGB(...host.background, THREE.SRGBColorSpace);
  const camera = new THREE.PerspectiveCamera(host.fov, canvas.width / canvas.height);
  camera.position.fromArray(host.eye);
  camera.lookAt(0, 0, 0);

  const sphere = new THREE.Mesh(new THREE.SphereGeometry(1, 64, 32), (await materials(scene))[host.material]);
  sphere.rotation.y = -Math.PI / 2;
  scene.add(sphere);
  if (host.rig) await (await import("./rig/preset.js")).addLights(scene, camera);
  for (const { type, position, direction, intensity } of host.lights) {
    const light = type === "point" ? new THREE.PointLight(0xffffff, Math.PI * intensity, 0, 0) : new THREE.DirectionalLight(0xffffff, Math.PI * intensity);
    light.position.fromArray(type === "point" ? position : direction.map((value) => -value));
    scene.add(light);
  }
  new THREE.WebGLRenderer({ canvas }).render(scene, camera);
  return [canvas.toDataURL()];
}
