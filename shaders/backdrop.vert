#include "cover.glsl"

void main() {
	coverPicture();
}
