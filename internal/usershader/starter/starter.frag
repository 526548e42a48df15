#version 330 core

// Phong shading in world space. Change it and save: PhongLab draws it again, and says what has gone wrong.

struct Material { vec3 ambient, diffuse, specular; float shininess; };
struct Light { vec3 position, color; };

uniform Material material;
uniform Light lights[4];
uniform int lightCount;
uniform vec3 globalAmbient, eyePosition;

in vec3 worldPosition, worldNormal;
out vec4 fragColor;

void main() {
	vec3 n = normalize(worldNormal); // interpolation shortens it
	vec3 v = normalize(eyePosition - worldPosition);
	vec3 color = material.ambient * globalAmbient;
	for (int i = 0; i < lightCount; i++) {
		vec3 l = normalize(lights[i].position - worldPosition);
		vec3 r = reflect(-l, n);
		float diffuse = max(dot(n, l), 0.0);
		float specular = diffuse > 0.0 ? pow(max(dot(r, v), 0.0), material.shininess) : 0.0;
		color += lights[i].color * (material.diffuse * diffuse + material.specular * specular);
	}
	fragColor = vec4(color, 1.0);
}
