// What the maps hold at one point. A map that the material lacks is white.
struct Texels {
	vec4 diffuse;
	vec3 specular;
	vec3 emissive;
	float shininess;
	vec2 opacity; // red and alpha
	vec4 normal;  // w is 1 if there is a normal map
};

Texels whiteTexels() {
	Texels texels;
	texels.diffuse = vec4(1.0, 1.0, 1.0, 1.0);
	texels.specular = vec3(1.0, 1.0, 1.0);
	texels.emissive = vec3(1.0, 1.0, 1.0);
	texels.shininess = 1.0;
	texels.opacity = vec2(1.0, 1.0);
	texels.normal = vec4(0.5, 0.5, 1.0, 0.0);
	return texels;
}

// v is 0 at a picture's bottom row.
vec2 tiledUV(vec2 meshUV) {
	return meshUV * uvScale + uvOffset;
}

// The material at one point, with its maps applied.
struct ShadingPoint {
	Surface surface;
	vec3 ambient;
	vec3 diffuse;
	vec3 specular;
	vec3 emissive;
	float opacity; // below 0 where the alpha cutoff drops the pixel
};

// The vectors are in world space, and frontNormal is that of the front face, whichever is seen.
ShadingPoint shadingPoint(vec3 point, vec3 frontNormal, bool isFront, vec3 toEye, vec3 cameraBack, vec2 tiled, vec4 vertexColor, Texels texels) {
	vec3 n = safeNormalize(frontNormal);
	if (texels.normal.w > 0.5) { n = applyNormalMap(n, point, tiled, texels.normal.rgb, normalStrength); }
	Surface s;
	s.position = point;
	s.normal = useTwoSided > 0.5 && !isFront ? -n : n;
	s.toViewer = safeNormalize(useLocalViewer > 0.5 ? toEye : cameraBack);
	s.shininess = materialShininess * texels.shininess;
	s.blinn = useBlinn > 0.5;

	vec4 albedo = useVertexColors > 0.5 ? texels.diffuse * vertexColor : texels.diffuse;
	ShadingPoint p;
	p.surface = s;
	p.ambient = materialAmbient * albedo.rgb;
	p.diffuse = materialDiffuse * albedo.rgb;
	p.specular = materialSpecular * texels.specular;
	p.emissive = materialEmissive * texels.emissive;
	p.opacity = materialOpacity * albedo.a * texels.opacity.x * texels.opacity.y;
	if (alphaCutoff > 0.0) { p.opacity = p.opacity < alphaCutoff ? -1.0 : 1.0; }
	return p;
}

// The light that the point reflects towards the viewer, in the material's colour space. Add the emissive colour to it.
vec3 reflectedColor(ShadingPoint p, IncomingLight incoming) {
	return p.ambient * incoming.ambient + p.diffuse * incoming.diffuse + p.specular * incoming.specular;
}

// These clamp a colour in the material's space, as PhongLab does, and convert it.
vec3 toLinear(vec3 color) {
	vec3 clamped = clamp(color, 0.0, 1.0);
	return useLinearColors > 0.5 ? clamped : fromSRGB(clamped);
}

vec3 toDisplay(vec3 color) {
	vec3 clamped = clamp(color, 0.0, 1.0);
	return useLinearColors > 0.5 ? toSRGB(clamped) : clamped;
}
