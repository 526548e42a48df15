// The surface at a fragment of the mesh, before any light falls on it.
#include "texels.glsl"
#include "varyings.glsl"

struct Normals {
	vec3 shading; // with the normal map
	vec3 interpolated;
	vec3 face;
};

Normals normalsHere(PhongMaterial m, Texels texels, bool frontFacing) {
	float side = TWO_SIDED && !frontFacing ? -1.0 : 1.0;
	vec3 n = safeNormalize(normal);
	return Normals(mappedNormal(m, texels, n, position, uv) * side, n * side, safeNormalize(cross(dFdx(position), dFdy(position))));
}
