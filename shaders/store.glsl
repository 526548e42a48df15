// Stores the surface at each pixel for deferred.frag. preview/gbuffer.go lists the planes.
#include "maps.glsl"
#include "octahedron.glsl"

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

// Gives the opacity.
float storeSurface(uint batch, bool frontFacing, float inverseDepth) {
	PhongMaterial m = uniformMaterial();
	Texels texels = texelsHere(m, position, normal);
	Normals here = normalsHere(m, texels, frontFacing);
	geometry = uvec2(encodeDirection(here.shading), floatBitsToUint(inverseDepth));
#if MATERIAL_PLANE
	material = batch;
#endif
#if RECEIVER_PLANE
	receiverNormals = uvec2(encodeDirection(here.interpolated), encodeDirection(here.face));
#endif
#if ALBEDO_PLANE
	albedoAndCoverage = texels.diffuse * vec4(VERTEX_COLORS ? vertexColor : vec3(1.0), texels.opacity.x * texels.opacity.y);
#endif
#if SPECULAR_PLANE
	specularAndShininess = vec4(texels.specular, texels.shininess);
#endif
#if EMISSIVE_PLANE
	emissiveTint = vec4(texels.emissive, 1.0);
#endif
	return opacityAt(m, texels);
}
