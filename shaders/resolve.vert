// Covers the picture for resolve.frag, and relays its uniforms: preview/relay.go says why.
#include "cover.glsl"

uniform vec3 eyeInObject;
uniform mat4 worldFromObject;
uniform mat4 worldFromObjectNormal;

flat out vec3 rayOrigin;
flat out mat3 movesToWorld;
flat out mat3 normalsToWorld;

void main() {
	coverPicture();
	float one = float(gl_VertexID < 3); // as in screen.vert
	rayOrigin = one * eyeInObject;
	movesToWorld = one * mat3(worldFromObject);
	normalsToWorld = one * mat3(worldFromObjectNormal);
}
