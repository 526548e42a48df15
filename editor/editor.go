// Package editor is the inside of the window: the viewport, the panels and the library.
package editor

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"phonglab/editor/document"
	"phonglab/editor/internal/control"
	"phonglab/editor/internal/library"
	"phonglab/editor/internal/panel"
	"phonglab/editor/internal/shaderdock"
	"phonglab/editor/internal/shared"
	"phonglab/editor/internal/viewport"
	"phonglab/preview"
)

// Editor edits one document.
type Editor struct {
	state    *shared.State
	content  *control.Box
	viewport *viewport.Viewport
	panels   *panel.Panels
	library  *library.Dock
	shader   *shaderdock.Dock
}

const (
	toolbarHeight, statusHeight = 34, 26
	libraryWidth                = 288
	tallestReadout              = 420
	narrowestPanel, widestPanel = 340, 560
)

// New builds the editor.
func New(doc *document.Document, host Host, layout Layout) *Editor {
	state := shared.NewState(doc, host.internal(), shared.Layout(layout))
	e := &Editor{state: state, shader: shaderdock.New(state), viewport: viewport.New(state),
		panels: panel.New(state), library: library.New(state)}
	e.arrange(e.newToolbar())
	host.Window.Canvas().SetOnTypedKey(e.onKey)
	return e
}

func (e *Editor) arrange(toolbar fyne.CanvasObject) {
	state := e.state
	above, below, underReadout := widget.NewSeparator(), widget.NewSeparator(), widget.NewSeparator()
	readout := e.viewport.Readout()
	var divider *control.Divider
	arrange := func(size fyne.Size) {
		state.PanelWidth = max(narrowestPanel, min(state.PanelWidth, widestPanel, size.Width/2))
		left, right, height := float32(0), size.Width-state.PanelWidth, size.Height-toolbarHeight-statusHeight
		if state.Library {
			left = libraryWidth
		} else if e.shader.Visible() {
			left = shaderdock.Width
		}
		control.Put(e.shader, 0, toolbarHeight, shaderdock.Width, height)
		control.Put(toolbar, 0, 0, size.Width, toolbarHeight)
		control.Put(above, 0, toolbarHeight-1, size.Width, 1)
		control.Put(e.library, 0, toolbarHeight, libraryWidth, height)
		control.Put(e.viewport, left, toolbarHeight, right-left, height)
		var readoutHeight float32
		if state.Probing {
			readoutHeight = float32(int(min(0.58*height, tallestReadout)))
		}
		control.Put(readout, right, toolbarHeight, state.PanelWidth, readoutHeight)
		control.Put(underReadout, right, toolbarHeight+readoutHeight-1, state.PanelWidth, 1)
		control.Put(e.panels, right, toolbarHeight+readoutHeight, state.PanelWidth, height-readoutHeight)
		control.Put(divider, right, toolbarHeight, 6, height)
		control.Put(below, 0, size.Height-statusHeight, size.Width, 1)
		control.Put(state.Status, 0, size.Height-statusHeight, size.Width, statusHeight)
	}
	divider = control.NewDivider(func(by float32) {
		state.PanelWidth -= by
		arrange(e.content.Size())
	})
	e.content = control.NewBox(control.Renderer{
		Parts: []fyne.CanvasObject{e.viewport, e.panels, readout, underReadout, e.library,
			e.shader, toolbar, state.Status, divider, above, below},
		Minimum: fyne.NewSize(800, 400), Arrange: arrange,
	})
	state.Listen(func() {
		libraryChanged, readoutChanged := control.SetVisible(e.library, state.Library), control.SetVisible(readout, state.Probing)
		shaderChanged := control.SetVisible(e.shader, e.shader.Wanted() && !state.Library)
		if (libraryChanged || readoutChanged || shaderChanged) && !e.content.Size().IsZero() {
			arrange(e.content.Size())
		}
	})
}

// Content is what the window shows.
func (e *Editor) Content() fyne.CanvasObject { return e.content }

// Layout is the present one.
func (e *Editor) Layout() Layout { return Layout(e.state.Layout) }

// Picture is the size and the term of what the viewport shows.
func (e *Editor) Picture() preview.Options {
	size := e.viewport.PixelSize()
	return preview.Options{Width: size.X, Height: size.Y, Term: e.state.Term}
}

// Notify shows a notice over the viewport until it is closed or replaced. No text clears it.
func (e *Editor) Notify(text string, offers ...Offer) {
	e.state.Notice.Display(text, convertOffers[shared.Offer](offers)...)
}

// Opened starts the view afresh for another file.
func (e *Editor) Opened() {
	state := e.state
	state.ResetSelection()
	e.viewport.Reset()
	state.Tool, state.Pinned, state.Playing = shared.NoTool, nil, shared.Orbits(state.Doc.Preset())
	state.Changed()
}

// Busy shows work in progress, with a button that cancels it, until the function that it returns is called.
func (e *Editor) Busy(what string, progress func() float64, cancel func()) (done func()) {
	return e.state.Status.Track(what, progress, cancel)
}

// Tell puts a line in the status bar.
func (e *Editor) Tell(text string) { e.state.Status.Explain(text) }

// Drop puts a file where it was dropped: into a slot, or else as the diffuse map or a light. A shader is taken anywhere.
// It tells whether it took the file.
func (e *Editor) Drop(at fyne.Position, file string) bool {
	return e.shader.Take(file) || e.panels.Drop(at, file)
}

// ShowReference pins a picture in a corner of the viewport, to compare with. A nil picture removes it.
func (e *Editor) ShowReference(name string, picture image.Image) {
	e.viewport.ShowReference(name, picture)
}

// SetStatusItem puts a control at the right of the status bar. Call it again when the control's width changes. nil removes it.
func (e *Editor) SetStatusItem(item fyne.CanvasObject) { e.state.Status.SetItem(item) }
