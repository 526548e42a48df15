package surface

import (
	"fmt"
	"image"
	"slices"
	"sync"

	"phonglab/internal/geom"
	"phonglab/internal/parallel"
	"phonglab/internal/srgb"
	"phonglab/presets"
	"phonglab/presets/importer/internal/job"
)

// texel is one point of a picture. A map that is absent is white.
type texel [4]uint8

func (t texel) channel(c Channel) float64 { return float64(t[c.Index]) / 255 }

var linearOfByte = sync.OnceValue(func() (table *[256]float64) {
	table = new([256]float64)
	for i := range table {
		table[i] = srgb.Decode(float64(i) / 255)
	}
	return table
})

func (t texel) linear() presets.Color {
	table := linearOfByte()
	return presets.Color{table[t[0]], table[t[1]], table[t[2]]}
}

func toByte(value float64) uint8 { return uint8(geom.Clamp(value, 0, 1)*255 + 0.5) }

// combine computes a picture texel by texel from up to four others, at the size of the largest.
func combine(method string, sources [4]string, at func(in [4]texel) texel) job.Recipe {
	compute := func(load job.Loader) (*image.NRGBA, error) {
		var inputs [4]*image.NRGBA
		width, height := 1, 1
		for i, source := range sources {
			if source == "" {
				continue
			}
			pixels, err := load(source)
			if err != nil {
				return nil, err
			}
			inputs[i], width, height = pixels, max(width, pixels.Rect.Dx()), max(height, pixels.Rect.Dy())
		}
		out := image.NewNRGBA(image.Rect(0, 0, width, height))
		parallel.For(height, func(y int) {
			white := texel{255, 255, 255, 255}
			in := [4]texel{white, white, white, white}
			for x := range width {
				for i, p := range inputs {
					if p != nil {
						in[i] = texel(p.Pix[p.PixOffset((2*x+1)*p.Rect.Dx()/(2*width), (2*y+1)*p.Rect.Dy()/(2*height)):])
					}
				}
				*(*texel)(out.Pix[out.PixOffset(x, y):]) = at(in)
			}
		})
		return out, nil
	}
	for _, source := range sources {
		method += fmt.Sprint(source != "")
	}
	inputs := slices.DeleteFunc(slices.Clone(sources[:]), func(source string) bool { return source == "" })
	return job.Recipe{Inputs: inputs, Method: method, Make: compute}
}

// method is a recipe's, which leaves the pictures' names out.
func (p Physical) method(name string, number float64) string {
	p.BaseMap, p.F0Map, p.MetallicMap.Source, p.RoughnessMap.Source = "", "", "", ""
	return fmt.Sprint(name, number, p)
}

// metalMap adds the colour of metals to the diffuse colour, in the specular-glossiness workflow.
func (p Physical) metalMap(kept float64) job.Recipe {
	return combine(p.method("metal", kept), [4]string{p.BaseMap, p.F0Map}, func(in [4]texel) texel {
		diffuse := p.Base.Mul(in[0].linear())
		c := diffuse.Add(metalColor(diffuse, p.F0.Mul(in[1].linear())).Scale(kept))
		return texel{toByte(srgb.Encode(c[0])), toByte(srgb.Encode(c[1])), toByte(srgb.Encode(c[2])), in[0][3]}
	})
}

// diffuseMap darkens the base colour where the surface is metal.
func (p Physical) diffuseMap(loss float64) job.Recipe {
	darkened := sync.OnceValue(func() (table *[256][256]uint8) { // by the metallic texel, then the colour's
		table = new([256][256]uint8)
		for metal := range table {
			for level, linear := range linearOfByte() {
				table[metal][level] = toByte(srgb.Encode(linear * (1 - loss*p.metallicAt(float64(metal)/255))))
			}
		}
		return table
	})
	return combine(p.method("diffuse", loss), [4]string{p.BaseMap, p.MetallicMap.Source}, func(in [4]texel) texel {
		row, base := &darkened()[in[1][p.MetallicMap.Index]], in[0]
		return texel{row[base[0]], row[base[1]], row[base[2]], base[3]}
	})
}

func (p Physical) specularMap(peak float64, metal bool) job.Recipe {
	if !metal {
		p.BaseMap = ""
	}
	sources := [4]string{p.BaseMap, p.F0Map, p.MetallicMap.Source, p.RoughnessMap.Source}
	recipe := combine(p.method("specular", peak), sources, func(in [4]texel) texel {
		metallic, roughness := p.metallicAt(in[2].channel(p.MetallicMap)), p.roughnessAt(in[3].channel(p.RoughnessMap))
		c := highlight(p.Base.Mul(in[0].linear()), p.F0.Mul(in[1].linear()), metallic, roughness).Scale(1 / peak)
		return texel{toByte(c[0]), toByte(c[1]), toByte(c[2]), 255}
	})
	return job.Recipe{Inputs: recipe.Inputs, Method: recipe.Method, Make: func(load job.Loader) (*image.NRGBA, error) {
		return recipe.Make(func(source string) (*image.NRGBA, error) {
			if pixels, err := load(source); err == nil || source != p.BaseMap {
				return pixels, err
			}
			// The diffuse map reports a missing base colour. Without this map every texel would have the brightest highlight.
			return &image.NRGBA{Pix: []uint8{255, 255, 255, 255}, Stride: 4, Rect: image.Rect(0, 0, 1, 1)}, nil
		})
	}}
}

func (p Physical) shininessMap(highest float64) job.Recipe {
	return combine(p.method("shininess", highest), [4]string{p.RoughnessMap.Source}, func(in [4]texel) texel {
		level := max(1, toByte(blinnExponent(p.roughnessAt(in[0].channel(p.RoughnessMap)))/highest)) // at 0 the highlight has no edge
		return texel{level, level, level, 255}
	})
}

// linearMap gives a linear picture its own numbers back, for a use other than colour.
func linearMap(source string) job.Recipe {
	return combine("linear", [4]string{source}, func(in [4]texel) texel {
		c := in[0].linear()
		return texel{toByte(c[0]), toByte(c[1]), toByte(c[2]), in[0][3]}
	})
}

// AlphaMap computes an opacity map that holds only a picture's alpha.
func AlphaMap(source string) job.Recipe {
	return combine("alpha", [4]string{source}, func(in [4]texel) texel { return texel{in[0][3], in[0][3], in[0][3], 255} })
}
