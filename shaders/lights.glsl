// The preview's lights. preview/variant.go defines the capital names for the scene in hand.
#include "parameters.glsl"
#include "area.glsl"

const int ENVIRONMENT_LIGHT = 4;
const int HEMISPHERE_LIGHT = 5;

// preview/lights.go fills these in the same order.
struct Light {
	vec4 position;
	vec4 direction;   // with halfWidth and halfHeight, an environment's three axes
	vec4 attenuation;        // x is an environment's first layer
	vec4 cone;
	vec4 halfWidth;   // with halfHeight, a hemisphere's colours from the sky and from the ground
	vec4 halfHeight;
	vec4 ambient;
	vec4 diffuse;
	vec4 specular;
	vec4 shadowRight; // w: half of the map's width, at distance 1 unless the light is directional
	vec4 shadowUp;    // w: the depth key at the near plane
	vec4 shadowAhead; // w: 1 over the span of the depth keys
	vec4 shadowMap;   // its first layer; 1 for a cube of six; 1 if soft; tan of half a sun's width
};
layout(std140) uniform Lights { Light lights[64]; };
Light light; // EACH_LIGHT sets it before each call of gather

uniform vec3 eye;
uniform vec3 eyeBackward;
uniform vec3 globalAmbient;
uniform int areaPoints;

#include "environment.glsl"

Surface surfaceAt(vec3 position, vec3 normal, float exponent, vec3 viewer) {
	return Surface(position, normal, LOCAL_VIEWER ? safeNormalize(viewer - position) : eyeBackward, exponent, BLINN);
}

// What the light would give if it were white.
IncomingLight whiteShare(PhongMaterial m, int kind, int falloff, Surface s) {
	if (kind == ENVIRONMENT_LIGHT) {
		mat3 pictureFromWorld = mat3(light.halfWidth.xyz, light.halfHeight.xyz, light.direction.xyz);
		vec3 diffuse = environmentLevel(light.attenuation.x, equirectangularUV(pictureFromWorld * s.normal), 1.0);
		vec3 specular = environmentMean(light.attenuation.x, pictureFromWorld * reflect(-s.toViewer, s.normal), reflectionExponent(s));
		return lightOf(vec3(1.0), diffuse, specular);
	}
	if (kind == HEMISPHERE_LIGHT) {
		return lightOf(vec3(1.0), hemisphereColor(s, light.direction.xyz, light.halfWidth.rgb, light.halfHeight.rgb), vec3(0.0));
	}
	LightSource source = LightSource(kind, falloff, light.position.xyz, light.direction.xyz, light.attenuation, light.cone.xyz,
		light.halfWidth.xyz, light.halfHeight.xyz);
	if (kind != AREA_LIGHT) {
		return punctualLight(m, source, s, ATTENUATE_AMBIENT);
	}
	// The quadrature is skipped behind the light, and where all of it is under the surface's horizon.
	vec3 toMiddle = source.position - s.position;
	float highest = dot(s.normal, toMiddle) + abs(dot(s.normal, source.halfWidth)) + abs(dot(s.normal, source.halfHeight));
	vec3 factors = vec3(1.0, 0.0, 0.0);
	if (highest > 0.0 && dot(toMiddle, source.direction) < 0.0) {
		factors = areaFactors(source, s, areaPoints);
	}
	return whiteLight(factors);
}

// An ambient colour that does not fade is part of globalAmbient.
IncomingLight inLightsColors(IncomingLight white) {
	return tinted(white, ATTENUATE_AMBIENT ? light.ambient.rgb : vec3(0.0), light.diffuse.rgb, light.specular.rgb);
}
