// What the fragment shaders that light a pixel share.
#include "lights.glsl"
#include "shadow.glsl"
#include "display.glsl"

out vec4 pixel;

IncomingLight incoming;
Receiver receiver;

void gatherAtPixel(PhongMaterial m, Surface s, int kind, int falloff, bool shadows) {
	IncomingLight white = whiteShare(m, kind, falloff, s);
	float visible = 1.0;
	if (shadows && white.diffuse + white.specular != vec3(0.0)) {
		visible = visibility(kind, receiver);
	}
	incoming = addLight(incoming, inLightsColors(white), vec3(visible));
}

// With PREMULTIPLY, the pixel's colour is multiplied by its opacity here, and not by the blend.
void show(PhongMaterial m, vec3 color, Surface s, float alpha) {
	bool premultiplied = m.preserveSpecular > 0.5 && !SHOW_NORMALS;
	color = toneMapped(color);
	bool clipped = max(color.r, max(color.g, color.b)) >= 0.99999;
	color = fogged(color, dot(eye - s.position, eyeBackward), premultiplied ? alpha : 1.0);
	if (MARK_CLIPPING && clipped) {
		color = fract((gl_FragCoord.x + gl_FragCoord.y) / 10.0) < 0.5 ? vec3(1.0, 0.0, 0.6) : vec3(0.15, 0.0, 0.1);
	}
	pixel = vec4((SHOW_NORMALS ? s.normal * 0.5 + 0.5 : color) * (PREMULTIPLY && !premultiplied ? alpha : 1.0), alpha);
}
