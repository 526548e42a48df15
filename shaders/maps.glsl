// The surface at a fragment of the mesh, before any light falls on it.
#include "texels.glsl"
#include "bump.glsl"
#define VARYING in
#include "varyings.glsl"

struct Normals {
	vec3 shading; // with the normal map
	vec3 interpolated;
	vec3 face;
};

Normals normalsHere(PhongMaterial m, Texels texels) {
	float side = TWO_SIDED && !gl_FrontFacing ? -1.0 : 1.0;
	vec3 n = safeNormalize(normal);
	vec3 mapped = texels.normal.w > 0.0 ? applyNormalMap(n, position, uv, texels.normal.rgb, m.normalStrength) : n;
	return Normals(mapped * side, n * side, safeNormalize(cross(dFdx(position), dFdy(position))));
}
