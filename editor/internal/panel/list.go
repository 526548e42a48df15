package panel

import (
	"fmt"
	"image/color"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"phonglab/editor/document"
	"phonglab/editor/internal/control"
	"phonglab/editor/internal/shared"
	"phonglab/internal/plain"
)

// listEntry is what a list shows of a material or a light.
type listEntry struct {
	name, detail string
	color        color.Color
	on, selected bool
}

func entriesOf(state *shared.State, list document.List) (entries []listEntry) {
	p := state.Doc.Preset()
	if list == document.Materials {
		users := make([]int, len(p.Materials))
		for _, assigned := range state.Assignments() {
			users[assigned.Material]++
		}
		for i := range p.Materials {
			entry := listEntry{name: shared.NameOr(p.Materials[i].Name, "Material", i), color: chipColor(state, i)}
			if users[i] == 0 {
				entry.detail = "unused"
			} else if len(state.Parts()) > 1 {
				entry.detail = plain.Count(users[i], "part")
			}
			entries = append(entries, entry)
		}
		return entries
	}
	selected := state.Doc.SelectedLights()
	for i, l := range p.Lights {
		entries = append(entries, listEntry{
			name: shared.NameOr(l.Name, "Light", i), detail: string(l.Type), color: control.OnScreen(l.Diffuse, p.ColorSpace),
			on: l.Enabled, selected: len(selected) > 1 && slices.Contains(selected, i) && i != state.Doc.Selected(document.Lights),
		})
	}
	return entries
}

// addList puts the materials or the lights at the top of a form, with the buttons that change the list.
func (f *form) addList(list document.List, add func(from *control.Button)) {
	const fewRows, manyRows = 4.5, 16.5 // the half row shows that there are more
	expanded := false
	expand := control.NewButton("", nil, control.Bare, f.Guide("Make the list longer, or short again."), func() {
		expanded = !expanded
		f.show()
	}).Named("Expand")
	strip := f.addListButtons(list, add, expand) // above the list, so that they stay put as it shrinks
	doc := f.Doc
	var entries []listEntry
	rows := widget.NewList(func() int { return len(entries) },
		func() fyne.CanvasObject { return newListRow(f, list) },
		func(i widget.ListItemID, row fyne.CanvasObject) { row.(*listRow).display(i, entries[i]) })
	rows.HideSeparators = true
	selected := -1
	rows.OnSelected = func(i widget.ListItemID) {
		selected = i
		if i != doc.Selected(list) {
			doc.Select(list, i)
		}
	}
	frame := control.NewBox(control.Renderer{Parts: []fyne.CanvasObject{rows}, Arrange: rows.Resize})
	f.add(frame, func() {
		if now := entriesOf(f.State, list); !slices.Equal(now, entries) {
			entries = now
			rows.Refresh()
		}
		shown, label := min(float32(len(entries)), fewRows), fmt.Sprint("All ", len(entries))
		if expanded {
			shown, label = min(float32(len(entries)), manyRows), "Fewer"
		}
		width := expand.MinSize().Width
		expand.SetText(label)
		if control.SetVisible(expand, float32(len(entries)) > fewRows) || width != expand.MinSize().Width {
			strip.Refresh()
		}
		if height := max(0, shown*(control.Height+theme.Padding())-theme.Padding()); height != frame.Renderer.Minimum.Height {
			frame.Renderer.Minimum.Height, f.restack = height, true
			f.column.Restack()
			rows.Refresh()
		}
		if selected != doc.Selected(list) && len(entries) > 0 {
			rows.Select(doc.Selected(list))
		}
	})
}

func (f *form) addListButtons(list document.List, add func(from *control.Button), expand *control.Button) *control.Box {
	doc, what := f.Doc, map[document.List]string{document.Materials: "material", document.Lights: "light"}[list]
	button := func(name string, icon fyne.Resource, help string, act func(document.List) error) *control.Button {
		return control.NewButton("", icon, control.Bare, f.Guide(help), func() { f.Report(act(list)) }).Named(name)
	}
	adder := control.NewButton("Add", theme.ContentAddIcon(), control.Filled, f.Guide("Add a "+what+"."), nil)
	adder.OnTapped = func() { add(adder) }
	duplicate := control.NewButton("Duplicate", nil, control.Bare, f.Guide("Add a copy of the selected "+what+"."), func() {
		f.Report(doc.Duplicate(list))
	})
	remove := button("Remove", theme.DeleteIcon(), "Remove the selected "+what+".", doc.Remove)
	solo := control.NewButton("Solo", nil, control.Bare, f.Guide(shared.SoloHelp), f.ToggleSolo)
	control.SetVisible(solo, list == document.Lights)
	copier := button("Copy", theme.ContentCopyIcon(), "Copy the selected "+what+" as JSON.", f.Copy)
	paste := control.NewButton("", theme.ContentPasteIcon(), control.Bare, f.Guide("Paste a material or a light."), f.Paste).Named("Paste")
	strip := control.NewStrip(control.Height+4, 0, adder, duplicate, expand, solo, nil, copier, paste, remove)
	f.add(strip, func() {
		some := list == document.Materials || len(doc.Preset().Lights) > 0
		for _, each := range []*control.Button{duplicate, solo, copier} {
			each.SetEnabled(some)
		}
		solo.SetOn(doc.Solo())
		remove.SetEnabled(some && (list == document.Lights || len(doc.Preset().Materials) > 1))
	})
	return strip
}
