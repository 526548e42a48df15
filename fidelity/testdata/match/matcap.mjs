// Draws matcap.png on a sphere with three.js's MeshMatcapMaterial, from the camera in camera.json.
import * as THREE from "three";

/** @param {HTMLCanvasElement} canvas @returns {Promise<string[]>} */
export default async (canvas) => {
  const { distance, fov } = await (await fetch(new URL("camera.json", import.meta.url))).json();
  const matcap = await new THREE.TextureLoader().loadAsync(new URL("matcap.png", import.meta.url).href);
  matcap.colorSpace = THREE.SRGBColorSpace;
  const scene = new THREE.Scene().add(new THREE.Mesh(new THREE.SphereGeometry(1, 128, 64), new THREE.MeshMatcapMaterial({ matcap })));
  const camera = new THREE.PerspectiveCamera(fov, canvas.width / canvas.height, distance - 2, distance + 2);
  camera.position.z = distance;
  new THREE.WebGLRenderer({ canvas }).render(scene, camera);
  return [canvas.toDataURL()];
};
