// Forward shading: lights each triangle as it is drawn.
#include "pixel.glsl"
#include "maps.glsl"

void addLight(Surface s, int i, int kind, int falloff, bool shadows) {
#if LIT_AT_VERTICES
	if (shadows) {
		vec2 factors = i < VARYING_LIGHTS ? shadowedFactors[min(i, max(VARYING_LIGHTS, 1) - 1)] : factorsOf(kind, falloff, s).yz;
		addFactors(incoming, vec3(0.0, factors * visibility(kind, receiver)));
	}
#else
	addAtPixel(s, kind, falloff, shadows);
#endif
}

void main() {
	Normals normals = normalsHere();
	receiver = Receiver(position, normals.interpolated, normals.face);
	Surface s = surfaceAt(position, normals.shading, shininess * sampleMap(SHININESS_MAP, shininessMap).r, eye);

	incoming = IncomingLight(LIT_AT_VERTICES != 0 ? vec3(0.0) : globalAmbient, vec3(0.0), vec3(0.0));
	EACH_LIGHT
	vec4 albedo = sampleMap(DIFFUSE_MAP, diffuseMap);
	vec3 specularTint = sampleMap(SPECULAR_MAP, specularMap).rgb;
	vec3 color = reflected(uniformMaterial(), incoming, albedo.rgb * vertexColor, specularTint, sampleMap(EMISSIVE_MAP, emissiveMap).rgb);
#if LIT_AT_VERTICES
	color = min(color + vertexDiffuse * albedo.rgb + vertexSpecular * specularTint, clampedColor);
#endif
	float coverage = coverageAt(albedo.a);
	if (ALPHA_CUTOFF && coverage < alphaCutoff) {
		discard;
	}
	show(color, s.normal, ALPHA_CUTOFF ? 1.0 : coverage);
}
