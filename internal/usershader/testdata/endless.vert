#version 330 core

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;

uniform mat4 model, view, projection;
uniform mat3 normalMatrix; // the inverse transpose of the model matrix

out vec3 worldPosition, worldNormal;

void main() {
	worldPosition = vec3(model * vec4(position, 1.0));
	worldNormal = normalMatrix * normal;
	gl_Position = projection * view * vec4(worldPosition, 1.0);
}
