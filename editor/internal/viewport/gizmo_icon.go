package viewport

import (
	"image/color"
	"math"

	"fyne.io/fyne/v2"

	"phonglab/presets/scene"
)

// drawIcon shows a light's type as other 3D programs do: a sun has rays, a spot a cone, and light from all around a
// dome. The light travels towards the given place.
func (g *gizmos) drawIcon(l *scene.Light, at, towards fyne.Position, radius float32, fill, edge color.Color) {
	heading := math.Atan2(float64(towards.Y-at.Y), float64(towards.X-at.X))
	polar := func(angle float64, distance float32) fyne.Position {
		sin, cos := math.Sincos(heading + angle)
		return at.AddXY(float32(cos)*distance, float32(sin)*distance)
	}
	aimed := pixelDistance(at, towards) > 60 // else it shines along the view
	switch {
	case !l.Type.HasPosition() && !l.Type.HasShadow():
		g.sketch.Dot(at, radius+5, nil, edge, 1.5)
		g.sketch.Line(at.AddXY(-radius-9, 0), at.AddXY(radius+9, 0), edge, 1.5)
	case !l.Type.HasPosition():
		radius -= 2
		for ray := range 8 {
			angle := float64(ray) * math.Pi / 4
			g.sketch.Line(polar(angle, radius+2), polar(angle, radius+7), edge, 2)
		}
		if aimed {
			g.sketch.Arrow(polar(0, radius+12), polar(0, radius+36), edge, 1.5)
		}
	case l.Type.HasCone() && aimed:
		for _, side := range []float64{-0.45, 0.45} {
			g.sketch.Line(polar(side, radius), polar(side, radius+16), edge, 2)
		}
		g.sketch.Line(polar(-0.45, radius+16), polar(0.45, radius+16), edge, 1)
	case l.Type.HasDirection() && aimed:
		g.sketch.Arrow(polar(0, radius+3), polar(0, radius+24), edge, 1.5)
	}
	corner := radius
	if l.Type.HasSize() {
		corner = 3
	}
	g.sketch.Box(at.SubtractXY(radius, radius), fyne.NewSquareSize(2*radius), corner, gizmoDark, edge, 2)
	g.sketch.Box(at.SubtractXY(radius-4, radius-4), fyne.NewSquareSize(2*radius-8), max(corner-4, 0), fill, nil, 0)
}
