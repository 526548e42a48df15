// The first pass of deferred shading: stores the surface at each pixel for deferred.frag. preview/gbuffer.go lists the planes.
#include "equation.glsl"
#include "maps.glsl"
#include "octahedron.glsl"
#include "peel.glsl"

uniform float materialIndex;

layout(location = 0) out vec4 geometry;
#if RECEIVER_PLANE
layout(location = RECEIVER_PLANE) out vec4 receiverNormals;
#endif
#if ALBEDO_PLANE
layout(location = ALBEDO_PLANE) out vec4 albedoAndCoverage;
#endif
#if SPECULAR_PLANE
layout(location = SPECULAR_PLANE) out vec4 specularAndShininess;
#endif
#if EMISSIVE_PLANE
layout(location = EMISSIVE_PLANE) out vec4 emissiveTint;
#endif

void main() {
	Normals normals = normalsHere();
	vec4 albedo = sampleMap(DIFFUSE_MAP, diffuseMap);
	float coverage = coverageAt(albedo.a);
	geometry = vec4(encodeDirection(normals.shading), gl_FragCoord.w, SEVERAL_MATERIALS ? materialIndex : 0.0);
#if RECEIVER_PLANE
	receiverNormals = vec4(encodeDirection(normals.interpolated), encodeDirection(normals.face));
#endif
#if ALBEDO_PLANE
	albedoAndCoverage = vec4(albedo.rgb * (VERTEX_COLORS ? vertexColor : vec3(1.0)), ALPHA_CUTOFF ? 1.0 : coverage);
#endif
#if SPECULAR_PLANE
	specularAndShininess = vec4(sampleMap(SPECULAR_MAP, specularMap).rgb, sampleMap(SHININESS_MAP, shininessMap).r);
#endif
#if EMISSIVE_PLANE
	emissiveTint = sampleMap(EMISSIVE_MAP, emissiveMap);
#endif
	if ((ALPHA_CUTOFF && coverage < alphaCutoff) || (PEELING && peeledAlready())) {
		discard;
	}
}
