package godot

import (
	"image"
	"math"
	"slices"

	"phonglab/internal/panorama"
	"phonglab/presets"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/stage"
)

// skyShare is the share of the ambient light that comes from the sky. Godot mixes the sky with the ambient colour and
// cannot add them, so the rest is left to that colour, and both are amplified to make up for it.
const skyShare = 0.9

// The widths of the sky's pictures: the one that gives light, and the most for the one that is seen.
const skyWidth, backdropWidth = 512, 4096

// sky is an environment light as Godot's own environment map.
type sky struct {
	light        rgbm
	gain         presets.Color // linear, for diffuse light
	reflectivity *float64      // for support/stock_material.gd; nil stands for 1
	backdrop     *image.NRGBA  // nil unless the sky is the background
}

// rgbm is an HDR picture in 8 bits: a linear value is (rgb · a)² · peak.
type rgbm struct {
	pixels *image.NRGBA
	peak   float64
}

func encodeRGBM(linear panorama.Grid) rgbm {
	encoded := rgbm{pixels: image.NewNRGBA(image.Rect(0, 0, linear.Width, linear.Height)), peak: max(float64(slices.Max(linear.Pix)), 1e-6)}
	for i := range linear.Width * linear.Height {
		var root presets.Color
		for c := range root {
			root[c] = math.Sqrt(max(0, float64(linear.Pix[3*i+c])) / encoded.peak)
		}
		multiplier := max(1, math.Ceil(255*root.Max())) / 255
		for c, value := range [4]float64{root[0] / multiplier, root[1] / multiplier, root[2] / multiplier, multiplier} {
			encoded.pixels.Pix[4*i+c] = uint8(255*value + 0.5)
		}
	}
	return encoded
}

// addEnvironment writes the Environment that a rig lends to a scene, and gives its path. The sky may be nil.
func (e *export) addEnvironment(name string, ambient presets.Color, s *sky) string {
	const (
		clearColor, skyBackground = "0", "2"
		fromColor, fromSky        = "2", "3"
		noReflection, reflectSky  = "1", "2"
		size128                   = "2"
		filterAtOnce              = "1"
	)
	f := &file{name: name}
	if s == nil {
		f.resource()
		f.Set("background_mode", clearColor)
		f.Set("ambient_light_source", fromColor)
		setAmbient(&f.Statements, ambient)
		f.Set("reflected_light_source", noReflection)
		e.addResource(f.name, f.asResource("Environment"))
		return f.name
	}
	background := clearColor
	if s.backdrop != nil {
		background = skyBackground
	}
	resource := e.addDependency(f, "Sky", "sky", func(sky *file) {
		sky.Set("sky_material", e.addDependency(sky, "ShaderMaterial", "material", func(material *file) { e.setSkyMaterial(material, s) }))
		sky.Set("process_mode", filterAtOnce)
		sky.Set("radiance_size", size128) // at any other size, the Compatibility renderer blurs too much or too little
	})
	f.resource()
	f.Set("background_mode", background)
	f.Set("sky", resource)
	f.Set("ambient_light_source", fromSky)
	f.Set("ambient_light_sky_contribution", code.Float(skyShare))
	setAmbient(&f.Statements, ambient.Scale(1/(1-skyShare)))
	f.Set("reflected_light_source", reflectSky)
	if s.reflectivity != nil {
		f.Set("metadata/phonglab_reflectivity", short(*s.reflectivity))
	}
	e.addResource(f.name, f.asResource("Environment"))
	return f.name
}

func (e *export) setSkyMaterial(f *file, s *sky) {
	f.Set("shader", f.external("Shader", e.addSupport("color.gdshaderinc", "sky.gdshader")))
	f.Set("shader_parameter/lightPicture", f.external("Texture2D", e.textures.addTable("sky-light", s.light.pixels)))
	f.Set("shader_parameter/peak", code.Float(s.light.peak))
	f.Set("shader_parameter/gain", "Vector3("+code.List(short, s.gain[0]/skyShare, s.gain[1]/skyShare, s.gain[2]/skyShare)+")")
	if s.backdrop != nil {
		f.Set("shader_parameter/backdrop", f.external("Texture2D", e.textures.addTable("sky-backdrop", s.backdrop)))
	}
	f.needs(support + "color.gdshaderinc")
}

func setAmbient(s *stage.Statements, linear presets.Color) {
	hue, energy := stage.Split(linear)
	s.Set("ambient_light_color", color(hue.Convert(presets.Linear, presets.Direct), 1))
	s.Set("ambient_light_energy", short(energy))
}
