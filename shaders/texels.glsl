// The material's maps at a fragment of the mesh. The lit pass and the shadow pass share them.
#include "parameters.glsl"
#include "bump.glsl"
#include "box.glsl"

uniform sampler2D diffuseMap;
uniform sampler2D specularMap;
uniform sampler2D emissiveMap;
uniform sampler2D shininessMap;
uniform sampler2D opacityMap;
uniform sampler2D normalMap;

VARYING vec2 uv;
VARYING float vertexAlpha;
VARYING vec3 modelPosition;
VARYING vec3 modelNormal;

Texels sampleMaps(vec2 tiled) {
	Texels texels = whiteTexels();
	vec2 at = vec2(tiled.x, 1.0 - tiled.y); // pictures are stored top row first, where v is 1
	SAMPLE_MAPS
	return texels;
}

// The position and the normal are in the world.
Texels texelsHere(PhongMaterial m, vec3 place, vec3 n) {
#if BOX_MAPPING
	BoxMapping box = boxMappingAt(m, modelPosition, modelNormal);
	Texels texels = boxTexels(m, box, sampleMaps(box.x), sampleMaps(box.y), sampleMaps(box.z), place, safeNormalize(n));
#else
	Texels texels = sampleMaps(uv);
#endif
	texels.diffuse.a *= vertexAlpha;
	return texels;
}
