package glsl

import (
	"cmp"
	"encoding/json"

	"phonglab/internal/geom"
	"phonglab/internal/usershader/binding"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/shader"
)

// values is uniforms.json.
type values struct {
	Camera     camera          `json:"camera"`
	Background json.RawMessage `json:"background"`
	Materials  []material      `json:"materials"`
}

type camera struct {
	ModelMatrix      json.RawMessage `json:"modelMatrix"`
	ViewMatrix       json.RawMessage `json:"viewMatrix"`
	ProjectionMatrix json.RawMessage `json:"projectionMatrix"`
	FOV              float64         `json:"fov"`
}

type material struct {
	Name        string                     `json:"name"`
	Transparent bool                       `json:"transparent"`
	Cull        presets.Cull               `json:"cull"`
	Wrap        [2]presets.Wrap            `json:"wrap"`
	Filter      presets.Filter             `json:"filter"`
	Uniforms    map[string]json.RawMessage `json:"uniforms"`
	Textures    map[string]string          `json:"textures"`
}

func list(numbers []float64) json.RawMessage {
	return json.RawMessage("[" + code.List(code.Number, numbers...) + "]")
}

func describe(b *bundle.Bundle, program *shader.Program, names []string) values {
	s := b.Scene
	view, background := s.View().WorldFromEye().Inverse(), s.Preset.Stage.Background.Convert(s.Preset.ColorSpace, presets.Direct)
	model, projection := geom.Identity(), binding.ProjectionFor(s, 4.0/3) // mesh.obj is in the world, and preview.png is 4 to 3
	all := values{
		Camera:     camera{ModelMatrix: list(model[:]), ViewMatrix: list(view[:]), ProjectionMatrix: list(projection[:]), FOV: s.View().FOV},
		Background: list(background[:]),
	}
	for i, name := range names {
		source := &s.Preset.Materials[i]
		m := material{
			Name: name, Transparent: s.Transparent(i), Uniforms: map[string]json.RawMessage{}, Textures: map[string]string{},
			Cull: cmp.Or(source.Cull, presets.CullNone), Filter: cmp.Or(source.Filter, presets.FilterLinear),
			Wrap: [2]presets.Wrap{cmp.Or(source.Wrap[0], presets.WrapRepeat), cmp.Or(source.Wrap[1], presets.WrapRepeat)},
		}
		for _, setting := range program.Settings(i) {
			if setting.Texture != nil {
				m.Textures[setting.Name] = b.Map(setting.Texture)
			} else {
				m.Uniforms[setting.Name] = list(setting.Numbers)
			}
		}
		all.Materials = append(all.Materials, m)
	}
	return all
}
