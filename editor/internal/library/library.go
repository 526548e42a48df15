// Package library shows the library's presets as a grid of thumbnails.
package library

import (
	"cmp"
	"errors"
	"image"
	"maps"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"phonglab/editor/document"
	"phonglab/editor/internal/control"
	"phonglab/editor/internal/parts"
	"phonglab/editor/internal/shared"
	"phonglab/presets"
	"phonglab/presets/library"
)

// Dock is the grid of presets beside the viewport. It is built when it is first opened.
type Dock struct {
	control.Box
	state      *shared.State
	search     *widget.Entry
	tabs       []*control.Button
	older      *control.Button
	showsOlder bool
	grid       *widget.GridWrap
	empty      *widget.Label
	thumbnails *thumbnails
	all, shown []library.Entry
	shelf      int
	open       bool
	notice     string          // the last that the library showed
	rigLights  []presets.Light // as the last rig left them

	replacedLamps []presets.Light
}

var shelves = []struct {
	name, help string
	holds      func(library.Entry) bool
}{
	{"Materials", "Click one to replace the selected material, or drag it onto a part of the model.", func(e library.Entry) bool {
		return e.Kind == library.Material && e.Shelf != "stylised"
	}},
	{"Toon", "Stylised materials: cel shading, ink, holograms and the like.", func(e library.Entry) bool { return e.Shelf == "stylised" }},
	{"Lights", "A click replaces all the lights. They are scaled to the selected parts, or to the whole model.",
		func(e library.Entry) bool { return e.Kind == library.Rig }},
	{"Lessons", "Whole scenes that each show one idea.", isLesson},
	{"Mine", "The presets that you saved to the library.", func(e library.Entry) bool { return e.Path != "" }},
}

// showcase leads the library, with one material of each family.
var showcase = []string{
	"pure-gold", "mirror-chrome", "racing-red", "clear-glass", "cut-emerald", "red-velvet", "bone-china", "metallic-blue", "bricks",
	"fair-skin", "cel", "anime", "gooch", "loft",
}

func showcaseFirst(a, b library.Entry) int {
	place := func(e library.Entry) uint { return uint(slices.Index(showcase, e.Name)) } // one that is not there comes last
	return cmp.Compare(place(a), place(b))
}

// isSuperseded is true of the materials that were made before reflections and glass were.
func isSuperseded(e library.Entry) bool { return e.Shelf == "older" || e.Shelf == "classics" }

// New makes the dock, closed.
func New(state *shared.State) *Dock {
	l := &Dock{state: state}
	l.Name = "library"
	l.ExtendBaseWidget(l)
	state.Listen(func() {
		opening := state.Library && !l.open
		l.open = state.Library
		if opening {
			if l.grid == nil {
				l.build()
			}
			l.reload()
		}
	})
	return l
}

func (l *Dock) build() {
	state := l.state
	l.search = &widget.Entry{PlaceHolder: "Search", OnChanged: func(string) { l.filter() }}
	l.search.OnSubmitted = func(string) { state.Window.Canvas().Focus(l.grid) }
	l.empty = &widget.Label{Wrapping: fyne.TextWrapWord, Alignment: fyne.TextAlignCenter}
	l.thumbnails = &thumbnails{renderer: state.Aside, ready: map[library.Entry]image.Image{},
		shown: &l.shown, onReady: func(entry library.Entry) {
			if at := slices.Index(l.shown, entry); at >= 0 {
				l.grid.RefreshItem(at)
			}
		}}
	l.grid = widget.NewGridWrap(func() int { return len(l.shown) }, func() fyne.CanvasObject { return newTile(l) },
		func(i widget.GridWrapItemID, object fyne.CanvasObject) {
			object.(*tile).display(l.shown[i], l.thumbnails.get(l.shown[i]))
		})
	l.grid.OnSelected = func(i widget.GridWrapItemID) { // by the keyboard
		l.grid.UnselectAll()
		l.apply(l.shown[i])
	}
	l.Renderer.Parts = []fyne.CanvasObject{l.search}
	for i, shelf := range shelves {
		l.tabs = append(l.tabs, control.NewButton(shelf.name, nil, control.Bare, state.Guide(shelf.help), func() { l.showShelf(i) }))
		l.Renderer.Parts = append(l.Renderer.Parts, l.tabs[i])
	}
	save := control.NewButton("Save to the library", theme.ContentAddIcon(), control.Filled,
		state.Guide("Keep the material, the lights or the whole scene as a preset of your own."), nil)
	save.OnTapped = func() { save.ShowMenu(l.saveItems()...) }
	const aboutOlder = "Newer materials take their place. A search always finds them."
	l.older = control.NewCheck("Older and classic materials", state.Guide(aboutOlder), func() {
		l.showsOlder = !l.showsOlder
		l.filter()
		if first := slices.IndexFunc(l.shown, isSuperseded); first >= 0 {
			l.grid.ScrollTo(len(l.shown) - 1) // so that the first comes into view at the top
			l.grid.ScrollTo(first)
		}
	})
	l.Renderer.Parts = append(l.Renderer.Parts, l.grid, l.empty, l.older, save)
	l.Renderer.Arrange = func(size fyne.Size) {
		const margin, top = 8, 72
		width := size.Width - 2*margin
		control.Put(l.search, margin, 7, width, l.search.MinSize().Height)
		left, letters := float32(margin), 0
		for _, shelf := range shelves {
			letters += len(shelf.name) + 2
		}
		for i, tab := range l.tabs {
			share := width * float32(len(shelves[i].name)+2) / float32(letters)
			control.Put(tab, left, 41, share, control.Height)
			left += share
		}
		control.Put(l.grid, margin, top, size.Width-margin, size.Height-top-38-control.Height)
		control.Put(l.older, margin, size.Height-35-control.Height, width, control.Height)
		control.Put(l.empty, margin, top+20, width, 80)
		control.Put(save, margin, size.Height-31, width, control.Height)
	}
	l.Refresh()
}

// FocusSearch opens the dock, ready for typing.
func (l *Dock) FocusSearch() {
	l.state.Library = true
	l.state.Changed()
	l.state.Window.Canvas().Focus(l.search)
}

func (l *Dock) reload() {
	var warnings []string
	l.all, warnings = library.List()
	if len(warnings) > 0 {
		l.state.Report(errors.New(strings.Join(warnings, "\n")))
	}
	inTeachingOrder(l.all)
	slices.SortStableFunc(l.all, showcaseFirst)
	maps.DeleteFunc(l.thumbnails.ready, func(e library.Entry, _ image.Image) bool { return e.Path != "" }) // their files may have changed
	l.filter()
}

func (l *Dock) showShelf(shelf int) {
	l.shelf = shelf
	l.search.SetText("")
	l.filter()
}

// filter shows one shelf, or what matches the search on all of them.
func (l *Dock) filter() {
	words := strings.Fields(strings.ToLower(l.search.Text))
	if len(words) > 0 {
		l.shown = search(l.all, words)
	} else {
		l.shown = slices.DeleteFunc(slices.Clone(l.all), func(e library.Entry) bool {
			return !shelves[l.shelf].holds(e) || (isSuperseded(e) && !l.showsOlder)
		})
	}
	l.older.SetChecked(l.showsOlder)
	control.SetVisible(l.older, l.shelf == 0 && len(words) == 0)
	for i, tab := range l.tabs {
		tab.SetOn(i == l.shelf && len(words) == 0)
	}
	l.empty.SetText("Nothing matches.")
	if len(words) == 0 {
		l.empty.SetText("What you save to the library appears here. Right-click it to rename or delete it.")
	}
	control.SetVisible(l.empty, len(l.shown) == 0)
	l.thumbnails.forget()
	l.grid.ScrollToTop()
	l.grid.Refresh()
}

func (l *Dock) apply(entry library.Entry) {
	state := l.state
	if selected := state.SelectedParts(); entry.Kind == library.Material && state.Panel == shared.PartsPanel && selected != nil {
		l.paint(entry, selected)
		return
	}
	chosen, _, err := entry.Load()
	if err != nil {
		state.Report(err)
		return
	}
	if entry.Kind == library.Lesson {
		l.replaceDocument(chosen, entry.Title, func() { l.startLesson(entry, chosen) })
		return
	}
	if chosen.Sections == presets.AllSections {
		l.replaceDocument(chosen, entry.Title, func() {})
		return
	}
	if chosen.Sections&presets.LightsSection != 0 {
		state.Playing = shared.Orbits(chosen)
	}
	if entry.Kind == library.Rig && entry.Path == "" { // the user's own rigs were made in their own scenes
		l.applyRig(chosen, state.SelectedParts())
		return
	}
	l.notify("")
	material := state.Doc.Selected(document.Materials)
	if entry.Kind == library.Material && len(chosen.Materials) == 1 {
		l.suitMapping(&chosen.Materials[0], entry, parts.Users(state.Assignments(), material))
	}
	state.Report(state.Doc.Edit(func(p *presets.Preset) { p.Apply(chosen, material) }))
}

func (l *Dock) replaceDocument(with *presets.Preset, title string, then func()) {
	state := l.state
	if state.Replace != nil {
		state.Replace(with, title, then)
		return
	}
	with.MoveTo(state.Doc.Preset().Dir)
	state.Playing = shared.Orbits(with)
	state.Doc.SetSolo(false)
	state.Report(state.Doc.Edit(func(p *presets.Preset) { *p = *with }))
	state.Doc.Detach()
	then()
}
