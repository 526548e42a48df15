// PhongLab's texture coordinates and vertex colours, from those that a loader has given the mesh.
uniform vec4 meshU; // the factors on u, v and 1, and which set is read
uniform vec4 meshV; // w is 1 to encode the vertex colours to sRGB, and -1 to decode them

vec2 presetUV(vec2 first) {
	vec3 stored = vec3(first, 1.0);
#if defined(UV2) || defined(LOADED_MESHES)
	if (meshU.w == 1.0) { stored.xy = uv2; }
#endif
#if defined(UV3) || defined(LOADED_MESHES)
	if (meshU.w == 2.0) { stored.xy = uv3; }
#endif
#if defined(UV4) || defined(LOADED_MESHES)
	if (meshU.w == 3.0) { stored.xy = uv4; }
#endif
	return vec2(dot(meshU.xyz, stored), dot(meshV.xyz, stored));
}

vec3 presetColor(vec3 c) {
	if (meshV.w > 0.0) { return mix(12.92 * c, 1.055 * pow(c, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, c)); }
	if (meshV.w < 0.0) { return mix(c / 12.92, pow((c + 0.055) / 1.055, vec3(2.4)), step(0.04045, c)); }
	return c;
}
