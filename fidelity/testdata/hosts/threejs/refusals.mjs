// An export must fail, and say why, where it cannot be drawn. See web_renderer_test.go.
import * as THREE from "three";
import { WebGPURenderer } from "three/webgpu";

/** @param {RegExp} wanted @param {() => Promise<unknown>} attempt */
async function refuses(wanted, attempt) {
  const message = await attempt().then(() => "no error", String);
  if (!wanted.test(message)) throw new Error(`wanted ${wanted}, and got ${message}`);
}

/** @param {string} code */
const moduleURL = (code) => URL.createObjectURL(new Blob([code], { type: "text/javascript" }));

/** @param {HTMLCanvasElement} canvas @param {string} dir */
export async function checkRefusals(canvas, dir) {
  const source = await (await fetch(`${dir}/preset.js`)).text();
  const importing = (/** @type {string} */ three) => import(moduleURL(source.replace('from "three"', `from "${three}"`)));
  const old = await importing(moduleURL(`export * from "three"; export const REVISION = "169";`));
  await refuses(/r170 or later, and this is r169/, () => old.applyPreset(new THREE.Scene()));
  await refuses(/needs WebGLRenderer/, async () => (await importing("three/webgpu")).materials(new THREE.Scene()));

  const scene = new THREE.Scene(), renderer = new WebGPURenderer({ canvas, forceWebGL: true });
  await (await import(`./${dir}/preset.js`)).materials(scene);
  await renderer.init();
  await refuses(/needs WebGLRenderer/, async () => renderer.render(scene, new THREE.PerspectiveCamera()));
  return [];
}
