#include "panorama.glsl"

// Each picture's means for the exponents 0, 1, 2, 4 and so on (internal/panorama): four layers at each of four sizes.
uniform sampler2DArray environments;

vec3 environmentLevel(float firstLayer, vec2 place, float level) {
	float group = floor(level / 4.0);
	float rows = 32.0 * exp2(group);
	place.y = (place.y * (rows - 1.0) + 0.5) / rows; // the outer rows lie on the poles
	return textureLod(environments, vec3(place, firstLayer + level - 4.0 * group), 3.0 - group).rgb;
}

// E(axis, exponent), blended from the two nearest levels by the lobe's spread, which is 1 / (exponent + 2).
vec3 environmentMean(float firstLayer, vec3 axis, float exponent) {
	float level = floor(log2(max(exponent, 0.5))) + 1.0;
	float above = exp2(level);
	float below = floor(above / 2.0 + 0.25);
	float share = (exponent - below) * (above + 2.0) / ((above - below) * (exponent + 2.0));
	vec2 place = equirectangularUV(axis);
	return mix(environmentLevel(firstLayer, place, level), environmentLevel(firstLayer, place, level + 1.0), share);
}
