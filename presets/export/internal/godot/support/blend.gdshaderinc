// A preset with direct colours blends them as they are shown, and the Forward+ and Mobile renderers blend linear light.
// So the material reads the opaque scene behind it, and gives the light that leads to PhongLab's blend. The transparent
// layers between the two cannot be read. They show through by Godot's own blending.

#ifdef CURRENT_RENDERER
#if CURRENT_RENDERER == RENDERER_COMPATIBILITY
#undef BLENDS_AS_SHOWN
#endif
#endif

#ifdef BLENDS_AS_SHOWN
uniform sampler2D opaqueScene : hint_screen_texture, filter_nearest;
// 1 for a closed mesh, where a back face lies behind each front face, and 0 for a single pane.
uniform float enclosure : hint_range(0.0, 1.0) = 1.0;

// The colour that probably lies behind a layer, as shown, and the alpha that passes the right share of any other.
vec4 estimateBehind(vec3 opaque, vec3 shown, float opacity, bool front) {
	vec3 behind = mix(shownForLight(opaque, false), shown, front ? opacity * enclosure : 0.0);
	vec3 ratio = (mix(behind, shown, opacity) + 0.055) / (behind + 0.055);
	return vec4(behind, 1.0 - (1.0 - opacity) * pow(min(min(ratio.r, ratio.g), min(ratio.b, 1.0)), 1.4));
}

vec3 lightForBlend(vec3 shown, float opacity, vec4 behind) {
	return (lightForShown(mix(behind.rgb, shown, opacity), false) - (1.0 - behind.a) * lightForShown(behind.rgb, false)) / behind.a;
}

vec3 shownForBlend(vec3 linear, float opacity, vec4 behind) {
	vec3 blended = shownForLight(mix(lightForShown(behind.rgb, false), linear, behind.a), false);
	return (blended - (1.0 - opacity) * behind.rgb) / opacity;
}
#endif
