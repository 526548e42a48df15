// What the fragment shaders that follow screen.vert share.
#include "pixel.glsl"
#define VARYING in
#include "relay.glsl"

in vec3 viewDirection;

void addLight(Surface s, int i, int kind, int falloff, bool shadows) {
	addAtPixel(s, kind, falloff, shadows);
}

void gatherLight(Surface s) {
	incoming = IncomingLight(relayedGlobalAmbient, vec3(0.0), vec3(0.0));
	EACH_LIGHT
}
