// This function runs in the page. It gives a data URL of the scene from its own camera, and one from `eye` if that is set.

/** @param {import("./draw.mjs").Shoot} shoot @returns {Promise<string[]>} */
export async function three({ url, eye, background, snippet }) {
  const THREE = await import("three");
  const { GLTFLoader } = await import("/lib/three/examples/jsm/loaders/GLTFLoader.js");
  const scene = url.endsWith(".glb") ? (await new GLTFLoader().loadAsync(url)).scene : await new THREE.ObjectLoader().loadAsync(url);
  const canvas = document.querySelector("canvas");
  const camera = scene.getObjectByProperty("isCamera", true);
  camera.aspect = canvas.width / canvas.height;
  camera.updateProjectionMatrix();
  if (snippet) {
    scene.getObjectsByProperty("isLight", true).forEach((light) => light.removeFromParent());
    const mesh = scene.getObjectByProperty("isMesh", true);
    if (snippet.startsWith("import")) { // it expects the export in a folder beside it
      Object.assign(window, { scene: Object.assign(scene, { environment: null }), camera, mesh });
      const code = snippet.replace(/"[^"]*preset\.js"/, JSON.stringify(new URL("preset.js", url)));
      await import(`data:text/javascript,${encodeURIComponent(code)}`);
    } else {
      mesh.material = new Function("THREE", "scene", "camera", `${snippet}; return material`)(THREE, scene, camera);
    }
  }
  const renderer = new THREE.WebGLRenderer({ canvas });
  renderer.shadowMap.enabled = !snippet; // a snippet must turn them on itself
  if (url.endsWith(".glb")) renderer.setClearColor(new THREE.Color().setRGB(...background, THREE.SRGBColorSpace)); // glTF has none
  const shot = () => (renderer.render(scene, camera), canvas.toDataURL());
  const shots = [shot()];
  if (eye) {
    camera.position.set(...eye);
    camera.up.set(0, 1, 0);
    camera.lookAt(0, 0, 0);
    shots.push(shot());
  }
  return shots;
}
