// This function runs in the page. It gives a data URL of the scene from its own camera, and one from `eye` if that is set.

/** @param {import("./draw.mjs").Shoot} shoot @returns {Promise<string[]>} */
export async function babylon({ url, eye, snippet }) {
  const canvas = document.querySelector("canvas");
  BABYLON.RegisterShadowGeneratorSceneComponent(BABYLON.ShadowGenerator); // as the export's README says
  const scene = await BABYLON.LoadSceneAsync(url, new BABYLON.Engine(canvas, false, { preserveDrawingBuffer: true }));
  if (snippet) {
    [...scene.lights].forEach((light) => light.dispose());
    scene.ambientColor = BABYLON.Color3.Black();
    scene.meshes[0].material = new Function("scene", `${snippet}; return material`)(scene);
  }
  await scene.whenReadyAsync(true);
  const shot = () => (scene.render(), scene.render(), canvas.toDataURL());
  const shots = [shot()];
  if (eye) {
    Object.assign(scene.activeCamera, { position: new BABYLON.Vector3(...eye), upVector: BABYLON.Vector3.Up() }).setTarget(BABYLON.Vector3.Zero());
    shots.push(shot());
  }
  return shots;
}
