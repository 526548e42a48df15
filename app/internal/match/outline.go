package match

import (
	"errors"
	"image"
	"math"
	"math/rand/v2"
	"slices"

	"phonglab/presets"
)

// ErrNoBall is FindBall's error.
var ErrNoBall = errors.New("no ball was found: it must stand on a plain or transparent background, or fill a square picture")

// FindBall finds a ball's outline from the picture's alpha, from a plain background, or from the edge of a square picture.
func FindBall(picture image.Image) (Circle, error) {
	size := picture.Bounds().Size()
	factor := max(size.X, size.Y)/1200 + 1
	if min(size.X, size.Y)/factor < 2*SmallestRadius {
		return Circle{}, ErrNoBall
	}
	p := newPlane(picture, factor)
	smooth, whole := p.blurred(), Inscribed(size)
	square := math.Abs(float64(size.X-size.Y)) <= 0.04*whole.Radius
	ball, found, softShape := p.onPlainBackground(smooth)
	ball = Circle{X: ball.X * float64(factor), Y: ball.Y * float64(factor), Radius: ball.Radius * float64(factor)}
	switch {
	case found && math.Hypot(ball.X-whole.X, ball.Y-whole.Y) < 0.007*whole.Radius && math.Abs(ball.Radius/whole.Radius-1.015) < 0.025:
		return whole, nil
	case found && ball.Check(size) == nil:
		return ball, nil
	case square && (softShape || smooth.looksLikeMatcap()):
		return whole, nil
	}
	return Circle{}, ErrNoBall
}

// onPlainBackground looks for a round shape with a sharp edge. It tries several thresholds, since a ball's shaded side
// may be hardly brighter than the background, or a shadow or a stand may touch it. A soft shape is one with no sharp
// edge at all, such as the highlight of a black matcap.
func (p plane) onPlainBackground(smooth plane) (ball Circle, found, softShape bool) {
	background, noise := smooth.background()
	contrast := 0.0
	for _, c := range smooth.colors {
		contrast = max(contrast, difference(c, background).Max())
	}
	if contrast <= 6*noise {
		return ball, false, false
	}
	bestSupport, lowest := 0.3, max(2.5*noise, contrast/400)
	for threshold := lowest; threshold < contrast/2; threshold *= 2.5 {
		region := smooth.largestRegion(background, threshold)
		points := smooth.silhouette(region)
		if len(region) < 4 || len(points) < 3 {
			break
		}
		if threshold*2.5 >= contrast/2 {
			softShape = smooth.isSoft(points, contrast) && difference(smooth.colors[0], smooth.colors[len(smooth.colors)-1]).Max() <= lowest
		}
		rough, fits := ransacCircle(points, len(region), float64(max(p.width, p.height)))
		if !fits {
			continue
		}
		if c, support := p.snapToEdge(smooth, rough, lowest); support*math.Sqrt(c.Radius) > bestSupport*math.Sqrt(ball.Radius) && support > 0.3 {
			ball, found, bestSupport = c, true, support
		}
	}
	return ball, found, softShape
}

// isSoft tells whether the colour changes only gently at most points of an outline.
func (p plane) isSoft(outline []point, contrast float64) bool {
	return quantile(outline, 0.5, func(at point) float64 {
		across := difference(p.at(point{at.x - 1, at.y}), p.at(point{at.x + 1, at.y})).Max()
		return max(across, difference(p.at(point{at.x, at.y - 1}), p.at(point{at.x, at.y + 1})).Max())
	}) < contrast/4
}

// ransacCircle finds the circle that most of an outline lies on, by RANSAC (Fischler and Bolles, 1981). Points inside
// it do no harm, since the edge of the shaded side lies there.
func ransacCircle(points []point, area int, largest float64) (best Circle, found bool) {
	random, bestScore := rand.New(rand.NewPCG(1, 2)), 0.25*float64(len(points)) //nolint:gosec // a fixed sequence
	for range 300 {
		c, fits := fitCircle([]point{points[random.IntN(len(points))], points[random.IntN(len(points))], points[random.IntN(len(points))]})
		if filled := float64(area) / (math.Pi * c.Radius * c.Radius); !fits || c.Radius < SmallestRadius || c.Radius > 0.7*largest || filled < 0.08 || filled > 1.6 {
			continue
		}
		score, tolerance := 0.0, 1+0.005*c.Radius
		for _, p := range points {
			if off := c.outside(p) / tolerance; math.Abs(off) < 1 {
				score += 1 - off*off/2
			} else if off > 0 {
				score -= 0.5
			}
		}
		if score > bestScore {
			best, found, bestScore = c, true, score
		}
	}
	return best, found
}

// snapToEdge moves a circle onto the steepest change of colour along its radii, to a fraction of a pixel. Support is the
// fraction of the circle that has a sharp edge.
func (p plane) snapToEdge(smooth plane, c Circle, faintest float64) (snapped Circle, support float64) {
	const rays, step = 240, 0.25
	reach, width := 3+0.015*c.Radius, 1.5+0.005*c.Radius
	var edges []point
	for i := range rays {
		angle := 2 * math.Pi * float64(i) / rays
		change := func(in plane, distance, half float64) float64 {
			return difference(in.at(c.at(angle, distance-half)), in.at(c.at(angle, distance+half))).Max()
		}
		edge, steepest := 0.0, 0.0
		for distance := c.Radius - reach; distance <= c.Radius+reach; distance += step {
			if slope := change(p, distance, 0.5) + change(p, distance, 1); slope > steepest {
				edge, steepest = distance, slope
			}
		}
		// Beyond a ball's edge nothing changes. Beyond the steepest place of a highlight, it goes on fading.
		if near := change(smooth, edge, width); near > faintest && near > 0.45*change(smooth, edge, 4*width) && change(smooth, edge+2*width, width) < near/4 {
			edges = append(edges, c.at(angle, edge))
		}
	}
	for _, tolerance := range []float64{reach, reach / 2, 0.6 + 0.004*c.Radius} {
		edges = slices.DeleteFunc(edges, func(at point) bool { return math.Abs(c.outside(at)) > tolerance })
		fitted, fits := fitCircle(edges)
		if !fits {
			return c, 0
		}
		c = fitted
	}
	return c, float64(len(edges)) / rays
}

// looksLikeMatcap tells whether colours change much faster across the inscribed circle than in the corners beyond it.
// A ball's normal turns fastest at its rim, and a matcap's corners are plain or hold the rim's colours spread outward.
func (p plane) looksLikeMatcap() bool {
	c := Inscribed(image.Pt(p.width, p.height))
	var rimSlope, rimBend, cornerSlope, cornerBend float64
	for sector := range 20 {
		arc := func(radius float64) (mean presets.Color) {
			for i := range 16 {
				degrees := 45 + 90*float64(sector/5) + 3.5*float64(sector%5-2) + 0.22*(float64(i)-7.5)
				mean = mean.Add(p.at(c.at(degrees*math.Pi/180, c.Radius*radius)).Scale(1.0 / 16))
			}
			return mean
		}
		// measure adds up the first and second differences across a band.
		measure := func(from float64, slope, bend *float64) {
			const step = 0.02
			for i := range 6 {
				radius := from + step*float64(i)
				inner, middle, outer := arc(radius-step), arc(radius), arc(radius+step)
				*slope += difference(inner, outer).Max()
				*bend += difference(inner.Add(outer), middle.Scale(2)).Max()
			}
		}
		measure(0.9, &rimSlope, &rimBend)
		measure(1.08, &cornerSlope, &cornerBend)
	}
	const oneLevel = 20 * 6.0 / 255
	return rimSlope > 1.5*cornerSlope+oneLevel/8 || rimBend > 2*cornerBend+oneLevel/4
}
