package control

import (
	"fmt"
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"github.com/lucasb-eyer/go-colorful"

	"phonglab/internal/geom"
	"phonglab/internal/property"
	"phonglab/presets"
)

// Gradient edits a ramp: a bar of its colours from −1 to 1, over a handle for each stop.
type Gradient struct {
	base
	OnSelected func(stop int)
	OnChanged  func(presets.Ramp)
	OnEnded    func()

	ramp     presets.Ramp
	space    presets.ColorSpace
	selected int
	grabbed  float64 // how far from its stop the pointer is
	apart    bool    // the drag separates the two stops of a step
}

// GradientHeight has room for the bar and the handles.
const GradientHeight, barHeight, handleWidth = 38, 22, 10

// NewGradient makes one.
func NewGradient(guide Guide) *Gradient {
	g := &Gradient{}
	g.Name, g.Guide = "gradient", guide
	g.ExtendBaseWidget(g)
	return g
}

// Display shows a ramp, and which of its stops is selected.
func (g *Gradient) Display(ramp presets.Ramp, space presets.ColorSpace, selected int) {
	if ramp != g.ramp || space != g.space || selected != g.selected {
		g.ramp, g.space, g.selected = ramp, space, selected
		g.Refresh()
	}
}

func (g *Gradient) placeAt(x float32) float64 {
	return float64(2*(x-handleWidth)/(g.Size().Width-2*handleWidth)) - 1
}

// handleAt is the middle of a stop's handle. The two of a step stand side by side.
func (g *Gradient) handleAt(stop int) float32 {
	stops := g.ramp.Stops()
	x := handleWidth + float32(stops[stop].At+1)/2*(g.Size().Width-2*handleWidth)
	if stop > 0 && stops[stop-1].At == stops[stop].At {
		x += handleWidth / 2
	}
	if stop+1 < len(stops) && stops[stop+1].At == stops[stop].At {
		x -= handleWidth / 2
	}
	return x
}

// Landmarks tells where each stop's handle is.
func (g *Gradient) Landmarks() map[string]fyne.Position {
	places := map[string]fyne.Position{}
	for i := range g.ramp.Stops() {
		places[fmt.Sprint("stop ", i+1)] = fyne.NewPos(g.handleAt(i), (barHeight+GradientHeight)/2)
	}
	return places
}

// MouseDown takes the nearest handle, or adds a stop that leaves the colours as they are.
func (g *Gradient) MouseDown(e *desktop.MouseEvent) {
	if e.Button != desktop.MouseButtonPrimary {
		return
	}
	canvasOf(g).Focus(g)
	stops, nearest, reach := g.ramp.Stops(), -1, float64(handleWidth)
	for i := range stops {
		if distance := math.Abs(float64(g.handleAt(i) - e.Position.X)); distance < reach {
			nearest, reach = i, distance
		}
	}
	place := g.placeAt(e.Position.X)
	if nearest < 0 && len(stops) < property.MaxStops {
		if len(stops) == 0 {
			stops = []presets.RampStop{{At: 0}, {At: 1, Color: presets.Color{1, 1, 1}}}
		}
		added := presets.RampStop{At: geom.Round(geom.Clamp(place, -1, 1), 2)}
		for channel, level := range g.ramp.At(added.At) {
			added.Color[channel] = geom.Round(level, 3)
		}
		g.OnChanged(presets.NewRamp(append(stops, added)...))
		nearest = slices.Index(g.ramp.Stops(), added)
	}
	g.grabbed = math.NaN()
	if nearest >= 0 {
		g.grabbed, g.apart = place-g.ramp.Stops()[nearest].At, e.Modifier&fyne.KeyModifierShift != 0
		g.OnSelected(nearest)
	}
}

func (g *Gradient) MouseUp(*desktop.MouseEvent) { g.OnEnded() }
func (g *Gradient) DragEnd()                    { g.OnEnded() }
func (g *Gradient) KeyDown(*fyne.KeyEvent)      {}
func (g *Gradient) KeyUp(*fyne.KeyEvent)        { g.OnEnded() }

func (g *Gradient) Dragged(e *fyne.DragEvent) {
	if !math.IsNaN(g.grabbed) && g.selected < len(g.ramp.Stops()) {
		g.OnChanged(MoveStop(g.ramp, g.selected, geom.Round(g.placeAt(e.Position.X)-g.grabbed, 2), !g.apart))
	}
}

func (g *Gradient) TypedKey(key *fyne.KeyEvent) {
	stops := g.ramp.Stops()
	switch name := key.Name; {
	case len(stops) == 0 && name == fyne.KeyDelete: // it is not meant for the material
	case len(stops) == 0:
		passOn(g, key)
	case name == fyne.KeyLeft || name == fyne.KeyRight:
		g.OnChanged(MoveStop(g.ramp, g.selected, geom.Round(stops[g.selected].At+arrow(key)/50, 2), true))
	case name == fyne.KeyUp || name == fyne.KeyDown:
		g.OnSelected((g.selected + len(stops) + int(arrow(key))) % len(stops))
	case name == fyne.KeyDelete || name == fyne.KeyBackspace:
		g.OnChanged(presets.NewRamp(slices.Delete(stops, g.selected, g.selected+1)...))
	default:
		passOn(g, key)
	}
}

// MoveStop keeps a stop between its neighbours. With wholeStep, the stops at the same place go with it, and it keeps
// clear of the others, or it would gather them up on its way.
func MoveStop(ramp presets.Ramp, index int, to float64, wholeStep bool) presets.Ramp {
	stops := ramp.Stops()
	first, last, from, gap := index, index, stops[index].At, 0.0
	if wholeStep {
		first = slices.IndexFunc(stops, func(s presets.RampStop) bool { return s.At == from })
		for gap = 0.01; last+1 < len(stops) && stops[last+1].At == from; {
			last++
		}
	}
	low, high := -1.0, 1.0
	if first > 0 {
		low = min(from, geom.Round(stops[first-1].At+gap, 6))
	}
	if last+1 < len(stops) {
		high = max(from, geom.Round(stops[last+1].At-gap, 6))
	}
	for i := first; i <= last; i++ {
		stops[i].At = geom.Clamp(to, low, high)
	}
	return presets.NewRamp(stops...)
}

func (g *Gradient) CreateRenderer() fyne.WidgetRenderer {
	bar := gradient(256, 1, func(x, _ float64) colorful.Color { return OnScreen(g.ramp.At(2*x-1), g.space) })
	marks := NewSketch()
	return (&Renderer{Parts: []fyne.CanvasObject{bar, marks}, Arrange: func(size fyne.Size) {
		Put(bar, handleWidth, 1, size.Width-2*handleWidth, barHeight-1)
		marks.Redraw(func() {
			border := theme.Color(theme.ColorNameInputBorder)
			if g.focused {
				border = theme.Color(theme.ColorNamePrimary)
			}
			marks.Box(bar.Position(), bar.Size(), 0, nil, border, 1)
			if len(g.ramp.Stops()) == 0 {
				marks.Text(fyne.NewPos(handleWidth, barHeight+8), fyne.TextAlignLeading, "faces away", Quiet())
				marks.Text(fyne.NewPos(size.Width-handleWidth, barHeight+8), fyne.TextAlignTrailing, "faces the light", Quiet())
			}
			for i, stop := range g.ramp.Stops() {
				edge, width := Quiet(), float32(1)
				if i == g.selected {
					edge, width = theme.Color(theme.ColorNamePrimary), 2
				}
				marks.Box(fyne.NewPos(g.handleAt(i)-handleWidth/2, barHeight-1), fyne.NewSize(handleWidth, 15),
					2, OnScreen(stop.Color, g.space), edge, width)
			}
		})
	}}).Ready(g.Size())
}
