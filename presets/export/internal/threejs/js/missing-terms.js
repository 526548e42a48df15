// MeshPhongMaterial does not reflect scene.environment, has no ambient colour, turns back faces round, and takes a light's
// highlight from its diffuse colour. A material that needs otherwise gets these lines. It still works without them.
// MeshPhysicalMaterial is no substitute: it cannot have a strong reflection without a glaring highlight.
import * as THREE from "three";
import { highlightGains } from "./scene.js";

const UNIFORMS = "uniform vec3 reflection, ambientShare;\nuniform float highlightGain, backFaceSign;\n";

/** three.js draws a transparent mesh's back faces first, as if they were fronts. */
const BACK_FACES = `
#if defined(FLIP_SIDED)
  normal *= backFaceSign;
#elif defined(DOUBLE_SIDED)
  normal *= gl_FrontFacing ? 1.0 : backFaceSign;
#endif`;

/** GGX has longer tails than a Phong lobe, so the environment is read at the roughness of a somewhat sharper highlight. */
const MISSING_TERMS = `
outgoingLight += ambientLightColor * BRDF_Lambert(diffuseColor.rgb) * (ambientShare - 1.0);
outgoingLight += reflectedLight.directSpecular * (highlightGain - 1.0);
#if defined(PHONG) && defined(USE_ENVMAP) && defined(ENVMAP_TYPE_PMREM)
  outgoingLight += reflection * specularStrength * getIBLRadiance(geometryViewDir, normal, pow(2.0 / (1.5 * shininess + 2.0), 0.25));
#endif
outgoingLight = max(outgoingLight, 0.0);`;

function createUniforms() {
  return { reflection: { value: new THREE.Vector3() }, ambientShare: { value: new THREE.Vector3() }, highlightGain: { value: 1 }, backFaceSign: { value: 1 } };
}

/** @type {WeakMap<THREE.Material, ReturnType<typeof createUniforms>>} */
const termUniforms = new WeakMap();

/**
 * @param {THREE.Material} material
 * @param {{reflection?: number[], ambient?: number[], takesGain?: boolean, keepsNormals?: boolean}} terms with linear colours
 * @returns {(scene: THREE.Scene) => void} to be called before each draw
 */
export function addMissingTerms(material, { reflection, ambient, takesGain, keepsNormals }) {
  if (!reflection && !ambient && !takesGain && !keepsNormals && !termUniforms.has(material)) return () => {};
  const uniforms = termUniforms.get(material) ?? createUniforms();
  termUniforms.set(material, uniforms);
  material.onBeforeCompile = (shader) => {
    Object.assign(shader.uniforms, uniforms);
    shader.fragmentShader = UNIFORMS + shader.fragmentShader
      .replace("#include <normal_fragment_maps>", `$&${BACK_FACES}`)
      .replace("#include <envmap_fragment>", `$&${MISSING_TERMS}`);
  };
  const diffuse = /** @type {THREE.MeshPhongMaterial} */ (material).color.toArray();
  uniforms.ambientShare.value.fromArray(diffuse.map((value, i) => (ambient && value > 0 ? ambient[i] / value : 1)));
  uniforms.backFaceSign.value = keepsNormals ? -1 : 1;
  return (scene) => {
    uniforms.reflection.value.fromArray(reflection ?? [0, 0, 0]).multiplyScalar(scene.environment?.userData.phonglabReflectivity ?? 1);
    uniforms.highlightGain.value = takesGain ? Math.max(1, ...highlightGains(scene).values()) : 1;
  };
}
