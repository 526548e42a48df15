#include "screen.glsl"

uniform vec3 groundCenter;
uniform vec2 groundFade; // the radii between which it fades out

void main() {
	// The floor on the slope sends a view above the horizon far beyond the fade.
	vec3 position = relayedEye + viewDirection * (relayedEye.y - groundCenter.y) / max(-viewDirection.y, 1e-12);
	float cover = 1.0 - smoothstep(groundFade.x, groundFade.y, distance(position, groundCenter));
	if (cover > 0.0) {
		const vec3 up = vec3(0.0, 1.0, 0.0);
		receiver = Receiver(position, up, up);
		Surface s = surfaceAt(position, up, 1.0, relayedEye);
		PhongMaterial m = relayedUniformMaterial();
		show(m, shade(m, s, whiteTexels()), s, cover);
	} else {
		discard;
	}
}
