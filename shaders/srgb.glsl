float channelFromSRGB(float c) {
	return c <= 0.04045 ? c / 12.92 : pow(abs(c + 0.055) / 1.055, 2.4);
}

vec3 fromSRGB(vec3 c) {
	return vec3(channelFromSRGB(c.r), channelFromSRGB(c.g), channelFromSRGB(c.b));
}

float channelToSRGB(float c) {
	return c <= 0.0031308 ? c * 12.92 : 1.055 * pow(abs(c), 1.0 / 2.4) - 0.055;
}

vec3 toSRGB(vec3 c) {
	return vec3(channelToSRGB(c.r), channelToSRGB(c.g), channelToSRGB(c.b));
}
