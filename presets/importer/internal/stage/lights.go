package stage

import (
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/limit"
	"phonglab/presets"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/surface"
)

func setLights(j *job.Job, center geom.Vec, radius float64) {
	p := j.Preset
	p.Lights, p.Shading.GlobalAmbient = nil, presets.Color{} // the file's lights are all that its author saw by
	for _, l := range j.Lights {
		if l.Range > 0 && l.Type.HasPosition() {
			nearest := max(0, geom.From(l.Position).Sub(center).Len()-radius)
			l.Intensity *= max(0, 1-math.Pow(nearest/l.Range, 4))
			j.WarnAbout(l.Name, "its range is not supported, so the light is dimmed by the amount that applies at the model's nearest point")
		}
		p.Lights = append(p.Lights, l.Light)
	}
	expose(j, p.Lights, center, radius)
	p.Sections |= presets.LightsSection | presets.ShadingSection
}

// irradiance is roughly how brightly a light shines on a surface.
func irradiance(l *presets.Light, position, normal geom.Vec) float64 {
	toLight, strength := geom.From(l.Direction).Unit().Neg(), l.Intensity*l.Diffuse.Max()
	if l.Type.HasPosition() {
		offset := geom.From(l.Position).Sub(position)
		if l.Type.HasCone() && offset.Unit().Dot(toLight) < math.Cos(geom.Radians(l.Cutoff)) {
			return 0
		}
		toLight, strength = offset.Unit(), strength*falloff(l, offset.Len())
	}
	return strength * max(0, normal.Dot(toLight))
}

func falloff(l *presets.Light, distance float64) float64 {
	a := l.Attenuation
	return 1 / max(a.Constant+a.Linear*distance+a.Quadratic*distance*distance, 1e-12)
}

// fillIfDark adds a light at the camera where the file's own lights leave the side in view black.
func fillIfDark(j *job.Job, faces []face) {
	const dark = 0.01
	p := j.Preset
	if slices.ContainsFunc(p.Materials, func(m presets.Material) bool { return m.Emissive.Max() > dark }) {
		return
	}
	var seen, lit float64
	for _, f := range faces {
		facing := f.normal.Dot(geom.From(p.Stage.Camera.Position).Sub(f.center).Unit())
		if facing < 0 && p.Shading.TwoSided {
			facing, f.normal = -facing, f.normal.Neg()
		}
		seen += f.area * max(0, facing)
		if slices.ContainsFunc(p.Lights, func(l presets.Light) bool { return irradiance(&l, f.center, f.normal) > dark }) {
			lit += f.area * max(0, facing)
		}
	}
	switch {
	case lit > 0 || seen == 0:
	case len(p.Lights) < limit.Lights && j.Correct("the file's own lights miss the side in view, so a fill light was added"):
		fill := presets.NewLight(presets.Directional)
		fill.Name, fill.Anchor, fill.Direction, fill.Intensity = "fill", presets.CameraAnchor, presets.Vec3{1, -1, -3}, 0.6
		p.Lights = append(p.Lights, fill)
	default:
		j.Warn("its own lights miss the side in view, so the model looks black")
	}
}

// ShowUnlit makes the job's unlit materials show their vertex colours at full strength. Vertex colours do not multiply
// the emissive colour, so the ambient one carries them, with a strength that cancels the global ambient light.
func ShowUnlit(j *job.Job) {
	p := j.Preset
	if len(j.Unlit) == 0 {
		return
	}
	noAmbient := p.Shading.GlobalAmbient.Max() == 0
	if noAmbient {
		p.Shading.GlobalAmbient = presets.New().Shading.GlobalAmbient
	}
	for i := range p.Materials {
		if m := &p.Materials[i]; slices.Contains(j.Unlit, m.Name) {
			m.Ka = geom.Round(1/p.Shading.GlobalAmbient.Max(), surface.Decimals)
		} else if noAmbient {
			m.Ka = 0
		}
	}
}

// expose dims lights that are given in real candela and lux, as a camera's exposure would. Otherwise everything is white.
func expose(j *job.Job, lights []presets.Light, center geom.Vec, radius float64) {
	const blinding = 10
	arriving := 0.0
	for _, l := range lights {
		strength := l.Intensity * l.Diffuse.Max()
		if l.Type.HasPosition() {
			strength *= falloff(&l, max(geom.From(l.Position).Sub(center).Len(), radius/2))
		}
		arriving += strength
	}
	exposure := 1.0
	if arriving > blinding {
		exposure = 1 / arriving
		j.Warn("its lights would turn everything white, so they are dimmed to 1/%.0f", arriving)
	}
	for i := range lights {
		lights[i].Intensity = geom.Round(lights[i].Intensity*exposure, surface.Decimals)
	}
}
