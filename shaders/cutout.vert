#include "place.glsl"
#include "attributes.glsl"

void main() {
	place();
	sendUVAndAlpha();
}
