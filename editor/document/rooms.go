package document

import (
	"errors"
	"math"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/lighting"
	"phonglab/presets/scene"
)

// Pick finds the mesh along a ray. It passes through hidden parts, and leaves out the lights and the ground.
func Pick(s *scene.Scene, ray scene.Ray) lighting.Probe {
	bare := s.Preset.Clone()
	bare.Lights, bare.Stage.Ground = nil, false
	return lighting.New(s.With(bare)).Trace(ray)
}

// inFrontOfWalls goes a distance from a point in a unit direction, but stops short of any surface on the way.
func (d *Document) inFrontOfWalls(from, direction geom.Vec, distance float64) geom.Vec {
	const ownSurface, fraction = 0.002, 0.8
	s := d.WithoutSolo()
	_, radius := s.Bounds()
	if hit := Pick(s, geom.Ray{Origin: from.Add(direction.Scale(ownSurface * radius)), Direction: direction}); hit.Hit {
		distance = min(distance, fraction*geom.From(hit.Position).Sub(from).Len())
	}
	return from.Add(direction.Scale(distance))
}

// Indoors tells whether some of the model lies straight above a point.
func (d *Document) Indoors(point scene.Vec) bool {
	return Pick(d.WithoutSolo(), geom.Ray{Origin: point, Direction: d.worldUp()}).Hit
}

// lightCorners are where new lights go in the picture, in half heights from its middle.
var lightCorners = [4][2]float64{{-1, 1}, {1, 0.8}, {0.3, 1}, {-1, -0.4}}

// rayTowards goes from the camera through a corner. It is one unit deep.
func rayTowards(view scene.View, corner int, spread float64) geom.Vec {
	xy, reach := lightCorners[corner%len(lightCorners)], spread*math.Tan(geom.Radians(view.FOV)/2)
	return view.WorldFromEye().Direction(geom.V(xy[0]*reach, xy[1]*reach, -1))
}

// placeInRoom looks for a point in view that has a wall behind it and a ceiling above it.
func (d *Document) placeInRoom(view scene.View, corner int) (at geom.Vec, found bool) {
	s := d.WithoutSolo()
	center, radius := s.Bounds()
	for i := range lightCorners {
		ray := rayTowards(view, corner+i, 0.35).Unit()
		hit := Pick(s, geom.Ray{Origin: view.Eye, Direction: ray})
		wall := geom.From(hit.Position)
		if !hit.Hit || (view.Eye.Sub(center).Len() > radius && wall.Sub(center).Dot(ray) < 0) {
			continue // from outside, the near side of an object is no room
		}
		at = wall.Sub(ray.Scale(min(0.6*radius, wall.Sub(view.Eye).Len()/2)))
		if d.Indoors(at) {
			return at, true
		}
	}
	return at, false
}

// NewLight stands inside the current view, away from the lights added just before it, and shines at what is seen. It
// goes into the room that the camera looks at, or else well in front of the object.
func (d *Document) NewLight(kind presets.LightType) presets.Light {
	l, s, corner := presets.NewLight(kind), d.WithoutSolo(), len(d.preset.Lights)
	l.Name = string(kind)
	view, aim, _ := d.camera()
	center, radius := s.Bounds()
	if hit := Pick(s, geom.Ray{Origin: view.Eye, Direction: view.Back.Neg()}); hit.Hit {
		aim = geom.From(hit.Position)
	}
	at, inRoom := d.placeInRoom(view, corner)
	size := radius / 4
	if !inRoom {
		ray := rayTowards(view, corner, 0.62)
		depth := max(view.Eye.Sub(center).Dot(view.Back)-2*radius, view.Eye.Sub(aim).Len()/2)
		at, size = d.inFrontOfWalls(view.Eye, ray.Unit(), depth*ray.Len()), radius
	}
	xy := lightCorners[corner%len(lightCorners)]
	toward := view.WorldFromEye().Direction(geom.V(-xy[0], -xy[1], -1.25))
	if kind.HasPosition() {
		l.Position, toward = d.tidyPoint(at), aim.Sub(at)
	}
	if kind.HasDirection() {
		l.Direction = tidy(toward.UnitOr(view.Back.Neg()))
	}
	if kind == presets.Hemisphere {
		l.Direction, l.Intensity = tidy(d.worldUp().Neg()), 0.5
		l.Diffuse, l.GroundColor = presets.Color{0.6, 0.75, 1}, presets.Color{0.4, 0.3, 0.2}
	}
	if kind.HasCone() {
		l.Cutoff, l.Softness = 25, 0.3
	}
	if kind.HasSize() {
		side := rounded(geom.V(size, 0, 0), 100*size)[0]
		l.Size = [2]float64{side, side}
	}
	if inRoom && kind.HasPosition() {
		l.Intensity = d.IntensityInRoom(l, d.preset.Lights)
	}
	return l
}

// moveLight is Place for the selected light, as one step of the history. A light that is put in relation to a surface
// stops following the camera.
func (d *Document) moveLight(at, aim geom.Vec, bySurface bool) error {
	if len(d.preset.Lights) == 0 {
		return nil
	}
	d.Finish()
	defer d.Finish()
	if bySurface {
		if err := d.leaveInWorld(d.light); err != nil {
			return err
		}
	}
	return d.Place(d.light, at, aim)
}

// PlaceOnSurface hangs the selected light just off a surface, shining away from it. The normal is on the open side.
func (d *Document) PlaceOnSurface(point, normal scene.Vec) error {
	view, _, _ := d.camera()
	_, radius := d.WithoutSolo().Bounds()
	// The distance from the camera keeps the gap small in one room of a large building.
	at := d.inFrontOfWalls(point, normal, min(radius, view.Eye.Sub(point).Len())/8)
	return d.moveLight(at, at.Add(normal.Scale(radius)), true)
}

// PlaceAtCamera puts the selected light where the camera is, shining the way that it looks.
func (d *Document) PlaceAtCamera() error {
	view, target, _ := d.camera()
	return d.moveLight(view.Eye, target, false)
}

// AimLight turns those of the selected lights that have both a position and a direction towards a point.
func (d *Document) AimLight(point scene.Vec) error {
	d.Finish()
	defer d.Finish()
	for _, i := range d.SelectedLights() {
		if !d.preset.Lights[i].Type.HasPosition() {
			continue
		}
		if err := errors.Join(d.leaveInWorld(i), d.Place(i, d.Light(i).At, point)); err != nil {
			return err
		}
	}
	return nil
}

// leaveInWorld stops a light following the camera, where it stands.
func (d *Document) leaveInWorld(index int) error {
	l := d.Light(index)
	return d.Adjust(func(p *presets.Preset) {
		if own := &p.Lights[index]; own.Anchor == presets.CameraAnchor {
			own.Anchor = presets.WorldAnchor
			if own.Type.HasPosition() {
				own.Position = d.tidyPoint(l.At)
			}
		}
	})
}
