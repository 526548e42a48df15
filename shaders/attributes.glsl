// The vertex attributes that decide a pixel's opacity. The lit pass and the shadow pass share them.
#include "parameters.glsl"

layout(location = 2) in vec2 objectUV;
layout(location = 4) in float objectAlpha;

out vec2 uv;
out float vertexAlpha;

void sendUVAndAlpha() {
	uv = mapCoordinates(uniformMaterial(), objectUV);
	vertexAlpha = VERTEX_ALPHA ? objectAlpha : 1.0;
}
