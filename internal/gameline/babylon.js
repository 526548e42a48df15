// Saves the scene of a Babylon.js game, with what SceneSerializer leaves out: pictures and the environment.
(async () => {
  const { EngineStore, SceneSerializer, Texture } = BABYLON;
  /** @type {BABYLON.Scene} */
  const scene = EngineStore.Instances.flatMap((engine) => engine.scenes).sort((a, b) => b.meshes.length - a.meshes.length)[0];
  const forced = Texture.ForceSerializeBuffers;
  Texture.ForceSerializeBuffers = true;
  const file = await SceneSerializer.SerializeAsync(scene).finally(() => { Texture.ForceSerializeBuffers = forced; });
  file.imageProcessingConfiguration = scene.imageProcessingConfiguration.serialize();
  const { activeCamera: camera, environmentTexture: cube } = scene;
  if (camera) file.activeCameraMatrix = [...camera.getWorldMatrix().asArray()];
  if (cube?.isCube) {
    const level = cube.noMipmap ? 0 : Math.max(0, Math.round(Math.log2(cube.getSize().width / 64)));
    const faces = [];
    for (let face = 0; face < 6; face++) faces.push(await cube.readPixels(face, level));
    file.environmentFaces = {
      gammaSpace: cube.gammaSpace, rgbd: cube.isRGBD, level: cube.level, invertZ: cube.invertZ,
      rotationY: cube.rotationY, faces: faces.map((pixels) => ({ type: pixels.constructor.name, data: [...pixels] })),
    };
  }
  const text = JSON.stringify(file, (key, value) => (key === "metadata" ? undefined : value));
  Object.assign(document.createElement("a"), { href: URL.createObjectURL(new Blob([text])), download: "game-scene.babylon" }).click();
})();
