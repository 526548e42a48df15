package panel

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"phonglab/editor/document"
	"phonglab/editor/internal/control"
	"phonglab/editor/internal/shared"
	"phonglab/internal/plain"
	"phonglab/internal/property"
	"phonglab/presets"
	"phonglab/presets/scene"
)

// partsPanel lists the model's parts, over the buttons that act on the selected ones.
type partsPanel struct {
	*shared.State
	search *widget.Entry
	list   *widget.List
	listed []int // the parts that match the search
	anchor int   // the row from which Shift extends the selection

	mesh        *scene.Mesh
	assignments []scene.Assignment
	materials   []listEntry
	selected    []int
}

func newPartsForm(state *shared.State) *form {
	f := newForm(state, func(*presets.Preset) []property.Property { return nil })
	p := &partsPanel{State: state}
	p.search = &widget.Entry{PlaceHolder: "Search objects and slots", OnChanged: func(string) { p.filter(); f.show() }}
	p.search.OnSubmitted = func(string) {
		state.Window.Canvas().Unfocus()
		p.SelectParts(p.listed...)
	}
	p.list = widget.NewList(func() int { return len(p.listed) }, func() fyne.CanvasObject { return newPartRow(p) },
		func(row widget.ListItemID, object fyne.CanvasObject) { object.(*partRow).display(row) })
	p.list.HideSeparators = true
	p.list.OnSelected = func(row widget.ListItemID) { // by the keyboard
		p.list.UnselectAll()
		p.clickRow(row, 0)
	}
	f.add(control.NewBox(control.Renderer{}), p.show)
	p.addActions(f)
	all := control.NewButton("Select all", nil, control.Filled,
		state.Guide("Select every part that is listed. Enter in the search box does the same."), func() {
			p.SelectParts(p.listed...)
		})
	objects, slots := newNote("Object"), newNote("Slot → material")
	f.content = control.NewBox(control.Renderer{Parts: []fyne.CanvasObject{p.search, all, objects, slots, p.list, f.column},
		Arrange: func(size fyne.Size) {
			const margin, top, actions = control.Margin, 56, 150
			width := size.Width - 2*margin
			control.Put(p.search, margin, 4, width-80, p.search.MinSize().Height)
			control.Put(all, size.Width-margin-76, 5, 76, control.Height)
			control.Put(objects, margin+partNameLeft, top-control.Height, 100, control.Height)
			control.Put(slots, margin+width/2, top-control.Height, width/2, control.Height)
			control.Put(p.list, margin, top, width, size.Height-top-actions)
			control.Put(f.column, 0, size.Height-actions, size.Width, actions)
		}})
	return f
}

func (p *partsPanel) addActions(f *form) {
	button := func(text, help string, tapped func()) *control.Button {
		return control.NewButton(text, nil, control.Filled, p.Guide(help), tapped)
	}
	summary := newNote("")
	material := control.NewDropDown(p.Guide("Give one of the preset's materials to the selected parts. "+
		"You can also click or drag one from the library."), p.materialItems).Named("Use material")
	edit := button("Edit material", "Open the Material panel for the selected part's material.", func() { p.ShowPanel(shared.MaterialPanel) })
	unique := button("Make unique", makeUniqueHelp, func() { makeUnique(p.State) })
	sameSlot := button("Select same slot", "Also select every part that has the same slot in the model file.", p.selectSameSlot)
	hide := button("Hide", "Hide or show the selected parts (H). Hidden parts cast no shadow and are not exported.", p.ToggleHidden)
	isolate := button("Show alone", shared.IsolateHelp, p.ToggleIsolate)
	showAll := button("Show all", "Show every hidden part again.", p.ShowHiddenParts)
	f.add(summary, nil)
	f.add(newButtonRow(material), nil)
	f.add(newButtonRow(edit, unique), nil)
	f.add(newButtonRow(sameSlot, isolate), nil)
	f.add(newButtonRow(hide, showAll), func() {
		some := len(p.selected) > 0
		for _, each := range []*control.Button{material, edit, sameSlot, hide} {
			each.SetEnabled(some)
		}
		unique.SetEnabled(sharesMaterial(p.State))
		isolate.SetEnabled(some || p.Isolated())
		isolate.SetOn(p.Isolated())
		showAll.SetEnabled(p.HiddenParts() > 0)
		hide.SetText(map[bool]string{false: "Hide", true: "Show"}[p.SelectionHidden()])
		material.SetText("Material: " + p.selectedMaterial())
		if some {
			summary.set(fmt.Sprintf("%d of %s selected. Ctrl-click adds more.", len(p.selected), plain.Count(len(p.Parts()), "part")))
		} else {
			summary.set("Click a part, here or in the viewport, to select it.")
		}
	})
}

func (p *partsPanel) selectedMaterial() string {
	if len(p.selected) == 0 {
		return "–"
	}
	first := p.assignments[p.selected[0]].Material
	if slices.ContainsFunc(p.selected, func(i int) bool { return p.assignments[i].Material != first }) {
		return "several"
	}
	return p.materials[first].name
}

func (p *partsPanel) materialItems() (items []*fyne.MenuItem) {
	const most = 200 // a menu builds all of its rows at once
	current := p.selectedMaterial()
	for i, m := range p.materials[:min(most, len(p.materials))] {
		items = append(items, &fyne.MenuItem{Label: m.name, Checked: m.name == current, Action: func() { assign(p.State, p.SelectedParts(), i) }})
	}
	if len(p.materials) > most {
		items = append(items, fyne.NewMenuItem("Choose another in the Material panel…", func() { p.ShowPanel(shared.MaterialPanel) }))
	}
	return items
}

func (p *partsPanel) selectSameSlot() {
	slots := map[string]bool{}
	for _, i := range p.selected {
		slots[p.Parts()[i].Material] = true
	}
	p.SelectParts(p.PartsWhere(func(part scene.Part) bool { return slots[part.Material] })...)
}

func (p *partsPanel) filter() {
	words := strings.Fields(strings.ToLower(p.search.Text))
	p.anchor, p.listed = 0, p.PartsWhere(func(part scene.Part) bool {
		text := strings.ToLower(part.Object + " " + part.Material)
		return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(text, word) })
	})
	p.list.ScrollTo(0) // ScrollToTop panics before the list is first drawn
	p.list.Refresh()
}

// show repaints the list only when something in it has changed, and not for every move of the camera.
func (p *partsPanel) show() {
	mesh, assignments, materials, selected := p.Doc.WithoutSolo().Mesh, p.Assignments(),
		entriesOf(p.State, document.Materials), p.SelectedParts()
	otherMesh, otherSelection := mesh != p.mesh, !slices.Equal(selected, p.selected)
	if !otherMesh && !otherSelection && slices.Equal(assignments, p.assignments) && slices.Equal(materials, p.materials) {
		return
	}
	p.mesh, p.assignments, p.materials, p.selected = mesh, assignments, materials, selected
	if otherMesh {
		p.listed = nil
		p.filter()
	}
	if otherSelection && len(selected) == 1 {
		if !slices.Contains(p.listed, selected[0]) {
			p.search.SetText("")
		}
		p.anchor = slices.Index(p.listed, selected[0])
		fyne.Do(func() { p.list.ScrollTo(p.anchor) }) // once a new panel has its size
	}
	p.list.Refresh()
}

func (p *partsPanel) clickRow(row int, modifier fyne.KeyModifier) {
	switch {
	case modifier&fyne.KeyModifierShift != 0:
		p.SelectParts(p.listed[max(0, min(p.anchor, row)) : max(p.anchor, row)+1]...)
	case modifier&fyne.KeyModifierShortcutDefault != 0:
		p.TogglePart(p.listed[row])
	default:
		p.SelectParts(p.listed[row])
	}
}
