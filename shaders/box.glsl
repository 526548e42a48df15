// Box mapping, also called triplanar mapping: the maps are projected along the model's three axes, and blended by the normal.
// It goes after material.glsl and bump.glsl.

struct BoxMapping {
	vec2 x; // where the maps are read, for the projection along each axis
	vec2 y;
	vec2 z;
	vec3 weights;
};

// The position and the normal are in the model's own space. From outside, a map is upright and not mirrored on every side.
BoxMapping boxMappingAt(PhongMaterial m, vec3 place, vec3 facing) {
	vec3 side = step(vec3(0.0, 0.0, 0.0), facing) * 2.0 - 1.0;
	vec3 n = safeNormalize(facing);
	vec3 weights = n * n * n * n;
	BoxMapping box;
	box.x = mapCoordinates(m, vec2(-side.x * place.z, place.y));
	box.y = mapCoordinates(m, vec2(place.x, -side.y * place.z));
	box.z = mapCoordinates(m, vec2(side.z * place.x, place.y));
	box.weights = weights / max(weights.x + weights.y + weights.z, 1e-6); // the floor is for a mesh with a zero normal
	return box;
}

// Blends the texels of the three projections. Each tilts the normal in its own tangent frame, so the normal map's blend
// is a normal in the world, as the given position and normal are.
Texels boxTexels(PhongMaterial m, BoxMapping box, Texels x, Texels y, Texels z, vec3 place, vec3 n) {
	vec3 w = box.weights;
	Texels blend;
	blend.diffuse = w.x * x.diffuse + w.y * y.diffuse + w.z * z.diffuse;
	blend.specular = w.x * x.specular + w.y * y.specular + w.z * z.specular;
	blend.emissive = w.x * x.emissive + w.y * y.emissive + w.z * z.emissive;
	blend.shininess = w.x * x.shininess + w.y * y.shininess + w.z * z.shininess;
	blend.opacity = w.x * x.opacity + w.y * y.opacity + w.z * z.opacity;
	vec3 tilted = w.x * mappedNormal(m, x, n, place, box.x) + w.y * mappedNormal(m, y, n, place, box.y) + w.z * mappedNormal(m, z, n, place, box.z);
	blend.normal = vec4(safeNormalize(tilted), 2.0);
	return blend;
}
