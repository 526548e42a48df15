// The game's own lights and settings, on a lit material or on its twin, which is Babylon.js's own. See web_renderer_test.go.
import { caseDrawer, newScene, newSphere, vector } from "./game.mjs";

const { Color3, Vector3 } = BABYLON;

/** A smooth pattern of colours. @param {BABYLON.Scene} scene */
function pattern(scene) {
  const wave = (/** @type {number} */ i) => 140 + 100 * Math.sin((i % 512) / 81.5 + (i % 4) * 2 + i / 9000);
  const pixels = Uint8Array.from({ length: 4 * 128 * 64 }, (_, i) => (i % 4 === 3 ? 255 : wave(i)));
  return BABYLON.RawTexture.CreateRGBATexture(pixels, 128, 64, scene, false);
}

/** @param {BABYLON.Scene} scene */
const sky = (scene) => Object.assign(new BABYLON.HemisphericLight("sky", Vector3.Up(), scene), { groundColor: new Color3(0.5, 0.2, 0) });
/** @param {BABYLON.Scene} scene */
const lamp = (scene) => new BABYLON.PointLight("lamp", vector(scene, [2, 1, 2]), scene);

/** @type {Record<string, (scene: BABYLON.Scene, material: BABYLON.StandardMaterial) => unknown>} */
const uses = {
  sky(scene) {
    Object.assign(sky(scene), { intensity: 0.3, specular: Color3.Black() });
    Object.assign(lamp(scene), { range: 4, diffuse: new Color3(0.2, 0.5, 1) });
    new BABYLON.SpotLight("torch", vector(scene, [-1, 1, 3]), vector(scene, [1, -1, -3]), 0.5, 20, scene).range = 9;
  },
  lightMap(scene, material) {
    lamp(scene).intensity = 0.3;
    material.lightmapTexture = Object.assign(pattern(scene), { level: 0.5 });
  },
  maps(scene, material) {
    sky(scene).specular = Color3.Black();
    Object.assign(material, { diffuseTexture: Object.assign(pattern(scene), { uScale: 0.5 }), ambientTexture: pattern(scene) });
  },
  toneMapped(scene) {
    lamp(scene).specular = new Color3(8, 8, 8);
    scene.imageProcessingConfiguration.exposure = 0.1;
  },
};

export const drawCases = caseDrawer(async (engine, c) => {
  const [use, isTwin] = c.use.split("-"), scene = newScene(engine, c);
  const [lit] = Object.values(await (await import(`./${c.dir}/preset.js`)).materials(scene));
  const { diffuseColor, specularColor, specularPower } = lit;
  const twin = Object.assign(new BABYLON.StandardMaterial("twin", scene), { diffuseColor, specularColor, specularPower });
  newSphere(scene).material = isTwin ? twin : lit;
  uses[use](scene, isTwin ? twin : lit);
  return scene;
});
