// The preview's lights and material. preview/variant.go defines the capital names for the scene in hand.
#include "equation.glsl"
#include "area.glsl"

const int ENVIRONMENT_LIGHT = 4;

// preview/lights.go fills these in the same order.
struct Light {
	vec4 position;
	vec4 direction;   // with halfWidth and halfHeight, an environment's three axes
	vec4 attenuation;        // x is an environment's first layer
	vec4 cone;
	vec4 halfWidth;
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
Light light; // EACH_LIGHT sets it before each call of addLight

uniform vec3 eye;
uniform vec3 eyeBackward;
uniform vec3 globalAmbient;
uniform int areaPoints;

uniform vec3 ambient;
uniform vec3 diffuse;
uniform vec3 specular;
uniform vec3 emissive;
uniform float shininess;

struct Material {
	vec3 ambient;
	vec3 diffuse;
	vec3 specular;
	vec3 emissive;
};

Material uniformMaterial() {
	return Material(ambient, diffuse, specular, emissive);
}

#include "environment.glsl"

// The light that arrives, before the material's colours multiply it.
struct IncomingLight {
	vec3 ambient;
	vec3 diffuse;
	vec3 specular;
};

Surface surfaceAt(vec3 position, vec3 normal, float exponent, vec3 viewer) {
	return Surface(position, normal, LOCAL_VIEWER ? safeNormalize(viewer - position) : eyeBackward, exponent, BLINN);
}

vec3 factorsOf(int kind, int falloff, Surface s) {
	LightSource source = LightSource(kind, falloff, light.position.xyz, light.direction.xyz, light.attenuation, light.cone.xyz,
		light.halfWidth.xyz, light.halfHeight.xyz);
	if (kind != AREA_LIGHT) {
		return punctualFactors(source, s, ATTENUATE_AMBIENT);
	}
	// The quadrature is skipped behind the light, and where all of it is under the surface's horizon.
	vec3 toMiddle = source.position - s.position;
	float highest = dot(s.normal, toMiddle) + abs(dot(s.normal, source.halfWidth)) + abs(dot(s.normal, source.halfHeight));
	vec3 factors = vec3(1.0, 0.0, 0.0);
	if (highest > 0.0 && dot(toMiddle, source.direction) < 0.0) {
		factors = areaFactors(source, s, areaPoints);
	}
	return factors;
}

void addFactors(inout IncomingLight sum, vec3 factors) {
	sum.ambient += light.ambient.rgb * factors.x;
	sum.diffuse += light.diffuse.rgb * factors.y;
	sum.specular += light.specular.rgb * factors.z;
}

void addEnvironment(inout IncomingLight sum, Surface s) {
	mat3 pictureFromWorld = mat3(light.halfWidth.xyz, light.halfHeight.xyz, light.direction.xyz);
	vec3 mirrored = reflect(-s.toViewer, s.normal);
	sum.ambient += light.ambient.rgb;
	sum.diffuse += light.diffuse.rgb * environmentLevel(light.attenuation.x, equirectangularUV(pictureFromWorld * s.normal), 1.0);
	sum.specular += light.specular.rgb * environmentMean(light.attenuation.x, pictureFromWorld * mirrored, s.blinn ? s.shininess / 4.0 : s.shininess);
}

vec3 reflected(Material m, IncomingLight sum, vec3 diffuseTint, vec3 specularTint, vec3 emissiveTint) {
	return m.emissive * emissiveTint + (m.ambient * sum.ambient + m.diffuse * sum.diffuse) * diffuseTint + m.specular * sum.specular * specularTint;
}
