package control

import (
	"image/color"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
)

func TestAPlateHasRoundCornersAndAStrokeAtAnyScale(t *testing.T) {
	test.NewTempApp(t)
	red, blue := color.RGBA{R: 255, A: 255}, color.RGBA{B: 255, A: 255}
	p := newPlate(4)
	p.style.StrokeColor, p.style.StrokeWidth = blue, 1
	p.fill(red)
	p.raster.Resize(fyne.NewSize(40, 20))
	for _, scale := range []int{1, 2} {
		drawn := p.draw(40*scale, 20*scale)
		for at, want := range map[[2]int]color.RGBA{
			{0, 0}: {}, {40*scale - 1, 20*scale - 1}: {}, {20, scale - 1}: blue, {20, scale}: red, {39 * scale, 10}: blue, {39*scale - 1, 10}: red,
		} {
			if got := drawn.At(at[0], at[1]); got != want {
				t.Errorf("at a scale of %d, pixel %v is %v, not %v", scale, at, got, want)
			}
		}
	}
}
