package fbx

import (
	"cmp"
	"fmt"
	"math"

	"phonglab/internal/geom"
	"phonglab/internal/limit"
	"phonglab/presets"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/surface"
)

// aim is the way that a light or a camera points: at its target if it has one, else along one of its own axes.
func (f *file) aim(model *object, axis geom.Vec) geom.Vec {
	world := f.poses[model].worldFromModel
	own := world.Mul(modelFromGeometry(model)).Direction(axis).UnitOr(geom.Z.Neg())
	if target := model.input("LookAtProperty"); target != nil && target.name == "Model" {
		return f.poses[target].worldFromModel.Column(3).Sub(world.Column(3)).UnitOr(own)
	}
	return own
}

// lightTypes are in the order of the file's LightType. An area or a volume light has no size that programs agree on.
var lightTypes = [...]presets.LightType{presets.Point, presets.Directional, presets.Spot, presets.Point, presets.Point}

func (f *file) readLights() error {
	for _, model := range f.ofClass("Model") {
		from := model.first("NodeAttribute", "Light")
		if from == nil || f.poses[model].hidden || from.number("CastLightOnObject", 1) == 0 {
			continue
		}
		kind := int(geom.Clamp(from.number("LightType", 0), 0, float64(len(lightTypes)-1)))
		if kind > 2 {
			f.WarnAbout(model.label, "an area or volume light is read as a point light")
		}
		l := presets.NewLight(lightTypes[kind])
		l.Name, l.Diffuse, l.Intensity = cmp.Or(model.label, string(l.Type)), color(from.vector("Color", 1)), max(0, from.number("Intensity", 100)/100)
		l.Specular = l.Diffuse
		if l.Type.HasDirection() {
			l.Direction = surface.Round(f.aim(model, geom.Y.Neg()).Array())
		}
		if l.Type.HasPosition() {
			l.Position, l.Attenuation = surface.Round(f.poses[model].worldFromModel.Column(3).Array()), f.attenuation(from)
		}
		if outer := geom.Clamp(from.number("OuterAngle", 45), 1e-3, 180); l.Type.HasCone() {
			l.Cutoff, l.Softness = geom.Round(outer/2, 4), geom.Round(geom.Clamp(1-from.number("InnerAngle", outer)/outer, 0, 1), 3)
		}
		if f.fromPrincipledBlender() { // its sun has an irradiance, and its other lights a power in watts
			if l.Intensity /= math.Pi; l.Type.HasPosition() {
				l.Intensity, l.Attenuation.Constant, l.Attenuation.Linear, l.Attenuation.Quadratic = l.Intensity/(4*math.Pi), 0, 0, 1
			}
		}
		if f.Lights = append(f.Lights, job.Light{Light: l}); len(f.Lights) > limit.Lights {
			return fmt.Errorf("has more lights than the limit of %d", limit.Lights)
		}
	}
	return nil
}

// attenuation reads a decay that starts at a distance, as 3ds Max has it, or at once, as Maya has it.
func (f *file) attenuation(light *object) presets.Attenuation {
	a, unit := presets.NewLight(presets.Point).Attenuation, f.poses[nil].worldFromModel.Stretch()
	decay, start := light.number("DecayType", 0), light.number("DecayStart", 0)*unit
	if decay >= 1 && start <= 0 {
		a.Constant, start = 0, unit
	}
	if start = geom.Clamp(start, 1e-5, 1e5); decay == 1 {
		a.Linear = 1 / start
	} else if decay > 1 { // a cubic decay is read as a quadratic one
		a.Quadratic = 1 / (start * start)
	}
	return a
}

func (f *file) readCamera() {
	for _, model := range f.ofClass("Model") {
		switch camera := model.first("NodeAttribute", "Camera"); {
		case camera == nil:
		case camera.number("CameraProjectionType", 0) != 0:
			f.Warn("an orthographic camera is skipped")
		case f.Camera != nil:
			f.Warn("only the first camera is read")
		default:
			world := f.poses[model].worldFromModel
			up, back := world.Column(1), f.aim(model, geom.X).Neg()
			if model.input("LookAtProperty") != nil {
				up = geom.Y
			}
			f.Camera = &job.Camera{WorldFromCamera: geom.Basis(up.Cross(back), up, back, world.Column(3)), FOV: verticalFOV(camera)}
		}
	}
}

func verticalFOV(camera *object) float64 {
	const (
		bothAngles, horizontal, vertical, focalLength = 0, 1, 2, 3 // the values of ApertureMode
		millimetresPerInch                            = 25.4
	)
	filmWidth, filmHeight, fov := camera.number("FilmWidth", 0.816), camera.number("FilmHeight", 0.612), camera.number("FieldOfView", 25.115)
	switch camera.number("ApertureMode", vertical) {
	case bothAngles:
		fov = camera.number("FieldOfViewY", 40)
	case horizontal:
		fov = 2 * geom.Degrees(math.Atan2(math.Tan(geom.Radians(fov/2))*filmHeight, filmWidth))
	case focalLength:
		fov = 2 * geom.Degrees(math.Atan2(filmHeight*millimetresPerInch/2, camera.number("FocalLength", 35)))
	}
	if !(fov >= 1 && fov <= 170) {
		return presets.New().Stage.Camera.FOV
	}
	return fov
}
