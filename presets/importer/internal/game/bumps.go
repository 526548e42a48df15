package game

import (
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/importer/internal/surface"
)

// evenOutBumps allows for tangents that are derived from the screen (Schüler, "Normal Mapping Without Precomputed
// Tangents"). Only the longer of them is made a unit vector, so bumps are flatter along the way that a map is stretched.
func (s *Scene) evenOutBumps() {
	var order []*Material
	sums, areas := map[*Material]geom.Vec{}, map[*Material]float64{}
	for _, o := range s.objects {
		for _, group := range o.groups() {
			m := o.Materials[group.Material]
			if !m.ScreenTangents || m.Maps.Normal == "" || len(o.Copies) == 0 || o.Geometry.UVs[m.UVSet] == nil {
				continue
			}
			if _, known := sums[m]; !known {
				order = append(order, m)
			}
			sum, area := tilts(&o, group)
			sums[m], areas[m] = sums[m].Add(sum), areas[m]+area
		}
	}
	type key struct {
		source      string
		x, y, shear float64
	}
	made := map[key]string{}
	for _, m := range order {
		mean := sums[m].Scale(1 / areas[m])
		if m.NormalGreen == presets.GreenDown {
			mean.Z = -mean.Z
		}
		k := key{source: m.Maps.Normal, x: geom.Round(mean.X, 2), y: geom.Round(mean.Y, 2), shear: geom.Round(mean.Z, 2)}
		if !(min(k.x, k.y) < 0.85) {
			continue
		}
		if made[k] == "" {
			made[k] = s.Generate(m.Name, "normal", surface.FlattenedMap(k.source, k.x, k.y, k.shear))
		}
		m.Maps.Normal = made[k]
	}
}

// tilts sums, by area, the factors on a normal map's x and y, and in Z how much of x goes into y. The engine's tangents are
// the gradients of u and v, and PhongLab's are at right angles, with the first along u.
func tilts(o *Object, group Group) (sum geom.Vec, area float64) {
	g, m := o.Geometry, o.Materials[group.Material]
	lookup := geom.Tiling(m.UVScale, m.UVOffset).Mul(m.UV)
	for face := range slices.Chunk(g.Indices[group.Start:][:group.Count/3*3], 3) {
		var p, uv [3]geom.Vec
		for i, index := range face {
			at := lookup.Apply([2]float64{float64(g.UVs[m.UVSet][index][0]), float64(g.UVs[m.UVSet][index][1])})
			p[i], uv[i] = o.Copies[0].Point(geom.From(g.Positions[index])), geom.V(at[0], at[1], 0)
		}
		b, c, toB, toC := p[1].Sub(p[0]), p[2].Sub(p[0]), uv[1].Sub(uv[0]), uv[2].Sub(uv[0])
		alongU, alongV := b.Scale(toC.Y).Sub(c.Scale(toB.Y)), c.Scale(toB.X).Sub(b.Scale(toC.X))
		tangent, longer := alongU.Unit(), max(alongU.Len(), alongV.Len())
		if weight := b.Cross(c).Len(); longer > 0 && !math.IsInf(longer+weight, 0) {
			factors := geom.V(tangent.Cross(alongV).Len(), alongU.Len(), -tangent.Dot(alongV))
			sum, area = sum.Add(factors.Scale(weight/longer)), area+weight
		}
	}
	return sum, area
}
