package viewport

import (
	"image/color"
	"math"
	"slices"

	"fyne.io/fyne/v2"

	"phonglab/editor/document"
	"phonglab/editor/internal/control"
	"phonglab/editor/internal/shared"
	"phonglab/internal/geom"
	"phonglab/presets/scene"
)

// gizmos draws each light as something to grab, and the selected one's shape with its handles.
type gizmos struct {
	*shared.State
	sketch  *control.Sketch
	proj    projection
	handles []handle
	hovered int               // a light, or −1
	held    *fyne.Position    // where the selected light is being dragged to
	marquee *[2]fyne.Position // the top left and bottom right corners of a box that is being dragged around lights
}

// handle holds the light as it was when it was drawn, so a drag is always measured from its start.
type handle struct {
	at       fyne.Position
	light    int
	isMarker bool
	help     string
	drag     func(by fyne.Position) error
}

var (
	gizmoWhite    = color.NRGBA{R: 255, G: 255, B: 255, A: 255}
	gizmoFaint    = color.NRGBA{R: 150, G: 165, B: 185, A: 200}
	gizmoDark     = color.NRGBA{R: 16, G: 16, B: 18, A: 210}
	gizmoSelected = color.NRGBA{R: 95, G: 168, B: 255, A: 255}
)

func newGizmos(state *shared.State) *gizmos {
	return &gizmos{State: state, sketch: control.NewSketch(), hovered: -1}
}

func (g *gizmos) show() {
	g.handles, g.proj = g.handles[:0], projectionOf(g.Doc.Scene(), g.sketch.Size())
	g.proj.covered = g.Notice.Depth()
	g.sketch.Redraw(func() {
		if g.HideGizmos || g.Probing || g.proj.height == 0 {
			return
		}
		lights, selected := len(g.Doc.Preset().Lights), g.Doc.Selected(document.Lights)
		if len(g.Doc.SelectedLights()) == 1 && g.Panel == shared.LightsPanel {
			g.drawShape(new(g.Doc.Light(selected)))
		}
		chosen := g.Doc.SelectedLights()
		for i := range lights {
			g.drawMarker(new(g.Doc.Light(i)), i == selected, slices.Contains(chosen, i))
		}
		if box := g.marquee; box != nil {
			size := fyne.NewSize(box[1].X-box[0].X, box[1].Y-box[0].Y)
			g.sketch.Box(box[0], size, 0, color.NRGBA{R: 95, G: 168, B: 255, A: 40}, gizmoSelected, 1)
		}
	})
}

// markerPoint is the light itself if it is in view. Else it is the last point in view on the way from the object to it.
func (g *gizmos) markerPoint(l *scene.Light) (point geom.Vec, itself bool) {
	from, to := g.proj.center, l.At
	switch {
	case l.Environment != nil:
		to = from.Add(l.PictureFromWorld().Inverse().Direction(l.Environment.Brightest()).Scale(3 * g.proj.radius))
	case !l.Type.HasPosition():
		to = from.Sub(l.Toward.Scale(3 * g.proj.radius))
	case g.proj.sees(l.At):
		return l.At, true
	}
	if g.proj.sees(to) {
		return to, false
	}
	for range 16 {
		if middle := from.Lerp(to, 0.5); g.proj.sees(middle) {
			from = middle
		} else {
			to = middle
		}
	}
	return to, false
}

// markerPlace keeps a light that is beside or behind the camera at the edge, where it cannot be taken for one in view.
func (g *gizmos) markerPlace(l *scene.Light) fyne.Position {
	point, itself := g.markerPoint(l)
	towardsCamera := point.Sub(g.proj.center).Unit().Dot(g.proj.Back) > 0.5
	if !itself && towardsCamera {
		return g.proj.atEdge(point)
	}
	return g.proj.inView(g.proj.place(point))
}

func (g *gizmos) drawMarker(l *scene.Light, active, selected bool) {
	proj, aim := g.proj, g.proj.center
	point, itself := g.markerPoint(l)
	if l.Type.HasPosition() && l.Type.HasDirection() {
		aim = g.Doc.Aim(l)
	}
	h := handle{at: g.markerPlace(l), light: l.Index, isMarker: true,
		help: "Drag to move this light. Turn the wheel to move it nearer to the object or farther away."}
	if !l.Type.HasPosition() {
		h.help = "Drag to turn this light about the object."
	}
	h.drag = func(by fyne.Position) error {
		to := proj.moved(point, by)
		if !itself && l.Type.HasPosition() {
			to = proj.center.Add(to.Sub(proj.center).Unit().Scale(l.At.Sub(proj.center).Len()))
		}
		return g.Doc.Place(l.Index, to, aim)
	}
	g.handles = append(g.handles, h)

	at, fill := h.at, color.Color(control.OnScreen(l.Diffuse, g.Doc.Preset().ColorSpace))
	if active && g.held != nil {
		at = *g.held
	}
	if !l.Enabled {
		fill = gizmoDark
	}
	edge := gizmoFaint
	if selected {
		edge = gizmoSelected
	}
	radius := float32(11)
	if proj.depth(point) > proj.depth(proj.center) { // behind the object
		radius = 8
	}
	g.drawIcon(l, at, proj.place(aim), radius, fill, edge)
	coversKnob := slices.ContainsFunc(g.handles, func(h handle) bool { return !h.isMarker && pixelDistance(h.at, at) < 50 })
	if (l.Index == g.hovered || (active && g.Panel == shared.LightsPanel)) && !coversKnob {
		below := float32(math.Copysign(24, proj.height-60-float64(at.Y)))
		g.sketch.Tag(at.AddXY(0, below), control.Fit(shared.NameOr(l.Name, "Light", l.Index), 160, control.SmallText), gizmoWhite)
	}
}
