package game

import (
	"maps"
	"slices"

	"phonglab/internal/geom"
)

// clearShadows deals with objects that cast no shadow in the game, since here all do. A lamp's bulb, a ceiling or a sky
// dome would put out a whole light. A small one is hidden, and otherwise the light loses its shadows.
func (s *Scene) clearShadows(b *builder, seen []sample) {
	const stride, blockedFraction, smallFraction = 7, 0.3, 0.03
	covers, hidden := map[string]float64{}, map[string]bool{}
	for _, point := range seen {
		covers[point.object] += 1.0 / (columns * rows)
	}
	for i := range s.Preset.Lights {
		l := &s.Preset.Lights[i]
		if !l.Shadows || s.Ctx.Err() != nil {
			continue
		}
		blocked, tried := map[string]float64{}, 0.0
		for at := 0; at < len(seen); at += stride {
			ray := geom.Ray{Origin: seen[at].position, Direction: geom.From(l.Position).Sub(b.Origin).Sub(seen[at].position)}
			end := 1.0
			if !l.Type.HasPosition() {
				ray.Direction, end = geom.From(l.Direction).Neg(), 1e18
			}
			for object := range b.blockers(ray, end) {
				blocked[object]++
			}
			tried++
		}
		for _, object := range slices.Sorted(maps.Keys(blocked)) {
			switch {
			case hidden[object] || !l.Shadows:
			case blocked[object] < blockedFraction*tried:
				s.WarnAbout(object, "casts a shadow here, but not in the game")
			case covers[object] < smallFraction:
				hidden[object] = true
				s.hide(object)
				s.WarnAbout(object, "is hidden, because here it would block a light that shines through it in the game")
			default:
				l.Shadows = false
				s.WarnAbout(l.Name, "has no shadows, because here it would be blocked by an object that casts none in the game")
			}
		}
	}
}

// blockers are the objects on a ray, among those that cast no shadow in the game.
func (b *builder) blockers(ray geom.Ray, end float64) map[string]bool {
	objects, length := map[string]bool{}, ray.Direction.Len()
	for _, piece := range b.pieces {
		toCenter := piece.low.Lerp(piece.high, 0.5).Sub(ray.Origin)
		if !piece.noShadow || toCenter.Cross(ray.Direction).Len() > length*piece.high.Sub(piece.low).Len()/2 {
			continue
		}
		for face := range slices.Chunk(piece.corners, 3) {
			t, _, _, hit := ray.Triangle(geom.From(b.Positions[face[0]]), geom.From(b.Positions[face[1]]), geom.From(b.Positions[face[2]]))
			if hit && t*length > 1e-3 && t < end {
				objects[piece.object] = true
				break
			}
		}
	}
	return objects
}
