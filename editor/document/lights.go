package document

import (
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/scene"
)

// SelectedLights are in order. Selected gives the active one among them, whose values the panel shows.
func (d *Document) SelectedLights() []int {
	all := append(slices.Clone(d.otherLights), d.light)
	all = slices.DeleteFunc(all, func(i int) bool { return i >= len(d.preset.Lights) })
	slices.Sort(all)
	return slices.Compact(all)
}

// SelectLights makes the last one given the active one. It is not an edit.
func (d *Document) SelectLights(indices ...int) {
	if last := len(indices) - 1; last >= 0 {
		d.light, d.otherLights = indices[last], slices.Clone(indices[:last])
		d.notify()
	}
}

// Fitted gives the lights of a rig, which was made for a ball of radius 1 at the origin, as they must be to light
// another sphere in the same way.
func (d *Document) Fitted(rig []presets.Light, center scene.Vec, radius float64) []presets.Light {
	lights := slices.Clone(rig)
	scaled := func(n, power float64) float64 {
		n *= math.Pow(radius, power)
		return rounded(geom.V(n, 0, 0), n)[0]
	}
	for i := range lights {
		l, origin := &lights[i], geom.Vec{}
		if l.Anchor != presets.CameraAnchor {
			origin = d.WithoutSolo().WorldFromAnchor(l.Anchor).Inverse().Point(center)
		}
		if l.Type.HasPosition() {
			l.Position = rounded(origin.Add(geom.From(l.Position).Scale(radius)), radius)
		}
		if l.Type.HasSize() {
			l.Size = [2]float64{scaled(l.Size[0], 1), scaled(l.Size[1], 1)}
		}
		a := &l.Attenuation
		if l.Type.HasAttenuation() && a.Model.HasPolynomial() {
			a.Linear, a.Quadratic = scaled(a.Linear, -1), scaled(a.Quadratic, -2)
		}
		if l.Type.HasAttenuation() && a.Model != presets.Polynomial {
			a.Radius = scaled(a.Radius, 1)
		}
	}
	return lights
}

// carryOthers moves the rest of the selection as far as one of its lights has moved in the world.
func (d *Document) carryOthers(p *presets.Preset, moved scene.Light) {
	selected := d.SelectedLights()
	if !slices.Contains(selected, moved.Index) {
		return
	}
	step := moved.WorldFromAnchor.Direction(geom.From(p.Lights[moved.Index].Position).Sub(geom.From(moved.Position)))
	_, radius := d.WithoutSolo().Bounds()
	for _, i := range selected {
		if l := &p.Lights[i]; i != moved.Index && l.Type.HasPosition() && step != (geom.Vec{}) {
			to := geom.From(l.Position).Add(d.Light(i).WorldFromAnchor.Inverse().Direction(step))
			l.Position = rounded(to, radius/1e5) // so fine that the steps of a drag add up to no drift
		}
	}
}
