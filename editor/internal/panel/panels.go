// Package panel builds the panels of properties from their descriptions.
package panel

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"phonglab/editor/internal/control"
	"phonglab/editor/internal/shared"
	"phonglab/internal/property"
	"phonglab/presets"
)

// Names are the tabs' labels.
var Names = [...]string{shared.MaterialPanel: "Material", shared.LightsPanel: "Lights", shared.ShadingPanel: "Shading",
	shared.StagePanel: "Stage", shared.PartsPanel: "Parts"}

// Panels shows one panel under a row of tabs. Each is built when it is first shown.
type Panels struct {
	control.Box
	state  *shared.State
	Tabs   [len(Names)]*control.Button
	covers [len(Names)]fyne.CanvasObject
	forms  [len(Names)]*form
	shown  *form
}

// tabCover lies over a tab and hands it the mouse. Fyne gives a click to the last object under it, even to a list that
// has been scrolled out of sight. The tabs themselves must come before the panel, for the order of the Tab key.
type tabCover struct {
	control.Box
	tab *control.Button
}

func newTabCover(tab *control.Button) *tabCover {
	c := &tabCover{tab: tab}
	c.ExtendBaseWidget(c)
	return c
}

func (c *tabCover) Tapped(e *fyne.PointEvent)      { c.tab.Tapped(e) }
func (c *tabCover) MouseIn(e *desktop.MouseEvent)  { c.tab.MouseIn(e) }
func (c *tabCover) MouseMoved(*desktop.MouseEvent) {}
func (c *tabCover) MouseOut()                      { c.tab.MouseOut() }

// New builds the tabs and the first panel.
func New(state *shared.State) *Panels {
	p := &Panels{state: state}
	for i, name := range Names {
		p.Tabs[i] = control.NewButton(name, nil, control.Bare, nil, func() { state.ShowPanel(i) })
		p.covers[i] = newTabCover(p.Tabs[i])
		p.Renderer.Parts = append(p.Renderer.Parts, p.Tabs[i])
	}
	p.Name, p.Renderer.Arrange = "panel", p.arrange
	p.ExtendBaseWidget(p)
	state.Listen(p.show)
	return p
}

func (p *Panels) arrange(size fyne.Size) {
	const top = 38
	width := (size.Width - 2*control.Margin) / float32(len(p.Tabs))
	for i, tab := range p.Tabs {
		control.Put(tab, control.Margin+float32(i)*width, 7, width, 27)
		control.Put(p.covers[i], tab.Position().X, tab.Position().Y, width, tab.Size().Height)
	}
	control.Put(p.shown.content, 0, top, size.Width, size.Height-top)
}

func (p *Panels) show() {
	panel := p.state.Panel
	if p.forms[panel] == nil {
		p.forms[panel] = [...]func(*shared.State) *form{newMaterialForm, newLightsForm,
			newShadingForm, newStageForm, newPartsForm}[panel](p.state)
	}
	if p.forms[panel] != p.shown {
		p.shown = p.forms[panel]
		p.Renderer.Parts = append(append(p.Renderer.Parts[:len(p.Tabs)], p.shown.content), p.covers[:]...)
		p.shown.show()
		for i, tab := range p.Tabs {
			tab.SetOn(i == panel)
		}
		p.Refresh() // the theme may have changed while the panel was away
		return
	}
	p.shown.show()
}

func newShadingForm(state *shared.State) *form {
	f := newForm(state, func(p *presets.Preset) []property.Property { return append(p.Shading.Properties(), p.Properties()...) })
	f.place("specular", "interpolation", "colorSpace", "globalAmbient")
	f.placeRest("name", "description")
	f.heading("Reflection lobe")
	addPlot(f, lobeOf)
	f.heading("This preset")
	f.place("name", "description")
	return f
}
