package game

import (
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/presets/importer/internal/surface"
)

// evenOutBumps allows for tangents that are derived from the screen (Schüler, "Normal Mapping Without Precomputed
// Tangents"). Only the longer of them is made a unit vector, so bumps are flatter along the way that a map is stretched.
func (s *Scene) evenOutBumps() {
	var order []*Material
	sums := map[*Material]geom.Vec{}
	for _, o := range s.objects {
		for _, group := range o.groups() {
			m := o.Materials[group.Material]
			if !m.ScreenTangents || m.Maps.Normal == "" || len(o.Copies) == 0 || o.Geometry.UVs[m.UVSet] == nil {
				continue
			}
			if _, known := sums[m]; !known {
				order = append(order, m)
			}
			sums[m] = sums[m].Add(tilts(&o, group))
		}
	}
	type key struct {
		source string
		x, y   float64
	}
	made := map[key]string{}
	for _, m := range order {
		k := key{source: m.Maps.Normal, x: geom.Round(sums[m].X/sums[m].Z, 1), y: geom.Round(sums[m].Y/sums[m].Z, 1)}
		if !(min(k.x, k.y) < 0.85) {
			continue
		}
		if made[k] == "" {
			made[k] = s.Generate(m.Name, "normal", surface.FlattenedMap(k.source, k.x, k.y))
		}
		m.Maps.Normal = made[k]
	}
}

// tilts sums the factors on a normal map's x and y over a group, each times the area. Z is the area.
func tilts(o *Object, group Group) (sum geom.Vec) {
	g, m := o.Geometry, o.Materials[group.Material]
	lookup := geom.Tiling(m.UVScale, m.UVOffset).Mul(m.UV)
	for face := range slices.Chunk(g.Indices[group.Start:][:group.Count/3*3], 3) {
		var p, uv [3]geom.Vec
		for i, index := range face {
			at := lookup.Apply([2]float64{float64(g.UVs[m.UVSet][index][0]), float64(g.UVs[m.UVSet][index][1])})
			p[i], uv[i] = o.Copies[0].Point(geom.From(g.Positions[index])), geom.V(at[0], at[1], 0)
		}
		b, c, toB, toC := p[1].Sub(p[0]), p[2].Sub(p[0]), uv[1].Sub(uv[0]), uv[2].Sub(uv[0])
		alongU, alongV := c.Scale(toB.X).Sub(b.Scale(toC.X)).Len(), c.Scale(toB.Y).Sub(b.Scale(toC.Y)).Len()
		if longer := max(alongU, alongV); longer > 0 && !math.IsInf(longer, 0) {
			sum = sum.Add(geom.V(alongU/longer, alongV/longer, 1).Scale(b.Cross(c).Len()))
		}
	}
	return sum
}
