package document

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/scene"
)

// Light is one of the preset's lights in the world, whether or not its picture has loaded.
func (d *Document) Light(index int) scene.Light { return d.WithoutSolo().With(d.preset).Light(index) }

// Aim is the point on a light's axis that is nearest to the object's centre.
func (d *Document) Aim(l *scene.Light) geom.Vec {
	center, radius := d.WithoutSolo().Bounds()
	return l.At.Add(l.Toward.Scale(max(center.Sub(l.At).Dot(l.Toward), min(radius, center.Sub(l.At).Len())/2, radius/100)))
}

// Place adjusts a light so that it stands at one point in the world and shines at another, as far as its type can.
// The lights that are selected with it move along.
func (d *Document) Place(index int, at, aim geom.Vec) error {
	placed, toward := d.Light(index), aim.Sub(at).Unit()
	anchorFromWorld := placed.WorldFromAnchor.Inverse()
	return d.Adjust(func(p *presets.Preset) {
		l := &p.Lights[index]
		if l.Type.HasPosition() && at != placed.At {
			l.Position = d.tidyPoint(anchorFromWorld.Point(at))
			d.carryOthers(p, placed)
		}
		if l.Type.HasDirection() {
			l.Direction = tidy(anchorFromWorld.Direction(toward))
		}
		if placed.Environment != nil {
			from, to := placed.Environment.Brightest(), anchorFromWorld.Direction(toward.Neg())
			l.Rotation = geom.Round(math.Remainder(geom.Degrees(math.Atan2(to.X, to.Z)-math.Atan2(from.X, from.Z)), 360), 1)
		}
	})
}

// PlaceHighlight adjusts the selected light, at its present distance, so that a point of the surface mirrors it.
// Where a wall is in the way, the light comes nearer.
func (d *Document) PlaceHighlight(point, normal, toViewer geom.Vec) error {
	if len(d.preset.Lights) == 0 {
		return nil
	}
	center, radius := d.WithoutSolo().Bounds()
	toLight := toViewer.Mirror(normal)
	// The distance from the object's centre is the one that stays put over a drag.
	orbit, fromCenter := max(d.Light(d.light).At.Sub(center).Len(), 1.1*radius), point.Sub(center)
	along := fromCenter.Dot(toLight)
	distance := -along + math.Sqrt(max(along*along+orbit*orbit-fromCenter.Dot(fromCenter), 0))
	return d.Place(d.light, d.inFrontOfWalls(point, toLight, max(distance, radius/10)), point)
}

// KeepPlace gives the selected light, whose type is being changed, the position or direction that it lacked, so that
// it goes on shining from the same side.
func (d *Document) KeepPlace(changed *presets.Light) { d.KeepPlaceOf(d.light, changed) }

// KeepPlaceOf is KeepPlace for any light.
func (d *Document) KeepPlaceOf(index int, changed *presets.Light) {
	was := d.Light(index)
	center, radius := d.WithoutSolo().Bounds()
	center = was.WorldFromAnchor.Inverse().Point(center)
	switch {
	case changed.Type == presets.Hemisphere && was.Type != presets.Hemisphere:
		changed.Direction = tidy(d.worldUp().Neg())
	case was.Type.HasPosition() && !was.Type.HasDirection():
		changed.Direction = tidy(center.Sub(geom.From(was.Position)).UnitOr(geom.Z.Neg()))
	case was.Type.HasDirection() && !was.Type.HasPosition():
		changed.Position = d.tidyPoint(center.Sub(geom.From(was.Direction).Unit().Scale(4 * radius)))
	}
}
