package scene

import (
	"phonglab/internal/geom"
	"phonglab/presets"
)

// Light is a preset's light, placed in the world. The embedded fields stay as the preset has them.
type Light struct {
	presets.Light
	Index int // in the preset

	WorldFromAnchor geom.Mat // with the orbit so far
	At              geom.Vec
	Toward          geom.Vec // the unit direction of travel
	Across, Along   geom.Vec // unit vectors along an area light's width and height

	Environment *Environment // nil for other types, and where the picture is missing
}

// Lights are those that are switched on.
func (s *Scene) Lights() []Light {
	lights := make([]Light, 0, len(s.Preset.Lights))
	for i := range s.Preset.Lights {
		if s.Preset.Lights[i].Enabled {
			lights = append(lights, s.Light(i))
		}
	}
	return lights
}

// Light places one of the preset's lights, on or off.
func (s *Scene) Light(index int) Light {
	l := s.Preset.Lights[index]
	pivot := s.inAnchor(l.Anchor, s.Pivot)
	orbit := geom.Translation(pivot).Mul(geom.Rotation(geom.Y, l.Orbit*s.Time)).Mul(geom.Translation(pivot.Neg()))
	worldFromAnchor := s.WorldFromAnchor(l.Anchor).Mul(orbit)
	toward := geom.From(l.Direction).UnitOr(geom.Z.Neg())
	across := toward.Cross(geom.From(l.Up).Unit())
	if across.Len() < 1e-9 { // up lies along the direction
		across = geom.X.Sub(toward.Scale(toward.X))
	}
	across = across.UnitOr(geom.Z)
	placed := Light{
		Light: l, Index: index, WorldFromAnchor: worldFromAnchor,
		At:     worldFromAnchor.Point(geom.From(l.Position)),
		Toward: worldFromAnchor.Direction(toward),
		Across: worldFromAnchor.Direction(across),
		Along:  worldFromAnchor.Direction(across.Cross(toward)),
	}
	if l.Type.HasImage() {
		placed.Environment = s.byImage[l.Image]
	}
	return placed
}

// WorldFromAnchor carries a light's own position and direction into the world, before any orbit.
func (s *Scene) WorldFromAnchor(anchor presets.Anchor) geom.Mat {
	switch anchor {
	case presets.CameraAnchor:
		return s.View().WorldFromEye()
	case presets.ObjectAnchor:
		return s.rotation()
	default:
		return geom.Identity()
	}
}

// PictureFromWorld turns a direction into the frame of an environment light's picture.
func (l *Light) PictureFromWorld() geom.Mat {
	return l.WorldFromAnchor.Mul(geom.Rotation(geom.Y, l.Rotation)).Inverse()
}

// CastsShadows tells whether the mesh blocks the light.
func (l *Light) CastsShadows() bool { return l.Shadows && l.Type.HasShadow() }

// Sky is the light whose picture is the backdrop, if there is one.
func (s *Scene) Sky() (Light, bool) {
	if s.Preset.Stage.Sky {
		for _, light := range s.Lights() {
			if light.Environment != nil {
				return light, true
			}
		}
	}
	return Light{}, false
}

// CastsSoftShadows tells whether the light's shadows have a penumbra, because its source has a size.
func (l *Light) CastsSoftShadows() bool {
	return l.CastsShadows() && (l.Type.HasSize() || (l.Uses("angle") && l.Angle > 0))
}
