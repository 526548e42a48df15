// The game's own lights and settings, on a lit material or on its twin, which is three.js's own. See web_renderer_test.go.
import * as THREE from "three";
import { RectAreaLightUniformsLib } from "three/addons/lights/RectAreaLightUniformsLib.js";
import { caseDrawer } from "./game.mjs";

/** A smooth pattern of colours. */
function pattern() {
  const wave = (/** @type {number} */ i) => 140 + 100 * Math.sin((i % 512) / 81.5 + (i % 4) * 2 + i / 9000);
  const pixels = Uint8Array.from({ length: 4 * 128 * 64 }, (_, i) => (i % 4 === 3 ? 255 : wave(i)));
  return Object.assign(new THREE.DataTexture(pixels, 128, 64), {
    colorSpace: THREE.SRGBColorSpace, magFilter: THREE.LinearFilter, needsUpdate: true,
  });
}

const sky = () => new THREE.HemisphereLight(0xaaccff, 0x804020, 2.5);

/** @typedef {import("./game.mjs").Game & {sphere: THREE.Mesh}} TwinGame */

/** @type {Record<string, (game: TwinGame) => unknown>} */
const uses = {
  sky: ({ scene }) => scene.add(sky()),
  probe({ scene }) {
    const probe = new THREE.LightProbe();
    probe.sh.coefficients[0].set(1.5, 1.2, 1);
    probe.sh.coefficients[3].set(0.8, 0, -0.5);
    scene.add(probe);
  },
  lightMap: ({ sphere }) => Object.assign(sphere.material, { lightMap: pattern(), lightMapIntensity: 3 }),
  maps({ scene, sphere }) {
    scene.add(sky());
    Object.assign(sphere.material, { map: pattern(), aoMap: pattern() }).map.repeat.set(0.5, 0.5);
  },
  toneMapped({ scene, renderer }) {
    scene.add(new THREE.DirectionalLight(0xffffff, 20));
    renderer.toneMapping = THREE.ReinhardToneMapping;
  },
  colors({ scene, sphere }) {
    const { geometry, material } = sphere, mesh = new THREE.InstancedMesh(geometry, Object.assign(material, { vertexColors: true }), 1);
    geometry.setAttribute("color", new THREE.BufferAttribute(geometry.attributes.position.array.map(Math.abs), 3));
    mesh.setColorAt(0, new THREE.Color(1, 0.5, 0.8));
    scene.remove(sphere).add(mesh, sky());
  },
  environment: ({ scene }) => (scene.environment = Object.assign(pattern(), { mapping: THREE.EquirectangularReflectionMapping })),
  area({ scene }) {
    RectAreaLightUniformsLib.init();
    const light = new THREE.RectAreaLight(0xffffff, 6, 2, 1);
    light.position.set(1.5, 1, 2);
    light.lookAt(0, 0, 0);
    scene.add(light);
  },
};

export const drawCases = caseDrawer(async (game, c) => {
  const [use, isTwin] = c.use.split("-"), [lit] = Object.values(await (await import(`./${c.dir}/preset.js`)).materials(game.scene));
  // A Lambert material takes no environment in older releases.
  const twin = use === "environment" ? new THREE.MeshPhysicalMaterial({ specularIntensity: 0 }) : new THREE.MeshLambertMaterial();
  twin.color.setRGB(...lit.uniforms.materialDiffuse.value.toArray());
  const sphere = new THREE.Mesh(new THREE.SphereGeometry(1, 64, 32), isTwin ? twin : lit);
  game.scene.add(sphere);
  uses[use]({ ...game, sphere });
});
