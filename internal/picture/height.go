package picture

import (
	"image"
	"image/color"

	"phonglab/internal/geom"
	"phonglab/internal/parallel"
)

// IsGrey tells whether a picture has no colour beyond what lossy compression leaves: a height map, not a normal map.
func IsGrey(p *image.NRGBA) bool {
	for y := p.Rect.Min.Y; y < p.Rect.Max.Y; y++ {
		for x := p.Rect.Min.X; x < p.Rect.Max.X; x++ {
			if c := p.NRGBAAt(x, y); max(c.R, c.G, c.B)-min(c.R, c.G, c.B) > compressionNoise {
				return false
			}
		}
	}
	return true
}

// NormalsFromHeight makes a green-up normal map of a height map that repeats. White stands above black by
// a hundredth of the picture's width, so the relief is the same at any resolution.
func NormalsFromHeight(p *image.NRGBA) *image.NRGBA {
	const relief = 0.01
	return normalMap(p.Rect.Dx(), p.Rect.Dy(), func(x, y int) float64 {
		return relief * float64(p.NRGBAAt(p.Rect.Min.X+x, p.Rect.Min.Y+y).R) / 255
	})
}

// normalMap takes heights in picture widths, with y running down.
func normalMap(width, height int, heightAt func(x, y int) float64) *image.NRGBA {
	normals := image.NewNRGBA(image.Rect(0, 0, width, height))
	parallel.For(height, func(y int) {
		above, below := (y+height-1)%height, (y+1)%height
		for x := range width {
			left, right := (x+width-1)%width, (x+1)%width
			n := geom.V(heightAt(left, y)-heightAt(right, y), heightAt(x, below)-heightAt(x, above), 2/float64(width)).Unit()
			normals.SetNRGBA(x, y, opaque(n.Add(grey(1)).Scale(0.5)))
		}
	})
	return normals
}

// rgb is a colour, with a vector's arithmetic.
type rgb = geom.Vec

func grey(value float64) rgb { return geom.V(value, value, value) }

func opaque(c rgb) color.NRGBA {
	return color.NRGBA{R: toByte(c.X), G: toByte(c.Y), B: toByte(c.Z), A: 255}
}
