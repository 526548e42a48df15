// A game that loads a model with Babylon.js's own loader. See web_level_test.go.
import { caseDrawer, loadScript, picture, release } from "./game.mjs";

await loadScript(`/lib/babylonjs-loaders${release === "oldest" ? "-oldest" : ""}/babylonjs.loaders.min.js`);

/** Runs the lines that an export's README gives. @param {string} dir @param {object} variables that they expect */
async function runReadme(dir, variables) {
  const [, lines] = (await (await fetch(`${dir}/README.md`)).text()).match(/```js\n([^`]*)```/);
  Object.assign(window, variables);
  const module = JSON.stringify(new URL(`${dir}/preset.js`, location.href));
  const code = lines.replace(/"[^"]*preset\.js"/, module).replace(/^preset\.watch\(.*/m, "");
  await import(`data:text/javascript,${encodeURIComponent(`${code}// ${Math.random()}`)}`);
}

/** @typedef {import("../threejs/game.mjs").Case & {rightHanded: boolean}} Case */
/** @typedef {{scene: BABYLON.Scene, camera: BABYLON.Camera, model: BABYLON.ISceneLoaderAsyncResult, preset: any, c: Case}} ModelGame */

/** @type {Record<string, (game: ModelGame) => Promise<void>>} */
const uses = {
  readme: ({ scene, camera, model, c }) => runReadme(c.dir, { scene, camera, model }),

  /** The export's own mesh, with none of the lights of its file. */
  async exported({ scene, camera, preset }) {
    for (const light of [...scene.lights]) light.dispose();
    await preset.applyPreset(scene, BABYLON);
    await preset.addLights(scene, camera);
  },

  async byHand({ scene, camera, model, preset }) {
    const materials = await preset.materials(scene);
    for (const mesh of model.meshes) if (mesh.material && !mesh.isAnInstance) mesh.material = materials[mesh.material.name];
    await preset.addLights(scene, camera);
  },

  /** The game gives the model clones of its materials, and moves a light. Then the other export replaces this one. */
  async edited({ scene, camera, preset, c }) {
    const box = Object.assign(BABYLON.CreateBox("the game's own", {}, scene), { position: new BABYLON.Vector3(0, 99, 0) });
    const { unmatched } = await preset.applyPreset(scene);
    if (unmatched.join() !== box.name) throw new Error(`applyPreset left alone: ${unmatched}`);
    for (const mesh of scene.meshes) if (mesh.material && !mesh.isAnInstance) mesh.material = mesh.material.clone("copy");
    (await preset.addLights(scene, camera)).lights.lamp.position.y += 1;
    await picture(scene);
    await phonglab.copy(c.other, c.dir);
    await new Promise((updated) => {
      const stop = preset.watch(scene, () => updated(stop()));
    });
  },
};

export const drawCases = caseDrawer(async (engine, /** @type {Case} */ c) => {
  const scene = Object.assign(new BABYLON.Scene(engine), {
    useRightHandedSystem: c.rightHanded, clearColor: new BABYLON.Color4(...c.background, 1),
  });
  // In a left-handed scene the loaders negate x, and the camera goes with the model.
  const vector = (/** @type {number[]} */ [x, y, z]) => new BABYLON.Vector3(c.rightHanded ? x : -x, y, z);
  const camera = new BABYLON.FreeCamera("camera", vector(c.eye), scene), distance = vector(c.eye).subtract(vector(c.target)).length();
  Object.assign(camera, { fov: (c.fov * Math.PI) / 180, minZ: distance / 40, maxZ: distance * 25 }).setTarget(vector(c.target));
  const model = await BABYLON.SceneLoader.ImportMeshAsync("", c.model.replace(/[^/]*$/, ""), c.model.split("/").at(-1), scene);
  await uses[c.use]({ scene, camera, model, c, preset: await import(`./${c.dir}/preset.js`) });
  return scene;
});
