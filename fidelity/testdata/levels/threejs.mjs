// Levels made with three.js alone. Each is drawn, and saved by the console line or by toJSON.
import * as THREE from "three";
import { RoomEnvironment } from "three/addons/environments/RoomEnvironment.js";
import { RectAreaLightUniformsLib } from "three/addons/lights/RectAreaLightUniformsLib.js";
import { bumps, cubeFaces, leaves, link, paint, paste, skyLight, tiles } from "./console.mjs";

const texture = (canvas, more) =>
  Object.assign(new THREE.CanvasTexture(canvas), { wrapS: THREE.RepeatWrapping, wrapT: THREE.RepeatWrapping }, more);
const srgb = { colorSpace: THREE.SRGBColorSpace };

function put(parent, object, position, more) {
  parent.add(Object.assign(object, more));
  object.position.set(...position);
  return object;
}

/** make is given a colour, how shiny it is from 0 to 1, and further parameters. */
function level(make) {
  const scene = new THREE.Scene();
  const mesh = (geometry, material, position, parent = scene) =>
    put(parent, new THREE.Mesh(geometry, material), position, { castShadow: true, receiveShadow: true });
  const floor = texture(tiles(), srgb);
  floor.repeat.set(3, 2);
  floor.offset.set(0.2, 0.1);
  mesh(new THREE.PlaneGeometry(14, 14), make(0xbbbbbb, 0, { map: floor }), [0, 0, 0]).rotateX(-Math.PI / 2);
  mesh(new THREE.BoxGeometry(14, 3, 0.5), make(0xa89880, 0.2, { normalMap: texture(bumps()) }), [0, 1.5, -6]);
  const turned = texture(tiles(), { rotation: 0.5 }); // left without a colour space, as many games leave theirs
  mesh(new THREE.BoxGeometry(0.5, 3, 9), make(0x999999, 0, { map: turned, normalMap: texture(bumps(), { rotation: 0.5 }) }), [-6, 1.5, -1]);
  const unflipped = {
    map: texture(tiles(), { ...srgb, flipY: false }),
    normalMap: texture(bumps(), { flipY: false }),
    normalScale: new THREE.Vector2(1, -1),
  };
  mesh(new THREE.SphereGeometry(1.1), make(0xffffff, 0.5, unflipped), [0, 1.1, 0.5]).name = "globe";
  const faces = [0xcc3333, 0x33cc33, 0x3333cc, 0xcccc33, 0x33cccc, 0xcc33cc].map((color) => make(color, 0));
  mesh(new THREE.BoxGeometry(1.3, 1.3, 1.3), faces, [2.8, 0.65, 1.5]).rotateY(0.9);
  const mirrored = put(scene, new THREE.Group(), [-3, 0, 0]);
  mirrored.scale.set(-1, 1.3, 1);
  mesh(new THREE.CylinderGeometry(0.5, 0.8, 1.4), make(0xffffff, 0.3, { map: floor }), [0, 0.7, 1], mirrored);
  mesh(new THREE.TorusKnotGeometry(0.6, 0.22), make(0xd0a040, 1), [-1, 1.2, -2.5], mirrored);
  mesh(new THREE.TorusGeometry(0.7, 0.3), make(0x4070c0, 0.8), [2, 1, -2.5]);
  mesh(new THREE.CapsuleGeometry(0.5, 1), make(0xffffff, 0.3, { map: floor }), [4.5, 1, -1]);
  mesh(new THREE.ConeGeometry(0.7, 1.6, 7), make(0x40a060, 0, { flatShading: true }), [-4.5, 0.8, -3.5]);
  mesh(new THREE.RingGeometry(0.4, 1), make(0xffffff, 0, { map: floor, side: THREE.DoubleSide }), [0, 2.2, -4.5]).rotateY(2.8);
  [THREE.TetrahedronGeometry, THREE.OctahedronGeometry, THREE.DodecahedronGeometry, THREE.IcosahedronGeometry].forEach((Solid, i) => {
    mesh(new Solid(0.45, i === 3 ? 1 : 0), make(0xc0c0c0, 0.3), [-1.6 + 1.1 * i, 0.45, 3]);
  });
  const crates = put(scene, new THREE.InstancedMesh(new THREE.BoxGeometry(0.7, 0.7, 0.7), make(0xdddddd, 0), 4), [3, 0.35, -4.5], {
    castShadow: true,
    receiveShadow: true,
  });
  for (let i = 0; i < 4; i++) {
    crates.setMatrixAt(i, new THREE.Matrix4().makeRotationY(i).setPosition(0.9 * i, 0.2 * i, 0));
    crates.setColorAt(i, new THREE.Color().setHSL(i / 4, 0.6, 0.5));
  }
  mesh(
    new THREE.PlaneGeometry(1.4, 1.4),
    make(0xffffff, 0, { map: texture(leaves(), srgb), alphaTest: 0.5, side: THREE.DoubleSide }),
    [-3, 0.7, 3],
  );
  mesh(new THREE.BoxGeometry(3, 3, 3), make(0xff0000, 0), [0, 1.5, 0]).visible = false;
  return scene;
}

const lambert = (color, _, more) => new THREE.MeshLambertMaterial({ color, ...more });
const phong = (color, shiny, more) =>
  new THREE.MeshPhongMaterial({ color, ...(shiny && { shininess: 100 * shiny, specular: 0x444444 }), ...more });
const standard = (color, shiny, more) =>
  new THREE.MeshStandardMaterial({ color, roughness: 1 - 0.7 * shiny, metalness: Number(shiny === 1), ...more });

function daylight(scene) {
  put(scene, new THREE.HemisphereLight(0xbfd8ff, 0x604830, 1.2), [0.2, 1, 0]);
  const sun = put(scene, new THREE.DirectionalLight(0xfff0dd, 2.2), [6, 9, 5], { name: "sun", castShadow: true });
  Object.assign(sun.shadow.camera, { left: -11, right: 11, top: 11, bottom: -11, far: 30 });
  sun.shadow.mapSize.set(2048, 2048);
  sun.shadow.normalBias = 0.03;
  scene.background = new THREE.Color(0x9fbfdf);
}

function torches(scene) {
  scene.add(new THREE.AmbientLight(0x8090c0, 0.4));
  const bracket = put(scene, new THREE.Group(), [-4, 2, 0]);
  bracket.rotateY(0.7);
  put(bracket, new THREE.PointLight(0xffa050, 14, 7), [0.5, 0.4, 1]);
  put(scene, new THREE.PointLight(0xffb070, 18, 9), [3.5, 2.6, -3.5]);
  put(scene, new THREE.PointLight(0x60a0ff, 5, 10, 1.4), [3, 2.5, 3.5], { name: "crystal" });
  const spot = put(scene, new THREE.SpotLight(0xffffff, 70, 0, 0.45, 0.4), [0, 6, 4], { name: "spot" });
  put(scene, spot.target, [-0.5, 0, 0]);
  put(scene, new THREE.Mesh(new THREE.SphereGeometry(0.2), new THREE.MeshBasicMaterial({ color: 0xffc080 })), [3.5, 2.6, -3.5]);
  scene.background = new THREE.Color(0x101420);
}

const aces = { toneMapping: THREE.ACESFilmicToneMapping, toneMappingExposure: 1.2 };

const levels = {
  "lambert-day": () => [lambert, daylight, { fog: new THREE.Fog(0x9fbfdf, 6, 30) }, aces],
  "lambert-cube": () => {
    const faces = cubeFaces.map((axis) => paint(32, 32, (u, v) => skyLight(...new THREE.Vector3(...axis(2 * u - 1, 2 * v - 1)).normalize())));
    const cube = Object.assign(new THREE.CubeTexture(faces), srgb, { needsUpdate: true });
    return [
      lambert,
      torches,
      { environment: cube, background: cube, fog: new THREE.FogExp2(0x101420, 0.05) },
      { toneMapping: THREE.AgXToneMapping },
    ];
  },
  "phong-day": () => [phong, daylight, {}, {}],
  "phong-torches": () => [phong, torches, { fog: new THREE.Fog(0x202838, 5, 25) }, aces],
  "standard-day": () => [standard, daylight, { fog: new THREE.Fog(0x9fbfdf, 6, 30) }, aces],
  "standard-torches": () => {
    RectAreaLightUniformsLib.init();
    const lights = (scene) => {
      torches(scene);
      put(scene, new THREE.RectAreaLight(0xffffff, 4, 2, 1), [-1, 3, -3]).lookAt(0, 0, -5);
    };
    return [standard, lights, {}, aces];
  },
  "standard-sky": () => {
    const data = new Uint16Array(4 * 128 * 64).map((_, i) => {
      const east = (((i >> 2) % 128) / 64 - 1) * Math.PI,
        north = ((i >> 9) / 64 - 0.5) * Math.PI;
      return THREE.DataUtils.toHalfFloat(
        2 * (skyLight(Math.cos(east) * Math.cos(north), Math.sin(north), Math.sin(east) * Math.cos(north))[i % 4] ?? 1),
      );
    });
    const sky = new THREE.DataTexture(data, 128, 64, THREE.RGBAFormat, THREE.HalfFloatType, THREE.EquirectangularReflectionMapping);
    Object.assign(sky, { magFilter: THREE.LinearFilter, minFilter: THREE.LinearFilter, needsUpdate: true });
    return [standard, () => {}, { environment: sky, environmentIntensity: 0.7, environmentRotation: new THREE.Euler(0, 1, 0) }, aces];
  },
  "standard-room": (renderer) => {
    const environment = new THREE.PMREMGenerator(renderer).fromScene(new RoomEnvironment(), 0.04, 0.1, 100, { size: 64 }).texture;
    return [standard, () => {}, { environment, environmentIntensity: 0.6 }, { toneMapping: THREE.NeutralToneMapping }];
  },
};

function newCamera(canvas) {
  const camera = new THREE.PerspectiveCamera(50, canvas.width / canvas.height);
  camera.position.set(3, 4.5, 8);
  camera.lookAt(0, 0.5, -0.5);
  return camera;
}

export default async function (canvas) {
  const renderer = new THREE.WebGLRenderer({ canvas }),
    camera = newCamera(canvas),
    shots = [];
  renderer.shadowMap.enabled = true;
  for (const name of JSON.parse(await phonglab.read("levels.json"))) {
    const [make, light, settings, display] = levels[name.replace("-linked", "")](renderer),
      scene = level(make);
    light(scene);
    Object.assign(scene, settings);
    if (name.endsWith("-linked"))
      await link(name, [scene, camera], () => scene.getObjectsByProperty("isLight", true).filter((light) => light.visible));
    const project = { toneMapping: THREE.NoToneMapping, toneMappingExposure: 1, ...display };
    Object.assign(renderer, project).render(scene, camera);
    shots.push(canvas.toDataURL());
    if (name.endsWith("day")) await phonglab.write(`${name}.json`, JSON.stringify({ scene, camera, project }));
    else if (!name.endsWith("-linked")) await paste(`${name}.json`, () => renderer.render(scene, camera));
  }
  return shots;
}
