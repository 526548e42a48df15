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

uniform vec3 eye;
uniform vec3 eyeBackward;
uniform vec3 globalAmbient;
uniform int areaPoints;

uniform vec3 ambient;
uniform vec3 diffuse;
uniform vec3 specular;
uniform vec3 emissive;
uniform float shininess;

#include "environment.glsl"

// The light that arrives, before the material's colours multiply it.
struct IncomingLight {
	vec3 ambient;
	vec3 diffuse;
	vec3 specular;
};

Surface surfaceAt(vec3 position, vec3 normal, float exponent) {
	return Surface(position, normal, LOCAL_VIEWER ? safeNormalize(eye - position) : eyeBackward, exponent, BLINN);
}

vec3 factorsOf(int i, int kind, int falloff, Surface s) {
	LightSource source = LightSource(kind, falloff, lights[i].position.xyz, lights[i].direction.xyz, lights[i].attenuation, lights[i].cone.xyz,
		lights[i].halfWidth.xyz, lights[i].halfHeight.xyz);
	return kind == AREA_LIGHT ? areaFactors(source, s, areaPoints) : punctualFactors(source, s, ATTENUATE_AMBIENT);
}

void addFactors(inout IncomingLight sum, int i, vec3 factors) {
	sum.ambient += lights[i].ambient.rgb * factors.x;
	sum.diffuse += lights[i].diffuse.rgb * factors.y;
	sum.specular += lights[i].specular.rgb * factors.z;
}

void addEnvironment(inout IncomingLight sum, int i, Surface s) {
	mat3 pictureFromWorld = mat3(lights[i].halfWidth.xyz, lights[i].halfHeight.xyz, lights[i].direction.xyz);
	vec3 mirrored = reflect(-s.toViewer, s.normal);
	sum.ambient += lights[i].ambient.rgb;
	sum.diffuse += lights[i].diffuse.rgb * environmentLevel(lights[i].attenuation.x, equirectangularUV(pictureFromWorld * s.normal), 1.0);
	sum.specular += lights[i].specular.rgb * environmentMean(lights[i].attenuation.x, pictureFromWorld * mirrored, s.blinn ? s.shininess / 4.0 : s.shininess);
}

vec3 reflected(IncomingLight light, vec3 diffuseTint, vec3 specularTint, vec3 emissiveTint) {
	return emissive * emissiveTint + (ambient * light.ambient + diffuse * light.diffuse) * diffuseTint + specular * light.specular * specularTint;
}
