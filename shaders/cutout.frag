// The shadow pass of a material with an alpha cutoff: light goes through the pixels that are dropped.
#define VARYING in
#include "texels.glsl"

void main() {
	PhongMaterial m = uniformMaterial();
	if (opacityAt(m, texelsHere(m, modelPosition, modelNormal)) < 0.0) {
		discard;
	}
}
