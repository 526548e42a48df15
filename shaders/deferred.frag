// The second pass of deferred shading: lights each pixel once, from what gbuffer.frag stored.
#include "screen.glsl"
#include "octahedron.glsl"

uniform usampler2D geometryPlane;
uniform usampler2D materialPlane;
uniform usampler2D receiverPlane;
uniform sampler2D albedoPlane;
uniform sampler2D specularPlane;
uniform sampler2D emissivePlane;
uniform samplerBuffer materials; // the rows of each

// A plane that is not there is white.
vec4 stored(bool present, sampler2D plane) {
	return present ? texelFetch(plane, ivec2(gl_FragCoord.xy), 0) : vec4(1.0);
}

uvec2 storedBits(bool present, usampler2D plane) {
	return present ? texelFetch(plane, ivec2(gl_FragCoord.xy), 0).xy : uvec2(0u);
}

#define TABLE_ROW(i) texelFetch(materials, MATERIAL_ROWS * index + i)

PhongMaterial storedMaterial() {
	int index = int(storedBits(true, materialPlane).x);
	PhongMaterial m;
	UNPACK_MATERIAL(TABLE_ROW)
	return m;
}

void main() {
#if MATERIAL_PLANE
	PhongMaterial m = storedMaterial();
#else
	PhongMaterial m = relayedUniformMaterial();
#endif
	uvec2 geometry = storedBits(true, geometryPlane);
	uvec2 normals = storedBits(RECEIVER_PLANE > 0, receiverPlane);
	vec4 specularAndShininess = stored(SPECULAR_PLANE > 0, specularPlane);
	Texels texels = whiteTexels();
	texels.diffuse = stored(ALBEDO_PLANE > 0, albedoPlane);
	texels.specular = specularAndShininess.rgb;
	texels.emissive = stored(EMISSIVE_PLANE > 0, emissivePlane).rgb;

	vec3 position = relayedEye + viewDirection * (1.0 / uintBitsToFloat(geometry.y));
	Surface s = surfaceAt(position, decodeDirection(geometry.x), m.shininess * specularAndShininess.a, relayedEye);
	receiver = Receiver(position, decodeDirection(normals.x), decodeDirection(normals.y));
	show(m, shade(m, s, texels), s, abs(opacityAt(m, texels))); // the first pass has dropped what is cut out
}
