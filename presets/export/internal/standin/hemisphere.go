package standin

import (
	"math"
	"sync"

	"phonglab/internal/geom"
	"phonglab/internal/panorama"
	"phonglab/presets"
	"phonglab/presets/scene"
)

// Environment gives a hemisphere light as the environment that gives the same light: its sky's colour on one side of a
// plane, and its ground's on the other. Any other light is returned as it is.
func Environment(l scene.Light) scene.Light {
	if l.Type != presets.Hemisphere {
		return l
	}
	const width, height = 64, 32
	var pixels []float32
	down := geom.From(l.Direction).Unit()
	for i := range width * height {
		sky := geom.Clamp(0.5-pixelDirection(i, width, height).Dot(down)*height/math.Pi, 0, 1) // the horizon is anti-aliased
		color := geom.From(l.GroundColor).Lerp(geom.From(l.Diffuse), sky).Float32()
		pixels = append(pixels, color[:]...)
	}
	picture := panorama.New(width, height, pixels, false)
	l.Type, l.Rotation, l.Diffuse, l.Specular = presets.Environment, 0, presets.Color{1, 1, 1}, presets.Color{}
	l.Environment = &scene.Environment{Light: picture, Filtered: sync.OnceValue(picture.Filter)}
	return l
}

// pixelDirection is the way to a pixel of a 360° picture, which is given by its place in reading order.
func pixelDirection(i, width, height int) geom.Vec {
	sinDown, cosDown := math.Sincos((float64(i/width) + 0.5) * math.Pi / float64(height))
	sinAround, cosAround := math.Sincos((float64(i%width)+0.5)*2*math.Pi/float64(width) - math.Pi)
	return geom.V(sinDown*sinAround, cosDown, -sinDown*cosAround)
}
