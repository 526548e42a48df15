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
  const generated = all(scene).filter((object) => object.geometry?.parameters);
  const parameters = new Map(generated.map(({ geometry }) => [geometry, geometry.parameters]));
  let saved;
  try {
    parameters.forEach((_, geometry) => { geometry.parameters = undefined; });
    saved = scene.toJSON();
  } finally {
    parameters.forEach((value, geometry) => { geometry.parameters = value; });
  }
  const color = { copy(/** @type {THREE.Color} */ clear) { return clear.getHex(); } };
  const type = camera.isOrthographicCamera ? "OrthographicCamera" : "PerspectiveCamera";
  const aimed = all(scene).filter((light) => light.isLight && light.target);
  const file = {
    project: {
      toneMapping: renderer.toneMapping, toneMappingExposure: renderer.toneMappingExposure, shadows: renderer.shadowMap.enabled,
      clearColor: renderer.getClearColor(color),
    },
    camera: { object: { type, fov: camera.fov, zoom: camera.zoom, matrix: camera.matrixWorld.elements } },
    // toJSON leaves out a light's target unless it is in the scene, and an environment that is a render target.
    targets: Object.fromEntries(aimed.map(({ target }) => [target.uuid, target.matrixWorld.elements])),
  };
  const readFace = (/** @type {number} */ face) => {
    const { environment } = scene, gl = renderer.getContext(), isCube = environment.isCubeTexture;
    // Older releases of PMREMGenerator lay the faces out in an atlas, upside down.
    const size = isCube ? environment.image[0].width : environment.image.height / 4, side = Math.min(size, 128);
    const [x, y] = isCube ? [0, 0] : [(face >> 1) * size, (face & 1) * size];
    const pixels = new (environment.type === 1009 ? Uint8Array : Float32Array)(4 * size * size);
    const bound = gl.getParameter(gl.FRAMEBUFFER_BINDING), framebuffer = gl.createFramebuffer();
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    const target = isCube ? gl.TEXTURE_CUBE_MAP_POSITIVE_X + face : gl.TEXTURE_2D;
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, target, renderer.properties.get(environment).__webglTexture, 0);
    gl.readPixels(x, y, size, size, gl.RGBA, environment.type === 1009 ? gl.UNSIGNED_BYTE : gl.FLOAT, pixels);
    gl.bindFramebuffer(gl.FRAMEBUFFER, bound);
    gl.deleteFramebuffer(framebuffer);
    const along = (/** @type {number} */ at) => Math.floor(((isCube ? at + 0.5 : side - at - 0.5) * size) / side);
    const at = (/** @type {number} */ i) => pixels[4 * (along(Math.floor(i / 4 / side)) * size + along((i >> 2) % side)) + (i % 4)];
    return { type: pixels.constructor.name, data: Array.from({ length: 4 * side * side }, (_, i) => Number(at(i).toPrecision(4))) };
  };
  const environmentFaces = scene.environment?.isRenderTargetTexture ? [0, 1, 2, 3, 4, 5].map(readFace) : undefined;
  const text = JSON.stringify({ ...file, scene: saved, environmentFaces }, (key, value) => (key === "userData" ? undefined : value));
  Object.assign(document.createElement("a"), { href: URL.createObjectURL(new Blob([text])), download: "game-scene.json" }).click();
})();
