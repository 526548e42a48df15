package viewport

import (
	"slices"

	"fyne.io/fyne/v2"
)

// at finds the nearest handle within reach.
func (g *gizmos) at(place fyne.Position) *handle {
	const reach = 13
	var nearest *handle
	for i, h := range slices.Backward(g.handles) {
		if pixelDistance(h.at, place) < reach && (nearest == nil || pixelDistance(h.at, place) < pixelDistance(nearest.at, place)) {
			nearest = &g.handles[i]
		}
	}
	return nearest
}

// hover gives the help for a place.
func (g *gizmos) hover(place fyne.Position, otherwise string) (help string) {
	light, help := -1, otherwise
	if h := g.at(place); h != nil {
		light, help = h.light, h.help
	}
	if light != g.hovered {
		g.hovered = light
		g.show()
	}
	return help
}

// choose makes a light the active one. A selection that it is part of stays, to be moved with it.
func (g *gizmos) choose(light int) {
	if selected := g.Doc.SelectedLights(); slices.Contains(selected, light) {
		g.ChooseLights(append(selected, light)...)
	} else {
		g.ChooseLights(light)
	}
}

// dragMarquee selects the lights in the box between two places.
func (g *gizmos) dragMarquee(from, to fyne.Position) {
	if pixelDistance(from, to) < clickSlack {
		return
	}
	low, high := fyne.NewPos(min(from.X, to.X), min(from.Y, to.Y)), fyne.NewPos(max(from.X, to.X), max(from.Y, to.Y))
	g.marquee = &[2]fyne.Position{low, high}
	var inside []int
	for _, h := range g.handles {
		if h.isMarker && h.at.X >= low.X && h.at.X <= high.X && h.at.Y >= low.Y && h.at.Y <= high.Y {
			inside = append(inside, h.light)
		}
	}
	g.ChooseLights(inside...)
	g.show()
}

func (g *gizmos) grab(h handle, pressed fyne.Position) (drag func(at fyne.Position)) {
	g.choose(h.light)
	return func(at fyne.Position) {
		if h.light >= len(g.Doc.Preset().Lights) { // a key may remove it during the drag
			return
		}
		if h.isMarker {
			g.held = new(h.at.Add(at.Subtract(pressed)))
		}
		g.Report(h.drag(at.Subtract(pressed)))
	}
}

func (g *gizmos) release() {
	if g.held != nil || g.marquee != nil {
		g.held, g.marquee = nil, nil
		g.show()
	}
}

// scroll multiplies the distance of the light at a place, if there is one.
func (g *gizmos) scroll(place fyne.Position, factor float64) bool {
	h := g.at(place)
	if h == nil || !h.isMarker {
		return false
	}
	l := g.Doc.Light(h.light)
	if !l.Type.HasPosition() {
		return false
	}
	g.choose(l.Index)
	g.Report(g.Doc.Place(l.Index, g.proj.center.Lerp(l.At, factor), g.Doc.Aim(&l)))
	g.Doc.Finish()
	return true
}
