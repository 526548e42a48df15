// The first pass of deferred shading: stores the surface at each pixel for deferred.frag. preview/gbuffer.go lists the planes.
#include "equation.glsl"
#include "maps.glsl"
#include "octahedron.glsl"
#include "peel.glsl"

uniform int materialIndex;

layout(location = 0) out uvec2 geometry;
#if MATERIAL_PLANE
layout(location = MATERIAL_PLANE) out uint material;
#endif
#if RECEIVER_PLANE
layout(location = RECEIVER_PLANE) out uvec2 receiverNormals;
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
	geometry = uvec2(encodeDirection(normals.shading), floatBitsToUint(gl_FragCoord.w));
#if MATERIAL_PLANE
	material = uint(materialIndex);
#endif
#if RECEIVER_PLANE
	receiverNormals = uvec2(encodeDirection(normals.interpolated), encodeDirection(normals.face));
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
