// Tilts a normal by a normal map's texel. The tangents come from the screen-space derivatives of the position and the
// texture coordinates, so they need no vertex data and are right on mirrored UVs too. strength scales the texel's x and y.
vec3 applyNormalMap(vec3 normal, vec3 position, vec2 uv, vec3 texel, vec2 strength) {
	vec3 moveX = dFdx(position);
	vec3 moveY = dFdy(position);
	vec2 stepX = dFdx(uv);
	vec2 stepY = dFdy(uv);
	float turn = sign(stepX.x * stepY.y - stepY.x * stepX.y);
	vec3 alongU = turn * (moveX * stepY.y - moveY * stepX.y);
	vec3 alongV = turn * (moveY * stepX.x - moveX * stepY.x);
	vec3 tangent = safeNormalize(alongU - normal * dot(normal, alongU));
	vec3 bitangent = cross(normal, tangent);
	bitangent *= sign(dot(bitangent, alongV));
	vec3 tilt = texel * 2.0 - 1.0;
	return safeNormalize(tangent * tilt.x * strength.x + bitangent * tilt.y * strength.y + normal * tilt.z);
}

// The shading normal, for a front face's normal of length 1. It goes after material.glsl.
vec3 mappedNormal(PhongMaterial m, Texels texels, vec3 n, vec3 place, vec2 tiled) {
	if (texels.normal.w > 1.5) { return texels.normal.xyz; }
	if (texels.normal.w > 0.5) { return applyNormalMap(n, place, tiled, texels.normal.rgb, m.normalStrength); }
	return n;
}
