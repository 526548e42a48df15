// Saves the scene that a three.js game is drawing, in the form that the three.js editor writes.
(async () => {
  // A game's variables are out of the console's reach. But the renderer asks every scene that it draws for isGroup,
  // which a scene does not have, and then hands itself and the camera to onBeforeRender.
  /** @type {Map<THREE.Scene, [THREE.WebGLRenderer, THREE.Camera]>} */
  const drawn = new Map();
  /** @type {Map<THREE.Scene, Function>} */
  const hooks = new Map();
  Object.defineProperty(Object.prototype, "isGroup", {
    configurable: true,
    set(value) { Object.defineProperty(this, "isGroup", { value, writable: true, enumerable: true, configurable: true }); },
    get() {
      if (!this.isScene || hooks.has(this)) return;
      hooks.set(this, this.onBeforeRender);
      this.onBeforeRender = (renderer, scene, camera, ...rest) => {
        // Mirrors and reflection probes draw the scene too, from cameras of their own.
        if (!drawn.has(scene) || !renderer.getRenderTarget()) drawn.set(scene, [renderer, camera]);
        hooks.get(scene).call(scene, renderer, scene, camera, ...rest);
      };
    },
  });
  for (let wait = 0; wait < 3 || (!drawn.size && wait < 300); wait++) {
    if (wait === 10) console.log("PhongLab is waiting for the game to draw. Move its camera.");
    await new Promise((later) => setTimeout(later, 100));
  }
  delete Object.prototype.isGroup;
  hooks.forEach((hook, scene) => { scene.onBeforeRender = hook; });
  if (!drawn.size) throw new Error("No three.js scene was drawn. If the game is in a frame, choose that frame in the console.");

  const all = (/** @type {THREE.Object3D} */ object) => [object, ...object.children.flatMap(all)];
  const [scene, [renderer, camera]] = [...drawn].sort(([a], [b]) => all(b).length - all(a).length)[0];
  // Without its parameters a geometry saves its vertices, whatever its class and whatever the game has done to it.
  const parameters = new Map(all(scene).filter((object) => object.geometry?.parameters).map(({ geometry }) => [geometry, geometry.parameters]));
  let saved;
  try {
    parameters.forEach((_, geometry) => { geometry.parameters = undefined; });
    saved = scene.toJSON();
  } finally {
    parameters.forEach((value, geometry) => { geometry.parameters = value; });
  }
  const color = { copy(/** @type {THREE.Color} */ clear) { return clear.getHex(); } };
  const file = {
    project: {
      toneMapping: renderer.toneMapping, toneMappingExposure: renderer.toneMappingExposure, shadows: renderer.shadowMap.enabled,
      clearColor: renderer.getClearColor(color),
    },
    camera: { object: { type: camera.isOrthographicCamera ? "OrthographicCamera" : "PerspectiveCamera", fov: camera.fov, zoom: camera.zoom, matrix: camera.matrixWorld.elements } },
    // toJSON leaves out a light's target unless it is in the scene, and an environment that is a render target.
    targets: Object.fromEntries(all(scene).filter((light) => light.isLight && light.target).map(({ target }) => [target.uuid, target.matrixWorld.elements])),
  };
  const cube = scene.environment?.renderTarget;
  const readFace = (/** @type {number} */ face) => {
    const { width } = cube, step = Math.max(1, width >> 7);
    const pixels = new ({ 1015: Float32Array, 1016: Uint16Array }[cube.texture.type] ?? Uint8Array)(4 * width * width);
    renderer.readRenderTargetPixels(cube, 0, 0, width, width, pixels, face);
    return { type: pixels.constructor.name, data: [...pixels.filter((_, i) => (i >> 2) % width % step + Math.floor(i / 4 / width) % step === 0)] };
  };
  const environmentFaces = scene.environment?.isRenderTargetTexture ? (cube?.isWebGLCubeRenderTarget ? [0, 1, 2, 3, 4, 5].map(readFace) : []) : undefined;
  const text = JSON.stringify({ ...file, scene: saved, environmentFaces }, (key, value) => (key === "userData" ? undefined : value));
  Object.assign(document.createElement("a"), { href: URL.createObjectURL(new Blob([text])), download: "game-scene.json" }).click();
})();
