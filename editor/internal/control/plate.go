package control

import (
	"image"
	"image/color"
	"math"

	"fyne.io/fyne/v2/canvas"
)

// plate is a rounded rectangle that is kept as a picture. With no GPU, Fyne's shader for rounded rectangles takes six
// times as long as the one for pictures, and the fields and buttons are repainted for every picture of a drag.
type plate struct {
	style  canvas.Rectangle // for its colours, stroke and corner radius; it is never shown
	raster *canvas.Raster
}

func newPlate(radius float32) *plate {
	p := &plate{style: canvas.Rectangle{CornerRadius: radius}}
	p.raster = canvas.NewRaster(p.draw)
	p.raster.ScaleMode = canvas.ImageScalePixels
	return p
}

// fill hides a plate that has nothing to show. Set the stroke first.
func (p *plate) fill(with color.Color) {
	_, _, _, alpha := with.RGBA()
	p.style.FillColor, p.raster.Hidden = with, alpha == 0 && p.style.StrokeWidth == 0
}

// draw takes each pixel's coverage from its signed distance to the outline.
func (p *plate) draw(width, height int) image.Image {
	picture := image.NewRGBA(image.Rect(0, 0, width, height))
	scale := float64(height) / math.Ceil(float64(max(p.raster.Size().Height, 1)))
	halfWidth, halfHeight := float64(width)/2, float64(height)/2
	radius, stroke := min(float64(p.style.CornerRadius)*scale, halfWidth, halfHeight), math.Round(float64(p.style.StrokeWidth)*scale)
	inner, edge := levelsOf(p.style.FillColor), levelsOf(p.style.StrokeColor)
	for y := range height {
		for x := range width {
			dx, dy := math.Abs(float64(x)+0.5-halfWidth)-halfWidth+radius, math.Abs(float64(y)+0.5-halfHeight)-halfHeight+radius
			outside := max(dx, dy) - radius
			if dx > 0 && dy > 0 {
				outside = math.Hypot(dx, dy) - radius
			}
			covered, filled := max(0, min(0.5-outside, 1)), max(0, min(0.5-outside-stroke, 1))
			for channel := range inner {
				picture.Pix[y*picture.Stride+4*x+channel] = uint8(inner[channel]*filled + edge[channel]*(covered-filled) + 0.5)
			}
		}
	}
	return picture
}

// levelsOf gives a colour's channels from 0 to 255, premultiplied by its alpha. No colour is transparent.
func levelsOf(c color.Color) [4]float64 {
	if c == nil {
		return [4]float64{}
	}
	r, g, b, a := c.RGBA()
	return [4]float64{float64(r) / 257, float64(g) / 257, float64(b) / 257, float64(a) / 257}
}
