package library

import (
	"fmt"
	"image"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"phonglab/editor/document"
	"phonglab/editor/internal/control"
	"phonglab/editor/internal/shared"
	"phonglab/internal/limit"
	"phonglab/internal/plain"
	"phonglab/internal/textfile"
	"phonglab/presets"
	"phonglab/presets/library"
)

// tile is one preset in the library's grid.
type tile struct {
	control.Box
	dock    *Dock
	entry   library.Entry
	picture *canvas.Image
	hovered bool

	draggedTo fyne.Position
	nextPick  time.Time
}

func newTile(dock *Dock) *tile {
	const side, line = thumbnailSide / 2, 13
	t := &tile{dock: dock, picture: &canvas.Image{ScaleMode: canvas.ImageScaleFastest, CornerRadius: 5}}
	back, title := &canvas.Rectangle{CornerRadius: 6}, [2]*canvas.Text{}
	for i := range title {
		title[i] = &canvas.Text{TextSize: control.SmallText, Alignment: fyne.TextAlignCenter}
		control.Put(title[i], 0, side+5+float32(i)*line, side+4, line)
	}
	control.Put(back, 0, 0, side+4, side+4)
	control.Put(t.picture, 2, 2, side, side)
	t.Renderer = control.Renderer{
		Parts: []fyne.CanvasObject{back, t.picture, title[0], title[1]}, Minimum: fyne.NewSize(side+4, side+8+2*line),
		Paint: func() {
			back.FillColor = theme.Color(theme.ColorNameInputBackground)
			if t.hovered {
				back.FillColor = theme.Color(theme.ColorNamePrimary)
			}
			for i, text := range twoLines(t.entry.Title, side+4) {
				title[i].Text, title[i].Color = text, theme.Color(theme.ColorNameForeground)
			}
		},
	}
	t.ExtendBaseWidget(t)
	return t
}

func twoLines(text string, width float32) [2]string {
	words := strings.Fields(text)
	first := min(1, len(words))
	for first < len(words) && fyne.MeasureText(strings.Join(words[:first+1], " "), control.SmallText, fyne.TextStyle{}).Width <= width {
		first++
	}
	fit := func(words []string) string { return control.Fit(strings.Join(words, " "), width, control.SmallText) }
	return [2]string{fit(words[:first]), fit(words[first:])}
}

func (t *tile) display(entry library.Entry, picture image.Image) {
	if entry != t.entry || picture != t.picture.Image {
		t.Name, t.entry, t.picture.Image, t.picture.Hidden = entry.Title, entry, picture, picture == nil
		t.Refresh()
	}
}

func (t *tile) Tapped(*fyne.PointEvent) {
	t.dock.state.Window.Canvas().Unfocus() // or Undo would go to the search
	t.dock.apply(t.entry)
}

func (t *tile) MouseMoved(*desktop.MouseEvent) {}

func (t *tile) TappedSecondary(e *fyne.PointEvent) {
	if t.entry.Path != "" {
		widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", t.dock.ownItems(t.entry)...), t.dock.state.Window.Canvas(), e.AbsolutePosition)
	}
}

func (t *tile) MouseIn(*desktop.MouseEvent) {
	help := t.entry.Title + ". " + t.entry.Description
	if t.entry.Kind == library.Material && len(t.dock.state.Parts()) > 1 {
		help += " Drag it onto a part."
	}
	if t.entry.Path != "" {
		help += " Right-click to rename or delete it."
	}
	t.dock.state.Status.Explain(plain.OneLine(help))
	t.hovered = true
	t.Refresh()
}

func (t *tile) MouseOut() {
	t.hovered = false
	t.Refresh()
}

func (l *Dock) saveItems() []*fyne.MenuItem {
	doc := l.state.Doc
	item := func(label, title string, take func(from, into *presets.Preset)) *fyne.MenuItem {
		return fyne.NewMenuItem(label, func() {
			from, into := doc.Preset().Clone(), presets.New()
			into.ColorSpace, into.Dir = from.ColorSpace, from.Dir
			take(from, into)
			l.askTitle("Save to the library", "Save", l.unusedTitle(title), func(title string) error {
				_, err := library.Save(title, into)
				l.shelf = len(shelves) - 1
				return err
			})
		})
	}
	material := doc.Preset().Materials[doc.Selected(document.Materials)]
	return []*fyne.MenuItem{
		item("The selected material", "My material", func(_, into *presets.Preset) {
			into.Sections, into.Materials = presets.MaterialsSection, []presets.Material{material}
		}),
		item("The lights", "My lights", func(from, into *presets.Preset) { into.Sections, into.Lights = presets.LightsSection, from.Lights }),
		item("The whole scene", "My scene", func(from, into *presets.Preset) { *into = *from; into.Sections = presets.AllSections }),
	}
}

func (l *Dock) unusedTitle(wanted string) string {
	title := wanted
	for n := 2; slices.ContainsFunc(l.all, func(e library.Entry) bool { return e.Title == title }); n++ {
		title = fmt.Sprint(wanted, " ", n)
	}
	return title
}

func (l *Dock) ownItems(entry library.Entry) []*fyne.MenuItem {
	return []*fyne.MenuItem{
		fyne.NewMenuItem("Rename…", func() {
			heading := "Rename"
			if textfile.HasComments(entry.Path, limit.PresetBytes) {
				heading = "Rename, and lose the file's comments?"
			}
			l.askTitle(heading, "Rename", entry.Title, func(title string) error { _, err := entry.Rename(title); return err })
		}),
		fyne.NewMenuItem("Delete…", func() {
			l.state.Ask("Delete "+plain.OneLine(entry.Title)+"?", "This cannot be undone.",
				shared.Offer{Label: "Delete", Accept: func() { l.afterChange(entry.Delete()) }}, shared.Offer{Label: "Cancel"})
		}),
	}
}

func (l *Dock) askTitle(heading, verb, suggested string, use func(title string) error) {
	title := widget.NewEntry()
	title.SetText(suggested)
	ask := dialog.NewForm(heading, verb, "Cancel", []*widget.FormItem{widget.NewFormItem("Name", title)}, func(sure bool) {
		if sure {
			l.afterChange(use(title.Text))
		}
	}, l.state.Window)
	title.OnSubmitted = func(string) { ask.Submit() }
	ask.Resize(fyne.NewSize(380, 0))
	ask.Show()
	l.state.Window.Canvas().Focus(title)
	title.TypedShortcut(&fyne.ShortcutSelectAll{})
}

// afterChange shows the library as a change has left it.
func (l *Dock) afterChange(err error) {
	if err != nil {
		l.state.Ask("The library was not changed", err.Error(), shared.Offer{Label: "OK"})
	}
	l.search.SetText("")
	l.reload()
}
