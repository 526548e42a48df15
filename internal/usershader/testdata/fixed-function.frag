varying vec3 N, P;
uniform sampler2D texture;
void main() {
	vec3 n = normalize(N);
	vec4 sum = gl_FrontLightModelProduct.sceneColor;
	for (int i = 0; i < 3; i++) {
		vec3 toLight = gl_LightSource[i].position.xyz - P, l = normalize(toLight);
		float d = length(toLight);
		float f = 1.0 / (gl_LightSource[i].constantAttenuation + gl_LightSource[i].linearAttenuation * d + gl_LightSource[i].quadraticAttenuation * d * d);
		if (dot(-l, normalize(gl_LightSource[i].spotDirection)) < gl_LightSource[i].spotCosCutoff) f = 0.0;
		sum += gl_FrontLightProduct[i].ambient + f * gl_FrontLightProduct[i].diffuse * max(dot(n, l), 0.0);
		sum += f * gl_FrontLightProduct[i].specular * pow(max(dot(reflect(-l, n), normalize(-P)), 0.0), gl_FrontMaterial.shininess);
	}
	gl_FragColor = sum * texture2D(texture, gl_TexCoord[0].st);
}
