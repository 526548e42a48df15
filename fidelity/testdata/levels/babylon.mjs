// Levels made with Babylon.js alone. Each is drawn, and saved by the console line or by SceneSerializer.
import { bumps, cubeFaces, leaves, link, paste, skyLight, tiles } from "./console.mjs";

await new Promise((onload) =>
  document.head.append(Object.assign(document.createElement("script"), { src: "/lib/babylonjs/babylon.js", onload })),
);
const B = BABYLON,
  { MeshBuilder: Make } = B;
const vector = (...xyz) => new B.Vector3(...xyz),
  color = B.Color3.FromHexString;
const put = (node, position, more) => Object.assign(node, { position: vector(...position) }, more);

/** make is given a colour, how shiny it is from 0 to 1, its colour map and further properties. */
function level(scene, make) {
  const texture = (canvas, more, invertY = true) => Object.assign(new B.Texture(canvas.toDataURL(), scene, false, invertY), more);
  const floor = texture(tiles(), { uScale: 3, vScale: 2, uOffset: 0.2 });
  put(Make.CreateGround("floor", { width: 14, height: 14 }), [0, 0, 0], { material: make("#bbbbbb", 0, floor) });
  put(Make.CreateBox("wall", { width: 14, height: 3, depth: 0.5 }), [0, 1.5, 6], {
    material: make("#a89880", 0.2, null, { bumpTexture: texture(bumps()) }),
  });
  const inverted = { bumpTexture: texture(bumps(), { wAng: 0.5 }), invertNormalMapX: true };
  put(Make.CreateBox("side", { width: 0.5, height: 3, depth: 9 }), [-6, 1.5, 1], {
    material: make("#999999", 0, texture(tiles(), { wAng: 0.5 }), inverted),
  });
  const unflipped = make("#ffffff", 0.5, texture(tiles(), {}, false), { bumpTexture: texture(bumps(), {}, false) });
  put(Make.CreateSphere("globe", { diameter: 2.2, segments: 12 }), [0, 1.1, -0.5], { material: unflipped });
  const die = put(Make.CreateBox("die", { size: 1.3 }), [2.8, 0.9, -1.5], {
    rotation: vector(0.3, 0.9, 0.2),
    material: new B.MultiMaterial("faces"),
    subMeshes: [],
  });
  ["#cc3333", "#33cc33", "#3333cc"].forEach((hex, i) => {
    die.material.subMaterials.push(make(hex, 0));
    new B.SubMesh(i, 0, 24, 12 * i, 12, die);
  });
  const mirrored = put(new B.TransformNode("mirrored"), [-3, 0, 0], { scaling: vector(-1, 1.3, 1) });
  const post = put(Make.CreateCylinder("post", { height: 1.4 }), [0, 0.7, -1], { parent: mirrored, material: make("#ffffff", 0.3, floor) });
  put(post.createInstance("post"), [1, 0.7, 3], { parent: mirrored });
  const knot = put(Make.CreateTorusKnot("knot", { radius: 0.6, tube: 0.22, tubularSegments: 10, radialSegments: 48 }), [2, 1.2, 2.5], {
    material: make("#d0a040", 1),
  });
  knot.rotationQuaternion = B.Quaternion.RotationAxis(vector(1, 1, 0), 0.6);
  knot.setPivotPoint(vector(0.5, 0, 0));
  const crates = put(Make.CreateBox("crates", { size: 0.7 }), [-1.5, 0.35, -3], { material: make("#dddddd", 0) });
  for (let i = 0; i < 4; i++) crates.thinInstanceAdd(B.Matrix.RotationY(i).setTranslation(vector(i, 0.1 * i, 0)));
  put(Make.CreatePlane("leaves", { size: 1.4 }), [-3, 0.7, -3], {
    material: make("#ffffff", 0, texture(leaves(), { hasAlpha: true }), { backFaceCulling: false }),
  });
  put(Make.CreateBox("lamp", { size: 0.8 }), [4.5, 0.4, 1], { material: make("#202020", 0, floor, { emissiveColor: color("#806040") }) });
  Make.CreateBox("trigger", { size: 3 }).setEnabled(false);
  new B.ArcRotateCamera("camera", -1.2, 1.15, 10, vector(0, 0.5, 0.5));
}

const standard = (hex, shiny, diffuseTexture, more) =>
  Object.assign(new B.StandardMaterial(hex), {
    diffuseColor: color(hex),
    ambientColor: color(hex),
    specularColor: B.Color3.White().scale(0.6 * shiny),
    specularPower: 16 + 64 * shiny,
    diffuseTexture,
    ...more,
  });
const pbr = (hex, shiny, albedoTexture, more) =>
  Object.assign(new B.PBRMaterial(hex), {
    albedoColor: color(hex).toLinearSpace(),
    roughness: 1 - 0.7 * shiny,
    metallic: Number(shiny === 1),
    albedoTexture,
    ...more,
  });

function daylight(scene, gain) {
  Object.assign(new B.HemisphericLight("sky", vector(0.2, 1, -0.1)), {
    diffuse: color("#bfd8ff"),
    groundColor: color("#604830"),
    intensity: 0.45,
  });
  const sun = put(new B.DirectionalLight("sun", vector(-6, -9, 5)), [12, 18, -10], { diffuse: color("#fff0dd"), intensity: 0.65 * gain });
  const shadows = Object.assign(new B.ShadowGenerator(2048, sun), { bias: 0.0005, normalBias: 0.02 });
  sun.autoCalcShadowZBounds = true;
  for (const mesh of scene.meshes) {
    shadows.addShadowCaster(mesh, false);
    if (!mesh.isAnInstance) mesh.receiveShadows = true;
  }
  scene.clearColor = new B.Color4(0.62, 0.75, 0.87, 1);
}

function torches(scene, gain = 1) {
  const bracket = put(new B.TransformNode("bracket"), [-4, 2, 0], { rotation: vector(0, 0.7, 0) }),
    strong = gain ** 2.5;
  Object.assign(new B.PointLight("", vector(0.5, 0.4, -1)), { parent: bracket, diffuse: color("#ffa050"), range: 9, intensity: strong });
  Object.assign(new B.PointLight("", vector(3.5, 2.6, 3.5)), {
    diffuse: color("#ffb070"),
    specular: color("#80a0ff"),
    range: 12,
    intensity: 0.9 * strong,
  });
  Object.assign(new B.SpotLight("spot", vector(0, 6, -4), vector(-0.5, -6, 4), 1.1, 12), { intensity: 0.7 * gain ** 4 });
  Object.assign(new B.PointLight("crystal", vector(3, 2.5, -3.5)), { diffuse: color("#60a0ff"), range: 8, intensity: 0.5 * strong });
  Object.assign(scene, { ambientColor: color("#282c40"), clearColor: new B.Color4(0.06, 0.08, 0.12, 1) });
}

function sky(scene) {
  const faces = cubeFaces.map((axis) =>
    new Uint8Array(4 * 32 * 32).map((_, i) => {
      const direction = vector(...axis((((i >> 2) % 32) + 0.5) / 16 - 1, ((i >> 7) + 0.5) / 16 - 1)).normalize();
      return 255 * Math.min(1, 1.2 * (skyLight(...direction.asArray())[i % 4] ?? 1));
    }),
  );
  scene.environmentTexture = Object.assign(new B.RawCubeTexture(scene, faces, 32, B.Engine.TEXTUREFORMAT_RGBA, 0, true), {
    name: "sky",
    rotationY: 1,
  });
  scene.environmentTexture.sphericalPolynomial = B.CubeMapToSphericalPolynomialTools.ConvertCubeMapToSphericalPolynomial({
    size: 32,
    right: faces[0],
    left: faces[1],
    up: faces[2],
    down: faces[3],
    front: faces[4],
    back: faces[5],
    format: B.Engine.TEXTUREFORMAT_RGBA,
    type: 0,
    gammaSpace: true,
  });
  scene.environmentIntensity = 1.5;
}

const aces = { toneMappingEnabled: true, toneMappingType: B.ImageProcessingConfiguration.TONEMAPPING_ACES, exposure: 1.5 };
const mist = { fogMode: B.Scene.FOGMODE_LINEAR, fogStart: 7, fogEnd: 35, fogColor: new B.Color3(0.62, 0.75, 0.87) };
const gloom = { fogMode: B.Scene.FOGMODE_EXP2, fogDensity: 0.05, fogColor: color("#202838") };

const levels = {
  "standard-day": [standard, daylight, mist, aces],
  "standard-torches": [standard, torches, gloom, aces],
  "standard-serialized": [standard, torches, { fogMode: B.Scene.FOGMODE_EXP, fogDensity: 0.03, fogColor: color("#606878") }, {}],
  "standard-right-handed": [standard, daylight, { useRightHandedSystem: true }, { toneMappingEnabled: true }],
  "pbr-day": [pbr, daylight, mist, aces],
  "pbr-torches": [pbr, torches, {}, aces],
  "pbr-sky": [pbr, sky, {}, {}],
};

export default async function (canvas) {
  const engine = new B.Engine(canvas, false, { preserveDrawingBuffer: true }),
    shots = [];
  for (const name of JSON.parse(await phonglab.read("levels.json"))) {
    const [make, light, settings, processing] = levels[name.replace("-linked", "")],
      scene = Object.assign(new B.Scene(engine), settings);
    Object.assign(scene.imageProcessingConfiguration, processing);
    level(scene, make);
    light(scene, make === pbr ? Math.PI : 1);
    if (name.endsWith("-linked")) await link(name, [scene, scene.activeCamera], () => scene.lights.filter((light) => light.isEnabled()));
    await scene.whenReadyAsync(true);
    scene.render();
    scene.render();
    shots.push(canvas.toDataURL());
    if (name.endsWith("serialized")) await phonglab.write(`${name}.babylon`, JSON.stringify(B.SceneSerializer.Serialize(scene)));
    else if (!name.endsWith("-linked")) await paste(`${name}.babylon`, () => {});
    scene.dispose();
  }
  return shots;
}
