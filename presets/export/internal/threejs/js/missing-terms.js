// MeshPhongMaterial does not reflect scene.environment, has no ambient colour, turns back faces round, and takes a light's
// highlight from its diffuse colour. These lines add what is missing. The material still works without them.
// MeshPhysicalMaterial is no substitute: it cannot have a strong reflection without a glaring highlight.
import * as THREE from "three";
import { HAS_BLURRED_ENVIRONMENT, READS_ENVIRONMENT, addEnvironmentCode, lendEnvironment } from "./environment.js";
import { highlightGains } from "./scene.js";
/** @import { StockEntry, StockMaterial } from "./stock.js" */

const UNIFORMS = "uniform vec3 reflection, ambientShare;\nuniform float highlightGain, backFaceSign;\n";

/** On a mesh without tangents, three.js weakens a normal map along the way that it is stretched. */
const EVEN_TANGENTS = `
#if defined(USE_NORMALMAP_TANGENTSPACE) && !defined(USE_TANGENT)
  if (dot(tbn[1], tbn[1]) > 0.0) {
    tbn[1] = normalize(tbn[1]);
    tbn[0] = cross(tbn[1], normal) * sign(dot(cross(tbn[1], normal), tbn[0]));
  }
#endif
`;

/** three.js draws a transparent mesh's back faces first, as if they were fronts. */
const BACK_FACES = `
#if defined(FLIP_SIDED)
  normal *= backFaceSign;
#elif defined(DOUBLE_SIDED)
  normal *= gl_FrontFacing ? 1.0 : backFaceSign;
#endif`;

/** GGX has longer tails than a Phong lobe, so the environment is read at the roughness of a somewhat sharper highlight. */
const MISSING_TERMS = `
#if ${HAS_BLURRED_ENVIRONMENT}
  ${READS_ENVIRONMENT ? "" : "outgoingLight += getIBLIrradiance(normal) * BRDF_Lambert(diffuseColor.rgb);"}
  #ifdef PHONG
    outgoingLight += reflection * specularStrength * getIBLRadiance(geometryViewDir, normal, pow(2.0 / (1.5 * shininess + 2.0), 0.25));
  #endif
#else
  #include <envmap_fragment>
#endif
outgoingLight += ambientLightColor * BRDF_Lambert(diffuseColor.rgb) * (ambientShare - 1.0);
outgoingLight += reflectedLight.directSpecular * (highlightGain - 1.0);
outgoingLight = max(outgoingLight, 0.0);`;

/**
 * @param {StockMaterial} material
 * @returns {(renderer: THREE.WebGLRenderer, scene: THREE.Scene, entry: StockEntry) => void} to be called before each draw
 */
export function addMissingTerms(material) {
  const environmentIntensity = { value: 1 }, diffuse = new THREE.Color(), uniforms = {
    reflection: { value: new THREE.Vector3() }, ambientShare: { value: new THREE.Vector3() },
    highlightGain: { value: 1 }, backFaceSign: { value: 1 },
  };
  material.onBeforeCompile = (shader) => {
    Object.assign(shader.uniforms, uniforms);
    addEnvironmentCode(shader, environmentIntensity);
    shader.fragmentShader = UNIFORMS + shader.fragmentShader
      .replace("#include <normal_fragment_maps>", `${EVEN_TANGENTS}$&${BACK_FACES}`)
      .replace("#include <envmap_fragment>", MISSING_TERMS);
  };
  return (renderer, scene, { parameters, reflection, ambient, takesGain, keepsNormals }) => {
    lendEnvironment(material, environmentIntensity, renderer, scene);
    const shares = diffuse.set(parameters.color ?? 0).toArray().map((value, i) => (ambient && value > 0 ? ambient[i] / value : 1));
    uniforms.ambientShare.value.fromArray(shares);
    uniforms.backFaceSign.value = keepsNormals ? -1 : 1;
    uniforms.reflection.value.fromArray(reflection ?? [0, 0, 0]).multiplyScalar(scene.environment?.userData.phonglabReflectivity ?? 1);
    uniforms.highlightGain.value = takesGain ? Math.max(1, ...highlightGains(scene).values()) : 1;
  };
}
