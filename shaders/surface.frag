#include "pixel.glsl"
#include "bump.glsl"
#include "coverage.glsl"
#define VARYING in
#include "varyings.glsl"

uniform sampler2D specularMap;
uniform sampler2D emissiveMap;
uniform sampler2D shininessMap;
uniform sampler2D normalMap;
uniform vec2 normalStrength;

void addLight(Surface s, int i, int kind, int falloff, bool shadows) {
#if LIT_AT_VERTICES
	if (shadows) {
		vec2 factors = i < VARYING_LIGHTS ? shadowedFactors[min(i, max(VARYING_LIGHTS, 1) - 1)] : factorsOf(i, kind, falloff, s).yz;
		addFactors(incoming, i, vec3(0.0, factors * visibility(i, kind, receiver)));
	}
#else
	addAtPixel(s, i, kind, falloff, shadows);
#endif
}

void main() {
	float side = TWO_SIDED && !gl_FrontFacing ? -1.0 : 1.0;
	vec3 n = safeNormalize(normal);
	receiver = Receiver(position, n * side, safeNormalize(cross(dFdx(position), dFdy(position))));
	if (NORMAL_MAP) {
		n = applyNormalMap(n, position, uv, sampleMap(true, normalMap).rgb, normalStrength);
	}
	Surface s = surfaceAt(position, n * side, shininess * sampleMap(SHININESS_MAP, shininessMap).r);

	incoming = IncomingLight(LIT_AT_VERTICES != 0 ? vec3(0.0) : globalAmbient, vec3(0.0), vec3(0.0));
	EACH_LIGHT
	vec4 albedo = sampleMap(DIFFUSE_MAP, diffuseMap);
	vec3 specularTint = sampleMap(SPECULAR_MAP, specularMap).rgb;
	vec3 color = reflected(incoming, albedo.rgb * vertexColor, specularTint, sampleMap(EMISSIVE_MAP, emissiveMap).rgb);
#if LIT_AT_VERTICES
	color = min(color + vertexDiffuse * albedo.rgb + vertexSpecular * specularTint, clampedColor);
#endif
	float coverage = coverageAt(albedo.a);
	if (ALPHA_CUTOFF && coverage < alphaCutoff) {
		discard;
	}
	show(color, s.normal, ALPHA_CUTOFF ? 1.0 : coverage);
}
