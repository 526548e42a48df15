#include "peel.glsl"

void main() {
	if (peeledAlready()) {
		discard;
	}
}
