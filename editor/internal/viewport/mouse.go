package viewport

import (
	"math"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"phonglab/editor/document"
	"phonglab/editor/internal/shared"
	"phonglab/internal/geom"
	"phonglab/presets/lighting"
)

// mouse is the gesture in progress.
type mouse struct {
	drag          func(at fyne.Position) // what the pressed button does
	pressed, last fyne.Position
	clicked       bool // the press may still turn out to be a click
	lastClick     time.Time
	lastClickAt   fyne.Position
}

// clickSlack is how far the pointer may move during a click.
const clickSlack = 4

const viewportHelp = "Drag to orbit, right-drag to pan, wheel to zoom. Right-click opens a menu. Double-click sets the pivot. " +
	"Shift-click puts the selected light's highlight there."

func (v *Viewport) MouseDown(e *desktop.MouseEvent) {
	doc := v.state.Doc
	v.state.Window.Canvas().Unfocus()
	v.pressed, v.last, v.clicked = e.Position, e.Position, false
	switch grabbed := v.gizmos.at(e.Position); {
	case e.Button != desktop.MouseButtonPrimary:
		v.clicked = e.Button == desktop.MouseButtonSecondary && v.state.Tool == shared.NoTool
		v.drag = func(at fyne.Position) {
			doc.Pan(float64((v.last.X-at.X)/v.Size().Height), float64((at.Y-v.last.Y)/v.Size().Height))
		}
	case v.placing():
		v.clicked, v.drag = true, v.turn
	case e.Modifier&fyne.KeyModifierShift != 0 && v.state.Tool != shared.FlyTool:
		v.drag = v.placeHighlight
		v.placeHighlight(e.Position)
	case e.Modifier&fyne.KeyModifierShortcutDefault != 0 && grabbed != nil:
		v.drag = nil
		v.state.ToggleLight(grabbed.light)
	case e.Modifier&fyne.KeyModifierShortcutDefault != 0:
		v.clicked, v.drag = true, func(at fyne.Position) { v.gizmos.dragMarquee(v.pressed, at) }
	case grabbed != nil:
		v.drag = v.gizmos.grab(*grabbed, e.Position)
	case v.wipe.at(e.Position):
		v.drag = v.wipe.moveTo
	default:
		v.clicked, v.drag = true, v.turn
	}
}

func (v *Viewport) placing() bool {
	return v.state.Tool == shared.PlaceTool || v.state.Tool == shared.AimTool
}

// turn orbits the pivot, or looks around from one spot while flying.
func (v *Viewport) turn(at fyne.Position) {
	const orbitDegreesPerPoint, lookDegreesPerPoint = 0.4, 0.15
	right, down := float64(at.X-v.last.X), float64(at.Y-v.last.Y)
	if v.state.Tool == shared.FlyTool {
		v.state.Doc.LookAround(lookDegreesPerPoint*right, -lookDegreesPerPoint*down)
	} else {
		v.state.Doc.Orbit(-orbitDegreesPerPoint*right, orbitDegreesPerPoint*down)
	}
}

func (v *Viewport) Dragged(e *fyne.DragEvent) { v.dragTo(e.Position) }
func (v *Viewport) DragEnd()                  { v.release() }

func (v *Viewport) dragTo(at fyne.Position) {
	if v.drag != nil {
		v.drag(at)
		v.last, v.clicked = at, v.clicked && pixelDistance(at, v.pressed) < clickSlack
	}
}

func (v *Viewport) MouseUp(e *desktop.MouseEvent) {
	switch {
	case !v.clicked:
	case e.Button != desktop.MouseButtonSecondary:
		v.click(e.Position, e.Modifier)
	case pixelDistance(e.Position, v.pressed) < clickSlack: // a quick pan may end before any move is reported
		v.showMenu(e.Position)
	}
	v.release()
}

func (v *Viewport) click(at fyne.Position, modifier fyne.KeyModifier) {
	state := v.state
	if state.Probing && !v.placing() {
		v.probe.togglePin(at)
		return
	}
	const doubleClick = 500 * time.Millisecond // longer than Fyne's, since the first click may repaint a whole panel
	double := time.Since(v.lastClick) < doubleClick && pixelDistance(at, v.lastClickAt) < clickSlack
	switch hit := v.pick(at); {
	case v.placing():
		v.placeLight(hit)
		return
	case !hit.Hit:
		if modifier == 0 {
			state.SelectParts()
		}
	case modifier&fyne.KeyModifierShortcutDefault != 0:
		state.TogglePart(hit.Part)
	case double:
		state.Doc.SetPivot(geom.From(hit.Position))
	default:
		if state.Panel != shared.PartsPanel {
			state.Panel = shared.MaterialPanel
		}
		state.SelectParts(hit.Part)
	}
	v.lastClick, v.lastClickAt = time.Now(), at // after the pick, which takes a while on a large model
}

func (v *Viewport) release() {
	v.drag, v.clicked = nil, false
	v.state.Doc.Finish()
	v.gizmos.release()
}

func (v *Viewport) MouseIn(e *desktop.MouseEvent) { v.MouseMoved(e) }
func (v *Viewport) MouseOut()                     { v.gizmos.hover(fyne.NewPos(-100, -100), "") }

func (v *Viewport) MouseMoved(e *desktop.MouseEvent) {
	if e.Button == desktop.MouseButtonSecondary { // Fyne reports no drag for this button
		v.dragTo(e.Position)
		return
	}
	if e.Button == 0 {
		v.last = e.Position
		v.probe.point(e.Position)
		v.state.Status.Explain(v.gizmos.hover(e.Position, viewportHelp))
	}
}

func (v *Viewport) Cursor() desktop.Cursor {
	switch {
	case v.placing():
		return desktop.CrosshairCursor
	case v.gizmos.at(v.last) != nil:
		return desktop.PointerCursor
	case v.wipe.at(v.last):
		return desktop.HResizeCursor
	case v.state.Probing:
		return desktop.CrosshairCursor
	}
	return desktop.DefaultCursor
}

func (v *Viewport) Scrolled(e *fyne.ScrollEvent) {
	factor := math.Exp(-geom.Clamp(float64(e.Scrolled.DY), -100, 100) / 220)
	// A marker that drifts under the pointer during a zoom must not take the wheel over.
	if v.gizmos.hovered < 0 || !v.gizmos.scroll(e.Position, factor) {
		v.state.Doc.ZoomAlong(projectionOf(v.state.Doc.Scene(), v.Size()).ray(e.Position).Direction, factor)
	}
}

func (v *Viewport) pick(at fyne.Position) lighting.Probe {
	s := v.state.Scene()
	return document.Pick(s, projectionOf(s, v.Size()).ray(at))
}

func (v *Viewport) placeHighlight(at fyne.Position) {
	if hit := v.pick(at); hit.Hit {
		v.state.Panel = shared.LightsPanel
		v.state.Report(v.state.Doc.PlaceHighlight(geom.From(hit.Position), geom.From(hit.Normal), geom.From(hit.ToViewer)))
	}
}

// placeLight ends the placing or the aiming of the selected light, unless the click missed the model.
func (v *Viewport) placeLight(hit lighting.Probe) {
	state, doc := v.state, v.state.Doc
	if !hit.Hit {
		return
	}
	point, normal, tool := geom.From(hit.Position), geom.From(hit.Normal), state.Tool
	if normal.Dot(geom.From(hit.ToViewer)) < 0 {
		normal = normal.Neg()
	}
	state.Tool = shared.NoTool
	if tool == shared.AimTool {
		state.Report(doc.AimLight(point))
	} else {
		state.Report(doc.PlaceOnSurface(point, normal))
		state.NoteLeakingLights()
	}
	state.Changed()
}

// PartAt finds the part under a place in the window.
func (v *Viewport) PartAt(inWindow fyne.Position) (part int, found bool) {
	at := inWindow.Subtract(fyne.CurrentApp().Driver().AbsolutePositionForObject(v))
	if at.X < 0 || at.Y < 0 || at.X > v.Size().Width || at.Y > v.Size().Height {
		return 0, false
	}
	hit := v.pick(at)
	return hit.Part, hit.Hit
}
