package viewport

import (
	"image"
	"math"
	"runtime"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"github.com/go-gl/gl/v3.3-core/gl"
)

// blitter copies a draft straight into the window while Fyne paints it. On llvmpipe, Mesa's software renderer, Fyne's
// shader for pictures takes about as long over the viewport as PhongLab takes to draw it. These are the only calls that
// are meant for Fyne's context, and they put back the two bindings that they change. Other drivers never get them.
type blitter struct {
	tried, usable        bool
	texture, framebuffer uint32
	size                 image.Point
}

// blit tells whether it has painted the picture in the raster's place. Call it only from that raster's generator.
func (b *blitter) blit(picture *image.RGBA, raster *canvas.Raster) bool {
	driver := fyne.CurrentApp().Driver()
	if !b.tried {
		_, windowed := driver.(desktop.Driver)
		b.tried, b.usable = true, windowed && runtime.GOOS == "linux" && strings.Contains(gl.GoStr(gl.GetString(gl.RENDERER)), "llvmpipe")
	}
	window := driver.CanvasForObject(raster)
	if !b.usable || window == nil {
		return false
	}
	var texture, framebuffer int32
	gl.GetIntegerv(gl.TEXTURE_BINDING_2D, &texture)
	gl.GetIntegerv(gl.READ_FRAMEBUFFER_BINDING, &framebuffer)
	defer gl.BindTexture(gl.TEXTURE_2D, uint32(texture))
	defer gl.BindFramebuffer(gl.READ_FRAMEBUFFER, uint32(framebuffer))
	gl.GetError() // one that Fyne has left would be taken for ours
	b.upload(picture)

	var viewport [4]int32
	gl.GetIntegerv(gl.VIEWPORT, &viewport[0])
	pixel := func(at fyne.Position) (x, y int32) { // rounded as Fyne's painter does it, with y upwards
		round := func(v float32) int32 { return int32(math.Round(float64(v * window.Scale()))) }
		return round(at.X), viewport[3] - round(at.Y)
	}
	corner := driver.AbsolutePositionForObject(raster)
	left, top := pixel(corner)
	right, bottom := pixel(corner.Add(raster.Size()))
	filter := uint32(gl.LINEAR)
	if raster.ScaleMode == canvas.ImageScalePixels {
		filter = gl.NEAREST
	}
	gl.BlitFramebuffer(0, 0, int32(b.size.X), int32(b.size.Y), left, top, right, bottom, gl.COLOR_BUFFER_BIT, filter)
	b.usable = gl.GetError() == gl.NO_ERROR
	return b.usable
}

func (b *blitter) upload(picture *image.RGBA) {
	if b.texture == 0 {
		gl.GenTextures(1, &b.texture)
		gl.GenFramebuffers(1, &b.framebuffer)
	}
	gl.BindTexture(gl.TEXTURE_2D, b.texture)
	gl.BindFramebuffer(gl.READ_FRAMEBUFFER, b.framebuffer)
	size := picture.Rect.Size()
	if size != b.size {
		b.size = size
		// Mesa then stores it in the window's order of channels, which makes the blit a plain copy of memory.
		gl.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA, int32(size.X), int32(size.Y), 0, gl.BGRA, gl.UNSIGNED_BYTE, nil)
		gl.FramebufferTexture2D(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, b.texture, 0)
	}
	gl.TexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, int32(size.X), int32(size.Y), gl.RGBA, gl.UNSIGNED_BYTE, gl.Ptr(picture.Pix))
}
