package godot

import (
	"image"
	"sync"

	"phonglab/internal/parallel"
	"phonglab/internal/srgb"
)

var decoded = func() (table [256]float64) {
	for i := range table {
		table[i] = srgb.Decode(float64(i) / 255)
	}
	return table
}()

// downsample makes the next mipmap. It averages across and then down, and rounds halves up each time, as Mesa does for
// PhongLab's own picture.
func downsample(from *image.NRGBA, linear bool) *image.NRGBA {
	mean := func(a, b int) int { return (a + b + 1) / 2 }
	width, height := from.Rect.Dx(), from.Rect.Dy()
	to := image.NewNRGBA(image.Rect(0, 0, max(1, width/2), max(1, height/2)))
	for i := range to.Pix {
		x, y := i%to.Stride/4, i/to.Stride
		at := func(dx, dy int) int {
			return int(from.Pix[from.PixOffset(min(2*x+dx, width-1), min(2*y+dy, height-1))+i%4])
		}
		if linear && i%4 != 3 {
			to.Pix[i] = uint8(255*srgb.Encode((decoded[at(0, 0)]+decoded[at(1, 0)]+decoded[at(0, 1)]+decoded[at(1, 1)])/4) + 0.5)
		} else {
			to.Pix[i] = uint8(mean(mean(at(0, 0), at(1, 0)), mean(at(0, 1), at(1, 1))))
		}
	}
	return to
}

// lostHalfway is how much darker the mean of two sRGB bytes is than their mean in linear light.
var lostHalfway = sync.OnceValue(func() *[256][256]float32 {
	var lost [256][256]float32
	for a := range lost {
		for b := range lost {
			lost[a][b] = float32(255*srgb.Encode((decoded[a]+decoded[b])/2) - float64(a+b)/2)
		}
	}
	return &lost
})

// forEncodedFiltering brightens a mipmap where it has contrast. The Compatibility renderer interpolates sRGB values, which
// makes the blend of a dark and a bright texel too dark. Each texel takes up what is lost halfway to its neighbours.
func forEncodedFiltering(from *image.NRGBA) *image.NRGBA {
	lost := lostHalfway()
	const share = 0.36 // of each of the four; the mean loss along an axis is two thirds of that halfway, and blending mipmaps adds a little
	width, height := from.Rect.Dx(), from.Rect.Dy()
	to := image.NewNRGBA(from.Rect)
	parallel.For(height, func(y int) {
		for i := range 4 * width {
			x, own := i/4, from.Pix[y*from.Stride+i]
			value := float32(own)
			for _, step := range [4]image.Point{{X: 1}, {X: width - 1}, {Y: 1}, {Y: height - 1}} {
				if i%4 != 3 {
					value += share * lost[own][from.Pix[from.PixOffset((x+step.X)%width, (y+step.Y)%height)+i%4]]
				}
			}
			to.Pix[y*to.Stride+i] = uint8(min(value+0.5, 255))
		}
	})
	return to
}
