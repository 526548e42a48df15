// The shadow pass of a material with an alpha cutoff: light goes through the pixels that are dropped.
#include "coverage.glsl"

void main() {
	if (coverageAt(sampleMap(DIFFUSE_MAP, diffuseMap).a) < alphaCutoff) {
		discard;
	}
}
