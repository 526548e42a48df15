package presets

import (
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/property"
)

// Apply replaces the sections that other has, with its colours converted to p's space. A lone material replaces the
// one at index selected, which keeps its name. Several replace those of their names; the rest are added. Other's part rules
// replace p's if it has any, or if it brings both materials and a stage.
func (p *Preset) Apply(other *Preset, selected int) {
	other = other.Clone()
	other.MoveTo(p.Dir)
	other.convertColors(p.ColorSpace)
	if other.Sections&MaterialsSection != 0 {
		p.applyMaterials(other.Materials, selected)
	}
	const both = MaterialsSection | StageSection
	if len(other.Parts) > 0 || other.Sections&both == both {
		p.Parts = other.Parts
	}
	if other.Sections&LightsSection != 0 {
		p.Lights = other.Lights
	}
	if other.Sections&ShadingSection != 0 {
		p.Shading = other.Shading
	}
	if other.Sections&StageSection != 0 {
		p.Stage = other.Stage
	}
	if other.Shader.IsSet() {
		p.Shader = other.Shader
	}
	p.Sections |= other.Sections
}

func (p *Preset) applyMaterials(materials []Material, selected int) {
	if len(materials) == 1 {
		materials[0].Name = p.Materials[selected].Name
		p.Materials[selected] = materials[0]
		return
	}
	for _, material := range materials {
		if at := slices.IndexFunc(p.Materials, func(m Material) bool { return m.Name == material.Name }); at >= 0 {
			p.Materials[at] = material
		} else {
			p.Materials = append(p.Materials, material)
		}
	}
}

func (p *Preset) convertColors(to ColorSpace) {
	if p.ColorSpace == to {
		return
	}
	const decimals = 6 // tidy in a file, and far finer than a screen's levels
	p.everyProperty(func(each property.Property) {
		if each.Kind != property.Color && each.Kind != property.Ramp {
			return
		}
		value := each.Get()
		for entry := range slices.Chunk(value.Numbers, 4) { // a ramp's stop has its place before its colour
			color := entry[len(entry)-3:]
			for i, converted := range Color(color).Convert(p.ColorSpace, to) {
				color[i] = geom.Round(converted, decimals)
			}
		}
		each.Set(value)
	})
	p.ColorSpace = to
}
