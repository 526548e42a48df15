// What an engine's hooks call to shade a point with shaders/material.glsl.

// v is 0 at a picture's bottom row.
vec2 tiledUV(vec2 meshUV) {
	return mapCoordinates(uniformMaterial(), meshUV);
}

// The material at one point, with its maps applied.
struct ShadingPoint {
	Surface surface;
	vec3 ambient;
	vec3 diffuse;
	vec3 specular;
	vec3 emissive; // and the rim
	float opacity; // below 0 where the alpha cutoff drops the pixel
};

// The vectors are in world space, and frontNormal is that of the front face, whichever is seen.
// Where usePreservedSpecular is 1, every colour that comes of the result is premultiplied by its opacity.
ShadingPoint shadingPoint(vec3 point, vec3 frontNormal, bool isFront, vec3 toEye, vec3 cameraBack, vec2 tiled, vec4 vertexColor, Texels texels) {
	PhongMaterial m = uniformMaterial();
	vec3 n = safeNormalize(frontNormal);
	vec3 facet = safeNormalize(cross(dFdx(point), dFdy(point)));
	bool faceted = useFlatShading > 0.5; // as in PhongLab, the normal and shininess maps then do nothing
	n = faceted ? (dot(facet, n) < 0.0 ? -facet : facet) : mappedNormal(m, texels, n, point, tiled);
	Surface s;
	s.position = point;
	s.normal = useTwoSided > 0.5 && !isFront ? -n : n;
	s.toViewer = safeNormalize(useLocalViewer > 0.5 ? toEye : cameraBack);
	s.shininess = m.shininess * (faceted ? 1.0 : texels.shininess);
	s.blinn = useBlinn > 0.5;

	Texels colored = texels;
	if (useVertexColors > 0.5) { colored.diffuse *= vertexColor; }
	Terms terms = withMaps(reflectanceAt(m, s), m, colored);
	ShadingPoint p;
	p.surface = s;
	p.ambient = terms.ambient;
	p.diffuse = terms.diffuse;
	p.specular = terms.specular;
	p.emissive = sumOf(litBy(terms, noLight()));
	p.opacity = opacityAt(m, colored);
	return p;
}

// The light that the point reflects towards the viewer, in the material's colour space. Add the emissive colour to it.
vec3 reflectedColor(ShadingPoint p, IncomingLight arriving) {
	return sumOf(litBy(reflectanceOf(p.ambient, p.diffuse, p.specular), arriving));
}

// These convert a colour from the material's space, and leave a highlight above 1 for the game's tone mapping.
vec3 toLinearUnclamped(vec3 color) {
	return useLinearColors > 0.5 ? max(color, 0.0) : fromSRGB(max(color, 0.0));
}

vec3 toDisplayUnclamped(vec3 color) {
	return useLinearColors > 0.5 ? toSRGB(max(color, 0.0)) : max(color, 0.0);
}

// These clamp it first, as PhongLab does.
vec3 toLinear(vec3 color) {
	return toLinearUnclamped(min(color, 1.0));
}

vec3 toDisplay(vec3 color) {
	return toDisplayUnclamped(min(color, 1.0));
}
