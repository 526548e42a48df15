#include "panorama.glsl"
#include "display.glsl"

uniform sampler2D sky;
uniform mat4 pictureFromWorld;
in vec3 viewDirection;
out vec4 pixel;

void main() {
	// With no mipmaps there is no seam where the picture wraps round.
	pixel = vec4(toneMapped(textureLod(sky, equirectangularUV(mat3(pictureFromWorld) * viewDirection), 0.0).rgb), 1.0);
}
