package fit

import (
	"context"
	"slices"
	"sync"

	"phonglab/presets"
	"phonglab/presets/scene"
)

// A picture cannot tell a bright material from a bright light, so a joint fit moves brightness between them. A material
// and a rig that are exported apart must agree on that split. So every rig, the studio rig included, is fitted on the
// same fixed reference material, and every material under lights that were found in that way.

// referenceMaterial is a matte 18% grey card. Like an engine's own materials, it has no separate ambient colour.
func referenceMaterial(space presets.ColorSpace) *presets.Material {
	m := presets.NewMaterial()
	m.Diffuse = Color{0.46, 0.46, 0.46}.Convert(presets.Direct, space)
	m.Ambient = m.Diffuse
	return &m
}

// referenceLights fits the lights alone, on the reference material.
func (m *model) referenceLights(ctx context.Context, s *scene.Scene, samples []pixel) *Rig {
	reference := referenceMaterial(m.presetSpace)
	pinned := []Material{m.buildMaterial(initialGuesses(), guessMaterial(reference, s.Preset, m.uniform, m.Space))}
	return solve(ctx, func(k *Parameters) []*Rig {
		rig := m.buildLights(k)
		rig.Materials = pinned
		return []*Rig{rig}
	}, view{model: m, samples: m.withMaterial(samples, reference, 2)})
}

// fitApart is the fit for a preset that has only materials, or only lights.
func (m *model) fitApart(ctx context.Context, s *scene.Scene, materialsOnly bool) (*Rig, error) {
	samples := m.gather(s)
	rig := m.referenceLights(ctx, s, samples)
	rig.Materials = make([]Material, len(m.guesses))
	for i := range s.Preset.Materials {
		m.guesses[i].MaterialOnly = materialsOnly
	}
	every := func(int) bool { return true }
	if !materialsOnly || m.Environment == nil || !slices.ContainsFunc(m.guesses, func(g InitialGuess) bool { return g.Specular.Max() > 0 }) {
		m.fitMaterials(ctx, rig, samples, every, nil)
		return rig, nil
	}
	studio, err := m.studioTestScene(ctx, s.Preset.Shading)
	if err != nil {
		return nil, err
	}
	reflecting := rig
	if m.Environment.OneReflectance { // no numbers suit both, so there are two sets
		m.fitMaterials(ctx, rig, samples, every, nil)
		reflecting = &Rig{Materials: make([]Material, len(m.guesses)), Lights: rig.Lights, Ambient: rig.Ambient}
		rig.UnderSky, studio.weight = reflecting.Materials, 8
		samples = everyNth(samples, 16)
	}
	for i := range m.guesses {
		m.guesses[i].Reflects = true
	}
	m.fitMaterials(ctx, reflecting, samples, every, studio)
	return rig, nil
}

func everyNth(all []pixel, n int) (some []pixel) {
	for chunk := range slices.Chunk(all, n) {
		some = append(some, chunk[0])
	}
	return some
}

func (m *model) studioTestScene(ctx context.Context, shading presets.Shading) (*testScene, error) {
	studio, err := studioEnvironments[m.presetSpace]()
	if err != nil {
		return nil, err
	}
	studio = studio.With(studio.Preset.Clone())
	shading.GlobalAmbient = shading.GlobalAmbient.Convert(presets.Direct, m.presetSpace) // dimmer in a linear preset, so that the environment decides
	studio.Preset.Shading = shading
	other := newModel(studio, m.engine)
	samples := other.gather(studio)
	return &testScene{model: other, samples: samples, lights: other.referenceLights(ctx, studio, samples), weight: 1.0 / 3}, nil
}

// testScene is a scene with fixed lights, on which any material can be tried.
type testScene struct {
	model   *model
	samples []pixel
	lights  *Rig
	weight  float64 // how many of its samples to take, for each that the preset's own scene gives
}

// studioEnvironments are a sphere in the built-in studio. A lone material is fitted there too, since it may meet an environment map.
var studioEnvironments = map[presets.ColorSpace]func() (*scene.Scene, error){
	presets.Direct: studioEnvironment(presets.Direct), presets.Linear: studioEnvironment(presets.Linear),
}

func studioEnvironment(space presets.ColorSpace) func() (*scene.Scene, error) {
	return sync.OnceValues(func() (*scene.Scene, error) {
		p := presets.New()
		p.ColorSpace, p.Stage.Detail, p.Lights = space, 24, []presets.Light{presets.NewLight(presets.Environment)}
		p.Lights[0].Intensity, p.Materials[0].Opacity = 0.7, 0.5 // so that the samples have the far side too
		return scene.Load(context.Background(), p, nil, scene.Options{})
	})
}
