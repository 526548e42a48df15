// A direction in 32 bits: the octahedral encoding (Meyer and others, 2010), which is then right to about 0.004 degrees.
vec2 foldOctahedron(vec2 place) {
	return (1.0 - abs(place.yx)) * vec2(place.x < 0.0 ? -1.0 : 1.0, place.y < 0.0 ? -1.0 : 1.0);
}

uint encodeDirection(vec3 direction) {
	// The floor keeps the zero vector from giving NaN.
	vec2 place = direction.xy * (1.0 / max(abs(direction.x) + abs(direction.y) + abs(direction.z), 1e-30));
	ivec2 steps = ivec2((direction.z < 0.0 ? foldOctahedron(place) : place) * 32767.0 + 32767.5);
	return uint(steps.x) | uint(steps.y) << 16;
}

vec3 decodeDirection(uint bits) {
	vec2 place = vec2(ivec2(bits & 0xffffu, bits >> 16) - 32767) * (1.0 / 32767.0);
	float z = 1.0 - abs(place.x) - abs(place.y);
	return normalize(vec3(z < 0.0 ? foldOctahedron(place) : place, z));
}
