#include "place.glsl"
#include "attributes.glsl"
#include "lights.glsl"
#define VARYING out
#include "varyings.glsl"

layout(location = 3) in vec3 objectColor;

uniform mat4 worldFromObject;
uniform mat4 worldFromObjectNormal;
uniform float side; // -1 while the backs of a two-sided surface are drawn

#if LIT_AT_VERTICES
IncomingLight direct; // less what a shadow may block
IncomingLight whole;

void gather(PhongMaterial m, Surface s, int i, int kind, int falloff, bool shadows) {
	IncomingLight white = whiteShare(m, kind, falloff, s);
	direct = addLight(direct, inLightsColors(white), vec3(shadows ? 0.0 : 1.0));
	whole = addLight(whole, inLightsColors(white), vec3(1.0));
	if (shadows && i < VARYING_LIGHTS) {
		shadowedFactors[min(i, max(VARYING_LIGHTS, 1) - 1)] = vec2(white.diffuse.r, white.specular.r);
	}
}

void lightVertex() {
	PhongMaterial m = uniformMaterial();
	Surface s = surfaceAt(position, normal * side, m.shininess, eye);
	whole = direct = ambientLight(globalAmbient);
	EACH_LIGHT
	VertexLight lit = lightAtVertex(m, s, vertexColor, direct);
	vertexDiffuse = lit.diffuse;
	vertexSpecular = lit.specular;
	vertexRim = lit.rim;
	clampedColor = lightAtVertex(m, s, vertexColor, whole).clamped;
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
