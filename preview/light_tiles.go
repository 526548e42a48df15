package preview

import (
	"image"
	"math"
	"unsafe"

	"github.com/go-gl/gl/v3.3-core/gl"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/scene"
)

// Tiled deferred shading: each tile of the picture has a mask of the lights that reach what it shows, and a loop over many
// lights visits only those. A GPU is quick enough without it, and would have to wait for the depths to be read.
const (
	lightTileSide = 16
	// maskedGroups of lights have a mask, each in one channel of a texel.
	maskedGroups = 4
	maskBits     = 32
)

// reachOf is the distance beyond which a light gives nothing that shows. It is infinite for most kinds of light.
func reachOf(l *scene.Light) float64 {
	a := l.Attenuation
	if !l.Type.HasAttenuation() || a.Model == presets.Polynomial {
		return math.Inf(1)
	}
	if a.Model == presets.FadeGaussian {
		const faintest = 1e-5 // a thirtieth of sRGB's first level
		brightest := l.Intensity * max(l.Ambient.Max(), l.Diffuse.Max(), l.Specular.Max())
		a.Radius *= math.Sqrt(math.Log(max(brightest/faintest, 1)))
	}
	if l.Type.HasSize() {
		a.Radius += math.Hypot(l.Size[0], l.Size[1]) / 2
	}
	return a.Radius
}

// tileBox holds what one tile shows, in eye space. It is empty where low is above high.
type tileBox struct{ low, high geom.Vec }

// boundTiles finds the boxes from the bound depth buffer, which holds the depth called nothing where nothing was drawn.
func (f *frame) boundTiles(boxes []tileBox, nothing uint32) []tileBox {
	size := f.band.Size()
	depths, focal := f.readDepths(image.Rectangle{Max: size}), f.view.Focal(float64(f.options.Height))
	near, far, _ := f.depthRange()
	distance := func(depth uint32) float64 { return near * far / (far - float64(depth)/(1<<24-1)*(far-near)) }
	for top := 0; top < size.Y; top += lightTileSide {
		for left := 0; left < size.X; left += lightTileSide {
			least, most := uint32(math.MaxUint32), uint32(0)
			for y := top; y < min(top+lightTileSide, size.Y); y++ {
				for _, depth := range depths[y*size.X:][left:min(left+lightTileSide, size.X)] {
					if depth>>8 != nothing {
						least, most = min(least, depth>>8), max(most, depth>>8)
					}
				}
			}
			if least > most {
				boxes = append(boxes, tileBox{low: geom.Z})
				continue
			}
			// The margins are a pixel for a pass's jitter, and a few steps for the rounding of depths.
			x0, y1 := (float64(left-1)-float64(f.options.Width)/2)/focal, (float64(f.options.Height)/2-float64(f.band.Min.Y+top-1))/focal
			x1, y0 := x0+(lightTileSide+2)/focal, y1-(lightTileSide+2)/focal
			a, b := distance(max(least, 4)-4), distance(min(most+4, 1<<24-1))
			boxes = append(boxes, tileBox{low: geom.V(min(x0*a, x0*b), min(y0*a, y0*b), -b), high: geom.V(max(x1*a, x1*b), max(y1*a, y1*b), -a)})
		}
	}
	return boxes
}

func (b *tileBox) meets(center geom.Vec, radius float64) bool {
	outside := func(x, low, high float64) float64 {
		if x < low {
			return (low - x) * (low - x)
		} else if x > high {
			return (x - high) * (x - high)
		}
		return 0
	}
	squared := outside(center.X, b.low.X, b.high.X) + outside(center.Y, b.low.Y, b.high.Y) + outside(center.Z, b.low.Z, b.high.Z)
	return b.low.Z <= b.high.Z && squared <= radius*radius
}

// bindLightMasks fills the texture lightMasks of shaders/screen.glsl.
func (f *frame) bindLightMasks(boxes []tileBox) {
	masks, eyeFromWorld := make([][maskedGroups]uint32, len(boxes)), f.view.WorldFromEye().Inverse()
	for channel, group := range f.masked {
		for i := group.first; i < group.end; i++ {
			center, reach := eyeFromWorld.Point(f.lights[i].At), reachOf(&f.lights[i])
			for tile := range boxes {
				if boxes[tile].meets(center, reach) {
					masks[tile][channel] |= 1 << (i - group.first)
				}
			}
		}
	}
	columns := (f.band.Dx() + lightTileSide - 1) / lightTileSide
	f.lightTexels.bind(lightTexelsUnit)
	gl.TexBuffer(gl.TEXTURE_BUFFER, gl.RGBA32F, f.lightBuffer)
	f.lightMasks.bind(lightMasksUnit)
	gl.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA32UI, int32(columns), int32(len(boxes)/columns), 0, gl.RGBA_INTEGER, gl.UNSIGNED_INT, unsafe.Pointer(&masks[0]))
}
