package surface

import (
	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/importer/internal/job"
)

// Physical is a physically based material in linear colours. Each map multiplies the number beside it.
type Physical struct {
	Base                      presets.Color
	BaseMap                   string // as the preset names it
	Metallic, Roughness       float64
	MetallicMap, RoughnessMap Channel
	Glossiness                bool          // Roughness and its map hold 1 − roughness
	F0                        presets.Color // the reflectance at normal incidence where it is not metal; see Reflectance
	F0Map                     string        // in sRGB
	MetalInF0                 bool          // the specular-glossiness workflow, where a metal is a dark Base with a bright F0
}

// Channel is one channel of a picture: 0 for red, up to 3 for alpha. The zero Channel is no map.
type Channel struct {
	Source string
	Index  int
}

// Reflectance is the F0 of a dielectric with an index of refraction; 1.5 gives the usual 0.04.
func Reflectance(ior float64) presets.Color {
	ratio := (max(0, ior) - 1) / (max(0, ior) + 1)
	return White.Scale(ratio * ratio)
}

// blinnExponent gives the lobe that is as wide as GGX's (Walter et al. 2007, "Microfacet Models for Refraction").
func blinnExponent(roughness float64) float64 {
	alpha := ggxAlpha(roughness)
	return geom.Clamp(2/(alpha*alpha)-2, 2, 10000)
}

func ggxAlpha(roughness float64) float64 { return max(roughness*roughness, 0.01) }

// highlight is the peak of the GGX lobe under a light of irradiance π, scaled down where it would pass white.
func highlight(base, f0 presets.Color, metallic, roughness float64) presets.Color {
	alpha := ggxAlpha(roughness)
	peak := f0.Scale(1 - metallic).Add(base.Scale(metallic)).Scale(1 / (4 * alpha * alpha))
	return peak.Scale(1 / max(1, peak.Max()))
}

func (p Physical) metallicAt(texel float64) float64 { return geom.Clamp(p.Metallic*texel, 0, 1) }

func (p Physical) roughnessAt(texel float64) float64 {
	if p.Glossiness {
		return geom.Clamp(1-p.Roughness*texel, 0, 1)
	}
	return geom.Clamp(p.Roughness*texel, 0, 1)
}

// Converter turns physical materials into Blinn-Phong ones. The preset needs presets.Blinn and presets.Linear for them.
// The job's Lights must be set first, and its Embedded if a map is inside the file.
type Converter struct {
	Job    *job.Job
	ranges map[string]channelRanges
	opaque map[string]string // by the picture with alpha
}

// Convert sets a material's ambient, diffuse, specular and shininess, and their maps. The material needs its name.
func (c *Converter) Convert(p Physical, m *presets.Material) {
	// A metal has no diffuse colour, and with nothing to mirror it would be black. Under our lights it keeps some.
	loss := 0.65
	if len(c.Job.Lights) > 0 {
		loss = 1
	}
	if p.Metallic <= 0 {
		p.MetallicMap = Channel{}
	}
	metalLow, metalHigh := c.measure(&p.MetallicMap, &p.Metallic, m.Name)
	roughLow, roughHigh := c.measure(&p.RoughnessMap, &p.Roughness, m.Name)
	metalLow, metalHigh = p.metallicAt(metalLow), p.metallicAt(metalHigh)
	roughLow, roughHigh = min(p.roughnessAt(roughLow), p.roughnessAt(roughHigh)), max(p.roughnessAt(roughLow), p.roughnessAt(roughHigh))
	variesMetal, variesRough := metalLow != metalHigh, roughLow != roughHigh

	m.Ambient, m.Diffuse, m.Maps.Diffuse = Round(p.Base), Round(p.Base.Scale(1-loss*metalLow)), p.BaseMap
	if variesMetal {
		m.Diffuse, m.Maps.Diffuse = m.Ambient, c.Job.Generate(m.Name, "diffuse", p.diffuseMap(loss))
	}
	if p.MetalInF0 {
		c.showMetals(p, 1-loss, m)
	}
	m.Specular, m.Maps.Specular = Round(highlight(p.Base, p.F0, metalLow, roughLow)), ""
	if variesMetal || variesRough || p.F0Map != "" || (metalHigh > 0 && p.BaseMap != "") {
		// The map is scaled by the brightest highlight that it could hold, so that its 8 bits are well used.
		peak := max(m.Specular.Max(), highlight(p.Base, p.F0, metalHigh, roughLow).Max(), 1e-3)
		peak = geom.Round(peak, Decimals)
		m.Specular, m.Maps.Specular = White.Scale(peak), c.Job.Generate(m.Name, "specular", p.specularMap(peak, metalHigh > 0))
	}
	m.Shininess, m.Maps.Shininess = geom.Round(blinnExponent(roughLow), 1), ""
	if variesRough {
		// 8 bits cannot span 2 to 10000, so the sharpest highlights give way until one step is fine enough for the dullest.
		m.Shininess = geom.Round(min(m.Shininess, 255*max(5, blinnExponent(roughHigh)/2)), 1)
		m.Maps.Shininess = c.Job.Generate(m.Name, "shininess", p.shininessMap(m.Shininess))
	}
}

// brightestDielectric is above the F0 of any gem.
const brightestDielectric = 0.2

// metalColor is F0 as far as the surface is a metal: it reflects more than a dielectric can, and has little diffuse colour.
func metalColor(diffuse, f0 presets.Color) presets.Color {
	bright, dark := geom.Smoothstep(brightestDielectric, 0.4, f0.Max()), 1-2*diffuse.Max()/max(f0.Max(), brightestDielectric)
	return f0.Scale(bright * max(0, dark))
}

// showMetals gives a specular-glossiness metal the ambient and diffuse colours of its metallic-roughness twin.
func (c *Converter) showMetals(p Physical, kept float64, m *presets.Material) {
	if p.BaseMap == "" && p.F0Map == "" {
		metal := metalColor(p.Base, p.F0)
		m.Ambient, m.Diffuse = Round(p.Base.Add(metal)), Round(p.Base.Add(metal.Scale(kept)))
		return
	}
	brightest := p.F0
	if p.F0Map != "" {
		brightest = p.F0.Mul(texel(c.rangesOf(p.F0Map).high).linear())
	} else if p.Base.Max() > p.F0.Max()/2 { // one bright F0 under a whole colour map is an exporter's default, not a metal
		return
	}
	if kept == 0 || brightest.Max() <= brightestDielectric || (p.BaseMap != "" && c.rangesOf(p.BaseMap).err != nil) {
		return
	}
	m.Ambient, m.Diffuse, m.Maps.Diffuse = White, White, c.Job.Generate(m.Name, "diffuse", p.metalMap(kept))
}

type channelRanges struct {
	low, high [4]uint8
	linear    bool
	err       error
}

// measure gives the range of a map's texels. A map of one value is folded into its factor, and one that cannot be read
// is dropped.
func (c *Converter) measure(channel *Channel, factor *float64, material string) (low, high float64) {
	if channel.Source == "" {
		return 1, 1
	}
	r := c.rangesOf(channel.Source)
	if r.linear {
		channel.Source = c.Job.Generate(material, "linear", linearMap(channel.Source))
		r = c.rangesOf(channel.Source)
	}
	low, high = float64(r.low[channel.Index])/255, float64(r.high[channel.Index])/255
	switch {
	case r.err != nil:
		c.Job.WarnAbout(material, "a map is skipped: "+r.err.Error())
	case low == high:
		*factor *= low
	default:
		return low, high
	}
	*channel = Channel{}
	return 1, 1
}

func (c *Converter) rangesOf(source string) channelRanges {
	if r, known := c.ranges[source]; known {
		return r
	}
	pixels, err := c.Job.LoadPicture(source)
	r := channelRanges{low: [4]uint8{255, 255, 255, 255}, linear: err == nil && c.Job.IsLinear(source), err: err}
	for i := 0; err == nil && i < len(pixels.Pix); i++ {
		r.low[i%4], r.high[i%4] = min(r.low[i%4], pixels.Pix[i]), max(r.high[i%4], pixels.Pix[i])
	}
	if c.ranges == nil {
		c.ranges = map[string]channelRanges{}
	}
	c.ranges[source] = r
	return r
}
