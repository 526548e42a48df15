// MeshPhongMaterial takes diffuse light from scene.environment but does not reflect it, and it has no ambient colour.
// A material that needs either gets these lines. Without them it still works, as a plain MeshPhongMaterial.
import * as THREE from "three";

/** GGX has longer tails than a Phong lobe, so the environment is read at the roughness of a somewhat sharper highlight. */
const MISSING_TERMS = `
outgoingLight += ambientLightColor * BRDF_Lambert(diffuseColor.rgb) * (ambientShare - 1.0);
#if defined(PHONG) && defined(USE_ENVMAP) && defined(ENVMAP_TYPE_PMREM)
  outgoingLight += reflection * specularStrength * getIBLRadiance(geometryViewDir, normal, pow(2.0 / (1.5 * shininess + 2.0), 0.25));
#endif
outgoingLight = max(outgoingLight, 0.0);`;

/** @type {WeakMap<THREE.Material, Record<"reflection" | "ambientShare", THREE.Uniform<THREE.Vector3>>>} */
const termUniforms = new WeakMap();

/**
 * @param {THREE.Material} material
 * @param {{reflection?: number[], ambient?: number[]}} terms linear colours
 * @returns {(scene: THREE.Scene) => void} to be called before each draw
 */
export function addMissingTerms(material, { reflection, ambient }) {
  if (!reflection && !ambient && !termUniforms.has(material)) return () => {};
  const uniforms = termUniforms.get(material) ?? { reflection: new THREE.Uniform(new THREE.Vector3()), ambientShare: new THREE.Uniform(new THREE.Vector3()) };
  termUniforms.set(material, uniforms);
  material.onBeforeCompile = (shader) => {
    Object.assign(shader.uniforms, uniforms);
    shader.fragmentShader = `uniform vec3 reflection, ambientShare;\n${shader.fragmentShader.replace("#include <envmap_fragment>", `$&${MISSING_TERMS}`)}`;
  };
  const diffuse = /** @type {THREE.MeshPhongMaterial} */ (material).color.toArray();
  uniforms.ambientShare.value.fromArray(diffuse.map((value, i) => (ambient && value > 0 ? ambient[i] / value : 1)));
  return (scene) => void uniforms.reflection.value.fromArray(reflection ?? [0, 0, 0]).multiplyScalar(scene.environment?.userData.phonglabReflectivity ?? 1);
}
