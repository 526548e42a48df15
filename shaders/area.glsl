// An area light is the mean of a point light over a rectangle, found by Gauss-Legendre quadrature. A fixed grid would
// show as dots in a sharp highlight, so each pixel warps its points towards where its highlight comes from.
// Places on the rectangle run from -1 to 1 each way.

// A Gaussian over the rectangle: its weight falls with sharpness.x dx^2 + 2 sharpness.y dx dy + sharpness.z dy^2.
struct GaussianLobe {
	vec2 middle;
	vec3 sharpness;
};

// The i-th of count points between low and high (x), and its weight (y). They are pairs of Gauss points, warped to
// gather within width of middle.
vec2 warpedQuadraturePoint(float i, float count, float low, float high, float middle, float width) {
	vec2 ends = vec2(low - middle, high - middle) / width;
	ends = ends / (1.0 + abs(ends));
	float pair = floor(i * 0.5);
	float share = (2.0 * pair + 0.42264973 + 1.15470054 * (i - 2.0 * pair)) / count;
	float t = mix(ends.x, ends.y, share);
	float stretch = 1.0 / max(1.0 - abs(t), 1e-6);
	return vec2(middle + width * t * stretch, width * stretch * stretch * (ends.y - ends.x) / count);
}

// Of the places from -1 to 1, those where level + slope * place is above 0: the part over the surface's horizon.
vec2 aboveHorizon(float level, float slope) {
	// The floor sends the crossing far away when the light's edge runs along the horizon.
	float crossing = clamp(-level / max(abs(slope), 1e-12), -1.0, 1.0);
	return slope >= 0.0 ? vec2(crossing, 1.0) : vec2(-1.0, -crossing);
}

// The means of the diffuse (x) and specular (y) factors, from count * count points.
vec2 areaMean(LightSource source, Surface s, GaussianLobe lobe, int count) {
	vec3 toMiddle = source.position - s.position;
	vec3 rise = vec3(dot(s.normal, toMiddle), dot(s.normal, source.halfWidth), dot(s.normal, source.halfHeight));
	vec2 columns = aboveHorizon(rise.x + abs(rise.z), rise.y);

	// The lobe across the columns, as far as it lies on the rectangle, which counts as a lobe of sharpness 3.
	vec3 k = lobe.sharpness;
	float across = max(k.x - k.y * k.y / (k.z + 3.0), 0.01);
	float middle = lobe.middle.x + 3.0 * k.y * lobe.middle.y / ((k.z + 3.0) * across);

	vec2 sum = vec2(0.0, 0.0);
	for (int i = 0; i < count; i++) {
		vec2 x = warpedQuadraturePoint(float(i), float(count), columns.x, columns.y, clamp(middle, columns.x, columns.y), 2.5 * inversesqrt(across));
		vec2 rows = aboveHorizon(rise.x + rise.y * x.x, rise.z);
		float peak = clamp(lobe.middle.y - k.y / k.z * (x.x - lobe.middle.x), rows.x, rows.y);
		for (int j = 0; j < count; j++) {
			vec2 y = warpedQuadraturePoint(float(j), float(count), rows.x, rows.y, peak, 2.5 * inversesqrt(k.z));
			vec3 toPoint = toMiddle + x.x * source.halfWidth + y.x * source.halfHeight;
			vec3 l = safeNormalize(toPoint);
			float f = attenuationAt(source, dot(toPoint, l)) * max(0.0, -dot(l, source.direction));
			sum += x.y * y.y * f * vec2(diffuseAt(s, l), specularAt(s, l));
		}
	}
	return sum / 4.0;
}

// The place on the rectangle that is nearest to a point, given from its centre.
vec2 nearestPoint(LightSource source, vec3 fromMiddle) {
	// The floor lets a rectangle have no width or no height.
	vec2 squared = vec2(max(dot(source.halfWidth, source.halfWidth), 1e-20), max(dot(source.halfHeight, source.halfHeight), 1e-20));
	return clamp(vec2(dot(fromMiddle, source.halfWidth), dot(fromMiddle, source.halfHeight)) / squared, -1.0, 1.0);
}

// Diffuse light comes mostly from the nearest place, over a width of about its distance.
GaussianLobe diffuseLobe(LightSource source, Surface s) {
	GaussianLobe lobe;
	lobe.middle = nearestPoint(source, s.position - source.position);
	vec3 toNearest = source.position + lobe.middle.x * source.halfWidth + lobe.middle.y * source.halfHeight - s.position;
	vec3 sizes = vec3(dot(source.halfWidth, source.halfWidth), 0.0, dot(source.halfHeight, source.halfHeight));
	// The least sharpness keeps the lobe's width finite for a small, far light.
	lobe.sharpness = 2.0 * sizes / max(dot(toNearest, toNearest), 1e-8) + vec3(0.01, 0.0, 0.01);
	return lobe;
}

// The highlight is near to exp(-shininess * |miss|^2 / 2), where miss is l - r, or h - n for Blinn. This takes miss as
// linear about the place where the mirrored view lands, and adds the resulting lobe to the diffuse one.
GaussianLobe specularLobe(LightSource source, Surface s, GaussianLobe broad) {
	vec3 r = 2.0 * dot(s.normal, s.toViewer) * s.normal - s.toViewer;
	vec3 fromMiddle = s.position - source.position;
	// The floor lands a view that never meets the light's plane far out on its own side.
	float travel = dot(fromMiddle, source.direction) / max(-dot(r, source.direction), 0.02);
	vec2 place = nearestPoint(source, fromMiddle + travel * r);
	vec3 toPlace = place.x * source.halfWidth + place.y * source.halfHeight - fromMiddle;
	vec3 l = safeNormalize(toPlace);
	float d = max(dot(toPlace, l), 1e-4);
	vec3 miss = l - r;
	vec3 perX = (source.halfWidth - l * dot(l, source.halfWidth)) / d;
	vec3 perY = (source.halfHeight - l * dot(l, source.halfHeight)) / d;
	if (s.blinn) {
		vec3 h = safeNormalize(l + s.toViewer);
		float span = max(dot(h, l + s.toViewer), 1e-3);
		miss = h - s.normal;
		perX = (perX - h * dot(h, perX)) / span;
		perY = (perY - h * dot(h, perY)) / span;
	}
	vec3 k = s.shininess * vec3(dot(perX, perX), dot(perX, perY), dot(perY, perY)) + 0.5 * broad.sharpness;
	vec2 gradient = 0.5 * broad.sharpness.xz * (broad.middle - place) - s.shininess * vec2(dot(perX, miss), dot(perY, miss));
	GaussianLobe lobe;
	lobe.sharpness = k;
	lobe.middle = place + vec2(k.z * gradient.x - k.y * gradient.y, k.x * gradient.y - k.y * gradient.x) / max(k.x * k.z - k.y * k.y, 1e-6);
	return lobe;
}

// The factors on an area light's ambient (x), diffuse (y) and specular (z) colours. count is even: 12 is exact to a level.
vec3 areaFactors(LightSource source, Surface s, int count) {
	GaussianLobe broad = diffuseLobe(source, s);
	return vec3(1.0, areaMean(source, s, broad, count / 4 * 2).x, areaMean(source, s, specularLobe(source, s, broad), count).y);
}
