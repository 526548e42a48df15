// Loads an export's scene.babylon, and gives it the materials and lights of its preset.js, as the README says to.
import * as preset from "./preset.js";

await new Promise((onload) => document.head.append(Object.assign(document.createElement("script"), { src: "/lib/babylonjs/babylon.js", onload })));

/** @param {HTMLCanvasElement} canvas */
export default async function (canvas) {
  const scene = await BABYLON.LoadSceneAsync("scene.babylon", new BABYLON.Engine(canvas, false, { preserveDrawingBuffer: true }));
  for (const light of [...scene.lights]) light.dispose();
  const materials = await preset.materials(scene);
  for (const mesh of scene.meshes) mesh.material = materials[mesh.material.name] ?? mesh.material;
  (await preset.addLights(scene, scene.activeCamera)).showSky?.();
  scene.render();
  await scene.whenReadyAsync(true);
  scene.render();
  return [canvas.toDataURL()];
}
