// What the small Babylon.js games of the tests share.

/** @type {string | null} */
export const release = new URLSearchParams(location.search).get("release");

/** @param {string} src */
export const loadScript = (src) => (
  new Promise((onload) => document.head.append(Object.assign(document.createElement("script"), { src, onload })))
);

await loadScript(`/lib/babylonjs${release ? `-${release}` : ""}/babylon.js`);

/** @param {string} file */
export const readJSON = async (file) => (await fetch(file)).json();

/** @param {HTMLCanvasElement} canvas */
export const newEngine = (canvas) => new BABYLON.Engine(canvas, false, { preserveDrawingBuffer: true });

/** A right-handed vector in the scene's own axes. @param {BABYLON.Scene} scene @param {number[]} v */
export const vector = (scene, [x, y, z]) => new BABYLON.Vector3(x, y, scene.useRightHandedSystem ? z : -z);

/**
 * An empty scene. It is left-handed unless asked, as Babylon.js's are by default.
 * @param {BABYLON.Engine} engine
 * @param {{eye: number[], fov: number, background: number[], rightHanded?: boolean}} view
 */
export function newScene(engine, { eye, fov, background, rightHanded = false }) {
  const scene = Object.assign(new BABYLON.Scene(engine), { useRightHandedSystem: rightHanded, clearColor: new BABYLON.Color4(...background, 1) });
  const camera = Object.assign(new BABYLON.FreeCamera("camera", vector(scene, eye), scene), { fov: (fov * Math.PI) / 180, minZ: 0.1, maxZ: 100 });
  camera.setTarget(BABYLON.Vector3.Zero());
  return scene;
}

/** Babylon.js's own sphere, which has v = 0 at the top. Turned over, its texture coordinates lie as PhongLab's do. @param {BABYLON.Scene} scene */
export function newSphere(scene) {
  const sphere = BABYLON.CreateSphere("sphere", { diameter: 2, segments: 30 }, scene);
  if (scene.useRightHandedSystem) { // there the sphere is a mirror image, which no turn undoes
    sphere.setVerticesData("uv", sphere.getVerticesData("uv").map((value, i) => (i % 2 ? 1 - value : value)));
    sphere.rotation.y = Math.PI / 2;
  } else {
    sphere.rotation.set(Math.PI, -Math.PI / 2, 0);
  }
  return sphere;
}

/**
 * Draws cases of web_test.go, a picture each. They share one engine, as the levels of a game do.
 * @template Case @param {(engine: BABYLON.Engine, c: Case) => Promise<BABYLON.Scene>} build
 */
export const caseDrawer = (build) => async (/** @type {HTMLCanvasElement} */ canvas, /** @type {Case[]} */ cases) => {
  const engine = newEngine(canvas), pictures = [];
  for (const c of cases) {
    pictures.push(await picture(await build(engine, c)));
    for (const scene of [...engine.scenes]) scene.dispose();
  }
  return pictures;
};

/** @param {BABYLON.Scene} scene @returns {Promise<string>} */
export async function picture(scene) {
  scene.render(); // this places the shadow maps, and starts the shaders compiling
  await scene.whenReadyAsync(true);
  scene.render();
  return scene.getEngine().getRenderingCanvas().toDataURL();
}
