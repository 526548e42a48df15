// What a game's renderer does to a lit colour: tone mapping, and then fog. The formulas and their order are three.js's.
// internal/tonemap has the same curves, and says whose they are.
#include "srgb.glsl"

uniform float exposure;
uniform vec3 fogColor; // as shown
uniform vec3 fogShape; // near, far and density

vec3 linearCurve(vec3 c) {
	return c;
}

vec3 reinhardCurve(vec3 c) {
	return c / (1.0 + c);
}

// The matrices are written by rows, so they stand to the right of the colour.
vec3 acesCurve(vec3 c) {
	vec3 x = c / 0.6 * mat3(0.59719, 0.35458, 0.04823, 0.07600, 0.90834, 0.01566, 0.02840, 0.13383, 0.83777);
	x = (x * (x + 0.0245786) - 0.000090537) / (x * (0.983729 * x + 0.432951) + 0.238081);
	return x * mat3(1.60475, -0.53108, -0.07367, -0.10208, 1.10813, -0.00605, -0.00327, -0.07276, 1.07602);
}

vec3 agxCurve(vec3 c) {
	const float darkest = -12.47393, brightest = 4.026069; // in stops
	vec3 x = c * mat3(0.6274, 0.3293, 0.0433, 0.0691, 0.9195, 0.0113, 0.0164, 0.0880, 0.8956);
	x = x * mat3(0.856627, 0.095121, 0.048252, 0.137319, 0.761242, 0.101439, 0.111898, 0.076799, 0.811302);
	x = clamp((log2(max(x, 1e-10)) - darkest) / (brightest - darkest), 0.0, 1.0);
	x = (((((15.5 * x - 40.14) * x + 31.96) * x - 6.868) * x + 0.4298) * x + 0.1191) * x - 0.00232;
	x = x * mat3(1.127101, -0.110607, -0.016494, -0.141330, 1.157824, -0.016494, -0.141330, -0.110607, 1.251936);
	return pow(max(x, 1e-10), vec3(2.2)) * mat3(1.6605, -0.5876, -0.0728, -0.1246, 1.1329, -0.0083, -0.0182, -0.1006, 1.1187);
}

vec3 neutralCurve(vec3 c) {
	const float knee = 0.76, desaturation = 0.15;
	float least = min(min(c.r, c.g), min(c.b, 0.08));
	c -= least - 6.25 * least * least;
	float peak = max(max(c.r, c.g), max(c.b, knee)); // at the knee and below it, what follows changes nothing
	float squeezed = 1.0 - (1.0 - knee) * (1.0 - knee) / (peak + 1.0 - 2.0 * knee);
	return squeezed * mix(vec3(1.0), c / peak, 1.0 / (desaturation * (peak - squeezed) + 1.0));
}

// Both functions take and give a colour in the preset's space.
vec3 toneMapped(vec3 color) {
#ifdef TONE_CURVE
	vec3 mapped = clamp(TONE_CURVE(exposure * (LINEAR_COLORS ? color : fromSRGB(color))), 0.0, 1.0);
	return LINEAR_COLORS ? mapped : toSRGB(mapped);
#else
	return clamp(color, 0.0, 1.0);
#endif
}

// The depth is along the camera's axis. A colour that is already multiplied by its opacity gives that as the coverage.
vec3 fogged(vec3 color, float depth, float coverage) {
	if (!LINEAR_FOG && !EXPONENTIAL_FOG) {
		return color;
	}
	float thickness = fogShape.z * depth;
	float amount = LINEAR_FOG ? smoothstep(fogShape.x, fogShape.y, depth) : 1.0 - exp(-thickness * thickness);
	vec3 shown = mix(LINEAR_COLORS ? toSRGB(color) : color, fogColor * coverage, amount);
	return LINEAR_COLORS ? fromSRGB(shown) : shown;
}
