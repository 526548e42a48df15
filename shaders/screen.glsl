// What the fragment shaders that follow screen.vert share.
#include "pixel.glsl"
#define VARYING in
#include "relay.glsl"

in vec3 viewDirection;

void gather(PhongMaterial m, Surface s, int i, int kind, int falloff, bool shadows) {
	gatherAtPixel(m, s, kind, falloff, shadows);
}

vec3 shade(PhongMaterial m, Surface s, Texels texels) {
	incoming = ambientLight(relayedGlobalAmbient);
	EACH_LIGHT
	return materialColor(m, s, texels, incoming);
}

#define RELAYED_ROW(i) (i < RELAYED_ROWS ? relayedMaterial[min(i, RELAYED_ROWS - 1)] : materialRows[i])

PhongMaterial relayedUniformMaterial() {
	PhongMaterial m;
	UNPACK_MATERIAL(RELAYED_ROW)
	return m;
}
