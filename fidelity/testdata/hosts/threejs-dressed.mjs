// Draws a lit export's own scene, as its page does but with no anti-aliasing.
import * as THREE from "three";
import { showDemo } from "./preset.js";

/** @param {HTMLCanvasElement} canvas */
export default async function draw(canvas) {
  const scene = await new THREE.ObjectLoader().loadAsync("scene.json");
  const camera = scene.getObjectByProperty("isCamera", true);
  camera.aspect = canvas.width / canvas.height;
  camera.updateProjectionMatrix();
  await showDemo(scene, camera);
  new THREE.WebGLRenderer({ canvas }).render(scene, camera);
  return [canvas.toDataURL()];
}
