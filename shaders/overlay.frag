uniform vec3 overlayColor;
uniform float overlayOpacity;

out vec4 fragment;

void main() {
	fragment = vec4(overlayColor, overlayOpacity);
}
