// Keeps the pixels that need more samples: those that stand out from the line between their neighbours.
uniform sampler2D picture;
uniform float edgeContrast;

vec3 shownAt(ivec2 place) {
	vec3 color = texelFetch(picture, place, 0).rgb;
	return ENCODED ? sqrt(color) : color; // near enough to sRGB
}

void main() {
	ivec2 here = ivec2(gl_FragCoord.xy);
	// A pixel on the border lacks a neighbour, which may lie in the next band, so it is always kept.
	ivec2 inner = clamp(here, ivec2(1), textureSize(picture, 0) - 2);
	vec3 twice = 2.0 * shownAt(inner);
	vec3 bend = max(abs(shownAt(inner - ivec2(1, 0)) + shownAt(inner + ivec2(1, 0)) - twice),
		abs(shownAt(inner - ivec2(0, 1)) + shownAt(inner + ivec2(0, 1)) - twice));
	if (here == inner && max(bend.r, max(bend.g, bend.b)) < edgeContrast) {
		discard;
	}
}
