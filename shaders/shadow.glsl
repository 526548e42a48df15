// Shadow maps, softened by percentage-closer soft shadows (PCSS; Fernando, 2005).
// A depth is linear in its key: the distance ahead for a directional light, else -1 over it. Either way a
// plane's depth is linear across the map, and a penumbra's width is linear in the depth from blocker to receiver.

uniform sampler2DArray shadowDepths;
uniform sampler2DArrayShadow shadowTests; // the same texture
uniform float shadowTexel;                // a texel's share of the map's width
uniform float shadowBulge;                // how far the smooth surface stands off its flat triangles
uniform int shadowTaps;
uniform float shadowGrain;                // from 0 to 1; passes that differ in it average their grain away

// The surface that a shadow falls on.
struct Receiver {
	vec3 position;
	vec3 smoothNormal;
	vec3 faceNormal;
};

// The receiver as a light's map sees it.
struct ShadowLookup {
	vec3 place; // u, v, layer
	float depth;
	vec2 slope; // of the depth
	mat2 source; // from a place on the light's source to its offset in the map, for each unit of depth
	vec2 shift;  // of the places on the source. It differs from pixel to pixel, which trades bands for a fine grain
};

// The axes of the face of a cube that a direction points at, in the order that preview/shadows.go draws them.
mat3 cubeFace(vec3 direction, out float face) {
	vec3 size = abs(direction);
	face = size.x >= size.y && size.x >= size.z ? 0.0 : size.y >= size.z ? 2.0 : 4.0;
	vec3 axis = vec3(equal(vec3(face), vec3(0.0, 2.0, 4.0)));
	float way = dot(direction, axis) < 0.0 ? -1.0 : 1.0;
	face += max(0.0, -way);
	return mat3(axis.zxy, axis.yzx, axis * way);
}

ShadowLookup lookupOf(int kind, Receiver receiver) {
	bool sun = kind == DIRECTIONAL_LIGHT;
	vec3 offset = receiver.position - light.position.xyz;
	mat3 axes = mat3(light.shadowRight.xyz, light.shadowUp.xyz, light.shadowAhead.xyz);
	float face = 0.0;
	if (!sun && light.shadowMap.y > 0.0) {
		axes = cubeFace(offset, face);
	}
	float width = 2.0 * light.shadowRight.w;
	float perKey = light.shadowAhead.w;

	// Lifting the point where the light grazes keeps a coarse mesh's facets out of its smooth shading.
	float facing = dot(receiver.smoothNormal, sun ? -axes[2] : -safeNormalize(offset));
	float texel = width * shadowTexel * (sun ? 1.0 : dot(offset, axes[2]));
	float grazing = 1.0 - abs(facing);
	vec3 at = (offset + receiver.smoothNormal * (facing < -0.3 ? -1.0 : 1.0) * grazing * (texel + shadowBulge * grazing)) * axes;
	vec3 plane = receiver.faceNormal * axes;

	ShadowLookup lookup;
	float ahead = sun ? 1.0 : max(at.z, 1e-12); // what lies behind a light lands far outside its map
	lookup.place = vec3(at.xy / (ahead * width) + 0.5, light.shadowMap.x + face);
	lookup.depth = ((sun ? at.z : -1.0 / ahead) - light.shadowUp.w) * perKey;
	// The floor bounds the slope of a face that is seen edge-on.
	float level = sun ? plane.z : dot(plane, at);
	lookup.slope = -plane.xy * (level < 0.0 ? -1.0 : 1.0) / max(abs(level), 0.05 * ahead) * width * perKey;
	lookup.source = (sun ? mat2(light.shadowMap.w) : mat2((light.halfWidth.xyz * axes).xy, (light.halfHeight.xyz * axes).xy)) / (width * perKey);
	vec2 noise = vec2(dot(gl_FragCoord.xy, vec2(0.75487767, 0.56984029)), 52.9829189 * fract(dot(gl_FragCoord.xy, vec2(0.06711056, 0.00583715))));
	lookup.shift = fract(noise + vec2(1.0, 3.0) * shadowGrain);
	return lookup;
}

// The depth that something must be nearer than, to block the receiver's plane at an offset in the map.
float receiverDepth(ShadowLookup lookup, vec2 offset) {
	float footprint = dot(abs(lookup.slope), vec2(shadowTexel)); // a filtered tap reads a texel to each side
	// 1 is where the map is empty, and the last term covers the depths' rounding.
	return min(lookup.depth + min(0.0, dot(lookup.slope, offset)) - footprint, 1.0) - 2e-5;
}

// The i-th of count places spread evenly over a sun's disc or an area light's square.
vec2 sourceSample(int i, int count, bool disc, vec2 shift) {
	vec2 place = vec2((float(i) + shift.x) / float(count), fract(float(i) * 0.61803399 + shift.y));
	return disc ? sqrt(place.x) * vec2(cos(6.2831853 * place.y), sin(6.2831853 * place.y)) : place * 2.0 - 1.0;
}

// The depth from the blockers to the receiver (x), and the share of the first search that found none (y). Each round
// searches only as widely as the last one's answer allows, so a far part of the mesh does not blur the shadow where a
// near part touches.
vec2 findBlockers(ShadowLookup lookup, bool disc, float widest, int taps) {
	float gap = min(lookup.depth, widest);
	float clear = 1.0;
	for (int pass = 0; pass < 3; pass++) {
		vec2 found = vec2(0.0);
		for (int i = 0; i < taps; i++) {
			vec2 offset = lookup.source * sourceSample(i, taps, disc, lookup.shift) * gap;
			float depth = textureLod(shadowDepths, lookup.place + vec3(offset, 0.0), 0.0).r;
			found += depth < receiverDepth(lookup, offset) ? vec2(lookup.depth - depth, 1.0) : vec2(0.0);
		}
		clear = pass == 0 ? 1.0 - found.y / float(taps) : clear;
		float searched = gap;
		gap = found.y > 0.0 ? min(found.x / found.y, widest) : gap;
		if (abs(gap - searched) <= 0.02 * searched) {
			break;
		}
	}
	return vec2(gap, clear);
}

float unblocked(ShadowLookup lookup, vec2 offset) {
	return texture(shadowTests, vec4(lookup.place + vec3(offset, 0.0), receiverDepth(lookup, offset)));
}

// The share of a light that reaches the receiver.
float visibility(int kind, Receiver receiver) {
	ShadowLookup lookup = lookupOf(kind, receiver);
	if (lookup.depth <= 0.0) {
		return 1.0; // nearer to the light than the whole mesh
	}
	if (kind != AREA_LIGHT && kind != DIRECTIONAL_LIGHT) {
		return unblocked(lookup, vec2(0.0));
	}
	bool disc = kind == DIRECTIONAL_LIGHT;
	// A cube's faces overlap by a tenth, and a filter must stay within that.
	float widest = (light.shadowMap.y > 0.0 ? 0.1 : 1e3) / max(length(lookup.source[0]) + length(lookup.source[1]), 1e-9);
	bool soft = light.shadowMap.z > 0.0;
	int third = soft ? shadowTaps / 3 : 1;
	vec2 blockers = soft ? findBlockers(lookup, disc, widest, third) : vec2(0.0);
	// The taps go in three interleaved rounds. If the first agrees with the search that all is lit, or all dark, it is enough.
	float sum = 0.0;
	float taken = 0.0;
	for (int pass = 0; pass < 3; pass++) {
		for (int tap = 0; tap < third; tap++) {
			sum += unblocked(lookup, lookup.source * sourceSample(3 * tap + 2 - pass, 3 * third, disc, lookup.shift) * blockers.x);
		}
		taken += float(third);
		if (!soft || (blockers.y > 0.999 && sum > taken - 0.001) || (blockers.y < 0.001 && sum < 0.001)) {
			break;
		}
	}
	return sum / taken;
}
