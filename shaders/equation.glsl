// PhongLab's lighting equation, a function for each term.

const int POINT_LIGHT = 0;
const int DIRECTIONAL_LIGHT = 1;
const int SPOT_LIGHT = 2;
const int AREA_LIGHT = 3;

const int POLYNOMIAL = 0;
const int FADE_LINEAR = 1;
const int FADE_QUADRATIC = 2;
const int FADE_SMOOTH = 3;
const int FADE_GAUSSIAN = 4;
const int WINDOWED = 5;

// A light's shape, in world space.
struct LightSource {
	int kind;
	int falloff;
	vec3 position;
	vec3 direction;  // the way the light travels, of length 1
	vec4 attenuation;       // constant, linear, quadratic; radius
	vec3 cone;       // cos(cutoff), cos(cutoff * (1 - softness)), exponent
	vec3 halfWidth;  // from an area light's centre to its edges
	vec3 halfHeight;
};

// A point to be lit. Its vectors have length 1.
struct Surface {
	vec3 position;
	vec3 normal;
	vec3 toViewer;
	float shininess;
	bool blinn;
};

// Unlike pow, this is defined at 0, and 0^0 is 1.
float safePow(float base, float exponent) {
	return base > 0.0 ? pow(min(base, 1.0), exponent) : (exponent > 0.0 ? 0.0 : 1.0);
}

// Unlike normalize, this keeps the zero vector, so a light that lies on the surface gives no NaN.
vec3 safeNormalize(vec3 v) {
	return v * inversesqrt(max(dot(v, v), 1e-30));
}

float attenuationAt(LightSource source, float d) {
	float x = d / source.attenuation.w;
	float left = max(0.0, 1.0 - x * x);
	if (source.falloff == FADE_LINEAR) { return max(0.0, 1.0 - x); }
	if (source.falloff == FADE_QUADRATIC) { return left; }
	if (source.falloff == FADE_SMOOTH) { return left * left; }
	if (source.falloff == FADE_GAUSSIAN) { return exp(-x * x); }
	float window = source.falloff == WINDOWED ? left * (2.0 - left) : 1.0; // 1 - x^4
	// The floor keeps an inverse-square light finite where it touches the surface.
	return window * window / max(1e-12, source.attenuation.x + (source.attenuation.y + source.attenuation.z * d) * d);
}

float coneAt(LightSource source, vec3 l) {
	float c = -dot(l, source.direction);
	// The floor turns a softness of 0 into a hard edge, where smoothstep would divide by 0.
	float t = clamp((c - source.cone.x) / max(source.cone.y - source.cone.x, 1e-12), 0.0, 1.0);
	return safePow(c, source.cone.z) * t * t * (3.0 - 2.0 * t);
}

float diffuseAt(Surface s, vec3 l) {
	return max(0.0, dot(s.normal, l));
}

float specularAt(Surface s, vec3 l) {
	float facing = dot(s.normal, l);
	float aligned = s.blinn ? dot(s.normal, safeNormalize(l + s.toViewer)) : dot(2.0 * facing * s.normal - l, s.toViewer);
	return facing > 0.0 ? safePow(aligned, s.shininess) : 0.0;
}

// The direction to a point, directional or spot light (xyz), and how much of it its attenuation and cone leave (w).
vec4 arrivalAt(LightSource source, vec3 place) {
	vec3 l = -source.direction;
	float f = 1.0;
	if (source.kind != DIRECTIONAL_LIGHT) {
		vec3 toLight = source.position - place;
		l = safeNormalize(toLight);
		f = attenuationAt(source, dot(toLight, l));
	}
	if (source.kind == SPOT_LIGHT) {
		f *= coneAt(source, l);
	}
	return vec4(l, f);
}
