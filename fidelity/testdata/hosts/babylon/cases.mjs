// Ways in which a game uses an export on meshes of its own.
import { caseDrawer, newScene, newSphere } from "./game.mjs";

/** @typedef {{dir: string, other: string, use: string, rightHanded: boolean, eye: number[], fov: number, background: number[]}} Case */
/** @typedef {{scene: BABYLON.Scene, sphere: BABYLON.Mesh, rig: any, other: any}} Game */

const { Color3, Matrix, Vector3 } = BABYLON;
const away = Matrix.RotationX(1).multiply(Matrix.Translation(0.7, 0.4, 0));

/** @param {any} preset @param {BABYLON.Scene} scene */
const firstMaterial = async (preset, scene) => Object.values(await preset.materials(scene))[0];

/** What a game does with a sphere that wears an export. Most leave it looking as it did. @type {Record<string, (game: Game) => unknown>} */
const uses = {
  plain() {},
  skinned({ scene, sphere }) {
    const count = sphere.getTotalVertices(), bone = new BABYLON.Bone("bone", sphere.skeleton = new BABYLON.Skeleton("bones", "bones", scene));
    sphere.bakeTransformIntoVertices(away);
    sphere.setVerticesData("matricesIndices", new Float32Array(4 * count));
    sphere.setVerticesData("matricesWeights", new Float32Array(4 * count).map((_, i) => Number(i % 4 === 0)));
    bone.updateMatrix(Matrix.Identity());
    bone.getLocalMatrix().copyFrom(Matrix.Invert(away));
    bone.markAsDirty();
  },
  morphed({ scene, sphere }) {
    const target = new BABYLON.MorphTarget("round", 1, scene);
    target.setPositions(sphere.getVerticesData("position").slice());
    target.setNormals(sphere.getVerticesData("normal").slice());
    sphere.bakeTransformIntoVertices(away);
    (sphere.morphTargetManager = new BABYLON.MorphTargetManager(scene)).addTarget(target);
  },
  instanced({ sphere }) {
    sphere.createInstance("copy");
    sphere.position.y = 50;
  },
  thinInstanced({ sphere }) {
    sphere.bakeTransformIntoVertices(away);
    sphere.thinInstanceAdd(Matrix.Invert(away));
  },
  cloned({ sphere }) {
    const original = sphere.material;
    sphere.material = original.clone("copy");
    original.diffuseColor.set(0, 1, 0);
  },
  halfBlackFog({ scene }) {
    Object.assign(scene, { fogMode: BABYLON.Scene.FOGMODE_LINEAR, fogStart: -1e4, fogEnd: 1e4, fogColor: Color3.Black() });
  },
  async otherOnTheRight({ scene, sphere, other }) {
    const right = Object.assign(newSphere(scene), { material: await firstMaterial(other, scene) });
    sphere.material.clipPlane = new BABYLON.Plane(1, 0, 0, 0);
    right.material.clipPlane = new BABYLON.Plane(-1, 0, 0, 0);
  },
  otherRigToo: ({ scene, other }) => other.addLights(scene, scene.activeCamera),
  async otherAsOwnEnvironment({ scene, other }) {
    const elsewhere = newScene(scene.getEngine(), { eye: [0, 0, 4], fov: 30, background: [0, 0, 0], rightHanded: scene.useRightHandedSystem });
    await other.addLights(elsewhere, elsewhere.activeCamera);
    scene.environmentTexture = elsewhere.environmentTexture;
  },
  async otherOnPBRMirror(game) {
    await uses.otherAsOwnEnvironment(game); // a mirror would show the lights that stand in for the environment as dots
    game.sphere.material = Object.assign(new BABYLON.PBRMaterial("mirror", game.scene), { metallic: 1, roughness: 0 });
  },
  scripted({ scene, sphere, rig }) {
    const { key, fill, rim } = rig.lights;
    key.parent = Object.assign(new BABYLON.TransformNode("hand", scene), { position: new Vector3(2, 0, 0) });
    key.intensity /= 2;
    fill.diffuse = new Color3(0, 1, 0);
    rim.setEnabled(false);
    sphere.material.specularPower = 10;
  },
  twoSecondsLater: ({ rig }) => (rig.time = 2),
};

/** @param {BABYLON.Engine} engine @param {Case} c */
async function build(engine, c) {
  const preset = await import(`./${c.dir}/preset.js`);
  if (c.use === "sceneFile" || c.use === "dressed") {
    BABYLON.RegisterShadowGeneratorSceneComponent?.(BABYLON.ShadowGenerator);
    const scene = await BABYLON.SceneLoader.LoadAsync(`${c.dir}/`, "scene.babylon", engine);
    if (c.use === "sceneFile") return scene;
    for (const light of [...scene.lights]) light.dispose();
    const { materials, ground, lights } = await preset.demo(scene, scene.activeCamera, (file) => file);
    for (const mesh of scene.meshes) mesh.material = mesh.metadata.isGround ? ground ?? mesh.material : materials[mesh.material.name];
    lights.showSky?.();
    return scene;
  }
  const scene = newScene(engine, c), sphere = newSphere(scene);
  sphere.material = (await firstMaterial(preset, scene)) ?? null;
  const rig = await preset.addLights(scene, scene.activeCamera, BABYLON);
  await uses[c.use]({ scene, sphere, rig, other: c.other && (await import(`./${c.other}/preset.js`)) });
  return scene;
}

export const drawCases = caseDrawer(build);
