// The first pass of deferred shading, for a triangle as it is drawn.
#define VARYING in
#include "store.glsl"
#include "peel.glsl"

uniform int materialIndex;

void main() {
	float opacity = storeSurface(uint(materialIndex), gl_FrontFacing, gl_FragCoord.w);
	if ((ALPHA_CUTOFF && opacity < 0.0) || (PEELING && peeledAlready())) {
		discard;
	}
}
