// Light that arrives at a point, before the material's colours multiply it.
struct IncomingLight {
	vec3 ambient;
	vec3 diffuse;
	vec3 specular;
};

IncomingLight noLight() {
	IncomingLight none;
	none.ambient = vec3(0.0, 0.0, 0.0);
	none.diffuse = none.ambient;
	none.specular = none.ambient;
	return none;
}

// A shadow does not block ambient light.
IncomingLight addLight(IncomingLight sum, IncomingLight added, vec3 shadow) {
	IncomingLight total;
	total.ambient = sum.ambient + added.ambient;
	total.diffuse = sum.diffuse + added.diffuse * shadow;
	total.specular = sum.specular + added.specular * shadow;
	return total;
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
	return inMaterialSpace(color.rgb, tableCell(row, 2).w) * color.a;
}

// The engine's ambient light, which a rig sets in its own colour space.
vec3 sceneAmbient(vec3 engineAmbient) {
	vec4 header = tableCell(0, 0);
	return header.w > 0.5 ? inMaterialSpace(engineAmbient, header.z) : engineAmbient;
}

// The row of the light that comes from this direction with this colour, or 0 for one of the game's own lights.
int findLightRow(vec3 point, vec3 toLight, bool directional, vec3 engineColor) {
	int found = 0;
	float least = 0.02;
	int count = int(tableCell(0, 0).x + 0.5);
	for (int row = 1; row <= count; row++) {
		vec3 color = tableCell(row, 2).rgb;
		float colorError = length(engineColor - color) / max(length(color), 1e-20);
		if (colorError < least) {
			vec4 place = tableCell(row, 0);
			bool isDirectional = int(place.w + 0.5) == DIRECTIONAL_LIGHT;
			vec3 l = isDirectional ? -tableCell(row, 1).xyz : safeNormalize(place.xyz - point);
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
	vec4 place = tableCell(row, 0);
	vec4 aim = tableCell(row, 1);
	LightSource source;
	source.position = place.xyz;
	source.kind = int(place.w + 0.5);
	source.direction = aim.xyz;
	source.falloff = int(aim.w + 0.5);
	source.attenuation = tableCell(row, 3);
	source.cone = tableCell(row, 4).xyz;
	source.halfWidth = tableCell(row, 5).xyz;
	source.halfHeight = tableCell(row, 6).xyz;
	vec3 factors = punctualFactors(source, s, true);
#ifndef NO_AREA_LIGHTS
	if (source.kind == AREA_LIGHT) { factors = areaFactors(source, s, 12); }
#endif
	IncomingLight incoming;
	incoming.ambient = rowColor(row, 7) * factors.x;
	incoming.diffuse = rowColor(row, 8) * factors.y;
	incoming.specular = rowColor(row, 9) * factors.z;
	return incoming;
}

// One of the game's own lights. The colours include the engine's attenuation and cone.
IncomingLight hostLight(Surface s, vec3 toLight, vec3 diffuseColor, vec3 specularColor) {
	IncomingLight incoming = noLight();
	incoming.diffuse = diffuseColor * diffuseAt(s, toLight);
	incoming.specular = specularColor * specularAt(s, toLight);
	return incoming;
}

bool hasRigEnvironment() {
	return tableCell(0, 0).y > 0.5;
}

// The exponent of the cosine lobe that blurs a reflection.
float reflectionExponent(Surface s) {
	return s.blinn ? s.shininess / 4.0 : s.shininess;
}

IncomingLight rigEnvironment(Surface s) {
	IncomingLight incoming = noLight();
	vec4 header = tableCell(0, 0);
	vec3 mirrored = reflect(-s.toViewer, s.normal);
	for (int row = int(header.x + 1.5); row < int(header.x + header.y + 1.5); row++) {
		vec2 picture = tableCell(row, 0).xy; // its place in the atlas, and its brightest value
		float isLinear = tableCell(row, 2).w;
		vec3 x = tableCell(row, 5).xyz;
		vec3 y = tableCell(row, 6).xyz;
		vec3 z = tableCell(row, 1).xyz;
		vec3 n = vec3(dot(x, s.normal), dot(y, s.normal), dot(z, s.normal));
		vec3 r = vec3(dot(x, mirrored), dot(y, mirrored), dot(z, mirrored));
		incoming.diffuse += rowColor(row, 8) * inMaterialSpace(picture.y * environmentLevel(picture.x, equirectangularUV(n), 1.0), isLinear);
		incoming.specular += rowColor(row, 9) * inMaterialSpace(picture.y * environmentMean(picture.x, r, reflectionExponent(s)), isLinear);
	}
	return incoming;
}
