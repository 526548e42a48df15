package match

import (
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/property"
	"phonglab/presets"
)

const rampBins = 128

func binOf(normal, toLight geom.Vec) int {
	return min(int((normal.Dot(toLight)+1)/2*rampBins), rampBins-1)
}

// rampAxis is the direction for which the colour depends most nearly on n·l alone, by a pattern search.
func (t *target) rampAxis() geom.Vec {
	scatter := func(toLight geom.Vec) (sum float64) {
		var totals, counts [rampBins]float64
		for _, p := range t.pixels {
			bin := binOf(p.normal, toLight)
			totals[bin], counts[bin] = totals[bin]+mean(p.color), counts[bin]+1
		}
		for _, p := range t.pixels {
			bin := binOf(p.normal, toLight)
			sum += math.Abs(mean(p.color) - totals[bin]/counts[bin])
		}
		return sum
	}
	best, least := geom.Z, math.Inf(1)
	improves := func(toLight geom.Vec) bool {
		found := scatter(toLight)
		if found >= least {
			return false
		}
		best, least = toLight, found
		return true
	}
	for i := range 32 { // the other half of the sphere gives the same bins backwards
		improves(geom.FibonacciSphere(i, 64))
	}
	for step := 0.2; step > 0.002; {
		across, along := best.Perpendicular().Scale(step), best.Cross(best.Perpendicular()).Scale(step)
		steps := []geom.Vec{across, along, across.Neg(), along.Neg()}
		if !slices.ContainsFunc(steps, func(by geom.Vec) bool { return improves(best.Add(by).Unit()) }) {
			step /= 2
		}
	}
	if profile := t.profile(best, presets.Direct); mean(profile[0].Color) > mean(profile[len(profile)-1].Color) {
		return best.Neg()
	}
	return best
}

// profile is the median colour at each n·l that the ball shows. A median leaves the highlight out.
func (t *target) profile(toLight geom.Vec, space presets.ColorSpace) (stops []presets.RampStop) {
	var bins [rampBins][]presets.Color
	for _, p := range t.pixels {
		bin := binOf(p.normal, toLight)
		bins[bin] = append(bins[bin], p.color)
	}
	for bin, colors := range bins {
		if len(colors) == 0 {
			continue
		}
		var median presets.Color
		for c := range median {
			median[c] = quantile(colors, 0.5, func(color presets.Color) float64 { return color[c] })
		}
		at := geom.Round(2*(float64(bin)+0.5)/rampBins-1, 3)
		stops = append(stops, presets.RampStop{At: at, Color: median.Convert(presets.Direct, space)})
	}
	return stops
}

// fewestStops drops the stop that is missed least, until the rest fit in a ramp and each of them shows.
func fewestStops(profile []presets.RampStop) []presets.RampStop {
	errorOf := func(stops []presets.RampStop, from, to float64) (sum float64) {
		ramp := presets.NewRamp(stops...)
		for _, want := range profile {
			if want.At >= from && want.At <= to {
				sum += difference(ramp.At(want.At), want.Color).Max()
			}
		}
		return sum
	}
	stops := slices.Clone(profile)
	for len(stops) > 2 {
		cheapest, least := 0, math.Inf(1)
		for i := range stops {
			first, from, to := max(i-1, 0), -1.0, 1.0
			around := stops[first:min(i+2, len(stops))]
			if i > 0 {
				from = stops[i-1].At
			}
			if i+1 < len(stops) {
				to = stops[i+1].At
			}
			without := slices.Delete(slices.Clone(around), i-first, i-first+1)
			if cost := errorOf(without, from, to) - errorOf(around, from, to); cost < least {
				cheapest, least = i, cost
			}
		}
		if len(stops) <= property.MaxStops && 255*least/float64(len(profile)) > invisible/2 {
			break
		}
		stops = slices.Delete(stops, cheapest, cheapest+1)
	}
	return stops
}
