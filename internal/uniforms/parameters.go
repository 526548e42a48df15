// Package uniforms is the one table of what shaders/material.glsl reads of a material. It feeds the preview, every
// export that carries the equation, and the live link's data.
package uniforms

import (
	"slices"
	"strconv"

	"phonglab/internal/property"
	"phonglab/presets"
	"phonglab/presets/scene"
)

// Material is a preset's material with its pictures.
type Material struct {
	*presets.Material
	Textures scene.Textures
}

// Of gives one of a scene's materials, less the maps that its shading does not apply.
func Of(s *scene.Scene, index int) Material {
	m := Material{Material: &s.Preset.Materials[index], Textures: s.Textures[index]}
	if s.Preset.Shading.Interpolation != presets.PerPixel {
		m.Textures.Shininess, m.Textures.Normal = nil, nil
	}
	return m
}

// Parameter is a field of the shaders' PhongMaterial.
type Parameter struct {
	Field, Uniform string
	Size           int // from 1 for a float to 4 for a vec4
	Help           string
	// BeforeLighting is for a parameter that decides what a G-buffer holds.
	BeforeLighting bool

	value func(Material) Value
	used  func(Material) bool // nil if always; else a shader may take the default as a constant
}

// Value holds a parameter's numbers first, and then zeros.
type Value [4]float64

// Parameters are in the order in which an engine's inspector lists them. Games know the uniforms' names, so never change one.
var Parameters = append([]Parameter{
	{
		Field: "ambient", Uniform: "materialAmbient", Size: 3, Help: "the ambient colour, times ka",
		value: func(m Material) Value { return color(m.Ambient.Scale(m.Ka)) },
	},
	{
		Field: "diffuse", Uniform: "materialDiffuse", Size: 3, Help: "the diffuse colour, times kd",
		value: func(m Material) Value { return color(m.Diffuse.Scale(m.Kd)) },
	},
	{
		Field: "specular", Uniform: "materialSpecular", Size: 3, Help: "the specular colour, times ks",
		value: func(m Material) Value { return color(m.Specular.Scale(m.Ks)) },
	},
	{
		Field: "emissive", Uniform: "materialEmissive", Size: 3, Help: "the colour that needs no light",
		value: func(m Material) Value { return color(m.Emissive) },
	},
	{
		Field: "shininess", Uniform: "materialShininess", Size: 1, Help: "the exponent of the highlight",
		value: func(m Material) Value { return Value{m.Shininess} },
	},
	{
		Field: "opacity", Uniform: "materialOpacity", Size: 1, Help: "from 0 to 1", BeforeLighting: true,
		value: func(m Material) Value { return Value{m.Opacity} },
	},
	{
		Field: "alphaCutoff", Uniform: "alphaCutoff", Size: 1, BeforeLighting: true,
		Help:  "above 0, a pixel of lower opacity is dropped, and any other is opaque",
		value: func(m Material) Value { return Value{m.AlphaCutoff} }, used: func(m Material) bool { return m.AlphaCutoff > 0 },
	},
	{
		Field: "uvScale", Uniform: "uvScale", Size: 2, Help: "the tiling of the maps", BeforeLighting: true,
		value: func(m Material) Value { return Value{m.UVScale[0], m.UVScale[1]} }, used: Material.HasMaps,
	},
	{
		Field: "uvOffset", Uniform: "uvOffset", Size: 2, Help: "added after the tiling", BeforeLighting: true,
		value: func(m Material) Value { return Value{m.UVOffset[0], m.UVOffset[1]} }, used: Material.HasMaps,
	},
	{
		Field: "normalStrength", Uniform: "normalStrength", Size: 2, Help: "the factors on the normal map's x and y", BeforeLighting: true,
		value: normalStrength, used: func(m Material) bool { return m.Textures.Normal != nil },
	},
	flag("boxMapping", "useBoxMapping", "1 projects the maps along the model's axes", Material.IsBoxMapped),
	{
		Field: "fresnel", Uniform: "materialFresnel", Size: 1, Help: "how far the specular colour turns white at grazing angles",
		value: func(m Material) Value { return Value{m.Fresnel} }, used: func(m Material) bool { return m.Fresnel > 0 },
	},
	{
		Field: "rim", Uniform: "materialRim", Size: 3, Help: "the colour that is added at the outline",
		value: func(m Material) Value { return color(m.Rim) }, used: Material.hasRim,
	},
	{
		Field: "rimPower", Uniform: "materialRimPower", Size: 1, Help: "how narrow the rim is",
		value: func(m Material) Value { return Value{m.RimPower} }, used: Material.hasRim,
	},
	{
		Field: "sharpness", Uniform: "materialSharpness", Size: 1, Help: "from 0 to 0.99; it hardens the highlight's edge",
		value: func(m Material) Value { return Value{m.Sharpness} }, used: func(m Material) bool { return m.Sharpness > 0 },
	},
	flag("preserveSpecular", "usePreservedSpecular", "1 lets opacity fade only the body; the colour is then premultiplied",
		func(m Material) bool { return m.PreserveSpecular }),
	flag("hasRamp", "useRamp", "1 colours the diffuse light by the ramp's stops", Material.HasRamp),
}, rampStops()...)

// flag is a float that is 0 or 1.
func flag(field, uniform, help string, on func(Material) bool) Parameter {
	value := func(m Material) Value {
		if on(m) {
			return Value{1}
		}
		return Value{}
	}
	return Parameter{Field: field, Uniform: uniform, Size: 1, Help: help, value: value, used: on}
}

// rampStops are separate uniforms, since not every engine can set an array. The last stop stands for those that a ramp lacks.
func rampStops() (all []Parameter) {
	for i := range property.MaxStops {
		value := func(m Material) Value {
			stops := m.Ramp.Stops()
			if len(stops) == 0 {
				return Value{}
			}
			stop := stops[min(i, len(stops)-1)]
			return Value{stop.Color[0], stop.Color[1], stop.Color[2], stop.At}
		}
		name := "rampStop" + strconv.Itoa(i+1)
		all = append(all, Parameter{Field: name, Uniform: name, Size: 4, Help: "a colour, and its value of n.l", value: value, used: Material.HasRamp})
	}
	return all
}

// Used lists the parameters that any of the materials needs.
func Used(materials []Material) []Parameter {
	return slices.DeleteFunc(slices.Clone(Parameters), func(p Parameter) bool {
		return p.used != nil && !slices.ContainsFunc(materials, p.used)
	})
}

// Value is the parameter's value for a material.
func (p Parameter) Value(m Material) Value { return p.value(m) }

// Numbers is Value without its padding.
func (p Parameter) Numbers(m Material) []float64 { return new(p.value(m))[:p.Size] }

// HasMaps tells whether the material has any picture.
func (m Material) HasMaps() bool { return m.Textures != scene.Textures{} }

// IsBoxMapped tells whether the material has pictures, and projects them.
func (m Material) IsBoxMapped() bool { return m.Mapping == presets.BoxMapping && m.HasMaps() }

// HasRamp tells whether the material's ramp has any stop.
func (m Material) HasRamp() bool { return len(m.Ramp.Stops()) > 0 }

func (m Material) hasRim() bool { return m.Rim.Max() > 0 }

func color(c presets.Color) Value { return Value{c[0], c[1], c[2]} }

// normalStrength is 0 without a normal map, so that any picture can stand in for one.
func normalStrength(m Material) Value {
	switch {
	case m.Textures.Normal == nil:
		return Value{}
	case m.NormalGreen == presets.GreenDown:
		return Value{m.NormalStrength, -m.NormalStrength}
	}
	return Value{m.NormalStrength, m.NormalStrength}
}
