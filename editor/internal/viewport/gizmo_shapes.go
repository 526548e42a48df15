package viewport

import (
	"math"

	"fyne.io/fyne/v2"

	"phonglab/editor/internal/control"
	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/scene"
)

func (g *gizmos) drawShape(l *scene.Light) {
	if l.Type.HasAttenuation() && l.Attenuation.Model != presets.Polynomial {
		g.drawRadius(l)
	}
	if l.Type.HasCone() {
		g.drawCone(l)
	}
	if l.Type.HasSize() {
		g.drawRectangle(l)
	}
	if l.Type.HasPosition() && l.Type.HasDirection() {
		proj, aim := g.proj, g.Doc.Aim(l)
		proj.line(g.sketch, l.At, aim, gizmoFaint, 1)
		g.knob(l, aim, 6, "Drag to aim this light.", func(by fyne.Position) error { return g.Doc.Place(l.Index, l.At, proj.moved(aim, by)) })
	}
}

// knob adds a small handle. One that lies out of view is kept at the edge.
func (g *gizmos) knob(l *scene.Light, point geom.Vec, corner float32, help string, drag func(by fyne.Position) error) {
	at := g.proj.inView(g.proj.place(point))
	inwards := float32(math.Copysign(15, g.proj.width/2-float64(at.X)))
	for g.at(at) != nil || pixelDistance(at, g.markerPlace(l)) < 20 {
		at.X += inwards
	}
	g.sketch.Box(at.SubtractXY(6, 6), fyne.NewSquareSize(12), corner, gizmoSelected, gizmoDark, 1.5)
	g.handles = append(g.handles, handle{at: at, light: l.Index, help: help, drag: drag})
}

// slider adds a knob that moves along a direction, and sets a field from how far it has gone.
func (g *gizmos) slider(l *scene.Light, point, direction geom.Vec, help string, set func(l *presets.Light, distance float64)) {
	proj := g.proj
	g.knob(l, point, 2, help, func(by fyne.Position) error {
		return g.Doc.Adjust(func(p *presets.Preset) { set(&p.Lights[l.Index], proj.slid(point, direction, by)) })
	})
}

func (g *gizmos) drawCone(l *scene.Light) {
	length := g.Doc.Aim(l).Sub(l.At).Len()
	sin, cos := math.Sincos(geom.Radians(l.Cutoff))
	side := l.Toward.Cross(g.proj.Back).UnitOr(g.proj.Right)
	other, middle := l.Toward.Cross(side), l.At.Add(l.Toward.Scale(length*cos))
	if !g.proj.sees(middle.Add(side.Scale(length * sin))) {
		side = side.Neg()
	}
	g.proj.ring(g.sketch, middle, side.Scale(length*sin), other.Scale(length*sin), 40, gizmoFaint)
	for _, outward := range []geom.Vec{side, side.Neg()} {
		g.proj.line(g.sketch, l.At, middle.Add(outward.Scale(length*sin)), gizmoFaint, 1)
	}
	g.slider(l, middle.Add(side.Scale(length*sin)), side.Scale(cos).Sub(l.Toward.Scale(sin)), "Drag to widen or narrow the cone.",
		func(edited *presets.Light, distance float64) {
			edited.Cutoff = geom.Round(geom.Clamp(l.Cutoff+geom.Degrees(distance/length), 0.5, 90), 1)
		})
}

func (g *gizmos) drawRadius(l *scene.Light) {
	radius := l.Attenuation.Radius
	outward := g.proj.center.Sub(l.At).UnitOr(g.proj.Right)
	level := outward.Perpendicular()
	for _, across := range []geom.Vec{level, level.Cross(outward)} {
		g.proj.ring(g.sketch, l.At, outward.Scale(radius), across.Scale(radius), 64, gizmoFaint)
	}
	g.slider(l, l.At.Add(outward.Scale(radius)), outward, "Drag to set the radius at which the light fades out.",
		func(edited *presets.Light, distance float64) {
			edited.Attenuation.Radius = control.Digits(max(radius+distance, g.proj.radius/20), 3)
		})
}

func (g *gizmos) drawRectangle(l *scene.Light) {
	halves := [2]geom.Vec{l.Across.Scale(l.Size[0] / 2), l.Along.Scale(l.Size[1] / 2)}
	for axis, name := range []string{"width", "height"} {
		for _, edge := range []geom.Vec{l.At.Add(halves[axis]), l.At.Sub(halves[axis])} {
			g.proj.line(g.sketch, edge.Sub(halves[1-axis]), edge.Add(halves[1-axis]), gizmoWhite, 1.5)
		}
		outward := [2]geom.Vec{l.Across, l.Along}[axis]
		if !g.proj.sees(l.At.Add(halves[axis])) && outward.Dot(g.proj.center.Sub(l.At)) < 0 {
			outward = outward.Neg()
		}
		g.slider(l, l.At.Add(outward.Scale(l.Size[axis]/2)), outward, "Drag to set the rectangle's "+name+".",
			func(edited *presets.Light, distance float64) {
				edited.Size[axis] = control.Digits(max(l.Size[axis]+2*distance, 0), 3)
			})
	}
}
