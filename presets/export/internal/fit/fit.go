package fit

import (
	"context"
	"slices"

	"phonglab/internal/parallel"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/scene"
)

// Run fits an engine to the bundle's scene. It sets the bundle's prediction, whose scene is the one to write, and
// names what no stock material or light of this engine can carry.
func Run(ctx context.Context, b *bundle.Bundle, engine Engine) (*Rig, error) {
	s := perPixel(b.Scene)
	m := newModel(s, engine)
	rig := m.fit(ctx, s)
	b.Simplified, b.Shader = s, m.shader(s, rig)
	nameLosses(b, m)
	return rig, ctx.Err()
}

// perPixel is the scene as the engines light it. Gouraud shading's facets are no property of a material, so they are not fitted.
func perPixel(original *scene.Scene) *scene.Scene {
	s := original.With(original.Preset.Clone())
	s.Preset.Stage.Sky = false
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

// fit first finds the lights together with the materials that show most. Each other material is then fitted alone,
// under those lights, as if the whole object were made of it.
func (m *model) fit(ctx context.Context, s *scene.Scene) *Rig {
	samples := m.gather(s)
	counts := make([]int, len(m.guesses))
	for _, one := range samples {
		counts[one.material]++
	}
	dominant := func(material int) bool {
		return material == len(s.Preset.Materials) || counts[material] > len(samples)/12
	}
	shared := slices.DeleteFunc(slices.Clone(samples), func(one sample) bool { return !dominant(one.material) })
	if !slices.ContainsFunc(shared, func(one sample) bool { return one.material < len(s.Preset.Materials) }) {
		most := slices.Index(counts, slices.Max(counts[:len(s.Preset.Materials)]))
		shared, counts[most] = append(shared, withMaterial(samples, most, s.Preset)...), len(samples)
	}
	rig := m.solve(ctx, shared, func(k *Parameters) *Rig {
		rig := &Rig{Materials: make([]Material, len(m.guesses))}
		m.buildLights(k, rig)
		for i, guess := range m.guesses {
			if dominant(i) {
				rig.Materials[i] = m.engine.Material(k, guess)
			}
		}
		return rig
	})
	parallel.For(len(m.guesses), func(i int) {
		if dominant(i) || ctx.Err() != nil {
			return
		}
		some := withMaterial(samples, i, s.Preset)
		for n := range some {
			some[n].material = 0
		}
		rig.Materials[i] = m.solve(ctx, some, func(k *Parameters) *Rig {
			return &Rig{Materials: []Material{m.engine.Material(k, m.guesses[i])}, Lights: rig.Lights, Ambient: rig.Ambient}
		}).Materials[0]
	})
	return rig
}
