package stage

import (
	"phonglab/internal/geom"
	"phonglab/presets/scene"
)

// disc is the ground, which fades out by its vertices' alpha.
func disc(ground scene.Ground) *Geometry {
	const rings, spokes = 9, 48
	p := &Geometry{}
	add := func(offset geom.Vec) {
		p.Positions, p.Normals = append(p.Positions, offset.Float32()), append(p.Normals, geom.Y.Float32())
		p.Colors = append(p.Colors, [4]float32{1, 1, 1, float32(geom.Round(ground.Opacity(ground.Center.Add(offset)), 4))})
	}
	add(geom.Vec{})
	at := func(ring, spoke uint32) uint32 { return 1 + ring*spokes + spoke%spokes }
	for ring := range uint32(rings) {
		radius := ground.Solid + (ground.Faded-ground.Solid)*float64(ring)/(rings-1)
		for spoke := range uint32(spokes) {
			if add(geom.Rotation(geom.Y, 360*float64(spoke)/spokes).Direction(geom.X.Scale(radius))); ring == 0 {
				p.Indices = append(p.Indices, 0, at(0, spoke), at(0, spoke+1))
			} else {
				p.Indices = append(p.Indices, at(ring-1, spoke), at(ring, spoke), at(ring, spoke+1), at(ring-1, spoke), at(ring, spoke+1), at(ring-1, spoke+1))
			}
		}
	}
	return p
}
