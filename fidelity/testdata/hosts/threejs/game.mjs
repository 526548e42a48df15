// What the small three.js games of the tests share.
import * as THREE from "three";

/** @typedef {Record<"dir" | "other" | "model" | "use", string> & Record<"eye" | "target" | "background", number[]> & {fov: number}} Case */
/** @typedef {{scene: THREE.Scene, camera: THREE.Camera, renderer: THREE.WebGLRenderer}} Game */

/** Draws cases of web_test.go, a picture each. @param {(game: Game, c: Case) => Promise<void>} build fills the scene */
export const caseDrawer = (build) => async (/** @type {HTMLCanvasElement} */ canvas, /** @type {Case[]} */ cases) => {
  const renderer = new THREE.WebGLRenderer({ canvas }), pictures = [];
  for (const c of cases) {
    const scene = new THREE.Scene(), camera = new THREE.PerspectiveCamera(c.fov, canvas.width / canvas.height);
    scene.background = new THREE.Color().setRGB(...c.background, THREE.SRGBColorSpace);
    camera.position.fromArray(c.eye);
    camera.lookAt(...c.target);
    const distance = camera.position.distanceTo(new THREE.Vector3(...c.target));
    Object.assign(camera, { near: distance / 40, far: distance * 25 }).updateProjectionMatrix();
    renderer.toneMapping = THREE.NoToneMapping;
    await build({ scene, camera, renderer }, c);
    renderer.render(scene, camera);
    pictures.push(canvas.toDataURL());
  }
  return pictures;
};
