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
func (g *file) readMaterials(primitives []primitivePlan, ownLights bool) (map[int]string, error) {
	materials, colored := g.Materials, map[int]bool{}
	if slices.ContainsFunc(primitives, func(p primitivePlan) bool { return p.material == -1 }) {
		materials = append(slices.Clone(materials), material{})
	}
	if len(materials) > limit.Materials {
		return nil, job.ErrTooManyMaterials
	}
	for _, prim := range primitives {
		colored[prim.material] = colored[prim.material] || prim.vertices.color != -1
	}
	p, names, taken := g.Preset, map[int]string{}, map[string]bool{}
	p.Materials = nil
	for i := range materials {
		index, name, m := i, cmp.Or(materials[i].Name, fmt.Sprint("material ", i+1)), presets.NewMaterial()
		if i == len(g.Materials) {
			index, name = -1, "default"
		}
		for m.Name = name; taken[m.Name]; {
			m.Name = fmt.Sprintf("%s (%d)", m.Name, i+1)
		}
		if index == -1 && colored[index] {
			surface.ShowVertexColors(&m)
		} else if index != -1 {
			c := conversion{file: g, from: &materials[i], to: &m}
			if c.convert(ownLights); c.err != nil {
				return nil, fmt.Errorf("materials[%d]: %w", i, c.err)
			}
		}
		m.VertexColors = colored[index]
		p.Materials, names[index], taken[m.Name] = append(p.Materials, m), m.Name, true
		p.Shading.TwoSided = p.Shading.TwoSided || materials[i].DoubleSided
	}
	if len(g.Materials) > 0 {
		g.Warn("its physically based materials are approximated as Blinn-Phong")
	}
	p.Shading.Specular = presets.Blinn
	p.Sections |= presets.ShadingSection
	return names, nil
}

// conversion turns one material into Blinn-Phong.
type conversion struct {
	file *file
	from *material
	to   *presets.Material
	err  error // the first
}

func (c *conversion) warn(text string) { c.file.WarnAbout(c.to.Name, text) }

func (c *conversion) convert(ownLights bool) {
	from, m := c.from, c.to
	factor, colorMap := or(from.PBR.BaseColorFactor, [4]float64{1, 1, 1, 1}), from.PBR.BaseColorTexture
	if glossy := from.Extensions.Glossy; glossy != nil {
		factor, colorMap = or(glossy.DiffuseFactor, [4]float64{1, 1, 1, 1}), glossy.DiffuseTexture
	}
	base := presets.Color(factor[:3])
	m.Maps.Diffuse = c.source(colorMap, from.AlphaMode != "BLEND" && from.AlphaMode != "MASK")
	c.setOpacity(factor[3])
	if from.Extensions.Unlit != nil {
		m.Ambient, m.Diffuse, m.Emissive, m.Maps.Emissive = presets.Color{}, presets.Color{}, surface.Round(base), m.Maps.Diffuse
		return
	}
	metal, roughness, reflectance := c.microfacets(base)
	// A metal has no diffuse colour, and with nothing to mirror it would be black. Under our lights it keeps some.
	lost := 0.65 * metal
	if ownLights {
		lost = metal
	}
	m.Ambient, m.Diffuse = surface.Round(base), surface.Round(base.Scale(1-lost))
	// The lobe that has GGX's width and peak, for a light of irradiance π.
	alpha := max(roughness*roughness, 0.01)
	m.Shininess = geom.Round(geom.Clamp(2/(alpha*alpha)-2, 2, 10000), 1)
	peak := reflectance.Scale(1 / (4 * alpha * alpha))
	m.Specular = surface.Round(peak.Scale(1 / max(1, peak.Max())))

	m.Emissive = surface.Round(presets.Color(from.EmissiveFactor).Scale(or(from.Extensions.Emissive.EmissiveStrength, 1)))
	m.Maps.Emissive, m.Maps.Normal = c.source(from.EmissiveTexture, false), c.source(from.NormalTexture, false)
	if from.NormalTexture != nil {
		m.NormalStrength = geom.Round(or(from.NormalTexture.Scale, 1), surface.Decimals)
	}
	if from.OcclusionTexture != nil {
		c.warn("the occlusion map is skipped")
	}
}

// microfacets gives how metallic and how rough a material is, and its reflectance at normal incidence (F0).
func (c *conversion) microfacets(base presets.Color) (metal, roughness float64, reflectance presets.Color) {
	from := c.from
	if glossy := from.Extensions.Glossy; glossy != nil {
		mean := c.mean(glossy.SpecularGlossinessTexture, "the specular and glossiness map is reduced to its mean")
		tint := presets.Color(mean[:3]).Convert(presets.Direct, presets.Linear)
		return 0, geom.Clamp(1-or(glossy.GlossinessFactor, 1)*mean[3], 0, 1), tint.Mul(or(glossy.SpecularFactor, surface.White))
	}
	mean := c.mean(from.PBR.MetallicRoughnessTexture, "the metallic and roughness map is reduced to its mean")
	metal, roughness = geom.Clamp(or(from.PBR.MetallicFactor, 1)*mean[2], 0, 1), geom.Clamp(or(from.PBR.RoughnessFactor, 1)*mean[1], 0, 1)
	ior, specular := max(0, or(from.Extensions.Refraction.IOR, 1.5)), from.Extensions.Specular
	ratio := (ior - 1) / (ior + 1)
	for i, tint := range or(specular.SpecularColorFactor, surface.White) {
		reflectance[i] = (1-metal)*min(1, ratio*ratio*tint)*or(specular.SpecularFactor, 1) + metal*base[i]
	}
	if c.to.Maps.Specular = c.source(specular.SpecularColorTexture, false); metal > 0.5 {
		c.to.Maps.Specular = c.to.Maps.Diffuse // a metal's highlight has its colour
	}
	return metal, roughness, reflectance
}

func (c *conversion) setOpacity(alpha float64) {
	switch c.from.AlphaMode {
	case "MASK":
		c.warn("its alpha mask is blended, so the edges are soft")
	case "BLEND":
		c.to.Opacity = alpha
	}
	if through := c.from.Extensions.Transmission.TransmissionFactor; through > 0 {
		c.warn("transmission is approximated by opacity")
		c.to.Opacity *= 1 - 0.75*min(through, 1)
	}
	c.to.Opacity = geom.Round(c.to.Opacity, surface.Decimals)
}
