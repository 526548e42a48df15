package control

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Field is an entry that takes effect on Enter or when it loses the focus. At rest it is only a box with text, which
// is quick to draw and lets the wheel through to the panel.
type Field struct {
	widget.Entry
	named
	// OnScrubbed, if set, gets how far a resting field has been dragged sideways since the drag began.
	OnScrubbed func(distance float32, first bool)
	OnEnded    func()

	guide     Guide
	commit    func(text string)
	exact     string
	short     []string
	typing    bool
	scrubbing bool
	scrubbed  float32
}

// NewField makes one. commit is called only with text that the user changed.
func NewField(guide Guide, commit func(text string)) *Field {
	f := &Field{named: named{"field"}, guide: guide, commit: commit}
	f.Scroll = container.ScrollHorizontalOnly
	f.OnSubmitted = func(string) { f.submit(); f.selectAll() }
	f.ExtendBaseWidget(f)
	return f
}

// Display gives the text to edit, and ever shorter ones to show at rest. The first of those that fits is shown.
func (f *Field) Display(exact string, short ...string) {
	if exact == f.exact && slices.Equal(short, f.short) {
		return
	}
	f.exact, f.short = exact, short
	if f.typing {
		f.SetText(exact)
	} else {
		f.Refresh()
	}
}

// Edited tells whether the user has typed something that has yet to take effect.
func (f *Field) Edited() bool { return f.typing && f.Text != f.exact }

func (f *Field) submit() {
	if f.Edited() {
		typed := f.Text
		f.SetText(f.exact) // which stays if the text is refused
		f.commit(typed)
	}
}

func (f *Field) selectAll() { f.TypedShortcut(&fyne.ShortcutSelectAll{}) }

func (f *Field) FocusGained() {
	f.typing = true
	f.Refresh()
	f.SetText(f.exact)
	f.Entry.FocusGained()
	f.selectAll()
	f.guide.tell(true)
}

func (f *Field) FocusLost() {
	f.submit()
	f.Entry.FocusLost()
	f.typing = false
	f.Refresh()
}

func (f *Field) TypedKey(key *fyne.KeyEvent) {
	if key.Name != fyne.KeyEscape {
		f.Entry.TypedKey(key)
		return
	}
	f.SetText(f.exact)
	commitTyping(f)
}

func (f *Field) MouseIn(*desktop.MouseEvent)    { f.guide.tell(false) }
func (f *Field) MouseMoved(*desktop.MouseEvent) {}
func (f *Field) MouseOut()                      {}
func (f *Field) Tapped(*fyne.PointEvent)        {}
func (f *Field) DoubleTapped(*fyne.PointEvent)  { f.selectAll() }

func (f *Field) Cursor() desktop.Cursor {
	if f.OnScrubbed != nil && !f.typing {
		return desktop.HResizeCursor
	}
	return desktop.TextCursor
}

func (f *Field) TappedSecondary(e *fyne.PointEvent) {
	if f.typing {
		f.Entry.TappedSecondary(e)
	}
}

func (f *Field) MouseDown(e *desktop.MouseEvent) {
	if f.typing {
		f.Entry.MouseDown(e)
	}
}

func (f *Field) MouseUp(e *desktop.MouseEvent) {
	if f.typing {
		f.Entry.MouseUp(e)
	} else if !f.scrubbing {
		canvasOf(f).Focus(f)
	}
}

func (f *Field) Dragged(e *fyne.DragEvent) {
	switch {
	case f.typing:
		f.Entry.Dragged(e)
	case f.OnScrubbed != nil:
		first := !f.scrubbing
		if first {
			commitTyping(f)
		}
		f.scrubbing, f.scrubbed = true, f.scrubbed+e.Dragged.DX
		f.OnScrubbed(f.scrubbed, first)
	}
}

func (f *Field) DragEnd() {
	if f.scrubbing {
		f.scrubbing, f.scrubbed = false, 0
		f.OnEnded()
	} else if f.typing {
		f.Entry.DragEnd()
	}
}

func (f *Field) MinSize() fyne.Size { return fyne.NewSize(Height, Height) }

func (f *Field) CreateRenderer() fyne.WidgetRenderer {
	box, text := newPlate(4), &canvas.Text{TextSize: theme.TextSize()}
	return &fieldRenderer{field: f, WidgetRenderer: (&Renderer{
		Parts: []fyne.CanvasObject{box.raster, text},
		Paint: func() {
			box.fill(theme.Color(theme.ColorNameInputBackground))
			text.Color = theme.Color(theme.ColorNameForeground)
		},
		Arrange: func(size fyne.Size) {
			box.raster.Resize(size)
			for _, candidate := range f.short {
				text.Text = Fit(candidate, size.Width-8, text.TextSize)
				if text.Text == candidate {
					break
				}
			}
			Put(text, theme.InnerPadding(), 0, 0, size.Height)
		},
	}).Ready(f.Size())}
}

// fieldRenderer makes the entry's own renderer when the field is first typed in.
type fieldRenderer struct {
	fyne.WidgetRenderer
	field *Field
	entry fyne.WidgetRenderer
}

func (r *fieldRenderer) current() fyne.WidgetRenderer {
	if !r.field.typing {
		return r.WidgetRenderer
	}
	if r.entry == nil {
		r.entry = r.field.Entry.CreateRenderer()
	}
	return r.entry
}

func (r *fieldRenderer) Objects() []fyne.CanvasObject { return r.current().Objects() }
func (r *fieldRenderer) Layout(size fyne.Size)        { r.current().Layout(size) }

func (r *fieldRenderer) Refresh() {
	r.Layout(r.field.Size())
	r.current().Refresh()
	canvas.Refresh(r.field)
}
