package viewport

import (
	"fmt"
	"image/color"
	"math"
	"slices"

	"fyne.io/fyne/v2"

	"phonglab/editor/internal/control"
	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/lighting"
	"phonglab/presets/scene"
)

var (
	normalInk    = color.NRGBA{R: 120, G: 230, B: 130, A: 255}
	lightInk     = color.NRGBA{R: 255, G: 215, B: 80, A: 255}
	reflectedInk = color.NRGBA{R: 255, G: 130, B: 120, A: 255}
	halfwayInk   = color.NRGBA{R: 130, G: 200, B: 255, A: 255}
)

// diagram is the textbook's figure of the vectors at a point, drawn in the scene.
type diagram struct {
	projection
	sketch *control.Sketch
	from   geom.Vec
	length float64 // of a unit vector, in the world
	labels []fyne.Position
}

// drawVectors shows n, l and v, the vector that the highlight uses, and the two angles whose cosines are in the equation.
func drawVectors(sketch *control.Sketch, s *scene.Scene, result lighting.Probe, light lighting.Share) {
	d := diagram{projection: projectionOf(s, sketch.Size()), sketch: sketch, from: geom.From(result.Position)}
	d.length = min(170, 0.3*min(d.width, d.height)) * d.pointSize(d.from)
	n, v, l := geom.From(result.Normal), geom.From(result.ToViewer), geom.From(light.ToLight).Unit()
	tangent := n.Perpendicular().Unit().Scale(d.length / 4)
	d.ring(sketch, d.from, tangent, n.Cross(tangent), 24, gizmoFaint)
	type arrow struct {
		name      string
		direction geom.Vec
		ink       color.Color
	}
	arrows := []arrow{{"n", n, normalInk}, {"v", v, gizmoWhite}}
	var angles [][2]arrow
	if light.Type == presets.Hemisphere { // it has no highlight
		arrows = append(arrows, arrow{"l, to the sky", l, lightInk})
		angles = [][2]arrow{{arrows[2], arrows[0]}}
	} else if l != (geom.Vec{}) {
		toLight := arrow{"l", l, lightInk}
		highlight := [2]arrow{{"r", l.Mirror(n), reflectedInk}, arrows[1]}
		if s.Preset.Shading.Specular == presets.Blinn {
			highlight = [2]arrow{{"h", l.Add(v).Unit(), halfwayInk}, arrows[0]}
		}
		angles, arrows = [][2]arrow{{toLight, arrows[0]}, highlight}, append(arrows, toLight, highlight[0])
	}
	var middles []geom.Vec
	for i, angle := range angles {
		middles = append(middles, d.arc(angle[0].direction, angle[1].direction, 0.42+0.22*float64(i), angle[0].ink))
	}
	for _, a := range arrows {
		sketch.Arrow(d.at(geom.Vec{}), d.at(a.direction), gizmoDark, 4)
		sketch.Arrow(d.at(geom.Vec{}), d.at(a.direction), a.ink, 2.5)
	}
	d.labels = append(d.labels, d.at(geom.Vec{}))
	for _, a := range arrows {
		if pixelDistance(d.at(a.direction), d.at(geom.Vec{})) < 12 && a.direction.Dot(d.Back) > 0 {
			a.name += ", towards you"
		}
		d.label(a.direction, 14, a.name, a.ink)
	}
	for i, angle := range angles {
		degrees := geom.Degrees(math.Acos(geom.Clamp(angle[0].direction.Dot(angle[1].direction), -1, 1)))
		d.label(middles[i], 14, fmt.Sprintf("%.0f°", degrees), angle[0].ink)
	}
}

func (d *diagram) at(offset geom.Vec) fyne.Position {
	return d.place(d.from.Add(offset.Scale(d.length)))
}

// arc joins two unit vectors, and gives its middle.
func (d *diagram) arc(a, b geom.Vec, radius float64, ink color.Color) geom.Vec {
	const steps = 12
	angle, across := math.Acos(geom.Clamp(a.Dot(b), -1, 1)), b.Sub(a.Scale(a.Dot(b))).UnitOr(a.Perpendicular())
	point := func(step int) geom.Vec {
		sin, cos := math.Sincos(angle * float64(step) / steps)
		return a.Scale(radius * cos).Add(across.Scale(radius * sin))
	}
	for step := range steps {
		d.sketch.Line(d.at(point(step)), d.at(point(step+1)), gizmoDark, 3)
	}
	for step := range steps {
		d.sketch.Line(d.at(point(step)), d.at(point(step+1)), ink, 1.5)
	}
	return point(steps / 2)
}

// label goes a little beyond a point, and further while another is in its way.
func (d *diagram) label(offset geom.Vec, beyond float32, text string, ink color.Color) {
	at, origin := d.at(offset), d.at(geom.Vec{})
	outwards := fyne.NewPos(0, 1)
	if distance := float32(pixelDistance(at, origin)); distance > 8 {
		outwards = fyne.NewPos((at.X-origin.X)/distance, (at.Y-origin.Y)/distance)
	}
	at = at.AddXY(beyond*outwards.X, beyond*outwards.Y)
	for slices.ContainsFunc(d.labels, func(other fyne.Position) bool { return pixelDistance(other, at) < 23 }) {
		at = at.AddXY(4*outwards.X, 4*outwards.Y)
	}
	d.labels = append(d.labels, at)
	d.sketch.Tag(at, text, ink)
}
