// The changes that make MeshPhongMaterial's shader run PhongLab's equation.
import * as THREE from "three";
import { LINEAR_BLENDING_CODE } from "../../script/js/blending.js";
import { mapDefinesIn } from "../../script/js/materials.js";
import { HAS_BLURRED_ENVIRONMENT } from "./environment.js";

const SRGB_CODE = "";

const EQUATION_CODE = "";

export const MAP_DEFINES = mapDefinesIn(EQUATION_CODE);

const LIGHT_HOOKS = /* glsl */ `
uniform vec4 backdrop; // the linear background colour; a is the number of layers that the mesh has, or 0 in a render target
uniform bool showsAsDrawn; // nothing after this shader can use a colour above 1
uniform mat4 rigSkyLinear, rigSkyShown; // see sumHemispheres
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
#define RE_Direct(light, position, normal, toViewer, coat, material, reflected) incoming = addLight(incoming, unshadowed, light.color)

// A RectAreaLight's colour is its radiance.
#if NUM_RECT_AREA_LIGHTS > 0
	void takeAreaLight(RectAreaLight light) {
		LightSource source;
		source.kind = AREA_LIGHT;
		source.falloff = 0;
		source.attenuation = vec4(0.0, 0.0, 1.0, 1.0);
		source.position = (light.position - viewMatrix[3].xyz) * mat3(viewMatrix);
		source.halfWidth = light.halfWidth * mat3(viewMatrix);
		source.halfHeight = light.halfHeight * mat3(viewMatrix);
		vec3 facing = cross(source.halfHeight, source.halfWidth);
		source.direction = safeNormalize(facing);
		vec3 factors = areaFactors(source, point.surface, 12) * 4.0 * length(facing) / PI;
		incoming.diffuse += light.color * factors.y;
		incoming.specular += light.color * factors.z;
	}
	#define RE_Direct_RectArea(light, position, normal, toViewer, clearcoatNormal, material, reflected) takeAreaLight(light)
#endif

// Older releases have no alpha in vColor unless the mesh has.
vec4 withAlpha(vec3 color) { return vec4(color, 1.0); }
vec4 withAlpha(vec4 color) { return color; }

// three.js's colours are linear.
vec3 fromEngine(vec3 color) {
	return inMaterialSpace(color, 1.0);
}
`;

const BEFORE_LIGHTS = /* glsl */ `
	vec3 frontNormal = normal * mat3(viewMatrix);
	bool isFront = gl_FrontFacing;
	#if defined(FLIP_SIDED) // three.js draws a transparent mesh's back faces first, as if they were fronts
		isFront = !isFront;
	#endif
	#if defined(FLIP_SIDED) || defined(DOUBLE_SIDED)
		frontNormal *= isFront ? 1.0 : -1.0;
	#endif
	vec4 vertexColor = vec4(1.0);
	#if defined(USE_COLOR) || defined(USE_COLOR_ALPHA)
		vertexColor = withAlpha(vColor);
	#endif
	vec3 cameraBack = vec3(0.0, 0.0, 1.0) * mat3(viewMatrix);
	vec3 toEye = vViewPosition * mat3(viewMatrix);
	vec3 worldPoint = -viewMatrix[3].xyz * mat3(viewMatrix) - toEye;
	vec2 tiled = tiledUV(vUv);
	#ifdef BOX_MAPPING
		PhongMaterial boxed = uniformMaterial();
		BoxMapping box = boxOfMesh(boxed, vMeshPosition, vMeshNormal);
		Texels texels = boxTexels(boxed, box, sampleMaps(box.x), sampleMaps(box.y), sampleMaps(box.z), worldPoint, frontNormal);
	#else
		Texels texels = sampleMaps(tiled);
	#endif
	texels.diffuse *= vertexColor * vec4(fromEngine(diffuse), opacity);
	#if defined(USE_MAP) && defined(GAME_MAP)
		vec4 gameTexel = texture2D(map, vMapUv);
		texels.diffuse *= vec4(fromEngine(gameTexel.rgb), gameTexel.a);
	#endif
	#if defined(USE_ALPHAMAP) && defined(GAME_ALPHA_MAP)
		texels.diffuse.a *= texture2D(alphaMap, vAlphaMapUv).g;
	#endif
	point = shadingPoint(worldPoint, frontNormal, isFront, isOrthographic ? cameraBack : toEye, cameraBack, tiled, vec4(1.0), texels);
	if (point.opacity < 0.0) discard;
	#ifdef USE_ALPHATEST
		if (alphaCutoff == 0.0 && point.opacity < alphaTest) discard;
	#endif
	diffuseColor.a = point.opacity;
	normal = mat3(viewMatrix) * point.surface.normal;
	incoming = noLight();
`;

// An AmbientLight lights the ambient colour. Light from the sky, probes and light maps lights the diffuse colour.
const AFTER_LIGHTS = /* glsl */ `
	vec3 skyLight = irradiance - ambientLightColor;
	#ifdef USE_LIGHTMAP
		skyLight += texture2D(lightMap, vLightMapUv).rgb * lightMapIntensity;
	#endif
	IncomingLight indirect = rigEnvironment(point.surface);
	if (useLinearColors < 0.5) {
		skyLight -= PI * (rigSkyLinear * vec4(point.surface.normal, 1.0)).rgb;
		indirect.diffuse += (rigSkyShown * vec4(point.surface.normal, 1.0)).rgb;
	}
	#if ${HAS_BLURRED_ENVIRONMENT}
		if (!hasRigEnvironment()) { // the game's own scene.environment
			float roughness = pow(1.0 / (2.0 * reflectionExponent(point.surface) + 1.0), 0.25);
			skyLight += getIBLIrradiance(geometryNormal);
			indirect.specular += fromEngine(getIBLRadiance(geometryViewDir, geometryNormal, roughness));
		}
	#endif
	indirect.ambient += sceneAmbient(ambientLightColor / PI);
	indirect.diffuse += fromEngine(max(skyLight, 0.0) / PI);
	vec3 unoccluded = vec3(1.0);
	#ifdef USE_AOMAP
		unoccluded = fromEngine(vec3(mix(1.0, texture2D(aoMap, vAoMapUv).r, aoMapIntensity)));
	#endif
	indirect.ambient *= unoccluded;
	vec3 shaded = reflectedColor(point, addLight(incoming, indirect, unoccluded)) + point.emissive;
	// An opaque highlight stays above 1, for the game's tone mapping and bloom. Otherwise it is clamped before fog and blending.
	vec3 outgoingLight = (point.opacity < 1.0 || showsAsDrawn ? toLinear(shaded) : toLinearUnclamped(shaded)) + totalEmissiveRadiance;
`;

// A premultiplied layer takes only its share of the fog's colour.
const LINEAR_BLENDING = /* glsl */ `
	gl_FragColor = blendedAsLinear(gl_FragColor, backdrop, isFront, usePreservedSpecular > 0.5);
	#ifdef USE_FOG
		vec3 fogColor = fogColor * (usePreservedSpecular > 0.5 ? gl_FragColor.a : 1.0);
	#endif
`;

const BOX_VARYINGS = /* glsl */ `
#ifdef BOX_MAPPING
	varying vec3 vMeshPosition, vMeshNormal;
#endif
`;

// A preset whose colours are as shown also blends vertex colours as shown.
const AT_VERTEX = /* glsl */ `
	vUv = (meshUVMatrix * vec3(MESH_UV, 1.0)).xy;
	#ifdef BOX_MAPPING
		vMeshPosition = position;
		vMeshNormal = normal;
	#endif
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

/** @param {THREE.WebGLProgramParametersWithUniforms} shader */
export function patchLitShader(shader) {
  const uniforms = "uniform float useLinearColors;\nuniform mat3 meshUVMatrix;\n";
  let code = patched(shader.vertexShader, "void main() {", `${uniforms}${BOX_VARYINGS}${SRGB_CODE}\n$&`);
  shader.vertexShader = patched(code, "#include <morphcolor_vertex>", `$&${AT_VERTEX}`);

  let lights = THREE.ShaderChunk.lights_fragment_begin;
  lights = patched(lights, /get(?:Point|Spot)LightInfo\( (\w+),[^;]*;/g, "$& takeLight(directLight, $1.color, false);");
  lights = patched(lights, /get(?:Directional|Sun)LightInfo\( (\w+),[^;]*;/g, "$& takeLight(directLight, $1.color, true);");
  code = patched(shader.fragmentShader, "void main() {", `${EQUATION_CODE}${BOX_VARYINGS}${LINEAR_BLENDING_CODE}${LIGHT_HOOKS}\n$&`);
  code = patched(code, /#include <(map|alphamap|alphatest)_fragment>/g, ""); // BEFORE_LIGHTS does their work
  code = patched(code, "#include <colorspace_fragment>", `$&${LINEAR_BLENDING}`);
  code = patched(code, "#include <lights_fragment_begin>", BEFORE_LIGHTS + lights);
  shader.fragmentShader = patched(code, /#include <lights_fragment_maps>[\s\S]*#include <envmap_fragment>/, AFTER_LIGHTS);
}

const ALL_CODE = EQUATION_CODE + LIGHT_HOOKS + BEFORE_LIGHTS + AFTER_LIGHTS + LINEAR_BLENDING_CODE + LINEAR_BLENDING + AT_VERTEX;

/** Exports from different versions of PhongLab must not share a program. */
export const SHADER_KEY = `PhongLab ${[...ALL_CODE].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) | 0, 0)}`;
