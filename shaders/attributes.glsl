// The vertex attributes that decide a pixel's opacity. The lit pass and the shadow pass share them.
layout(location = 2) in vec2 objectUV;
layout(location = 4) in float objectAlpha;
uniform vec2 uvScale;
uniform vec2 uvOffset;

out vec2 uv;
out float vertexAlpha;

void sendUVAndAlpha() {
	uv = objectUV * uvScale + uvOffset;
	vertexAlpha = VERTEX_ALPHA ? objectAlpha : 1.0;
}
