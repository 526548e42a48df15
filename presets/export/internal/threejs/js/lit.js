// PhongLab's equation inside MeshPhongMaterial, so that skinning, morphs, instancing, fog and shadows work as usual.
import * as THREE from "three";
import { createPreset } from "../../script/js/preset.js";
import { disposeTexture, loadTexture, setRenderState, tiledCopy, uniformValue } from "./scene.js";
import { sortForOneDraw } from "./sorting.js";
import { tableTextures, updateTabledLights } from "./table.js";
/** @import { LitEntry } from "../../script/js/rig.js" */
/** @import { TextureOf } from "./scene.js" */

const SRGB_CODE = "";

const EQUATION_CODE = "";

const LIGHT_HOOKS = /* glsl */ `
uniform vec4 backdrop; // the linear background colour; a is the number of layers that the mesh has, or 0 in a render target
ShadingPoint point;
IncomingLight incoming, unshadowed;

// Works out what a light gives, and makes three.js's light white, so that RE_Direct receives only its shadow.
void takeLight(inout IncidentLight light, vec3 engineColor, bool directional) {
	vec3 toLight = light.direction * mat3(viewMatrix);
	int row = findLightRow(point.surface.position, toLight, directional, engineColor);
	if (row > 0) {
		unshadowed = rigLight(point.surface, row);
	} else {
		unshadowed = hostLight(point.surface, toLight, light.color / PI, light.color / PI);
	}
	light.color = vec3(1.0);
	light.visible = any(greaterThan(unshadowed.diffuse + unshadowed.specular, vec3(0.0)));
}

#undef RE_Direct
#define RE_Direct(light, position, normal, toViewer, clearcoatNormal, material, reflected) incoming = addLight(incoming, unshadowed, light.color)

// three.js's colours are linear.
vec3 fromEngine(vec3 color) {
	return inMaterialSpace(color, 1.0);
}
`;

const BEFORE_LIGHTS = /* glsl */ `
	vec3 frontNormal = nonPerturbedNormal * mat3(viewMatrix);
	bool isFront = gl_FrontFacing;
	#if defined(FLIP_SIDED) // three.js draws a transparent mesh's back faces first, as if they were fronts
		isFront = !isFront;
	#endif
	#if defined(FLIP_SIDED) || defined(DOUBLE_SIDED)
		frontNormal *= isFront ? 1.0 : -1.0;
	#endif
	vec4 vertexColor = vec4(1.0);
	#if defined(USE_COLOR) || defined(USE_COLOR_ALPHA)
		vertexColor = vColor;
	#endif
	vec2 tiled = tiledUV(vUv);
	Texels texels = sampleMaps(tiled);
	texels.diffuse *= vertexColor * vec4(fromEngine(diffuse), opacity);
	vec3 cameraBack = vec3(0.0, 0.0, 1.0) * mat3(viewMatrix);
	vec3 toEye = vViewPosition * mat3(viewMatrix);
	point = shadingPoint(-viewMatrix[3].xyz * mat3(viewMatrix) - toEye, frontNormal, isFront, isOrthographic ? cameraBack : toEye, cameraBack, tiled, vec4(1.0), texels);
	if (point.opacity < 0.0) discard;
	diffuseColor.a = point.opacity;
	normal = mat3(viewMatrix) * point.surface.normal;
	incoming = noLight();
`;

const AFTER_LIGHTS = /* glsl */ `
	incoming.ambient += sceneAmbient(irradiance / PI);
	incoming = addLight(incoming, rigEnvironment(point.surface), vec3(1.0));
	#if defined(USE_ENVMAP) && (defined(ENVMAP_TYPE_PMREM) || defined(ENVMAP_TYPE_CUBE_UV))
		if (!hasRigEnvironment()) { // the game's own scene.environment
			float roughness = pow(1.0 / (2.0 * reflectionExponent(point.surface) + 1.0), 0.25);
			incoming.diffuse += fromEngine(iblIrradiance / PI);
			incoming.specular += fromEngine(getIBLRadiance(geometryViewDir, geometryNormal, roughness));
		}
	#endif
	vec3 outgoingLight = toLinear(reflectedColor(point, incoming) + point.emissive) + totalEmissiveRadiance;
`;

// The screen blends in sRGB. For a linear preset this finds the colour and opacity that come nearest to a linear blend.
// They are exact over what most likely lies below: the scene's background, or a solid mesh's own back faces.
const LINEAR_BLENDING = /* glsl */ `
	if (backdrop.a > 0.0 && useLinearColors > 0.5 && gl_FragColor.a < 1.0) {
		vec3 own = fromSRGB(gl_FragColor.rgb) * gl_FragColor.a;
		float clear = 1.0 - gl_FragColor.a;
		vec3 below = backdrop.a > 1.5 && isFront ? own + clear * backdrop.rgb : backdrop.rgb;
		vec3 brighter = own + clear * vec3(gl_FragColor.a); // a second point, for the slope
		vec3 blended = toSRGB(own + clear * below);
		vec3 run = toSRGB(brighter) - toSRGB(below);
		vec3 rise = toSRGB(own + clear * brighter) - blended;
		vec3 most = (1.0 - blended) / max(1.0 - toSRGB(below), 1e-4); // a colour cannot exceed 1
		float showing = clamp((dot(rise, run) + 1e-5 * clear) / (dot(run, run) + 1e-5), 0.0, min(min(most.r, most.g), min(most.b, 0.999)));
		gl_FragColor = vec4((blended - showing * toSRGB(below)) / (1.0 - showing), 1.0 - showing);
	}
`;

// A preset whose colours are as shown also blends vertex colours as shown.
const VERTEX_COLORS = /* glsl */ `
	#if defined(USE_COLOR) || defined(USE_COLOR_ALPHA) || defined(USE_INSTANCING_COLOR) || defined(USE_BATCHING_COLOR)
		if (useLinearColors < 0.5) vColor.rgb = toSRGB(vColor.rgb);
	#endif
`;

/** @param {string} source @param {string | RegExp} anchor @param {string} replacement */
function patched(source, anchor, replacement) {
  const result = source.replace(anchor, replacement);
  if (result === source) throw new Error(`PhongLab's lit material does not fit three.js r${THREE.REVISION}, whose shader has no ${anchor}`);
  return result;
}

/** A pane of glass is one layer, and a bottle is two. @param {THREE.BufferGeometry} geometry @param {THREE.Material} material */
function layersOf(geometry, material) {
  if (!geometry.boundingBox) geometry.computeBoundingBox();
  const size = geometry.boundingBox?.getSize(new THREE.Vector3()).toArray() ?? [0];
  return material.side === THREE.DoubleSide && Math.min(...size) > 1e-4 * Math.max(...size) ? 2 : 1;
}

class LitMaterial extends THREE.MeshPhongMaterial {
  /** @type {Record<string, THREE.IUniform>} */
  uniforms = { lightTable: { value: null }, environmentAtlas: { value: null }, backdrop: { value: new THREE.Vector4() } };
  /** @type {Record<string, string>} */
  defines = { USE_UV: "" };

  /** @param {THREE.WebGLProgramParametersWithUniforms} shader */
  onBeforeCompile(shader) {
    Object.assign(shader.uniforms, this.uniforms);
    shader.vertexShader = patched(shader.vertexShader, "void main() {", `uniform float useLinearColors;\n${SRGB_CODE}\n$&`);
    shader.vertexShader = patched(shader.vertexShader, "#include <morphcolor_vertex>", `$&${VERTEX_COLORS}`);

    let lights = patched(THREE.ShaderChunk.lights_fragment_begin, /get(?:Point|Spot)LightInfo\( (\w+),[^;]*;/g, "$& takeLight(directLight, $1.color, false);");
    lights = patched(lights, /get(?:Directional|Sun)LightInfo\( (\w+),[^;]*;/g, "$& takeLight(directLight, $1.color, true);");
    let code = patched(shader.fragmentShader, "void main() {", `${EQUATION_CODE}${LIGHT_HOOKS}\n$&`);
    code = patched(code, /#include <(map|alphamap|alphatest)_fragment>/g, ""); // these serve only the shadow: see updateLitMaterial
    code = patched(code, "#include <colorspace_fragment>", `$&${LINEAR_BLENDING}`);
    code = patched(code, "#include <lights_fragment_begin>", BEFORE_LIGHTS + lights);
    shader.fragmentShader = patched(code, /#include <lights_fragment_end>[\s\S]*#include <envmap_fragment>/, AFTER_LIGHTS);
  }

  customProgramCacheKey() {
    return SHADER_KEY;
  }

  /** @param {THREE.WebGLRenderer} renderer @param {THREE.Scene} scene @param {THREE.Camera} camera @param {THREE.BufferGeometry} geometry @param {THREE.Object3D} object @param {unknown} group */
  onBeforeRender(renderer, scene, camera, geometry, object, group) {
    sortForOneDraw(this, camera, geometry, object, group);
    const { r, g, b } = scene.background instanceof THREE.Color ? scene.background : USUAL_BACKDROP;
    const corrected = this.transparent && !renderer.getRenderTarget() && renderer.outputColorSpace === THREE.SRGBColorSpace;
    this.uniforms.backdrop.value.set(r, g, b, corrected ? layersOf(geometry, this) : 0);
    const textures = tableTextures(scene);
    this.uniforms.lightTable.value = textures?.table ?? NO_TABLE;
    this.uniforms.environmentAtlas.value = textures?.atlas ?? null;
    // With a map of its own, the material keeps three.js from filtering scene.environment, which it would not read.
    if (!this.envMap || this.envMap === UNUSED_MAP) this.envMap = textures?.atlas ? UNUSED_MAP : null;
    this.define("NO_AREA_LIGHTS", !textures?.hasAreaLights); // their code is slow to compile
  }

  /** @param {string} name @param {boolean} defined */
  define(name, defined) {
    if (name in this.defines === defined) return;
    if (defined) this.defines[name] = "";
    else delete this.defines[name];
    this.defines = Object.fromEntries(Object.entries(this.defines).sort()); // three.js would take another order for another program
    this.needsUpdate = true;
  }

  /** @param {LitMaterial} source */
  copy(source) {
    const cloned = (/** @type {unknown} */ value) => (value instanceof THREE.Vector2 || value instanceof THREE.Vector3 || value instanceof THREE.Vector4 ? value.clone() : value);
    this.uniforms = Object.fromEntries(Object.entries(source.uniforms).map(([name, { value }]) => [name, { value: cloned(value) }]));
    return Object.assign(super.copy(source), { defines: { ...source.defines }, defaultAttributeValues: Reflect.get(source, "defaultAttributeValues") });
  }
}

const USUAL_BACKDROP = new THREE.Color(0.1, 0.1, 0.1);
const UNUSED_MAP = new THREE.CubeTexture();
const NO_TABLE = Object.assign(new THREE.DataTexture(new Uint8Array(4)), { needsUpdate: true });

/** Exports from different versions of PhongLab must not share a program. */
const SHADER_KEY = `PhongLab ${[...EQUATION_CODE + LIGHT_HOOKS + BEFORE_LIGHTS + AFTER_LIGHTS + LINEAR_BLENDING].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) | 0, 0)}`;

const MAP_KINDS = ["Diffuse", "Specular", "Emissive", "Shininess", "Opacity", "Normal"];

/** @param {THREE.Scene} _scene @param {LitMaterial | undefined} old @param {LitEntry} entry @param {TextureOf} textureOf */
function updateLitMaterial(_scene, old, entry, textureOf) {
  const material = old ?? new LitMaterial(), { uniforms } = material;
  /** A compiled program holds on to each uniform's object. @param {string} name @param {unknown} value */
  const set = (name, value) => {
    uniforms[name] = Object.assign(uniforms[name] ?? {}, { value });
  };
  for (const [name, numbers] of Object.entries(entry.uniforms)) set(name, uniformValue(numbers));
  for (const kind of MAP_KINDS) {
    const picture = entry.maps[`material${kind}Map`];
    set(`material${kind}Map`, picture ? textureOf(picture) : null);
    material.define(`HAS_${kind.toUpperCase()}_MAP`, Boolean(picture));
  }
  setRenderState(material, entry);

  // three.js cuts holes in a shadow by the material's own map, alphaMap and alphaTest.
  const cutoff = uniforms.alphaCutoff.value, tiling = uniforms.uvScale.value.toArray(), offset = uniforms.uvOffset.value.toArray();
  const diffuse = cutoff > 0 ? uniforms.materialDiffuseMap.value : null, opacity = cutoff > 0 ? uniforms.materialOpacityMap.value : null;
  material.alphaTest = cutoff / Math.max(uniforms.materialOpacity.value, 1e-6);
  material.map = tiledCopy(material.map, diffuse ?? opacity, tiling, offset);
  material.alphaMap = tiledCopy(material.alphaMap, opacity, tiling, offset);
  return material;
}

export const preset = createPreset({ mode: "lit", loadTexture, disposeTexture, updateMaterial: updateLitMaterial, updateLights: updateTabledLights });
