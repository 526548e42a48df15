package gltf

import (
	"cmp"
	"fmt"
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/limit"
	"phonglab/presets"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/surface"
)

// readMaterials fills the preset, and gives each material's name by its index; -1 is for primitives without one.
func (g *file) readMaterials(primitives []primitivePlan) (map[int]string, error) {
	colored, count := map[int]bool{}, len(g.Materials)
	for _, prim := range primitives {
		colored[prim.material] = colored[prim.material] || prim.vertices.color != -1
	}
	_, needsDefault := colored[-1]
	if count > limit.Materials || (count == limit.Materials && needsDefault) {
		return nil, job.ErrTooManyMaterials
	}
	p, names, taken, converter := g.Preset, map[int]string{}, job.Names{}, &surface.Converter{Job: g.Job}
	p.Materials = nil
	g.namePictures()
	for i := range g.Materials {
		from, m := &g.Materials[i], presets.NewMaterial()
		written := cmp.Or(from.Name, fmt.Sprint("material ", i+1))
		m.Name, m.VertexColors = uniqueName(taken, written, i), colored[i]
		g.WrittenNames[m.Name] = written
		c := conversion{file: g, from: from, to: &m}
		corners := func(set int) [][2]float64 { return g.cornerUVs(primitives, i, set) }
		surface.Placement{Job: g.Job, Main: g.lookup(from.mainMap()), Corners: corners}.Convert(&m, func(place surface.PlaceFunc) {
			c.place = place
			c.convert(converter)
		})
		if c.err != nil {
			return nil, within("materials", i, c.err)
		}
		p.Materials, names[i], p.Shading.TwoSided = append(p.Materials, m), m.Name, p.Shading.TwoSided || from.DoubleSided
	}
	if needsDefault {
		m := presets.NewMaterial()
		if m.Name = uniqueName(taken, "default", count); colored[-1] {
			surface.ShowVertexColors(&m)
		}
		p.Materials, names[-1] = append(p.Materials, m), m.Name
	}
	if count > 0 {
		g.Warn("its physically based materials are approximated as Blinn-Phong")
	}
	p.Shading.Specular = presets.Blinn
	p.Sections |= presets.ShadingSection
	return names, nil
}

// uniqueName numbers a repeated name by its place in the file. Presets from earlier releases find their slots by these names.
func uniqueName(taken job.Names, name string, index int) string {
	for taken[name] > 0 {
		name = fmt.Sprintf("%s (%d)", name, index+1)
	}
	return taken.Unique(name)
}

// conversion turns one material into Blinn-Phong.
type conversion struct {
	file  *file
	from  *material
	to    *presets.Material
	place surface.PlaceFunc
	err   error // the first
}

func (c *conversion) warn(text string) { c.file.WarnAbout(c.to.Name, text) }

// usesAlpha is false where the specification has every alpha ignored, or where a mask's cutoff lets everything pass.
func (m *material) usesAlpha() bool {
	return m.AlphaMode == "BLEND" || (m.AlphaMode == "MASK" && or(m.AlphaCutoff, 0.5) > 0)
}

func (c *conversion) convert(converter *surface.Converter) {
	from, m := c.from, c.to
	factor, colorMap := or(from.PBR.BaseColorFactor, [4]float64{1, 1, 1, 1}), from.PBR.BaseColorTexture
	if glossy := from.Extensions.Glossy; glossy != nil {
		factor, colorMap = or(glossy.DiffuseFactor, [4]float64{1, 1, 1, 1}), glossy.DiffuseTexture
	}
	base, baseMap, sampler := presets.Color(factor[:3]), c.source(colorMap, !from.usesAlpha()), c.file.sampling(from.mainMap())
	if m.Wrap, m.Filter = sampler.wrap, sampler.filter; !from.DoubleSided {
		m.Cull = presets.CullBack
	}
	c.setOpacity(factor[3])
	if from.Extensions.Unlit != nil {
		m.Ambient, m.Diffuse, m.Maps.Diffuse = presets.Color{}, presets.Color{}, baseMap
		if m.VertexColors {
			m.Ambient, c.file.Unlit = surface.Round(base), append(c.file.Unlit, m.Name)
		} else {
			m.Emissive, m.Maps.Emissive = surface.Round(base), baseMap
		}
		return
	}
	converter.Convert(c.physical(base, baseMap), m)
	m.Emissive = surface.Round(presets.Color(from.EmissiveFactor).Scale(or(from.Extensions.Emissive.EmissiveStrength, 1)))
	m.Maps.Emissive, m.Maps.Normal = c.source(from.EmissiveTexture, false), c.source(from.NormalTexture, false)
	if from.NormalTexture != nil {
		m.NormalStrength = geom.Round(or(from.NormalTexture.Scale, 1), surface.Decimals)
	}
	converter.AddLayers(c.layers(), m)
	if from.OcclusionTexture != nil {
		c.warn("the occlusion map is skipped")
	}
}

func (c *conversion) physical(base presets.Color, baseMap string) surface.Physical {
	const green, blue, alpha = 1, 2, 3
	from, p := c.from, surface.Physical{Base: base, BaseMap: baseMap}
	if glossy := from.Extensions.Glossy; glossy != nil {
		p.F0, p.F0Map = or(glossy.SpecularFactor, surface.White), c.source(glossy.SpecularGlossinessTexture, false)
		p.MetalInF0, p.Glossiness = true, true
		p.Roughness, p.RoughnessMap = or(glossy.GlossinessFactor, 1), surface.Channel{Source: p.F0Map, Index: alpha}
		return p
	}
	packed, specular := c.source(from.PBR.MetallicRoughnessTexture, false), from.Extensions.Specular
	p.Metallic, p.MetallicMap = or(from.PBR.MetallicFactor, 1), surface.Channel{Source: packed, Index: blue}
	p.Roughness, p.RoughnessMap = or(from.PBR.RoughnessFactor, 1), surface.Channel{Source: packed, Index: green}
	for i, f0 := range surface.Reflectance(or(from.Extensions.Refraction.IOR, 1.5)).Mul(or(specular.SpecularColorFactor, surface.White)) {
		p.F0[i] = min(1, f0) * or(specular.SpecularFactor, 1)
	}
	p.F0Map = c.source(specular.SpecularColorTexture, false)
	return p
}

func (c *conversion) layers() surface.Layers {
	glass, sheen := c.from.Extensions.Transmission, c.from.Extensions.Sheen
	l := surface.Layers{Coat: c.from.Extensions.Coat.ClearcoatFactor, SheenRoughness: sheen.SheenRoughnessFactor}
	if glass.TransmissionFactor > 0 {
		l.Transmission, l.TransmissionMap = glass.TransmissionFactor, c.source(glass.TransmissionTexture, false)
		c.warn("transmission is approximated by opacity")
	}
	if l.Coat > 0 {
		c.warn("the clear coat has no highlight of its own")
	}
	if sheen.SheenColorTexture == nil {
		l.Sheen = sheen.SheenColorFactor
	} else {
		c.warn("sheen with a colour map is skipped")
	}
	return l
}

func (c *conversion) setOpacity(alpha float64) {
	if mode := c.from.AlphaMode; !slices.Contains([]string{"", "OPAQUE", "MASK", "BLEND"}, mode) {
		c.warn("alphaMode is " + job.Quote(mode) + ", not OPAQUE, MASK or BLEND, so the material is opaque")
	}
	if c.from.usesAlpha() {
		c.to.Opacity = geom.Clamp(alpha, 0, 1)
	}
	if c.from.AlphaMode == "MASK" && c.from.usesAlpha() {
		c.to.AlphaCutoff = geom.Round(min(or(c.from.AlphaCutoff, 0.5), 1), surface.Decimals)
	}
	c.to.Opacity = geom.Round(c.to.Opacity, surface.Decimals)
}
