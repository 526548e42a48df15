package povray

import (
	"fmt"
	"image"
	"image/color"
	"math"

	"phonglab/internal/srgb"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/internal/render"
	"phonglab/presets/scene"
)

// tinted is a map with a colour multiplied in, which POV-Ray cannot do itself.
type tinted struct {
	texture *scene.Texture
	tint    presets.Color
	encoded bool // the picture is sRGB in a linear preset
}

// pigment is a colour times a map, which may be nil. A colour map is decoded in a linear preset.
func (w *writer) pigment(tint presets.Color, texture *scene.Texture, colorMap bool) string {
	if texture == nil {
		return "pigment { " + rgb(tint) + " }"
	}
	key, gamma := tinted{texture: texture, tint: tint, encoded: colorMap && w.simplified.ColorSpace == presets.Linear}, w.gamma
	if key.encoded {
		gamma = "srgb"
	}
	if w.pictures[key] == "" {
		name := bundle.Stem(texture.Source)
		if tint != white {
			name += "-tinted"
		}
		w.pictures[key] = w.Picture(code.Comment(name), bundle.Cached(w.Bundle, key, key.pixels)) // POV-Ray reads only ASCII names
	}
	return "pigment { " + w.imageMap(w.pictures[key], gamma) + " }"
}

func (w *writer) imageMap(file, gamma string) string {
	return fmt.Sprintf("image_map { png \"%s\" gamma %s%s }", file, gamma, map[bool]string{false: " interpolate 2"}[w.nearest])
}

// pixels leaves the alpha out, since opacityPattern has it.
func (t tinted) pixels() *image.NRGBA {
	var table [3][256]uint8
	for c, factor := range t.tint {
		for level := range table[c] {
			value := float64(level) / 255 * factor
			if t.encoded {
				value = srgb.Encode(srgb.Decode(float64(level)/255) * factor)
			}
			table[c][level] = uint8(math.Round(255 * value))
		}
	}
	source := t.texture.Pixels
	out := image.NewNRGBA(source.Rect)
	for y := source.Rect.Min.Y; y < source.Rect.Max.Y; y++ {
		for x := source.Rect.Min.X; x < source.Rect.Max.X; x++ {
			p := source.NRGBAAt(x, y)
			out.SetNRGBA(x, y, color.NRGBA{R: table[0][p.R], G: table[1][p.G], B: table[2][p.B], A: 255})
		}
	}
	return out
}

// opacityPattern is a pattern of the material's whole opacity, or empty where no map changes that.
func (w *writer) opacityPattern(m *presets.Material, maps scene.Textures) string {
	var size image.Point
	if maps.Diffuse != nil && maps.Diffuse.HasAlpha {
		size = maps.Diffuse.Pixels.Rect.Size()
	}
	if maps.Opacity != nil {
		size = image.Pt(max(size.X, maps.Opacity.Pixels.Rect.Dx()), max(size.Y, maps.Opacity.Pixels.Rect.Dy()))
	}
	if size == (image.Point{}) {
		return ""
	}
	type key struct {
		covering scene.Textures
		opacity  float64
	}
	k := key{scene.Textures{Diffuse: maps.Diffuse, Opacity: maps.Opacity}, m.Opacity}
	pixels := bundle.Cached(w.Bundle, k, func() *image.Gray {
		out := image.NewGray(image.Rectangle{Max: size})
		for i := range out.Pix {
			u, v := (float64(i%size.X)+0.5)/float64(size.X), 1-(float64(i/size.X)+0.5)/float64(size.Y)
			out.Pix[i] = uint8(math.Round(255 * k.opacity * render.Sample(k.covering, u, v).Opacity))
		}
		return out
	})
	return "pigment_pattern { " + w.imageMap(w.Picture(code.Comment(m.Name+" opacity"), pixels), w.gamma) + " }"
}
