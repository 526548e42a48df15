// The second pass of deferred shading: lights each pixel once, from what gbuffer.frag stored.
#include "screen.glsl"
#include "octahedron.glsl"

uniform usampler2D geometryPlane;
uniform usampler2D materialPlane;
uniform usampler2D receiverPlane;
uniform sampler2D albedoPlane;
uniform sampler2D specularPlane;
uniform sampler2D emissivePlane;
uniform samplerBuffer materials; // four texels each, laid out as relayedMaterial is

// A plane that is not there is white.
vec4 stored(bool present, sampler2D plane) {
	return present ? texelFetch(plane, ivec2(gl_FragCoord.xy), 0) : vec4(1.0);
}

uvec2 storedBits(bool present, usampler2D plane) {
	return present ? texelFetch(plane, ivec2(gl_FragCoord.xy), 0).xy : uvec2(0u);
}

vec4 materialRow(int index, int row) {
	return MATERIAL_PLANE > 0 ? texelFetch(materials, 4 * index + row) : relayedMaterial[row];
}

void main() {
	uvec2 geometry = storedBits(true, geometryPlane);
	int index = int(storedBits(MATERIAL_PLANE > 0, materialPlane).x);
	vec4 rows[4] = vec4[4](materialRow(index, 0), materialRow(index, 1), materialRow(index, 2), materialRow(index, 3));
	vec4 albedo = stored(ALBEDO_PLANE > 0, albedoPlane);
	vec4 specularTint = stored(SPECULAR_PLANE > 0, specularPlane);
	uvec2 normals = storedBits(RECEIVER_PLANE > 0, receiverPlane);

	vec3 position = relayedEye + viewDirection * (1.0 / uintBitsToFloat(geometry.y));
	Surface s = surfaceAt(position, decodeDirection(geometry.x), rows[2].w * specularTint.a, relayedEye);
	receiver = Receiver(position, decodeDirection(normals.x), decodeDirection(normals.y));
	gatherLight(s);
	Material material = Material(rows[0].rgb, rows[1].rgb, rows[2].rgb, rows[3].rgb);
	vec3 color = reflected(material, incoming, albedo.rgb, specularTint.rgb, stored(EMISSIVE_PLANE > 0, emissivePlane).rgb);
	show(color, s.normal, ALBEDO_PLANE > 0 ? albedo.a : rows[1].w);
}
