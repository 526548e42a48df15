// The screen blends in sRGB. For a linear preset this finds the colour and opacity that come nearest to a linear blend.
// They are exact over what most likely lies below: the scene's background, or a solid mesh's own back faces.

/**
 * The backdrop is the linear background colour, and a is the number of layers that the mesh has.
 * The result is premultiplied if the colour is.
 */
export const LINEAR_BLENDING_CODE = /* glsl */ `
vec4 blendedAsLinear(vec4 shown, vec4 backdrop, bool isFront, bool premultiplied) {
	if (backdrop.a == 0.0 || useLinearColors < 0.5 || shown.a >= 1.0) { return shown; }
	vec3 own = fromSRGB(shown.rgb) * (premultiplied ? 1.0 : shown.a);
	float clear = 1.0 - shown.a;
	vec3 below = backdrop.a > 1.5 && isFront ? min(own + clear * backdrop.rgb, 1.0) : backdrop.rgb;
	vec3 brighter = own + clear * vec3(shown.a); // a second point, for the slope
	vec3 blended = toSRGB(min(own + clear * below, 1.0));
	vec3 run = toSRGB(brighter) - toSRGB(below);
	vec3 rise = toSRGB(own + clear * brighter) - toSRGB(own + clear * below);
	vec3 most = premultiplied ? vec3(1.0) : (1.0 - blended) / max(1.0 - toSRGB(below), 1e-4); // a colour cannot exceed 1
	float showing = clamp((dot(rise, run) + 1e-5 * clear) / (dot(run, run) + 1e-5), 0.0, min(min(most.r, most.g), min(most.b, 0.999)));
	return vec4((blended - showing * toSRGB(below)) / (premultiplied ? 1.0 : 1.0 - showing), 1.0 - showing);
}
`;

/** A pane of glass is one layer, and a bottle is two. @param {number[]} size of the mesh @param {boolean} drawsBackFaces */
export function layersOf(size, drawsBackFaces) {
  return drawsBackFaces && Math.min(...size) > 1e-4 * Math.max(...size) ? 2 : 1;
}
