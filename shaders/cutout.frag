// The shadow pass of a material with an alpha cutoff: light goes through the pixels that are dropped.
#include "texels.glsl"

void main() {
	if (opacityAt(uniformMaterial(), texelsHere()) < 0.0) {
		discard;
	}
}
