// The maps and numbers that decide a pixel's opacity. The lit pass and the shadow pass share them.
uniform sampler2D diffuseMap;
uniform sampler2D opacityMap;
uniform float opacity;
uniform float alphaCutoff;

in vec2 uv;
in float vertexAlpha;

// A map that is not there is white. Pictures are stored top row first, where v is 1.
vec4 sampleMap(bool present, sampler2D map) {
	return present ? texture(map, vec2(uv.x, 1.0 - uv.y)) : vec4(1.0);
}

float coverageAt(float albedoAlpha) {
	vec4 texel = sampleMap(OPACITY_MAP, opacityMap);
	return opacity * albedoAlpha * vertexAlpha * texel.r * texel.a;
}
