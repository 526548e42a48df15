// A direction as two numbers: the octahedral encoding (Meyer and others, 2010).
vec2 foldOctahedron(vec2 place) {
	return (1.0 - abs(place.yx)) * vec2(place.x < 0.0 ? -1.0 : 1.0, place.y < 0.0 ? -1.0 : 1.0);
}

vec2 encodeDirection(vec3 direction) {
	// The floor keeps the zero vector from giving NaN.
	vec2 place = direction.xy * (1.0 / max(abs(direction.x) + abs(direction.y) + abs(direction.z), 1e-30));
	return direction.z < 0.0 ? foldOctahedron(place) : place;
}

vec3 decodeDirection(vec2 place) {
	float z = 1.0 - abs(place.x) - abs(place.y);
	return normalize(vec3(z < 0.0 ? foldOctahedron(place) : place, z));
}
