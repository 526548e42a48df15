// Forward shading: lights each triangle as it is drawn.
#define VARYING in
#include "pixel.glsl"
#include "maps.glsl"

void gather(PhongMaterial m, Surface s, int i, int kind, int falloff, bool shadows) {
#if LIT_AT_VERTICES
	if (shadows) {
		IncomingLight white = whiteLight(shadowedFactors[min(i, max(VARYING_LIGHTS, 1) - 1)].xxy);
		if (i >= VARYING_LIGHTS) {
			white = whiteShare(m, kind, falloff, s);
		}
		white.ambient = vec3(0.0); // the vertices have added it
		incoming = addLight(incoming, inLightsColors(white), vec3(visibility(kind, receiver)));
	}
#else
	gatherAtPixel(m, s, kind, falloff, shadows);
#endif
}

void main() {
	PhongMaterial m = uniformMaterial();
	Texels texels = texelsHere(m, position, normal);
	Normals normals = normalsHere(m, texels, gl_FrontFacing);
	receiver = Receiver(position, normals.interpolated, normals.face);
	Surface s = surfaceAt(position, normals.shading, m.shininess * texels.shininess, eye);

	incoming = ambientLight(LIT_AT_VERTICES != 0 ? vec3(0.0) : globalAmbient);
	EACH_LIGHT
#if LIT_AT_VERTICES
	VertexLight shadowed = lightAtVertex(m, s, vertexColor, incoming);
	VertexLight lit = VertexLight(vertexDiffuse + shadowed.diffuse, vertexSpecular + shadowed.specular, vertexRim, clampedColor);
	vec3 color = colorBetweenVertices(m, lit, texels);
#else
	texels.diffuse.rgb *= vertexColor;
	vec3 color = materialColor(m, s, texels, incoming);
#endif
	float opacity = opacityAt(m, texels);
	if (ALPHA_CUTOFF && opacity < 0.0) {
		discard;
	}
	show(m, color, s, opacity);
}
