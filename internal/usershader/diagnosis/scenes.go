package diagnosis

import (
	"context"
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/usershader/binding"
	"phonglab/internal/usershader/formula"
	"phonglab/presets"
	"phonglab/presets/scene"
)

// stage is a scene that is built to show some findings.
type stage struct {
	name    string
	shows   []string
	arrange func(p *presets.Preset)
}

// AwayFromOrigin is an offset at which mistakes with translations are plain to see.
var AwayFromOrigin = presets.Vec3{4, -2.5, 0}

var stages = []stage{
	{"A plain ball", nil, func(*presets.Preset) {}},
	{"A coarse mesh", []string{"normal-not-normalized", "per-vertex", "flat"}, func(p *presets.Preset) { p.Stage.Detail = 10 }},
	{"Uneven scale", []string{"no-normal-matrix", "object-space"}, func(p *presets.Preset) {
		p.Stage.Scale, p.Stage.Rotation = presets.Vec3{1.15, 0.45, 0.8}, presets.Vec3{0, 0, 20}
	}},
	{"A turned model", []string{"normal-not-transformed"}, func(p *presets.Preset) { p.Stage.Rotation = presets.Vec3{0, 0, -110} }},
	{"A model away from the origin", []string{"position-not-transformed", "normal-translated"}, func(p *presets.Preset) {
		p.Shader.Offset = AwayFromOrigin
	}},
	{"A turned camera", []string{"mixed-spaces"}, func(p *presets.Preset) {
		p.Stage.Camera.Position, p.Lights[0].Position = presets.Vec3{3.6, 1.2, -1.2}, presets.Vec3{3, 3, 1.5}
	}},
	{"A light from the side, with a bright ambient", []string{"diffuse-not-clamped", "two-sided"}, func(p *presets.Preset) {
		p.Lights[0].Position, p.Shading.GlobalAmbient = presets.Vec3{-4, 1.5, 0.5}, presets.Color{0.5, 0.5, 0.5}
	}},
	{"A broad highlight", []string{"view-reversed", "specular-not-clamped"}, func(p *presets.Preset) {
		p.Lights[0].Position, p.Materials[0].Shininess = presets.Vec3{-1, 1, 4}, 6
	}},
	{"A light behind", []string{"highlight-behind", "highlight-faded"}, func(p *presets.Preset) {
		p.Lights[0].Position, p.Materials[0].Shininess = presets.Vec3{-2.2, 1.6, -3}, 2
	}},
	{"A flat surface", []string{"distant-viewer"}, func(p *presets.Preset) {
		p.Stage.Mesh, p.Lights[0].Position = "plane", presets.Vec3{-0.9, 0.7, 3}
	}},
}

// stageFor gives the index of the stage that is built for a finding.
func stageFor(id string) int {
	return max(0, slices.IndexFunc(stages, func(s stage) bool { return slices.Contains(s.shows, id) }))
}

// sceneOn makes a stage's scene. It takes over the shader's choices and constants, other than the finding's own, so that
// PhongLab's picture differs from the shader's by the mistakes alone.
func (d *Diagnosis) sceneOn(ctx context.Context, on stage, id string) (*scene.Scene, error) {
	p := presets.New()
	p.Name, p.Sections, p.Lights = on.name, presets.AllSections, []presets.Light{presets.NewLight(presets.Point)}
	p.Lights[0].Name, p.Lights[0].Position = "key", presets.Vec3{-2.5, 2.5, 3}
	m := &p.Materials[0]
	m.Name, m.Diffuse, m.Specular, m.Shininess = "clay", presets.Color{0.7, 0.32, 0.16}, presets.Color{0.5, 0.5, 0.5}, 24
	m.Ambient = m.Diffuse
	on.arrange(p)
	d.adoptChoices(p, id)
	s, err := scene.Load(ctx, p, nil, scene.Options{})
	if err == nil && id != "hard-coded" {
		d.adoptLights(s)
		d.adoptColors(s, id)
	}
	return s, err
}

func (d *Diagnosis) adoptChoices(p *presets.Preset, except string) {
	chose := func(id string) bool {
		return id != except && slices.ContainsFunc(d.Findings, func(f Finding) bool { return f.ID == id })
	}
	if d.Specular == "blinn" {
		p.Shading.Specular = presets.Blinn
	}
	if chose("per-vertex") {
		p.Shading.Interpolation = presets.Gouraud
	}
	if chose("gamma") {
		p.ColorSpace, p.Stage.Background = presets.Linear, p.Stage.Background.Convert(presets.Direct, presets.Linear)
	}
	p.Shading.LocalViewer = !chose("distant-viewer")
	if layout := &d.Shader.Layout; chose("hard-coded") && !layout.Has(binding.Shininess) && layout.Exponent > 0 {
		p.Materials[0].Shininess = min(layout.Exponent, 10000)
	}
}

// adoptLights puts the preset's lights where the code has its own. The scene is not shared yet, so it may still be changed.
func (d *Diagnosis) adoptLights(s *scene.Scene) {
	p, layout := s.Preset, &d.Shader.Layout
	var fixed []presets.Light
	for _, studied := range d.Shader.Lights {
		light, placer := p.Lights[0], layout.Placer(studied.Slot)
		switch {
		case placer == nil && studied.Diffuse.Explains():
			light.Anchor, light.Position = presets.CameraAnchor, presets.Vec3{}
		case placer == nil:
		case placer.Written != nil:
			light = writtenLight(placer, p.Shader.Offset)
		case !layout.Has(binding.LightPosition):
			light.Type, light.Direction = presets.Directional, geom.From(light.Position).Neg().Array()
		}
		if studied.Diffuse.Formula[formula.Falloff] == formula.InverseSquare {
			light.Attenuation.Constant, light.Attenuation.Quadratic = 0, 1
			light.Intensity = geom.Round(geom.From(light.Position).Dot(geom.From(light.Position))*0.7, 1)
		}
		switch written := placer != nil && placer.Written != nil; {
		case written && studied.HasHighlight: // the material's colours are taken from the first
			fixed = slices.Insert(fixed, 0, light)
		case written || fixed == nil:
			fixed = append(fixed, light)
		}
	}
	if fixed != nil {
		p.Lights = fixed
	}
}

func writtenLight(placer *binding.Input, offset presets.Vec3) presets.Light {
	light, at := presets.NewLight(presets.Directional), geom.From(presets.Vec3(placer.Initial))
	light.Anchor = map[binding.Unit]presets.Anchor{
		"": presets.WorldAnchor, binding.InView: presets.CameraAnchor, binding.InObject: presets.ObjectAnchor,
	}[placer.Unit]
	switch {
	case placer.Role == binding.ToLight:
		light.Direction = at.Neg().Array()
	case placer.Role == binding.LightDirection:
		light.Direction = at.Array()
	case placer.Unit == "":
		light.Type, light.Position = presets.Point, at.Sub(geom.From(offset)).Array()
	default:
		light.Type, light.Position = presets.Point, at.Array()
	}
	return light
}

// adoptColors gives the material the colours that the shader comes to with this scene.
func (d *Diagnosis) adoptColors(s *scene.Scene, id string) {
	p, layout := s.Preset, &d.Shader.Layout
	feed := layout.NewFeed(s, 1)
	values, setting := feed.Material(0)
	slot := slices.Index(feed.Lights, 0) // the others get colours that make up for the material's
	if slot < 0 || layout.Terms == nil || slices.ContainsFunc(layout.Terms, func(t binding.Term) bool { return t.Gain == 0 }) {
		return
	}
	reached := func(kind binding.TermKind, over float64) (c presets.Color) {
		for i, value := range layout.Color(kind, slot, setting, values) {
			c[i] = geom.Round(value/over, 4)
		}
		return c
	}
	m := &p.Materials[0]
	m.Diffuse = reached(binding.DiffuseTerm, p.Lights[0].Intensity)
	if id != "highlight-tinted" && d.Specular != "" {
		m.Specular = reached(binding.SpecularTerm, p.Lights[0].Intensity)
	}
	m.Ambient = reached(binding.AmbientTerm, p.Shading.GlobalAmbient[0])
	for other, index := range feed.Lights {
		for channel := 0; index > 0 && channel < 3; channel++ {
			light := &p.Lights[index]
			share := func(kind binding.TermKind, of presets.Color) float64 {
				return geom.Round(layout.Color(kind, other, setting, values)[channel]/max(of[channel], 1e-3)/light.Intensity, 4)
			}
			light.Diffuse[channel], light.Specular[channel] = share(binding.DiffuseTerm, m.Diffuse), share(binding.SpecularTerm, m.Specular)
		}
	}
}
