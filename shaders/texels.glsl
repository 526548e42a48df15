// The material's maps at a fragment of the mesh. The lit pass and the shadow pass share them.
#include "parameters.glsl"

uniform sampler2D diffuseMap;
uniform sampler2D specularMap;
uniform sampler2D emissiveMap;
uniform sampler2D shininessMap;
uniform sampler2D opacityMap;
uniform sampler2D normalMap;

in vec2 uv;
in float vertexAlpha;

Texels texelsHere() {
	Texels texels = whiteTexels();
	vec2 at = vec2(uv.x, 1.0 - uv.y); // pictures are stored top row first, where v is 1
	SAMPLE_MAPS
	texels.diffuse.a *= vertexAlpha;
	return texels;
}
