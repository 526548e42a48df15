package document

import (
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/lighting"
)

// IntensityInRoom keeps a light from burning a room white that the other lights also shine into. It is the most, up to 1,
// at which the light makes about a tenth of the view clip, but never too little to see.
func (d *Document) IntensityInRoom(l presets.Light, others []presets.Light) float64 {
	const faintest, mostTriangleTests = 0.15, 1e7
	lit := d.WithoutSolo().Preset.Clone()
	l.Intensity, l.Enabled = 1, true
	// Shadows take too long to trace. The walls keep out a light from outside that has them, and the rest shine freely.
	lit.Lights, lit.Stage.Ground = append(slices.Clone(others), l), false
	for i, each := range lit.Lights {
		lit.Lights[i].Enabled, lit.Lights[i].Shadows = each.Enabled && (each.Type.HasPosition() || !each.Shadows), false
	}
	if !d.WithoutSolo().Holds(lit) { // a light's picture is still loading
		return 1
	}
	s := d.WithoutSolo().With(lit)
	side := int(geom.Clamp(math.Sqrt(mostTriangleTests/float64(s.Mesh.Triangles())), 3, 16))
	equation, view := lighting.New(s), s.View()
	var allowed []float64 // the intensity at which each point clips
	for i := range side * side {
		probe := equation.Trace(view.Ray(float64(i%side)+0.5, float64(i/side)+0.5, float64(side), float64(side)))
		own := slices.IndexFunc(probe.Lights, func(share lighting.Share) bool { return share.Light == len(lit.Lights)-1 })
		if !probe.Hit || own < 0 {
			continue
		}
		most, sum, added := 1.0, probe.Sum(), probe.Lights[own].Sum()
		for channel := range added {
			if before := sum[channel] - added[channel]; before < 1 && added[channel] > 0 {
				most = min(most, (1-before)/added[channel])
			}
		}
		allowed = append(allowed, most)
	}
	slices.Sort(allowed)
	if len(allowed) == 0 {
		return 1
	}
	return geom.Round(max(allowed[len(allowed)/10], faintest), 2)
}
