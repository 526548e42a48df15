#version 330 core
in vec3 worldPosition, worldNormal;
uniform vec3 lightPosition;
out vec4 color;
void main() {
	float x = dot(worldNormal, lightPosition - worldPosition);
	while (x < 1e6) x = sin(x) + cos(x * 1.7);
	color = vec4(x);
}
