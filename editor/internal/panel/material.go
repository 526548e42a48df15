package panel

import (
	"phonglab/editor/document"
	"phonglab/editor/internal/control"
	"phonglab/editor/internal/parts"
	"phonglab/editor/internal/shared"
	"phonglab/internal/property"
	"phonglab/presets"
)

func newMaterialForm(state *shared.State) *form {
	selected := func(p *presets.Preset) *presets.Material { return &p.Materials[state.Doc.Selected(document.Materials)] }
	var f *form
	f = newForm(state, func(p *presets.Preset) []property.Property {
		return append(selected(p).Properties(), stopProperties(&selected(p).Ramp, f.stop)...)
	})
	f.openPicker = "diffuse"
	f.addList(document.Materials, func(*control.Button) {
		m := presets.NewMaterial()
		m.Name = "material"
		state.Report(state.Doc.AddMaterial(m))
	})
	f.addUsageNote()
	f.addUVNote()
	f.place("name", "diffuse", "ambient")
	follow := f.addLink("Ambient follows diffuse", "ambient", func(p *presets.Preset) (leader, follower *presets.Color) {
		return &selected(p).Diffuse, &selected(p).Ambient
	})
	f.place("specular", "emissive", "shininess", "opacity", "ka", "kd", "ks")
	f.addOverbrightNote()
	f.heading("Glass, rim and toon")
	f.place("fresnel", "preserveSpecular", "rim", "rimPower", "ramp", "stopColor", "stopAt", "sharpness")
	f.place("maps", "maps.diffuse", "maps.normal", "maps.specular", "maps.emissive", "maps.shininess", "maps.opacity", "mapping", "uvScale")
	f.placeRest("alphaCutoff", "cull")
	f.heading("Cut-outs and back faces")
	f.place("alphaCutoff", "cull")
	f.after = func(path string, p *presets.Preset) {
		follow(path, p)
		index := state.Doc.Selected(document.Materials)
		if path == "name" {
			name := selected(p).Name
			selected(p).Name = selected(state.Doc.Preset()).Name
			state.PartEditor(p).Rename(index, name)
		} else if len(parts.Users(state.Assignments(), index)) == 0 {
			state.Status.Explain("The picture does not change, because no part of the model uses this material. Select a part and press Assign.")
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
	f.addCheck(label, "Keeps the two colours the same. Editing the "+path+" colour on its own unlinks them.", func() {
		unlinked = linked()
		if !unlinked {
			f.Report(f.Doc.Edit(func(p *presets.Preset) { f.eachMember(func() { link(p) }) }))
		}
		f.show()
	}, func() bool {
		leader, follower := colors(f.Doc.Preset())
		unlinked = unlinked && *leader == *follower
		return linked()
	}, path)
	return func(edited string, p *presets.Preset) {
		if (edited == "diffuse" || edited == "kelvin") && linked() {
			link(p)
		}
	}
}

func (f *form) addOverbrightNote() {
	n := newNote("")
	n.button.Guide = f.guideFor(n,
		"ka·ambient + kd·diffuse + ks·specular is more than 1, so highlights may clip. This lowers ka, kd and ks by the same factor.")
	f.column.Add(n)
	f.extras = append(f.extras, func(func(string) bool) {
		hint := f.Doc.Overbright()
		// A highlight that reaches white is how a shiny material should look, so it is explained only beside the stripes.
		m := f.Doc.Preset().Materials[f.Doc.Selected(document.Materials)]
		f.setVisible(n, hint.Text != "" && (f.Clipping || m.Kd*m.Diffuse.Max() > 1))
		n.offer(hint.Text, hint.Action, func() { f.Report(f.Doc.Edit(hint.Mend)) })
	})
}
