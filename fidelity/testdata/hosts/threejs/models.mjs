// A game that loads a model with three.js's own loader. See web_level_test.go.
import * as THREE from "three";
import { FBXLoader } from "three/addons/loaders/FBXLoader.js";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { OBJLoader } from "three/addons/loaders/OBJLoader.js";
import { caseDrawer } from "./game.mjs";

/** @type {Record<string, (url: string) => Promise<THREE.Object3D>>} */
const loaders = {
  glb: async (url) => (await new GLTFLoader().loadAsync(url)).scene,
  fbx: (url) => new FBXLoader().loadAsync(url),
  obj: (url) => new OBJLoader().loadAsync(url),
  json: (url) => new THREE.ObjectLoader().loadAsync(url),
};

/** Runs the lines that an export's README gives. @param {string} dir @param {object} variables that they expect */
async function runReadme(dir, variables) {
  const [, lines] = (await (await fetch(`${dir}/README.md`)).text()).match(/```js\n([^`]*)```/);
  Object.assign(window, variables);
  const code = lines.replace(/"[^"]*preset\.js"/, JSON.stringify(new URL(`${dir}/preset.js`, location.href))).replace(/^watch\(.*/m, "");
  await import(`data:text/javascript,${encodeURIComponent(`${code}// ${Math.random()}`)}`);
}

/** @param {THREE.Object3D} root @returns {THREE.Mesh[]} */
const meshesOf = (root) => root.getObjectsByProperty("isMesh", true);

/** @typedef {import("./game.mjs").Game & {model: THREE.Object3D, preset: any, c: import("./game.mjs").Case}} ModelGame */

/** @type {Record<string, (game: ModelGame) => Promise<void>>} */
const uses = {
  readme: ({ scene, camera, model, c }) => runReadme(c.dir, { scene, camera, model }),

  /** The export's own mesh, with none of the lights of its file. */
  async exported({ scene, camera, model, preset }) {
    for (const light of model.getObjectsByProperty("isLight", true)) light.removeFromParent();
    await preset.applyPreset(scene);
    await preset.addLights(scene, camera);
  },

  save: ({ scene }) => (scene.updateMatrixWorld(), phonglab.write("saved.json", JSON.stringify(scene))),

  async byHand({ scene, camera, model, preset }) {
    const materials = await preset.materials(scene);
    for (const mesh of meshesOf(model)) mesh.material = materials[mesh.material.name];
    await preset.addLights(scene, camera);
  },

  /** The game shows a clone of the model, with clones of its materials, and moves a light. Then the other export replaces this one. */
  async edited({ scene, camera, renderer, model, preset, c }) {
    const box = Object.assign(new THREE.Mesh(new THREE.BoxGeometry().translate(0, 99, 0)), { name: "the game's own" });
    scene.add(box);
    const { unmatched } = await preset.applyPreset(scene);
    if (unmatched.join() !== box.name) throw new Error(`applyPreset left alone: ${unmatched}`);
    scene.remove(model).add(model.clone());
    for (const mesh of meshesOf(scene)) mesh.material = mesh.material.clone();
    (await preset.addLights(scene, camera)).lights.lamp.position.y += 1;
    renderer.render(scene, camera);
    await phonglab.copy(c.other, c.dir);
    await new Promise((updated) => {
      const stop = preset.watch(scene, () => updated(stop()));
    });
  },
};

export const drawCases = caseDrawer(async (game, c) => {
  const model = await loaders[c.model.split(".").at(-1)](c.model);
  game.scene.add(model);
  await uses[c.use]({ ...game, model, c, preset: await import(`./${c.dir}/preset.js`) });
});
