// Godot's Compatibility renderer approximates the sRGB curve: by a cubic where it reads a colour, and by a plain power
// where it writes one. These functions undo both, so that dark colours come out as they do in the other renderers.

// The linear light that the renderer shows as this colour.
vec3 lightForShown(vec3 shown, bool compatibility) {
	vec3 curve = pow((shown + 0.055) / 1.055, vec3(2.4));
	return compatibility ? curve : mix(shown / 12.92, curve, step(0.04045, shown));
}

vec3 shownForLight(vec3 linear, bool compatibility) {
	vec3 curve = max(1.055 * pow(max(linear, 0.0), vec3(1.0 / 2.4)) - 0.055, 0.0);
	return compatibility ? curve : mix(linear * 12.92, curve, step(0.0031308, linear));
}

// What to write to ALBEDO, EMISSION or a sky's COLOR for this linear light. The cubic is solved by Newton's method.
vec3 outputForLight(vec3 linear, bool compatibility) {
	if (!compatibility) {
		return linear;
	}
	vec3 x = min(sqrt(linear), pow(linear / 0.305306011 + 1e-9, vec3(1.0 / 3.0)));
	for (int i = 0; i < 4; i++) {
		x -= (x * (x * (x * 0.305306011 + 0.682171111) + 0.012522878) - linear) / (x * (x * 0.915918033 + 1.364342222) + 0.012522878);
	}
	return x;
}
