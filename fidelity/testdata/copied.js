// The body of a function of THREE, scene and preset.
const color = (rgb) => new THREE.Color(...rgb);
const material = new THREE.MeshPhongMaterial({
  color: color(preset.diffuse), specular: color(preset.specular), emissive: color(preset.emissive), shininess: preset.Shininess,
});
scene.add(new THREE.AmbientLight(color(preset.Ambient)));
for (const source of preset.Lights) {
  const Light = { point: THREE.PointLight, spot: THREE.SpotLight, directional: THREE.DirectionalLight }[source.Type];
  const light = new Light(color(source.Diffuse), source.Intensity);
  light.position.fromArray(source.Position);
  if (light.isSpotLight) Object.assign(light, { angle: THREE.MathUtils.degToRad(source.Cutoff), penumbra: source.Softness });
  if (light.target) light.add(light.target).target.position.fromArray(source.Direction);
  scene.add(light);
}
