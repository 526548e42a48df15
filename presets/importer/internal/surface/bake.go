package surface

import (
	"fmt"
	"image"
	"math"

	"golang.org/x/image/draw"

	"phonglab/internal/geom"
	"phonglab/internal/parallel"
	"phonglab/internal/picture"
	"phonglab/presets"
	"phonglab/presets/importer/internal/job"
)

// baking redraws a picture in another layout.
type baking struct {
	warp                 // from the new picture to the old
	wrap                 [2]presets.Wrap
	nearest, isNormalMap bool
}

func (b baking) recipe(source string) job.Recipe {
	recipe := job.Recipe{Inputs: []string{source}, Make: func(load job.Loader) (*image.NRGBA, error) {
		pixels, err := load(source)
		if err != nil {
			return nil, err
		}
		return b.bake(pixels), nil
	}}
	if b.from == nil {
		recipe.Method = fmt.Sprint(b)
	}
	return recipe
}

// sizes keeps the picture's detail up to a limit. Beyond it the old picture must shrink first, or it would alias.
func (b baking) sizes(old image.Point) (made, shrunk image.Point) {
	largest, a := float64(max(2048, old.X, old.Y)), b.affine
	width := max(1, math.Hypot(a[0]*float64(old.X), a[3]*float64(old.Y)))
	height := max(1, math.Hypot(a[1]*float64(old.X), a[4]*float64(old.Y)))
	if b.from != nil || math.Abs(a[0]*a[1])+math.Abs(a[3]*a[4]) > tolerance { // slanted texels need more than their number
		width, height = max(width, min(4*width, 512)), max(height, min(4*height, 512))
	}
	kept := min(1, largest/min(width, height))
	made = image.Pt(int(min(width, largest)+0.5), int(min(height, largest)+0.5))
	return made, image.Pt(max(1, int(kept*float64(old.X))), max(1, int(kept*float64(old.Y))))
}

func (b baking) bake(old *image.NRGBA) *image.NRGBA {
	size, shrunk := b.sizes(old.Rect.Size())
	if shrunk != old.Rect.Size() && old.Opaque() { // scaling would lose the colours under a zero alpha
		smaller := image.NewNRGBA(image.Rectangle{Max: shrunk})
		draw.BiLinear.Scale(smaller, smaller.Rect, old, old.Rect, draw.Src, nil)
		old = smaller
	}
	out, centers := image.NewNRGBA(image.Rectangle{Max: size}), texelCenters(size.X, size.Y)
	turns := b.isNormalMap && !picture.IsGrey(old) // a grey one holds heights
	paint := func(x, y int, local geom.Affine) {
		value := b.sample(old, local.Apply(centers.Apply([2]float64{float64(x), float64(y)})))
		if turns {
			value[0], value[1] = turnNormal(value[0], value[1], local)
		}
		*(*texel)(out.Pix[out.PixOffset(x, size.Y-1-y):]) = texel{toByte(value[0]), toByte(value[1]), toByte(value[2]), toByte(value[3])}
	}
	parallel.For(size.Y, func(y int) {
		for x := range size.X {
			paint(x, y, b.affine)
		}
	})
	const padding = 4 // in texels, so that filtering finds no seams
	b.rasterize(size.X, size.Y, padding, paint)
	b.rasterize(size.X, size.Y, 0, paint)
	return out
}

// turnNormal expresses a normal map's red and green, which lie along the old u and v, along the new ones.
func turnNormal(red, green float64, oldFromNew geom.Affine) (float64, float64) {
	if oldFromNew.Determinant() == 0 {
		return red, green
	}
	axes := oldFromNew.Inverse()
	x, y := (red-0.5)/math.Hypot(axes[0], axes[3]), (green-0.5)/math.Hypot(axes[1], axes[4])
	return 0.5 + x*axes[0] + y*axes[1], 0.5 + x*axes[3] + y*axes[4]
}

func (b baking) sample(pixels *image.NRGBA, uv [2]float64) (value [4]float64) {
	width, height := pixels.Rect.Dx(), pixels.Rect.Dy()
	x, y := uv[0]*float64(width)-0.5, (1-uv[1])*float64(height)-0.5
	if b.nearest {
		x, y = math.Round(x), math.Round(y)
	}
	left, top := math.Floor(x), math.Floor(y)
	for down, weightY := range [2]float64{1 - (y - top), y - top} {
		for across, weightX := range [2]float64{1 - (x - left), x - left} {
			at := pixels.PixOffset(wrapped(int(left)+across, width, b.wrap[0]), wrapped(int(top)+down, height, b.wrap[1]))
			for channel := range value {
				value[channel] += weightX * weightY * float64(pixels.Pix[at+channel]) / 255
			}
		}
	}
	return value
}

func wrapped(index, size int, wrap presets.Wrap) int {
	switch wrap {
	case presets.WrapClamp:
		return min(max(index, 0), size-1)
	case presets.WrapMirror:
		index = wrapped(index, 2*size, presets.WrapRepeat)
		return min(index, 2*size-1-index)
	default:
		return (index%size + size) % size
	}
}
