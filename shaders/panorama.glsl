// Where a unit direction lies in a 360-degree picture, from its top left corner.
vec2 equirectangularUV(vec3 direction) {
	const float PI = 3.14159265;
	// atan is undefined at the poles without the tiny offset; acos is too coarse near them on some drivers.
	return vec2(atan(direction.x, 1e-20 - direction.z) / (2.0 * PI) + 0.5, atan(length(direction.xz), direction.y) / PI);
}
