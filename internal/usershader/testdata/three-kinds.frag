#version 330 core
struct Sun { vec3 direction, ambient, diffuse, specular; };
struct Lamp { vec3 position, ambient, diffuse, specular; float constant, linear, quadratic; };
struct Torch { vec3 position, direction, diffuse, specular; float cutOff, outerCutOff; };
struct Material { sampler2D diffuse, specular; float shininess; };

uniform Sun dirLight;
uniform Lamp pointLights[4];
uniform Torch spotLight;
uniform Material material;
uniform vec3 viewPos;

in vec3 worldPosition, worldNormal;
out vec4 color;

vec3 lit(vec3 l, vec3 diffuse, vec3 specular) {
	vec3 n = normalize(worldNormal), v = normalize(viewPos - worldPosition);
	return diffuse * texture(material.diffuse, vec2(0.5)).rgb * max(dot(n, l), 0.0) +
		specular * texture(material.specular, vec2(0.5)).rgb * pow(max(dot(v, reflect(-l, n)), 0.0), material.shininess);
}

void main() {
	vec3 surface = texture(material.diffuse, vec2(0.5)).rgb;
	vec3 sum = dirLight.ambient * surface + lit(normalize(-dirLight.direction), dirLight.diffuse, dirLight.specular);
	for (int i = 0; i < 4; i++) {
		Lamp lamp = pointLights[i];
		float d = distance(lamp.position, worldPosition);
		sum += (lamp.ambient * surface + lit((lamp.position - worldPosition) / d, lamp.diffuse, lamp.specular)) /
			(lamp.constant + lamp.linear * d + lamp.quadratic * d * d);
	}
	vec3 l = normalize(spotLight.position - worldPosition);
	float inside = (dot(l, normalize(-spotLight.direction)) - spotLight.outerCutOff) / (spotLight.cutOff - spotLight.outerCutOff);
	color = vec4(sum + clamp(inside, 0.0, 1.0) * lit(l, spotLight.diffuse, spotLight.specular), 1.0);
}
