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
	b.Simplified, b.Shader = s, m.look(s, rig)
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
	counts := make([]int, len(m.usual))
	for _, one := range samples {
		counts[one.material]++
	}
	leads := func(material int) bool {
		return material == len(s.Preset.Materials) || counts[material] > len(samples)/12
	}
	leading := slices.DeleteFunc(slices.Clone(samples), func(one sample) bool { return !leads(one.material) })
	if !slices.ContainsFunc(leading, func(one sample) bool { return one.material < len(s.Preset.Materials) }) {
		most := slices.Index(counts, slices.Max(counts[:len(s.Preset.Materials)]))
		leading, counts[most] = append(leading, repainted(samples, most, s.Preset)...), len(samples)
	}
	rig := problem{model: m, samples: leading, rig: func(k *Parameters) *Rig {
		rig := &Rig{Materials: make([]Material, len(m.usual))}
		m.tuneLights(k, rig)
		for i, usual := range m.usual {
			if leads(i) {
				rig.Materials[i] = m.engine.Material(k, usual)
			}
		}
		return rig
	}}.solve(ctx)
	parallel.For(len(m.usual), func(i int) {
		if leads(i) || ctx.Err() != nil {
			return
		}
		some := repainted(samples, i, s.Preset)
		for n := range some {
			some[n].material = 0
		}
		rig.Materials[i] = problem{model: m, samples: some, rig: func(k *Parameters) *Rig {
			return &Rig{Materials: []Material{m.engine.Material(k, m.usual[i])}, Lights: rig.Lights, Ambient: rig.Ambient}
		}}.solve(ctx).Materials[0]
	})
	return rig
}
