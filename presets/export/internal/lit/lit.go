// Package lit holds what the lit exports share. A lit material runs PhongLab's equation on the engine's own lights.
//
// A rig makes real engine lights, so the game can move and dim them, and they reach its other materials too. What
// such a light cannot hold, such as a specular colour or our attenuation, goes into a row of the light table, a small
// float texture that the scene shares. The material's hook for each light finds that row, and runs the equation on it.
//
// The shader is the same for every preset. All numbers are in Data, which takes no fit to make.
package lit

import (
	"image"
	"math"

	"phonglab/internal/geom"
	"phonglab/internal/uniforms"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/script"
	"phonglab/presets/export/internal/shader"
	"phonglab/presets/scene"
)

// Data is a lit export's data file. Its vectors are right-handed.
type Data struct {
	Mode      string     `json:"mode"`
	Materials []Material `json:"materials"` // empty for a light rig
	Rig       *Rig       `json:"rig"`       // nil for a material preset
	Demo      *Demo      `json:"demo,omitempty"`

	pictures []*Picture
}

// Demo is what only the demonstration scene shows.
type Demo struct {
	Materials []Material `json:"materials,omitempty"` // of a light rig
	Rig       *Rig       `json:"rig,omitempty"`       // of a material preset
	Ground    *Material  `json:"ground,omitempty"`
}

// Material is the values of Uniforms and Maps, and the render state.
type Material struct {
	Name          string              `json:"name"`
	Uniforms      map[string]Numbers  `json:"uniforms"`
	Maps          map[string]*Picture `json:"maps"`
	Transparent   bool                `json:"transparent"`
	Premultiplied bool                `json:"premultiplied"` // the shader multiplies its colour by the opacity itself
	CullBack      bool                `json:"cullBack"`
	VertexColors  bool                `json:"vertexColors"`
}

// Numbers is a float or a vector.
type Numbers []float64

// MarshalJSON writes a single number without brackets, and no more digits than a shader can use.
func (n Numbers) MarshalJSON() ([]byte, error) {
	if len(n) == 1 {
		return []byte(code.Number(n[0])), nil
	}
	return []byte("[" + code.List(code.Number, n...) + "]"), nil
}

// Picture is a texture. Its File and Version are empty until it is stored.
type Picture struct {
	script.Picture
	Texture *scene.Texture `json:"-"`
	Pixels  *image.NRGBA   `json:"-"` // the texture's; the same pointer for as long as the picture is unchanged
}

// New describes the bundle's scene, names what a lit export loses, and sets the prediction. It adds no file.
func New(b *bundle.Bundle) *Data {
	d, demo := &Data{Mode: "lit", Materials: []Material{}}, &Demo{}
	switch {
	case b.HasMaterials():
		d.Materials = d.materials(b)
	case !b.Bare:
		demo.Materials = d.materials(b)
	}
	switch {
	case b.HasLights():
		d.Rig = d.rig(b)
	case !b.Bare:
		demo.Rig = d.rig(b)
	}
	if !b.Bare {
		d.Demo = demo
		if b.Scene.Preset.Stage.Ground {
			ground := b.Scene.Ground().Material
			ground.VertexColors, ground.Cull = true, presets.CullBack // it fades out by its vertices' alpha
			demo.Ground = new(d.material(b.Scene.Preset, "ground", &ground, scene.Textures{}))
			demo.Ground.Transparent = true
		}
	}
	reportLosses(b)
	return d
}

// Pictures lists every use of a picture.
func (d *Data) Pictures() []*Picture { return d.pictures }

// AddPictures stores the pictures as PNG files.
func (d *Data) AddPictures(b *bundle.Bundle) {
	for _, p := range d.pictures {
		p.File = b.Map(p.Texture)
		p.Version = b.Version(p.File)
	}
}

func (d *Data) picture(texture *scene.Texture, sampler script.Picture) *Picture {
	d.pictures = append(d.pictures, &Picture{Picture: sampler, Texture: texture, Pixels: texture.Pixels})
	return d.pictures[len(d.pictures)-1]
}

func (d *Data) materials(b *bundle.Bundle) (materials []Material) {
	for i, name := range script.MaterialNames(b) {
		m := d.material(b.Scene.Preset, name, &b.Scene.Preset.Materials[i], b.Scene.Textures[i])
		m.Transparent = b.Scene.Transparent(i)
		m.Premultiplied = m.Transparent && b.Scene.Preset.Materials[i].PreserveSpecular
		materials = append(materials, m)
	}
	return materials
}

func (d *Data) material(p *presets.Preset, name string, m *presets.Material, maps scene.Textures) Material {
	source := uniforms.Material{Material: m, Textures: maps}
	made := Material{Name: name, CullBack: m.Cull == presets.CullBack, VertexColors: m.VertexColors}
	made.Uniforms, made.Maps = map[string]Numbers{}, map[string]*Picture{}
	for _, parameter := range uniforms.Parameters {
		made.Uniforms[parameter.Uniform] = parameter.Numbers(source)
	}
	for _, each := range switches {
		made.Uniforms[each.name] = Numbers{map[bool]float64{true: 1}[each.on(p, m)]}
	}
	for _, row := range shader.MatrixRows(geom.Identity()) {
		made.Uniforms[row.Name] = row.Numbers
	}
	for i, texture := range source.Pictures() {
		if texture != nil {
			made.Maps[Maps[i].Name] = d.picture(texture, script.Picture{SRGB: p.ColorSpace == presets.Linear && Maps[i].Color}.SampledBy(m))
		}
	}
	return made
}

// finite keeps a number within what JSON and a shader can hold.
func finite(x float64) float64 { return geom.Clamp(x, -math.MaxFloat32/2, math.MaxFloat32/2) }

func reportLosses(b *bundle.Bundle) {
	simplified := b.Scene.Preset.Clone()
	b.Simplified = b.Scene.With(simplified)
	switch interpolation := simplified.Shading.Interpolation; {
	case interpolation == presets.Flat:
		type key struct{ flat *scene.Mesh }
		b.Lose("Flat shading keeps its facets, but each is lit per pixel instead of having one colour. An exact export keeps that too.")
		b.Simplified.Mesh, b.Simplified.Textures = bundle.Cached(b, key{b.Scene.Mesh}, b.Scene.Mesh.Faceted), nil
		for i := range simplified.Materials {
			b.Simplified.Textures = append(b.Simplified.Textures, uniforms.Of(b.Scene, i).Textures)
		}
	case interpolation == presets.Gouraud && b.HasMaterials():
		b.Lose("A lit material is always lit per pixel, so the preset's Gouraud shading is not kept. An exact export keeps it.")
	}
	simplified.Shading.Interpolation = presets.PerPixel
	for i, light := range simplified.Lights {
		if !light.Enabled {
			b.Lose("%s is switched off, and is left out.", b.Light(i))
		} else if light.Anchor == presets.ObjectAnchor {
			b.Lose("%s is fixed in the world. To make it turn with an object, make it that object's child.", b.Light(i))
		}
	}
}
