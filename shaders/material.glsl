// PhongLab's material: it turns parameters, texels and incoming light into a colour. It goes after equation.glsl.

// Ambient, diffuse and specular are already multiplied by ka, kd and ks.
struct PhongMaterial {
	vec3 ambient;
	vec3 diffuse;
	vec3 specular;
	vec3 emissive;
	float shininess;
	float opacity;
	float alphaCutoff;
	vec2 uvScale;
	vec2 uvOffset;
	vec2 normalStrength;
	float boxMapping; // a switch is 0 or 1
	float fresnel;
	vec3 rim;
	float rimPower;
	float sharpness;
	float preserveSpecular;
	float hasRamp;
	vec4 rampStop1; // a colour, and its value of n.l
	vec4 rampStop2;
	vec4 rampStop3;
	vec4 rampStop4;
	vec4 rampStop5;
	vec4 rampStop6;
	vec4 rampStop7;
	vec4 rampStop8;
};

// What the maps hold at one point. A map that the material lacks is white.
struct Texels {
	vec4 diffuse; // the vertex colour multiplies this
	vec3 specular;
	vec3 emissive;
	float shininess;
	vec2 opacity; // red and alpha
	vec4 normal;  // w is 0 without a normal map, 1 for its texel, and 2 for a normal in the world
};

// Light that arrives at a point, before the material's colours multiply it.
struct IncomingLight {
	vec3 ambient;
	vec3 diffuse;
	vec3 specular;
};

// The parts of a colour. Maps and light each multiply them, in either order.
struct Terms {
	vec3 ambient;
	vec3 diffuse;
	vec3 specular;
	vec3 emissive;
	vec3 rim;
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

IncomingLight lightOf(vec3 ambient, vec3 diffuse, vec3 specular) {
	IncomingLight made;
	made.ambient = ambient;
	made.diffuse = diffuse;
	made.specular = specular;
	return made;
}

IncomingLight ambientLight(vec3 color) {
	return lightOf(color, vec3(0.0, 0.0, 0.0), vec3(0.0, 0.0, 0.0));
}

// White light, of a strength for ambient (x), diffuse (y) and specular (z).
IncomingLight whiteLight(vec3 factors) {
	return lightOf(factors.xxx, factors.yyy, factors.zzz);
}

// A ramp's colour so far, taken on over the stretch between two stops.
vec3 alongRamp(vec3 color, vec4 first, vec4 second, float cosine) {
	// The floor turns two stops at one place into a step.
	return mix(color, second.rgb, clamp((cosine - first.w) / max(second.w - first.w, 1e-9), 0.0, 1.0));
}

vec3 rampAt(PhongMaterial m, float cosine) {
	vec3 color = alongRamp(m.rampStop1.rgb, m.rampStop1, m.rampStop2, cosine);
	color = alongRamp(color, m.rampStop2, m.rampStop3, cosine);
	color = alongRamp(color, m.rampStop3, m.rampStop4, cosine);
	color = alongRamp(color, m.rampStop4, m.rampStop5, cosine);
	color = alongRamp(color, m.rampStop5, m.rampStop6, cosine);
	color = alongRamp(color, m.rampStop6, m.rampStop7, cosine);
	return alongRamp(color, m.rampStop7, m.rampStop8, cosine);
}

// What a white light gives from one direction, when so much of it is left.
IncomingLight lightFrom(PhongMaterial m, Surface s, vec3 l, float left) {
	float highlight = specularAt(s, l);
	if (m.sharpness > 0.0) { highlight = clamp((highlight - 0.5) / (1.0 - m.sharpness) + 0.5, 0.0, 1.0); }
	IncomingLight white = whiteLight(left * vec3(1.0, diffuseAt(s, l), highlight));
	if (m.hasRamp > 0.5) { white.diffuse = left * rampAt(m, dot(s.normal, l)); }
	return white;
}

// What a white point, directional or spot light gives.
IncomingLight punctualLight(PhongMaterial m, LightSource source, Surface s, bool attenuateAmbient) {
	vec4 arrival = arrivalAt(source, s.position);
	IncomingLight white = lightFrom(m, s, arrival.xyz, arrival.w);
	if (!attenuateAmbient) { white.ambient = vec3(1.0, 1.0, 1.0); }
	return white;
}

// A hemisphere light's colour on a surface. Its light from the sky travels along the direction.
vec3 hemisphereColor(Surface s, vec3 direction, vec3 sky, vec3 ground) {
	return mix(ground, sky, 0.5 - 0.5 * dot(s.normal, direction));
}

IncomingLight tinted(IncomingLight white, vec3 ambient, vec3 diffuse, vec3 specular) {
	return lightOf(white.ambient * ambient, white.diffuse * diffuse, white.specular * specular);
}

// A shadow does not block ambient light.
IncomingLight addLight(IncomingLight sum, IncomingLight added, vec3 shadow) {
	return lightOf(sum.ambient + added.ambient, sum.diffuse + added.diffuse * shadow, sum.specular + added.specular * shadow);
}

// The exponent of the cosine lobe that blurs a reflection.
float reflectionExponent(Surface s) {
	return s.blinn ? s.shininess / 4.0 : s.shininess;
}

// Where the maps are read. v is 0 at a picture's bottom row.
vec2 mapCoordinates(PhongMaterial m, vec2 meshUV) {
	return meshUV * m.uvScale + m.uvOffset;
}

// This is -1 where the alpha cutoff drops the pixel.
float opacityAt(PhongMaterial m, Texels texels) {
	float covered = m.opacity * texels.diffuse.a * texels.opacity.x * texels.opacity.y;
	return m.alphaCutoff > 0.0 ? (covered < m.alphaCutoff ? -1.0 : 1.0) : covered;
}

Terms reflectanceOf(vec3 ambient, vec3 diffuse, vec3 specular) {
	Terms terms;
	terms.ambient = ambient;
	terms.diffuse = diffuse;
	terms.specular = specular;
	terms.emissive = vec3(0.0, 0.0, 0.0);
	terms.rim = terms.emissive;
	return terms;
}

// How much of each kind of light the material sends to the viewer, before its maps.
Terms reflectanceAt(PhongMaterial m, Surface s) {
	Terms terms = reflectanceOf(m.ambient, m.diffuse, m.specular);
	terms.emissive = m.emissive;
	float grazing = 1.0 - abs(dot(s.normal, s.toViewer));
	// This is Schlick's approximation, with the specular colour as the reflectance seen face on.
	if (m.fresnel > 0.0) { terms.specular += m.fresnel * safePow(grazing, 5.0) * max(1.0 - m.specular, 0.0); }
	if (m.rim.r + m.rim.g + m.rim.b > 0.0) { terms.rim = m.rim * safePow(grazing, m.rimPower); }
	return terms;
}

// A material that preserves its specular light fades only its body here. Its colour is then premultiplied by its opacity.
Terms withMaps(Terms plain, PhongMaterial m, Texels texels) {
	float body = m.preserveSpecular > 0.5 ? abs(opacityAt(m, texels)) : 1.0;
	Terms terms = plain;
	terms.ambient *= body * texels.diffuse.rgb;
	terms.diffuse *= body * texels.diffuse.rgb;
	terms.specular *= texels.specular;
	terms.emissive *= body * texels.emissive;
	return terms;
}

Terms litBy(Terms reflectance, IncomingLight arriving) {
	Terms terms = reflectance;
	terms.ambient *= arriving.ambient;
	terms.diffuse *= arriving.diffuse;
	terms.specular *= arriving.specular;
	return terms;
}

vec3 sumOf(Terms terms) {
	return terms.emissive + terms.ambient + terms.diffuse + terms.specular + terms.rim;
}

// The colour of a point, in the preset's colour space and not yet clamped.
vec3 materialColor(PhongMaterial m, Surface s, Texels texels, IncomingLight arriving) {
	return sumOf(litBy(withMaps(reflectanceAt(m, s), m, texels), arriving));
}

// What Gouraud and flat shading work out at a vertex. Each part is apart, since another map multiplies it at the pixel.
struct VertexLight {
	vec3 diffuse; // and ambient
	vec3 specular;
	vec3 rim;
	vec3 clamped; // the whole colour, which is the most that a pixel may show
};

VertexLight lightAtVertex(PhongMaterial m, Surface s, vec3 tint, IncomingLight arriving) {
	Terms terms = litBy(reflectanceAt(m, s), tinted(arriving, tint, tint, vec3(1.0, 1.0, 1.0)));
	VertexLight lit;
	lit.diffuse = terms.ambient + terms.diffuse;
	lit.specular = terms.specular;
	lit.rim = terms.rim;
	lit.clamped = clamp(sumOf(terms), 0.0, 1.0);
	return lit;
}

vec3 colorBetweenVertices(PhongMaterial m, VertexLight lit, Texels texels) {
	Terms terms = reflectanceOf(vec3(0.0, 0.0, 0.0), lit.diffuse, lit.specular);
	terms.emissive = m.emissive;
	terms.rim = lit.rim;
	return min(sumOf(withMaps(terms, m, texels)), lit.clamped);
}
