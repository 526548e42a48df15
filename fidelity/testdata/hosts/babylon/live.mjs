// A running game that watches an export. See babylon_live_test.go.
import { newEngine, newScene, newSphere, picture } from "./game.mjs";

/** @typedef {{eye: number[], fov: number, background: number[], steps: string[]}} Session */

/** @param {BABYLON.Engine} engine @param {Session} view */
async function start(engine, view) {
  const preset = await import("./look/preset.js"), scene = newScene(engine, view);
  [newSphere(scene).material] = Object.values(await preset.materials(scene));
  await preset.addLights(scene, scene.activeCamera);
  let updated = () => {};
  return {
    scene,
    watch: () => preset.watch(scene, () => updated()),
    /** Makes a change to the files, and waits until the game has taken it in. @param {() => Promise<void>} change */
    after: (change) => Promise.all([new Promise((resolve) => (updated = resolve)), change()]),
  };
}

/**
 * Saves each step as the preset that `phonglab export --watch` is following. Gives the running game's picture and a fresh start's for each.
 * @param {HTMLCanvasElement} canvas
 * @param {Session} session
 */
export async function followEdits(canvas, session) {
  const engine = newEngine(canvas), game = await start(engine, session), stop = game.watch(), pictures = [];
  await picture(game.scene);
  for (const step of session.steps) {
    await game.after(() => phonglab.write("preset.json", step));
    const fresh = await start(engine, session);
    pictures.push(await picture(game.scene), await picture(fresh.scene));
    fresh.scene.dispose();
  }
  stop();
  return pictures;
}

/**
 * Goes round the steps, which are folders of exports, with a run of small edits after each. It fails if anything piles up.
 * @param {HTMLCanvasElement} canvas
 * @param {Session & {updates: number}} session
 */
export async function stayLevel(canvas, session) {
  const engine = newEngine(canvas), game = await start(engine, session), { scene } = game, stop = game.watch(), rounds = [];
  const count = () => JSON.stringify({
    textures: scene.textures.length, gpuTextures: engine.getLoadedTexturesCache().length, programs: Object.keys(engine._compiledEffects).length,
    nodes: scene.getNodes().length, materials: scene.materials.length, observers: scene.onBeforeRenderObservable.observers.length,
  });
  const ROUNDS = 4, editsPerStep = Math.ceil(session.updates / ROUNDS / session.steps.length);
  for (let round = 0; round < ROUNDS; round++) {
    for (const step of session.steps) {
      const text = await phonglab.read(`${step}/preset.data.json`);
      await game.after(() => phonglab.copy(step, "look"));
      await phonglab.write("look/preset.data.json", text.slice(0, text.length / 2)); // half written
      for (let edit = 1; edit <= editsPerStep; edit++) {
        const nudged = text.replace(/("(?:materialShininess|specularPower|intensity|light_\w+_intensity)": \[?)[\d.]+/g, `$1${1 + edit / 100}`);
        await game.after(() => phonglab.write("look/preset.data.json", nudged));
      }
      await picture(scene);
    }
    engine.endFrame(); // Babylon.js releases shader programs at the end of a frame
    rounds.push(count());
  }
  stop();
  if (rounds.at(-1) !== rounds[1]) throw new Error(`the counts have changed from round to round:\n${rounds.join("\n")}`);
  return [];
}
