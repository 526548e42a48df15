#include "pixel.glsl"

uniform vec3 groundCenter;
uniform vec2 groundFade; // the radii between which it fades out
in vec3 viewDirection;

void addLight(Surface s, int i, int kind, int falloff, bool shadows) {
	addAtPixel(s, i, kind, falloff, shadows);
}

void main() {
	// The floor on the slope sends a view above the horizon far beyond the fade.
	vec3 position = eye + viewDirection * (eye.y - groundCenter.y) / max(-viewDirection.y, 1e-9);
	float cover = 1.0 - smoothstep(groundFade.x, groundFade.y, distance(position, groundCenter));
	if (cover <= 0.0) {
		discard;
	}
	const vec3 up = vec3(0.0, 1.0, 0.0);
	Surface s = surfaceAt(position, up, shininess);
	receiver = Receiver(position, up, up);
	incoming = IncomingLight(globalAmbient, vec3(0.0), vec3(0.0));
	EACH_LIGHT
	show(ambient * incoming.ambient + diffuse * incoming.diffuse, up, cover);
}
