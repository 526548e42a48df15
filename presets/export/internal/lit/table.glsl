IncomingLight noLight() {
	return ambientLight(vec3(0.0, 0.0, 0.0));
}

// Row 0 counts the lights and the environments. A row for each light follows, and then one for each environment.
vec4 tableCell(int row, int column) {
	return texelFetch(lightTable, ivec2(column, row), 0);
}

// A rig from another export may have the other colour space.
vec3 inMaterialSpace(vec3 color, float isLinear) {
	if (isLinear == useLinearColors) { return color; }
	return isLinear > 0.5 ? toSRGB(color) : fromSRGB(color);
}

vec3 rowColor(int row, int column) {
	vec4 color = tableCell(row, column);
	return inMaterialSpace(color.rgb, tableCell(row, KEY_COLUMN).w) * color.a;
}

// The engine's ambient light, which a rig sets in its own colour space.
vec3 sceneAmbient(vec3 engineAmbient) {
	vec4 header = tableCell(0, COUNTS_COLUMN);
	return header.w > 0.5 ? inMaterialSpace(engineAmbient, header.z) : engineAmbient;
}

// The row of the light that comes from this direction with this colour, or 0 for one of the game's own lights.
int findLightRow(vec3 point, vec3 toLight, bool directional, vec3 engineColor) {
	int found = 0;
	float least = 0.02;
	int count = int(tableCell(0, COUNTS_COLUMN).x + 0.5);
	for (int row = 1; row <= count; row++) {
		vec3 color = tableCell(row, KEY_COLUMN).rgb;
		float colorError = length(engineColor - color) / max(length(color), 1e-20);
		if (colorError < least) {
			vec4 place = tableCell(row, PLACE_COLUMN);
			bool isDirectional = int(place.w + 0.5) == DIRECTIONAL_LIGHT;
			vec3 l = isDirectional ? -tableCell(row, AIM_COLUMN).xyz : safeNormalize(place.xyz - point);
			float error = colorError + length(toLight - l);
			if (isDirectional == directional && error < least) {
				found = row;
				least = error;
			}
		}
	}
	return found;
}

IncomingLight rigLight(Surface s, int row) {
	vec4 place = tableCell(row, PLACE_COLUMN);
	vec4 aim = tableCell(row, AIM_COLUMN);
	LightSource source;
	source.position = place.xyz;
	source.kind = int(place.w + 0.5);
	source.direction = aim.xyz;
	source.falloff = int(aim.w + 0.5);
	source.attenuation = tableCell(row, ATTENUATION_COLUMN);
	source.cone = tableCell(row, CONE_COLUMN).xyz;
	source.halfWidth = tableCell(row, RIGHT_COLUMN).xyz;
	source.halfHeight = tableCell(row, UP_COLUMN).xyz;
	IncomingLight white = punctualLight(uniformMaterial(), source, s, true);
#ifndef NO_AREA_LIGHTS
	if (source.kind == AREA_LIGHT) { white = whiteLight(areaFactors(source, s, 12)); }
#endif
	return tinted(white, rowColor(row, AMBIENT_COLUMN), rowColor(row, DIFFUSE_COLUMN), rowColor(row, SPECULAR_COLUMN));
}

// One of the game's own lights. The colours include the engine's attenuation and cone.
IncomingLight hostLight(Surface s, vec3 toLight, vec3 diffuseColor, vec3 specularColor) {
	return tinted(lightFrom(uniformMaterial(), s, toLight, 1.0), vec3(0.0, 0.0, 0.0), diffuseColor, specularColor);
}

bool hasRigEnvironment() {
	return tableCell(0, COUNTS_COLUMN).y > 0.5;
}

IncomingLight rigEnvironment(Surface s) {
	IncomingLight incoming = noLight();
	vec4 header = tableCell(0, COUNTS_COLUMN);
	vec3 mirrored = reflect(-s.toViewer, s.normal);
	for (int row = int(header.x + 1.5); row < int(header.x + header.y + 1.5); row++) {
		vec2 picture = tableCell(row, PLACE_COLUMN).xy; // its place in the atlas, and its brightest value
		float isLinear = tableCell(row, KEY_COLUMN).w;
		vec3 x = tableCell(row, RIGHT_COLUMN).xyz;
		vec3 y = tableCell(row, UP_COLUMN).xyz;
		vec3 z = tableCell(row, AIM_COLUMN).xyz;
		vec3 n = vec3(dot(x, s.normal), dot(y, s.normal), dot(z, s.normal));
		vec3 r = vec3(dot(x, mirrored), dot(y, mirrored), dot(z, mirrored));
		vec3 aboutNormal = picture.y * environmentLevel(picture.x, equirectangularUV(n), 1.0);
		vec3 aboutMirror = picture.y * environmentMean(picture.x, r, reflectionExponent(s));
		incoming.diffuse += rowColor(row, DIFFUSE_COLUMN) * inMaterialSpace(aboutNormal, isLinear);
		incoming.specular += rowColor(row, SPECULAR_COLUMN) * inMaterialSpace(aboutMirror, isLinear);
	}
	return incoming;
}
