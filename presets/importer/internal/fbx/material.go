package fbx

import (
	"cmp"
	"slices"

	"phonglab/internal/limit"
	"phonglab/internal/srgb"
	"phonglab/presets"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/surface"
)

// readMaterials fills the preset with the materials that the instances use, and gives each instance its slots.
func (f *file) readMaterials(instances []instance) error {
	p, converter := f.Preset, &surface.Converter{Job: f.Job}
	names, index := job.Names{}, map[*object]int{}
	f.indexContent()
	p.Materials = nil
	for i, in := range instances {
		materials := in.model.linked("Material")
		if len(materials) == 0 {
			materials = []*object{nil}
		}
		for _, from := range materials {
			if _, known := index[from]; !known {
				if index[from] = len(p.Materials); len(p.Materials) == limit.Materials {
					return job.ErrTooManyMaterials
				}
				p.Materials = append(p.Materials, f.readMaterial(from, names, converter, instances[i:]))
			}
			m := &p.Materials[index[from]]
			// Beside a diffuse map, a game's vertex colours are nearly always data for its shaders.
			if in.geometry.child("LayerElementColor") != nil && m.Maps.Diffuse == "" {
				if m.VertexColors = true; from == nil {
					surface.ShowVertexColors(m)
				}
			}
			instances[i].slots = append(instances[i].slots, slot{name: m.Name, material: from})
		}
		f.describeSlots(instances[i])
	}
	if len(f.WrittenNames) > 0 {
		f.takeColorsAsLinear()
	}
	return f.Ctx.Err()
}

// takeColorsAsLinear is for Blender and Maya, whose colours are linear whatever the kind of material.
func (f *file) takeColorsAsLinear() {
	p := f.Preset
	if (f.blender == 0 && !f.maya) || p.ColorSpace == presets.Linear || f.Options.ColorSpace != "" {
		return
	}
	if !f.Correct("its colours were read as linear, as they are in Blender and Maya") {
		return
	}
	if f.maya || !slices.ContainsFunc(p.Materials, func(m presets.Material) bool { return m.VertexColors }) {
		p.ColorSpace = presets.Linear
		return
	}
	// Blender's vertex colours are in sRGB, and saved presets rely on getting them so. The materials join them.
	for i := range p.Materials {
		m := &p.Materials[i]
		for _, c := range []*presets.Color{&m.Ambient, &m.Diffuse, &m.Specular, &m.Emissive} {
			*c = surface.Round(c.Convert(presets.Linear, presets.Direct))
		}
		for _, strength := range []*float64{&m.Ka, &m.Kd, &m.Ks} {
			*strength = amount(srgb.Encode(*strength))
		}
	}
}

// conversion reads one material.
type conversion struct {
	*file
	geometry *object // the first that uses the material, which numbers the UV sets
	place    surface.PlaceFunc
	isCutOut bool // the material names an opacity map
}

// mapOf names the picture of the first of some properties that has one.
func (c *conversion) mapOf(material *object, properties ...string) string {
	texture := textureOf(material, properties...)
	return c.place(c.sourceOf(texture), c.lookup(texture, c.geometry), false)
}

func (c *conversion) normalMapOf(material *object, properties ...string) string {
	texture := textureOf(material, properties...)
	return c.place(c.sourceOf(texture), c.lookup(texture, c.geometry), true)
}

// readMaterial is given the instances from the first that uses the material on.
func (f *file) readMaterial(from *object, names job.Names, converter *surface.Converter, instances []instance) presets.Material {
	m := presets.NewMaterial()
	if from == nil {
		m.Name = names.Unique("default")
		return m
	}
	written := cmp.Or(from.label, "material")
	m.Name = names.Unique(written)
	f.WrittenNames[m.Name] = written
	c, main := conversion{file: f, geometry: instances[0].geometry}, mainTexture(from)
	if main != nil {
		setTiling(&m, main)
	}
	corners := func(set int) [][2]float64 { return f.cornerUVs(instances, from, set) }
	surface.Placement{Job: f.Job, Main: f.lookup(main, c.geometry), Corners: corners}.Convert(&m, func(place surface.PlaceFunc) {
		c.place = place
		if !c.readPhysical(from, &m, converter) {
			c.readPhong(from, &m)
		}
	})
	if m.Opacity == 0 && f.Correct("a material that would have been invisible was made visible") {
		m.Opacity = 1
	}
	if !c.isCutOut {
		converter.IgnoreStrayAlpha(&m)
	}
	return m
}
