package scene

import (
	"phonglab/internal/geom"
	"phonglab/presets"
)

// WithFit gives the scene with stage.fit switched. The camera, the lights and their attenuation are converted to the
// new units, so that the picture stays the same. A scene with a built-in mesh, or that has that setting, is returned as it is.
func (s *Scene) WithFit(fit bool) *Scene {
	if s.Preset.Stage.Fit == fit || !s.canFit() {
		return s
	}
	p := s.Preset.Clone()
	p.Stage.Fit = fit
	converted := s.With(p)
	newFromOld := converted.WorldFromObject().Mul(s.WorldFromObject().Inverse())
	scale, offset := newFromOld.Stretch(), newFromOld.Column(3)
	move := func(point presets.Vec3, by geom.Vec) presets.Vec3 {
		return geom.From(point).Scale(scale).Add(by).Array()
	}

	camera := &p.Stage.Camera
	camera.Position, camera.Target = move(camera.Position, offset), move(camera.Target, offset)
	converted.Pivot = geom.From(move(s.Pivot.Array(), offset))
	switch fog := &p.Stage.Fog; fog.Kind {
	case presets.LinearFog:
		fog.Near, fog.Far = fog.Near*scale, fog.Far*scale
	case presets.ExponentialFog:
		fog.Density /= scale
	}
	for i := range p.Lights {
		light := &p.Lights[i]
		if light.Type.HasPosition() {
			light.Position = move(light.Position, s.inAnchor(light.Anchor, offset))
		}
		if light.Type.HasSize() {
			light.Size = [2]float64{light.Size[0] * scale, light.Size[1] * scale}
		}
		a := &light.Attenuation
		if light.Type.HasAttenuation() && a.Model.HasPolynomial() {
			a.Linear, a.Quadratic = a.Linear/scale, a.Quadratic/(scale*scale)
		}
		if light.Type.HasAttenuation() && a.Model != presets.Polynomial {
			a.Radius *= scale
		}
	}
	return converted
}

func (s *Scene) canFit() bool { return !presets.IsBuiltin(s.shape.file.path) && s.shape.radius > 0 }

// inAnchor is an offset of the whole scene as a light's anchor sees it. The camera moves with the scene, so it sees none.
func (s *Scene) inAnchor(anchor presets.Anchor, offset geom.Vec) geom.Vec {
	if anchor == presets.CameraAnchor {
		return geom.Vec{}
	}
	return s.WorldFromAnchor(anchor).Inverse().Direction(offset)
}
