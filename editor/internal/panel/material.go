package panel

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"

	"phonglab/editor/document"
	"phonglab/editor/internal/control"
	"phonglab/editor/internal/shared"
	"phonglab/internal/mesh"
	"phonglab/internal/property"
	"phonglab/presets"
)

func newMaterialForm(state *shared.State) *form {
	selected := func(p *presets.Preset) *presets.Material { return &p.Materials[state.Doc.Selected(document.Materials)] }
	f := newForm(state, func(p *presets.Preset) []property.Property { return selected(p).Properties() })
	f.openPicker = "diffuse"
	f.addList(document.Materials, func(*control.Button) {
		m := presets.NewMaterial()
		m.Name = "material"
		state.Report(state.Doc.AddMaterial(m))
	})
	f.place("name", "diffuse", "ambient")
	follow := f.addLink("Ambient follows diffuse", "ambient", func(p *presets.Preset) (leader, follower *presets.Color) {
		return &selected(p).Diffuse, &selected(p).Ambient
	})
	f.place("specular", "emissive", "shininess", "opacity", "ka", "kd", "ks")
	f.addOverbrightNote()
	f.place("maps", "maps.diffuse", "maps.normal")
	f.placeRest()
	f.after = func(path string, p *presets.Preset) {
		follow(path, p)
		if was := selected(state.Doc.Preset()).Name; path == "name" && p.MaterialIndex(was) != state.Doc.Selected(document.Materials) &&
			slices.ContainsFunc(state.Doc.Whole().Mesh.Parts, func(part mesh.Part) bool { return part.Material == was }) {
			state.Notice.Display(fmt.Sprintf("The model asks for a material named %q, so that part now takes the first one.", was))
		}
		// A map multiplies its colour, so on a black one it would seem to do nothing.
		if m := selected(p); path == "maps.emissive" && m.Maps.Emissive != "" && m.Emissive == (presets.Color{}) {
			m.Emissive = presets.Color{1, 1, 1}
		}
	}
	return f
}

// addLink adds a switch that makes one colour follow the diffuse one. Two equal colours count as linked until the user
// unlinks them, so the link needs no place in the file. It returns what the form must do after an edit.
func (f *form) addLink(label, path string, colors func(*presets.Preset) (leader, follower *presets.Color)) func(string, *presets.Preset) {
	unlinked := false
	linked := func() bool {
		leader, follower := colors(f.Doc.Preset())
		return *leader == *follower && !unlinked
	}
	link := func(p *presets.Preset) {
		leader, follower := colors(p)
		*follower = *leader
	}
	check := control.NewCheck(label, nil, func() {
		if unlinked = linked(); !unlinked {
			f.Report(f.Doc.Edit(link))
		}
		f.show()
	})
	line := control.NewBox(control.Renderer{Parts: []fyne.CanvasObject{check}, Minimum: fyne.NewSize(0, control.Height), Arrange: func(fyne.Size) {
		control.Put(check, labelWidth-8, 0, check.MinSize().Width, control.Height)
	}})
	check.Guide = f.guideFor(line, "Keeps the two colours the same. Editing the "+path+" colour on its own unlinks them.")
	f.add(line, func() {
		leader, follower := colors(f.Doc.Preset())
		unlinked = unlinked && *leader == *follower
		check.SetChecked(linked())
	}, path)
	return func(edited string, p *presets.Preset) {
		if (edited == "diffuse" || edited == "kelvin") && linked() {
			link(p)
		}
	}
}

func (f *form) addOverbrightNote() {
	text := &canvas.Text{TextSize: theme.TextSize()}
	fix := control.NewButton("Scale back", nil, control.Filled, nil, func() {
		f.Window.Canvas().Unfocus()
		f.Report(f.Doc.Edit(f.Doc.Overbright().Mend))
	})
	note := control.NewBox(control.Renderer{
		Parts: []fyne.CanvasObject{text, fix}, Minimum: fyne.NewSize(0, control.Height), Paint: func() { text.Color = control.Quiet() },
		Arrange: func(size fyne.Size) {
			control.Put(text, 0, 0, 0, size.Height)
			control.Put(fix, size.Width-resetWidth-fix.MinSize().Width, 0, fix.MinSize().Width, size.Height)
		},
	})
	fix.Guide = f.guideFor(note, "ka·ambient + kd·diffuse + ks·specular is more than 1, so highlights may clip. This lowers ka, kd and ks by the same factor.")
	f.column.Add(note)
	f.extras = append(f.extras, func(func(string) bool) {
		hint := f.Doc.Overbright()
		f.setVisible(note, hint.Text != "")
		control.SetText(text, hint.Text)
	})
}
