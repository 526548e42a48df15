// A game that takes its material from one export, and its lights from another or from itself. See host_test.go.
import { newEngine, newScene, newSphere, picture, readJSON, vector } from "./game.mjs";

/** @param {HTMLCanvasElement} canvas */
export default async function (canvas) {
  const host = await readJSON("host.json"), scene = newScene(newEngine(canvas), host);
  newSphere(scene).material = (await (await import("./material/preset.js")).materials(scene))[host.material];
  if (host.rig) await (await import("./rig/preset.js")).addLights(scene, scene.activeCamera);
  for (const { type, position, direction, intensity } of host.lights) {
    const light = type === "point" ? new BABYLON.PointLight(type, vector(scene, position), scene) : new BABYLON.DirectionalLight(type, vector(scene, direction), scene);
    light.intensity = intensity;
  }
  return [await picture(scene)];
}
