// The vertex attributes that decide a pixel's opacity. The lit pass and the shadow pass share them.
#include "parameters.glsl"

layout(location = 1) in vec3 objectNormal;
layout(location = 2) in vec2 objectUV;
layout(location = 4) in float objectAlpha;

out vec2 uv;
out float vertexAlpha;
out vec3 modelPosition;
out vec3 modelNormal;

void sendUVAndAlpha() {
	uv = mapCoordinates(uniformMaterial(), objectUV);
	modelPosition = objectPosition;
	modelNormal = objectNormal;
	vertexAlpha = VERTEX_ALPHA ? objectAlpha : 1.0;
}
