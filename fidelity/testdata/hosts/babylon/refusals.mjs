// An export must fail, and say why, where it cannot be drawn. See web_renderer_test.go.
import { newEngine } from "./game.mjs";

/** @param {RegExp} wanted @param {() => Promise<unknown>} attempt */
async function refuses(wanted, attempt) {
  const message = await attempt().then(() => "no error", String);
  if (!wanted.test(message)) throw new Error(`wanted ${wanted}, and got ${message}`);
}

/** @param {HTMLCanvasElement} canvas @param {string} dir */
export async function checkRefusals(canvas, dir) {
  const preset = await import(`./${dir}/preset.js`);
  const first = new BABYLON.Engine(document.createElement("canvas"), false, { disableWebGL2Support: true });
  await refuses(/needs WebGL 2/, () => preset.materials(new BABYLON.Scene(first)));
  const old = { ...BABYLON, Engine: { Version: "7.39.3" } };
  await refuses(/7\.40 or later, and this is 7\.39\.3/, () => preset.applyPreset(new BABYLON.Scene(newEngine(canvas)), old));
  return [];
}
