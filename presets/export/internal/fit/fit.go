package fit

import (
	"context"
	"slices"

	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/scene"
)

// Run fits an engine to the bundle's scene. It sets the bundle's prediction, whose scene is the one to write, and
// names what no stock material or light of this engine can carry.
func Run(ctx context.Context, b *bundle.Bundle, engine Engine) (*Rig, error) {
	s := perPixel(b.Scene)
	m := newModel(s, engine)
	s.Preset.Stage.Sky = m.environment != nil && m.environment.Sky
	var rig *Rig
	var err error
	if b.HasLights() && b.HasMaterials() {
		rig = m.fit(ctx, s)
	} else if rig, err = m.fitApart(ctx, s, b.HasMaterials()); err != nil {
		return nil, err
	}
	rig.HighlightGain = m.highlightGain()
	b.Simplified, b.Shader = s, m.shader(rig)
	m.setOpacities(b, rig)
	rig.moveLights()
	nameLosses(b, m)
	return rig, ctx.Err()
}

// perPixel is the scene as the engines light it. Gouraud shading's facets are no property of a material, so they are not fitted.
func perPixel(original *scene.Scene) *scene.Scene {
	s := original.With(original.Preset.Clone())
	if s.Preset.Shading.Interpolation != presets.PerPixel {
		s.Textures = slices.Clone(s.Textures)
		for i := range s.Textures {
			s.Textures[i].Normal, s.Textures[i].Shininess = nil, nil // they do not show in the editor
		}
	}
	if s.Preset.Shading.Interpolation == presets.Gouraud {
		s.Preset.Shading.Interpolation = presets.PerPixel
	}
	return s
}

// fit first finds the lights together with the materials that show most, and then the other materials under those lights.
func (m *model) fit(ctx context.Context, s *scene.Scene) *Rig {
	samples := m.gather(s)
	counts, own := m.count(samples), len(s.Preset.Materials)
	dominant := func(material int) bool { return material == own || counts[material] > len(samples)/12 }
	shared := slices.DeleteFunc(slices.Clone(samples), func(one pixel) bool { return !dominant(one.material) })
	if !slices.ContainsFunc(shared, func(one pixel) bool { return one.material < own }) {
		most := slices.Index(counts, slices.Max(counts[:own]))
		for _, one := range m.withMaterial(samples, m.materials[most], 5) {
			one.material = most
			shared = append(shared, one)
		}
		counts[most] = len(samples)
	}
	rig := solve(ctx, func(k *Parameters) []*Rig {
		rig := m.buildLights(k)
		rig.Materials = make([]Material, len(m.guesses))
		for i, guess := range m.guesses {
			if dominant(i) {
				rig.Materials[i] = m.buildMaterial(k, guess)
			}
		}
		return []*Rig{rig}
	}, view{model: m, samples: shared})
	m.fitMaterials(ctx, rig, samples, func(i int) bool { return !dominant(i) }, nil)
	return rig
}

func (m *model) count(samples []pixel) []int {
	counts := make([]int, len(m.guesses))
	for _, one := range samples {
		counts[one.material]++
	}
	return counts
}

// fitMaterials fits each chosen material alone under the rig's lights, and on a second test scene if there is one.
// A material that hardly shows is fitted as if the whole object were made of it.
func (m *model) fitMaterials(ctx context.Context, rig *Rig, samples []pixel, chosen func(int) bool, second *testScene) {
	counts := m.count(samples)
	shows := func(i int) bool { return counts[i] > len(samples)/12 }
	m.eachDistinct(ctx, rig, chosen, shows, func(i int) Material {
		var some []pixel
		if shows(i) {
			some = slices.DeleteFunc(slices.Clone(samples), func(one pixel) bool { return one.material != i })
			for n := range some {
				some[n].material = 0
			}
		} else {
			some = m.withMaterial(samples, m.materials[i], 5)
		}
		views, lights := []view{{model: m, samples: some}}, []Rig{*rig}
		if second != nil {
			stride := max(1, int(float64(len(second.samples))/(second.weight*float64(max(1, len(some))))))
			views, lights = append(views, view{model: second.model, samples: second.model.withMaterial(second.samples, m.materials[i], stride)}), append(lights, *second.lights)
		}
		return solve(ctx, func(k *Parameters) (rigs []*Rig) {
			material := []Material{m.buildMaterial(k, m.guesses[i])}
			for _, lit := range lights {
				lit.Materials = material
				rigs = append(rigs, &lit)
			}
			return rigs
		}, views...).Materials[0]
	})
}
