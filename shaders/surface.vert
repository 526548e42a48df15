#include "place.glsl"
#include "attributes.glsl"
#include "lights.glsl"
#define VARYING out
#include "varyings.glsl"

layout(location = 1) in vec3 objectNormal;
layout(location = 3) in vec3 objectColor;

uniform mat4 worldFromObject;
uniform mat4 worldFromObjectNormal;
uniform float side; // -1 while the backs of a two-sided surface are drawn

#if LIT_AT_VERTICES
IncomingLight direct;   // what no shadow will block
IncomingLight shadowed;

void addLight(Surface s, int i, int kind, int falloff, bool shadows) {
	if (kind == ENVIRONMENT_LIGHT) {
		addEnvironment(direct, s);
		return;
	}
	vec3 factors = factorsOf(kind, falloff, s);
	addFactors(direct, shadows ? vec3(factors.x, 0.0, 0.0) : factors);
	if (shadows) {
		addFactors(shadowed, vec3(0.0, factors.yz));
		if (i < VARYING_LIGHTS) {
			shadowedFactors[min(i, max(VARYING_LIGHTS, 1) - 1)] = factors.yz;
		}
	}
}

void lightVertex() {
	Surface s = surfaceAt(position, normal * side, shininess, eye);
	direct = IncomingLight(globalAmbient, vec3(0.0), vec3(0.0));
	shadowed = IncomingLight(vec3(0.0), vec3(0.0), vec3(0.0));
	EACH_LIGHT
	vertexDiffuse = (ambient * direct.ambient + diffuse * direct.diffuse) * vertexColor;
	vertexSpecular = specular * direct.specular;
	clampedColor = min(vertexDiffuse + vertexSpecular + reflected(uniformMaterial(), shadowed, vertexColor, vec3(1.0), vec3(1.0)), 1.0);
}
#endif

void main() {
	place();
	position = (worldFromObject * vec4(objectPosition, 1.0)).xyz;
	normal = safeNormalize(mat3(worldFromObjectNormal) * objectNormal);
	sendUVAndAlpha();
	vertexColor = VERTEX_COLORS ? objectColor : vec3(1.0);
#if LIT_AT_VERTICES
	lightVertex();
#endif
}
