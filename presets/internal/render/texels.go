package render

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/internal/srgb"
	"phonglab/presets"
	"phonglab/presets/scene"
)

var white = presets.Color{1, 1, 1}

// Texels are what a material's maps hold at one place, from 0 to 1 and not decoded. A missing map is white.
type Texels struct {
	Diffuse, Specular, Emissive, Normal presets.Color
	Shininess                           float64
	Opacity                             float64 // of the opacity map and the diffuse map together
}

func (t Texels) add(u Texels, weight float64) Texels {
	return Texels{
		Diffuse: t.Diffuse.Add(u.Diffuse.Scale(weight)), Specular: t.Specular.Add(u.Specular.Scale(weight)),
		Emissive: t.Emissive.Add(u.Emissive.Scale(weight)), Normal: t.Normal.Add(u.Normal.Scale(weight)),
		Shininess: t.Shininess + u.Shininess*weight, Opacity: t.Opacity + u.Opacity*weight,
	}
}

// Sampler says how maps are read. Its zero value repeats them and filters bilinearly.
type Sampler struct {
	Wrap   [2]presets.Wrap
	Filter presets.Filter
}

// Sample reads repeating maps at tiled texture coordinates.
func Sample(maps scene.Textures, u, v float64) Texels { return Sampler{}.Sample(maps, u, v) }

// Sample reads the maps at tiled texture coordinates.
func (s Sampler) Sample(maps scene.Textures, u, v float64) Texels {
	diffuse, alpha := s.read(maps.Diffuse, u, v, false)
	specular, _ := s.read(maps.Specular, u, v, false)
	emissive, _ := s.read(maps.Emissive, u, v, false)
	normal, _ := s.read(maps.Normal, u, v, false)
	shininess, _ := s.read(maps.Shininess, u, v, false)
	opacity, opacityAlpha := s.read(maps.Opacity, u, v, false)
	return Texels{Diffuse: diffuse, Specular: specular, Emissive: emissive, Normal: normal, Shininess: shininess[0], Opacity: alpha * opacity[0] * opacityAlpha}
}

// read filters one map. Like a GPU, it decodes sRGB before it filters.
func (s Sampler) read(texture *scene.Texture, u, v float64, decode bool) (presets.Color, float64) {
	if texture == nil {
		return white, 1
	}
	pixels := texture.Pixels
	columns, across := s.neighbours(u, pixels.Rect.Dx(), s.Wrap[0])
	rows, down := s.neighbours(1-v, pixels.Rect.Dy(), s.Wrap[1])
	var sum [4]float64
	for j, row := range rows {
		for i, column := range columns {
			for channel, level := range pixels.Pix[row*pixels.Stride+4*column:][:4] {
				value := float64(level)
				if decode && channel < 3 {
					value = 255 * srgb.Decode(value/255)
				}
				sum[channel] += across[i] * down[j] * value / 255
			}
		}
	}
	return presets.Color(sum[:3]), sum[3]
}

// neighbours are the two pixels about a place on an axis that ends at 1, and their weights.
func (s Sampler) neighbours(place float64, size int, wrap presets.Wrap) (pixels [2]int, weights [2]float64) {
	if math.IsNaN(place - place) {
		place = 0
	}
	if wrap == presets.WrapClamp {
		place = geom.Clamp(place, 0, 1)
	} else {
		place -= 2 * math.Floor(place/2) // the period of a mirrored map
	}
	whole, part := math.Modf(place*float64(size) + 0.5)
	if s.Filter == presets.FilterNearest {
		part = math.Round(part)
	}
	for i := range pixels {
		pixel := int(whole) - 1 + i
		switch repeated := (pixel + 2*size) % (2 * size); wrap {
		case presets.WrapClamp:
			pixels[i] = min(max(pixel, 0), size-1)
		case presets.WrapMirror:
			pixels[i] = min(repeated, 2*size-1-repeated)
		default:
			pixels[i] = repeated % size
		}
	}
	return pixels, [2]float64{1 - part, part}
}
