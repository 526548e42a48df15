// What the fragment shaders that follow screen.vert share.
#include "pixel.glsl"
#define VARYING in
#include "relay.glsl"

in vec3 viewDirection;

void gather(PhongMaterial m, Surface s, int i, int kind, int falloff, bool shadows) {
	gatherAtPixel(m, s, kind, falloff, shadows);
}

uniform usampler2D lightMasks; // preview/light_tiles.go fills it

uniform samplerBuffer lightTexels; // the block Lights again, since llvmpipe takes longer to index that at each pixel

Light fetchedLight(int index) {
	vec4 f[13];
	for (int i = 0; i < 13; i++) {
		f[i] = texelFetch(lightTexels, 13 * index + i);
	}
	return Light(f[0], f[1], f[2], f[3], f[4], f[5], f[6], f[7], f[8], f[9], f[10], f[11], f[12]);
}

// The lowest bit that is set, which is the exponent of that bit as a float.
int firstLightIn(uint mask) {
	return max((floatBitsToInt(float(mask & (0u - mask))) >> 23) - 127, 0);
}

// The test comes last, since a software renderer would run the body once more after a test at the start.
void gatherMasked(PhongMaterial m, Surface s, int channel, int first, int kind, int falloff, bool shadows) {
	uint left = texelFetch(lightMasks, ivec2(gl_FragCoord.xy) / LIGHT_TILE_SIDE, 0)[channel];
	if (left == 0u) { // an older llvmpipe goes on regardless, which is why firstLightIn allows for 0
		return;
	}
	do {
		light = fetchedLight(first + firstLightIn(left));
		gatherAtPixel(m, s, kind, falloff, shadows);
		left &= left - 1u;
	} while (left != 0u);
}

vec3 shade(PhongMaterial m, Surface s, Texels texels) {
	incoming = ambientLight(relayedGlobalAmbient);
	EACH_LIGHT
	return materialColor(m, s, texels, incoming);
}

#define RELAYED_ROW(i) (i < RELAYED_ROWS ? relayedMaterial[min(i, RELAYED_ROWS - 1)] : materialRows[i])

PhongMaterial relayedUniformMaterial() {
	PhongMaterial m;
	UNPACK_MATERIAL(RELAYED_ROW)
	return m;
}
