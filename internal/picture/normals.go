package picture

import (
	"image"
	"image/color"
	"math"

	"phonglab/internal/geom"
	"phonglab/internal/parallel"
)

// A normal has unit length, so games often store only its x and y. These are the places in which they do.
var twoChannelLayouts = []struct {
	x, y    int
	matches func(texel []uint8) bool
}{
	{0, 1, func(t []uint8) bool { return t[2] <= compressionNoise }},                        // blue is empty
	{3, 1, func(t []uint8) bool { return t[0] >= 255-compressionNoise }},                    // Unity's DXT5nm
	{3, 1, func(t []uint8) bool { return t[0] <= compressionNoise }},                        // other tools' DXT5nm
	{1, 3, func(t []uint8) bool { return max(t[0], t[1], t[2])-min(t[0], t[1], t[2]) < 2 }}, // KTX 2: grey, then alpha
}

// compressionNoise is how many levels lossy compression may add to a channel that should be flat.
const compressionNoise = 8

// CompleteNormals computes z for a normal map that holds only x and y. For any other picture, ok is false.
func CompleteNormals(p *image.NRGBA) (whole *image.NRGBA, ok bool) {
	for _, layout := range twoChannelLayouts {
		if !holdsNormals(p, layout.x, layout.y, layout.matches) {
			continue
		}
		whole = image.NewNRGBA(p.Rect)
		parallel.For(p.Rect.Dy(), func(y int) {
			for x := range p.Rect.Dx() {
				texel := p.Pix[y*p.Stride+4*x:]
				whole.SetNRGBA(p.Rect.Min.X+x, p.Rect.Min.Y+y, normalFrom(float64(texel[layout.x])/255, float64(texel[layout.y])/255))
			}
		})
		return whole, true
	}
	return nil, false
}

// holdsNormals tells whether nearly all texels match a layout, and most have an x and a y that fit a unit vector.
// Alpha that is only ever clear or opaque is a mask, and fails that.
func holdsNormals(p *image.NRGBA, x, y int, matches func(texel []uint8) bool) bool {
	texels, strays, possible := p.Rect.Dx()*p.Rect.Dy(), 0, 0
	for row := range p.Rect.Dy() {
		for column := range p.Rect.Dx() {
			texel := p.Pix[row*p.Stride+4*column:]
			if !matches(texel) {
				strays++
			}
			if nx, ny := 2*int(texel[x])-255, 2*int(texel[y])-255; nx*nx+ny*ny < 255*255 {
				possible++
			}
		}
		if strays > texels/10 {
			return false
		}
	}
	return possible > texels/4
}

// normalFrom takes x and y as they are stored, from 0 to 1.
func normalFrom(red, green float64) color.NRGBA {
	x, y := 2*red-1, 2*green-1
	return opaque(geom.V(red, green, (1+math.Sqrt(max(0, 1-x*x-y*y)))/2))
}
