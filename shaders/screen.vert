// Covers the picture for a pass that lights its pixels.
#include "cover.glsl"
#include "lights.glsl"
#define VARYING out
#include "relay.glsl"

void main() {
	coverPicture();
	// A factor that the linker cannot see through keeps it from turning the varyings back into uniforms.
	float one = float(gl_VertexID < 3);
	relayedEye = one * eye;
	relayedGlobalAmbient = one * globalAmbient;
	for (int i = 0; i < RELAYED_ROWS; i++) {
		relayedMaterial[i] = one * materialRows[i];
	}
	relayed[0] = vec4(0.0);
	RELAY_LIGHTS
}
