// The surface at a fragment of the mesh, before any light falls on it.
#include "bump.glsl"
#include "coverage.glsl"
#define VARYING in
#include "varyings.glsl"

uniform sampler2D specularMap;
uniform sampler2D emissiveMap;
uniform sampler2D shininessMap;
uniform sampler2D normalMap;
uniform vec2 normalStrength;

struct Normals {
	vec3 shading; // with the normal map
	vec3 interpolated;
	vec3 face;
};

Normals normalsHere() {
	float side = TWO_SIDED && !gl_FrontFacing ? -1.0 : 1.0;
	vec3 n = safeNormalize(normal);
	vec3 mapped = NORMAL_MAP ? applyNormalMap(n, position, uv, sampleMap(true, normalMap).rgb, normalStrength) : n;
	return Normals(mapped * side, n * side, safeNormalize(cross(dFdx(position), dFdy(position))));
}
