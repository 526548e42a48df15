// A PhongLab environment light as Godot's sky. Both pictures have their centre towards -Z.
shader_type sky;

#include "color.gdshaderinc"

// The light, in RGBM encoding: (rgb * a)^2 * peak.
uniform sampler2D lightPicture : filter_linear, repeat_enable, hint_default_black;
uniform float peak = 1.0;
uniform vec3 gain = vec3(1.0);
// The background, as the screen shows it.
uniform sampler2D backdrop : filter_linear, repeat_enable, hint_default_black;
// lights.gd sets this, and the environment's energy multiplier with it. It is above 1 only in the Compatibility renderer,
// which applies that multiplier to COLOR, and again to the light that it takes from the sky.
uniform float headroom = 1.0;

vec4 samplePanorama(sampler2D picture, vec3 direction) {
	vec2 at = vec2(atan(direction.x, 1e-12 - direction.z) / TAU + 0.5, atan(length(direction.xz), direction.y) / PI);
	float margin = 0.5 / float(textureSize(picture, 0).y);
	return textureLod(picture, vec2(at.x, clamp(at.y, margin, 1.0 - margin)), 0.0);
}

void sky() {
	bool compatibility = headroom > 1.0;
	vec3 linear;
	if (AT_CUBEMAP_PASS) {
		vec4 rgbm = samplePanorama(lightPicture, EYEDIR);
		linear = gain * peak * rgbm.rgb * rgbm.rgb * rgbm.a * rgbm.a / headroom;
		if (compatibility) {
			// The radiance map is written by the power and read by the cubic twice: when it is blurred, and when it is used.
			linear = lightForShown(outputForLight(min(linear, 1.0), true), true);
			linear = lightForShown(outputForLight(linear, true), true);
		}
	} else {
		linear = lightForShown(samplePanorama(backdrop, EYEDIR).rgb, compatibility);
	}
	COLOR = outputForLight(linear, compatibility) / headroom;
}
