// Babylon.js's light loop calls these in place of its own functions, and multiplies what they return by the shadow.
uniform vec3 sceneAmbientColor;
uniform vec3 cameraBack;
uniform vec4 backdrop; // the background colour as shown, and the number of layers that the mesh has

ShadingPoint shaded;
vec3 ambientOfLights = vec3(0.0);

lightingInfo lightingOf(vec3 toLight, bool directional, vec3 diffuseColor, vec3 specularColor, float engineAttenuation) {
	int row = findLightRow(vPositionW, toLight, directional, diffuseColor);
	IncomingLight incoming;
	if (row > 0) {
		incoming = rigLight(shaded.surface, row);
	} else {
		incoming = hostLight(shaded.surface, toLight, diffuseColor * engineAttenuation, specularColor * engineAttenuation);
	}
	ambientOfLights += incoming.ambient;
	lightingInfo info;
	info.diffuse = incoming.diffuse;
	info.specular = incoming.specular;
	return info;
}

lightingInfo pointOrDirectionalLighting(vec3 toEye, vec3 n, vec4 place, vec3 diffuseColor, vec3 specularColor, float range, float power) {
	bool directional = place.w != 0.0;
	vec3 toLight = directional ? -place.xyz : place.xyz - vPositionW;
	return lightingOf(safeNormalize(toLight), directional, diffuseColor, specularColor, directional ? 1.0 : max(0.0, 1.0 - length(toLight) / range));
}

lightingInfo spotLighting(vec3 toEye, vec3 n, vec4 place, vec4 axis, vec3 diffuseColor, vec3 specularColor, float range, float power) {
	vec3 toLight = place.xyz - vPositionW;
	float c = -dot(axis.xyz, safeNormalize(toLight));
	float cone = c < axis.w ? 0.0 : safePow(c, place.w);
	return lightingOf(safeNormalize(toLight), false, diffuseColor, specularColor, cone * max(0.0, 1.0 - length(toLight) / range));
}

lightingInfo hemisphericLighting(vec3 toEye, vec3 n, vec4 up, vec3 skyColor, vec3 specularColor, vec3 groundColor, float power) {
	lightingInfo info;
	info.diffuse = mix(groundColor, skyColor, dot(n, up.xyz) * 0.5 + 0.5);
	info.specular = specularColor * specularAt(shaded.surface, up.xyz);
	return info;
}

#define computeLighting pointOrDirectionalLighting
#define computeSpotLighting spotLighting
#define computeHemisphericLighting hemisphericLighting

#if defined(REFLECTION) && defined(REFLECTIONMAP_3D)
// The game's own environment. The mipmap whose texels are about as wide as the cosine lobe stands in for the blur.
vec3 hostEnvironment(vec3 direction, float exponent) {
	vec3 at = mat3(reflectionMatrix) * direction;
#ifdef REFLECTIONMAP_OPPOSITEZ
	at.z = -at.z;
#endif
	vec4 texel = textureLod(reflectionCubeSampler, at, 0.9 * log2(float(textureSize(reflectionCubeSampler, 0).x) * inversesqrt(exponent + 1.0)));
#ifdef RGBDREFLECTION
	texel.rgb = fromRGBD(texel);
#endif
#ifdef IS_REFLECTION_LINEAR
	return inMaterialSpace(texel.rgb * vReflectionInfos.x, 1.0);
#else
	return inMaterialSpace(texel.rgb * vReflectionInfos.x, 0.0);
#endif
}
#endif

// BEFORE_LIGHTS
vec2 tiled = tiledUV(vPresetUV);
vec4 vertexColor = vec4(baseColor.rgb, 1.0);
#if defined(VERTEXALPHA) || defined(INSTANCESCOLOR) && defined(INSTANCES)
vertexColor.a = vColor.a;
#endif
#ifdef ALPHAFROMDIFFUSE
vertexColor.a *= baseColor.a;
#endif
#ifdef BOX_MAPPING
PhongMaterial boxed = uniformMaterial();
BoxMapping box = boxOfMesh(boxed, vMeshPosition, vMeshNormal);
Texels texels = boxTexels(boxed, box, sampleMaps(box.x), sampleMaps(box.y), sampleMaps(box.z), vPositionW, normalW);
#else
Texels texels = sampleMaps(tiled);
#endif
shaded = shadingPoint(vPositionW, normalW, gl_FrontFacing, viewDirectionW, cameraBack, tiled, vertexColor, texels);
if (shaded.opacity < 0.0) { discard; }
normalW = shaded.surface.normal;

// BEFORE_FOG
IncomingLight incoming = rigEnvironment(shaded.surface);
incoming.ambient += ambientOfLights + sceneAmbient(sceneAmbientColor);
incoming.diffuse += diffuseBase;
incoming.specular += specularBase;
#if defined(REFLECTION) && defined(REFLECTIONMAP_3D)
incoming.diffuse += hostEnvironment(normalW, 1.0);
incoming.specular += hostEnvironment(reflect(-shaded.surface.toViewer, normalW), reflectionExponent(shaded.surface));
#elif defined(REFLECTION)
incoming.specular += inMaterialSpace(reflectionColor.rgb, 0.0);
#endif
#ifdef AMBIENT
incoming.ambient *= inMaterialSpace(baseAmbientColor, 0.0);
incoming.diffuse *= inMaterialSpace(baseAmbientColor, 0.0);
#endif
// An opaque highlight stays above 1, for the game's tone mapping and bloom. PhongLab clamps a layer before it blends it.
vec3 sum = reflectedColor(shaded, incoming) + shaded.emissive;
color = vec4(shaded.opacity < 1.0 ? toDisplay(sum) : toDisplayUnclamped(sum), shaded.opacity);
#ifndef IMAGEPROCESSINGPOSTPROCESS
color = blendedAsLinear(color, vec4(fromSRGB(backdrop.rgb), backdrop.a), gl_FrontFacing, usePreservedSpecular > 0.5);
#endif
// A premultiplied layer takes only its share of the fog's colour.
#ifdef FOG
vec3 vFogColor = vFogColor * (usePreservedSpecular > 0.5 ? color.a : 1.0);
#endif
// The game's light map counts as it does on a StandardMaterial.
#if defined(LIGHTMAP) && !defined(LIGHTMAPEXCLUDED)
#ifdef USELIGHTMAPASSHADOWMAP
color.rgb *= lightmapColor.rgb;
#else
color.rgb += lightmapColor.rgb;
#endif
#endif
