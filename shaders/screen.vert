// Covers the picture for a pass that lights its pixels.
#include "cover.glsl"
#include "lights.glsl"
#define VARYING out
#include "relay.glsl"

uniform float opacity;

void main() {
	coverPicture();
	// A factor that the linker cannot see through keeps it from turning the varyings back into uniforms.
	float one = float(gl_VertexID < 3);
	relayedEye = one * eye;
	relayedGlobalAmbient = one * globalAmbient;
	relayedMaterial[0] = one * vec4(ambient, 0.0);
	relayedMaterial[1] = one * vec4(diffuse, opacity);
	relayedMaterial[2] = one * vec4(specular, shininess);
	relayedMaterial[3] = one * vec4(emissive, 0.0);
	relayed[0] = vec4(0.0);
	RELAY_LIGHTS
}
