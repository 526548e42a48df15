package render

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/internal/panorama"
	"phonglab/presets"
	"phonglab/presets/scene"
)

func (r *Renderer) environment(light *scene.Light, s Surface) (diffuse, specular presets.Color) {
	if light.Environment == nil {
		return diffuse, specular
	}
	exponent := panorama.Exponent(s.Shininess, r.shading.Specular == presets.Blinn)
	mean, turn := light.Environment.Mean, light.PictureFromWorld()
	if r.prefiltered {
		mean = func(axis geom.Vec, exponent float64) [3]float64 {
			return Prefiltered(light.Environment.Filtered(), axis, exponent)
		}
	}
	return mean(turn.Direction(s.Normal), 1), mean(turn.Direction(s.ToViewer.Mirror(s.Normal)), exponent)
}

// Prefiltered is a picture's mean under a cosine lobe. It blends the two nearest levels by the lobe's spread, which is 1 / (exponent + 2).
func Prefiltered(levels []panorama.Level, axis geom.Vec, exponent float64) presets.Color {
	above := 1
	for above < len(levels)-1 && levels[above].Exponent < exponent {
		above++
	}
	spread := func(level int) float64 { return 1 / (levels[level].Exponent + 2) }
	share := (1/(exponent+2) - spread(above-1)) / (spread(above) - spread(above-1))
	return levelAt(levels[above-1], axis).Scale(1 - share).Add(levelAt(levels[above], axis).Scale(share))
}

// levelAt allows for a level's outer rows lying on the poles.
func levelAt(level panorama.Level, axis geom.Vec) presets.Color {
	rows := float64(level.Height)
	sin, cos := math.Sincos((math.Acos(geom.Clamp(axis.Y, -1, 1))*(rows-1) + math.Pi/2) / rows)
	return level.At(geom.V(axis.X, 0, axis.Z).UnitOr(geom.Z).Scale(sin).Add(geom.Y.Scale(cos)))
}
