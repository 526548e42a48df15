package godot

import (
	"image"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"phonglab/internal/srgb"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/stage"
	"phonglab/presets/scene"
)

// Godot's samplers repeat or clamp, along both axes alike. A stock material gets a mirrored map as a repeating one of
// twice the size. The shaders wrap the coordinates themselves, in wrap.gdshaderinc.

func mirroredAxes(m *stage.Material) [2]bool {
	return [2]bool{m.Wrap[0] == presets.WrapMirror, m.Wrap[1] == presets.WrapMirror}
}

func clampsOneAxis(m *presets.Material) bool {
	return (m.Wrap[0] == presets.WrapClamp) != (m.Wrap[1] == presets.WrapClamp)
}

// mapKind is how a baked picture is stored.
type mapKind struct {
	mirrored [2]bool
	color    bool // the material decodes it
}

func (e stock) mapsFor(m *stage.Material, r stage.Recipe) *stage.Maps {
	type key struct {
		pixels image.Image
		kind   mapKind
	}
	axes := mirroredAxes(m)
	color := r.From.Diffuse != nil || r.From.Emissive != nil
	kind := mapKind{mirrored: axes, color: color}
	if e.maps[kind] == nil {
		e.maps[kind] = stage.NewMaps(e.Bundle, func(hint string, pixels image.Image) string {
			stored := bundle.Cached(e.Bundle, key{pixels, kind}, func() *image.NRGBA { return e.stored(pixels.(*image.NRGBA), kind) })
			return e.textures.addMap(hint, stored)
		})
	}
	return e.maps[kind]
}

// stored allows for the Compatibility renderer's approximate decoding, which would make a map's dark colours darker still.
func (e stock) stored(pixels *image.NRGBA, kind mapKind) *image.NRGBA {
	if pixels = mirrored(pixels, kind.mirrored); !kind.color || !e.compatibility {
		return pixels
	}
	var table [256]uint8
	for i := range table {
		linear := srgb.Decode(float64(i) / 255)
		table[i] = uint8(min(255*e.encoded(presets.Color{linear})[0]+0.5, 255))
	}
	brighter := &image.NRGBA{Pix: slices.Clone(pixels.Pix), Stride: pixels.Stride, Rect: pixels.Rect}
	for i, value := range brighter.Pix {
		if i%4 != 3 {
			brighter.Pix[i] = table[value]
		}
	}
	return brighter
}

// mirrored puts a picture's mirror image to its right and below it, along the axes that are set.
func mirrored(from *image.NRGBA, axes [2]bool) *image.NRGBA {
	if axes == [2]bool{} {
		return from
	}
	width, height := from.Rect.Dx(), from.Rect.Dy()
	factors := mirrorFactors(axes)
	to := image.NewNRGBA(image.Rect(0, 0, width*factors[0], height*factors[1]))
	for y := range to.Rect.Dy() {
		for x := range to.Rect.Dx() {
			to.SetNRGBA(x, y, from.NRGBAAt(min(x, 2*width-1-x), min(y, 2*height-1-y)))
		}
	}
	return to
}

func mirrorFactors(axes [2]bool) [2]int {
	factors := [2]int{1, 1}
	for i, mirror := range axes {
		if mirror {
			factors[i] = 2
		}
	}
	return factors
}

// setSampling sets a StandardMaterial3D's tiling, wrapping and filter.
func setSampling(s *stage.Statements, m *stage.Material) {
	if m.Maps == (scene.Textures{}) {
		return
	}
	scale, offset := m.UVScale, m.OffsetFromTop()
	for i, factor := range mirrorFactors(mirroredAxes(m)) {
		scale[i], offset[i] = scale[i]/float64(factor), offset[i]/float64(factor)
	}
	s.SetIf(scale != [2]float64{1, 1}, "uv1_scale", vector(scale[0], scale[1], 1))
	s.SetIf(offset != [2]float64{}, "uv1_offset", vector(offset[0], offset[1], 0))
	s.SetIf(m.Wrap == [2]presets.Wrap{presets.WrapClamp, presets.WrapClamp}, "texture_repeat", "false")
	choose(s, m.Filter == presets.FilterNearest, "texture_filter", "2", "TEXTURE_FILTER_NEAREST_WITH_MIPMAPS")
}

// setWrapping sets the uniforms of wrap.gdshaderinc.
func setWrapping(f materialFile, m *stage.Material) {
	f.coordinates.set(f.file)
	numbers := map[presets.Wrap]int{presets.WrapClamp: 1, presets.WrapMirror: 2}
	f.Set("shader_parameter/mapWrap", "Vector2i("+strconv.Itoa(numbers[m.Wrap[0]])+", "+strconv.Itoa(numbers[m.Wrap[1]])+")")
	f.Set("shader_parameter/mapNearest", strconv.FormatBool(m.Filter == presets.FilterNearest))
}

var (
	mapRead    = regexp.MustCompile(`\btexture\((\w+Map), `)
	tinyNumber = regexp.MustCompile(`\b1e-[23]\d\b`)
)

// forGodot makes shared shader code read its maps through wrap.gdshaderinc. It also writes tiny numbers as products,
// because Godot keeps 14 decimals of a literal, and a floor that has become 0 no longer prevents a division by it.
func forGodot(source string) string {
	source = tinyNumber.ReplaceAllStringFunc(source, func(number string) string {
		return "(" + strings.Repeat("1e-10 * ", int(number[3]-'0')) + "1e-" + number[4:] + ")"
	})
	return mapRead.ReplaceAllString(source, "sampleMap($1, ")
}
