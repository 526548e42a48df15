package render

import (
	"math"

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

// Sample reads the maps at tiled texture coordinates.
func Sample(maps scene.Textures, u, v float64) Texels {
	diffuse, alpha := bilinear(maps.Diffuse, u, v, false)
	specular, _ := bilinear(maps.Specular, u, v, false)
	emissive, _ := bilinear(maps.Emissive, u, v, false)
	normal, _ := bilinear(maps.Normal, u, v, false)
	shininess, _ := bilinear(maps.Shininess, u, v, false)
	opacity, opacityAlpha := bilinear(maps.Opacity, u, v, false)
	return Texels{Diffuse: diffuse, Specular: specular, Emissive: emissive, Normal: normal, Shininess: shininess[0], Opacity: alpha * opacity[0] * opacityAlpha}
}

// bilinear filters a repeating map. Like a GPU, it decodes sRGB before it filters.
func bilinear(texture *scene.Texture, u, v float64, decode bool) (presets.Color, float64) {
	if texture == nil {
		return white, 1
	}
	pixels := texture.Pixels
	columns, across := neighbours(u, pixels.Rect.Dx())
	rows, down := neighbours(-v, pixels.Rect.Dy())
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

// neighbours are the two pixels about a place on an axis that repeats at 1, and their weights.
func neighbours(place float64, size int) ([2]int, [2]float64) {
	if math.IsNaN(place - place) {
		place = 0
	}
	whole, part := math.Modf((place-math.Floor(place))*float64(size) + 0.5)
	return [2]int{(int(whole) + size - 1) % size, int(whole) % size}, [2]float64{1 - part, part}
}
