// The first pass of deferred shading, from a visibility buffer: see preview/resolve.go. It works out what the rasteriser
// would have given a fragment, by meeting the pixel's ray with its triangle in the mesh's own space.
uniform usampler2D visibilityPlane; // a depth, and an id: a triangle, with its batch above it
uniform uvec2 idRange; // those of this pass
const int TRIANGLE_BITS = 19;
uniform usamplerBuffer triangles;
uniform samplerBuffer positions;
uniform samplerBuffer normals;
uniform samplerBuffer uvs;
uniform samplerBuffer colors;

uniform ivec2 firstPixel;
flat in vec3 rayOrigin;
flat in mat3 movesToWorld;
flat in mat3 normalsToWorld;
in vec3 viewDirection;

// The next pixel may show another triangle, so the derivatives are worked out here, and stand in for GLSL's own.
mat2x3 positionSteps;
mat2 uvSteps;
vec3 stepOf(vec3 place, int axis) { return positionSteps[axis]; }
vec2 stepOf(vec2 tiled, int axis) { return uvSteps[axis]; }
#define dFdx(value) stepOf(value, 0)
#define dFdy(value) stepOf(value, 1)
#define texture(map, at) textureGrad(map, at, uvSteps[0], uvSteps[1])
#define VARYING
#undef SHADING
#define SHADING
#include "store.glsl"
#undef dFdx
#undef dFdy

mat3 cornersOf(samplerBuffer values, ivec3 indices) {
	return mat3(texelFetch(values, indices.x).xyz, texelFetch(values, indices.y).xyz, texelFetch(values, indices.z).xyz);
}

void main() {
	mat2x3 raySteps = mat2x3(dFdx(viewDirection), dFdy(viewDirection));
	uvec2 nearest = texelFetch(visibilityPlane, ivec2(gl_FragCoord.xy) - firstPixel, 0).xy;
	if (nearest.y < idRange.x || nearest.y >= idRange.y) {
		discard;
	}
	ivec3 indices = ivec3(texelFetch(triangles, int(nearest.y) & ((1 << TRIANGLE_BITS) - 1)).xyz);
	mat3 corners = cornersOf(positions, indices);
	vec3 toSecond = corners[1] - corners[0];
	vec3 toThird = corners[2] - corners[0];
	vec3 face = cross(toSecond, toThird);
	float facing = dot(viewDirection, face);
	float depth = dot(corners[0] - rayOrigin, face) / facing;

	// This matrix turns a move along the triangle into changes of its second and third corners' weights.
	mat3x2 weightsFromMove = transpose(mat2x3(cross(toThird, face), cross(face, toSecond)) / dot(face, face));
	vec2 far = clamp(weightsFromMove * (rayOrigin - corners[0] + depth * viewDirection), 0.0, 1.0);
	vec3 weights = vec3(1.0 - far.x - far.y, far);
	mat2x3 moves = depth * (raySteps - outerProduct(viewDirection, face * raySteps) / facing);

	PhongMaterial m = uniformMaterial();
	mat3 cornerUVs = cornersOf(uvs, indices);
	uv = mapCoordinates(m, (cornerUVs * weights).xy);
	uvSteps = mat2((cornerUVs[1] - cornerUVs[0]).xy * m.uvScale, (cornerUVs[2] - cornerUVs[0]).xy * m.uvScale) * (weightsFromMove * moves);
	positionSteps = movesToWorld * moves;
	normal = normalsToWorld * (cornersOf(normals, indices) * weights);
	vertexColor = VERTEX_COLORS ? cornersOf(colors, indices) * weights : vec3(1.0);
	vertexAlpha = 1.0;
	storeSurface(nearest.y >> TRIANGLE_BITS, facing < 0.0, 1.0 / depth);
	gl_FragDepth = uintBitsToFloat(nearest.x);
}
