// Godot's samplers cannot mirror, or wrap u and v differently, so the shader does it.
group_uniforms sampling;
// For u and for v: 0 repeats, 1 clamps and 2 mirrors.
uniform ivec2 mapWrap = ivec2(0, 0);
// Magnifies the maps without blur.
uniform bool mapNearest = false;
// How the model file lays out the maps: the set of coordinates, and the rows of a matrix that gives PhongLab's from them.
uniform bool meshUsesUV2 = false;
uniform vec3 meshToU = vec3(1.0, 0.0, 0.0);
uniform vec3 meshToV = vec3(0.0, -1.0, 1.0);
group_uniforms;

// v is 0 at a picture's bottom row.
vec2 meshCoordinates(vec2 first, vec2 second) {
	vec3 at = vec3(meshUsesUV2 ? second : first, 1.0);
	return vec2(dot(meshToU, at), dot(meshToV, at));
}

vec4 sampleMap(sampler2D map, vec2 at) {
	if (mapWrap == ivec2(0, 0) && !mapNearest) {
		return texture(map, at);
	}
	vec2 size = vec2(textureSize(map, 0));
	vec2 stepX = dFdx(at);
	vec2 stepY = dFdy(at);
	float footprint = max(length(stepX * size), length(stepY * size)); // in texels
	vec2 wrapped = mix(at, 1.0 - abs(mod(at, 2.0) - 1.0), vec2(equal(mapWrap, ivec2(2, 2))));
	// Half a texel of the coarser mipmap keeps the opposite edge out of the filter.
	vec2 margin = min(0.5 * exp2(ceil(log2(max(footprint, 1.0)))) / size, 0.5);
	wrapped = mix(at, clamp(wrapped, margin, 1.0 - margin), vec2(notEqual(mapWrap, ivec2(0, 0))));
	if (mapNearest && footprint <= 1.0) {
		wrapped = (floor(wrapped * size) + 0.5) / size;
	}
	return textureGrad(map, wrapped, stepX, stepY);
}
