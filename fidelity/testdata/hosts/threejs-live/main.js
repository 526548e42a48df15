// A running game for the tests of the live link: a sphere that wears the first material of the export in the folder "look".
// It has the start scene's background, and a camera at (0, 0, 4). Tests call the members of `await window.game`.
import * as THREE from "three";
import { addLights, materials, setURLModifier, watch } from "./look/preset.js";

async function start() {
  const renderer = new THREE.WebGLRenderer();
  renderer.setSize(200, 150, false);
  const scene = new THREE.Scene();
  scene.background = new THREE.Color().setRGB(0.1, 0.1, 0.1, THREE.SRGBColorSpace);
  const camera = new THREE.PerspectiveCamera(35, 200 / 150);
  camera.position.z = 4;
  const sphere = new THREE.Mesh(new THREE.SphereGeometry(1, 64, 32), Object.values(await materials(scene))[0]);
  sphere.rotation.y = -Math.PI / 2;
  scene.add(sphere);
  await addLights(scene, camera);
  const draw = () => renderer.render(scene, camera);
  const picture = () => {
    draw();
    return renderer.domElement.toDataURL();
  };
  return { renderer, scene, sphere, draw, picture };
}

window.game = start().then(({ renderer, scene, sphere, draw, picture }) => {
  let updates = 0, onUpdate = () => {};
  const stop = watch(scene, () => {
    updates++;
    onUpdate();
  });
  const nextUpdate = () => new Promise((resolve) => void (onUpdate = resolve));
  const pixel = () => {
    const gl = renderer.getContext(), rgba = new Uint8Array(4);
    draw();
    gl.readPixels(renderer.domElement.width / 2, renderer.domElement.height / 2, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, rgba);
    return [...rgba.slice(0, 3)];
  };
  let shown;

  return {
    picture, pixel, stop,
    updates: () => updates,

    /** @param {number} count */
    async waitForUpdates(count) {
      while (updates < count) await nextUpdate();
    },

    /** What a game that starts now draws. */
    async freshPicture() {
      const fresh = await start(), url = fresh.picture();
      fresh.renderer.forceContextLoss();
      return url;
    },

    /** Waits until watch has asked for a file some more times. @param {string} name @param {number} count */
    waitForRequests: (name, count) => new Promise((resolve) => {
      let left = count;
      setURLModifier((file) => {
        if (file === name && --left === 0) resolve();
        return file;
      });
    }),

    /** Notes the time at which the next update has been drawn. */
    startTiming() {
      shown = nextUpdate().then(pixel).then(() => Date.now());
    },
    timeShown: () => shown,

    /**
     * Goes round other exports, changing a number each time, and gives the engine's counts after each round.
     * @param {string[]} folders @param {number} rounds @param {number} updatesEach
     */
    async cycle(folders, rounds, updatesEach) {
      renderer.setSize(8, 6, false);
      sphere.geometry = new THREE.SphereGeometry(1, 8, 4);
      const counts = [];
      for (let round = 0; round < rounds; round++) {
        for (const folder of folders) {
          const data = await (await fetch(`${folder}/preset.data.json`)).json();
          for (let i = 0; i < updatesEach; i++) {
            data.rig.ambient[0] = data.rig.lights[0].standIn.intensity = 0.1 + i / 1000;
            const { uniforms, parameters } = data.materials[0];
            Object.assign(uniforms ?? parameters, { [uniforms ? "materialShininess" : "emissiveIntensity"]: 10 + i });
            const url = `data:application/json,${encodeURIComponent(JSON.stringify(data))}`;
            setURLModifier((file) => (file === "preset.data.json" ? url : `${folder}/${file}`));
            await nextUpdate();
            draw();
          }
        }
        let nodes = 0;
        scene.traverse(() => nodes++);
        counts.push({ textures: renderer.info.memory.textures, programs: renderer.info.programs.length, nodes });
      }
      return counts;
    },
  };
});
