package panel

import (
	"image/color"
	"slices"

	"phonglab/editor/document"
	"phonglab/editor/internal/control"
	"phonglab/editor/internal/parts"
	"phonglab/editor/internal/shared"
	"phonglab/internal/plain"
	"phonglab/presets"
)

const makeUniqueHelp = "Give the selected parts their own copy of the material, so that editing it changes no other part."

// sharesMaterial tells whether the selected material is used both by selected parts and by others.
func sharesMaterial(state *shared.State) bool {
	users := parts.Users(state.Assignments(), state.Doc.Selected(document.Materials))
	return slices.ContainsFunc(users, state.IsSelected) && slices.ContainsFunc(users, func(i int) bool { return !state.IsSelected(i) })
}

func makeUnique(state *shared.State) {
	material := state.Doc.Selected(document.Materials)
	chosen := slices.DeleteFunc(parts.Users(state.Assignments(), material), func(i int) bool { return !state.IsSelected(i) })
	state.Panel = shared.MaterialPanel
	state.AssignParts(func(e parts.Editor) int { return e.AssignCopy(chosen, e.Preset.Materials[material]) })
}

func assign(state *shared.State, chosen []int, material int) {
	state.AssignParts(func(e parts.Editor) int {
		e.Assign(chosen, material)
		return material
	})
}

// addUsageNote says which parts an edit of the selected material will change, or why it will change nothing.
func (f *form) addUsageNote() {
	n := newNote("")
	n.Name = "usage"
	var help string
	n.button.Guide = func(bool) { f.Status.Explain(help) }
	f.column.Add(n)
	f.extras = append(f.extras, func(func(string) bool) {
		material, assignments, target := f.Doc.Selected(document.Materials), f.Assignments(), f.SelectedParts()
		users := parts.Users(assignments, material)
		if len(assignments) == 1 {
			target = []int{0}
		}
		text := "Used by " + plain.Count(len(users), "part") + "."
		switch {
		case len(users) == 0:
			text = "No part uses it, so edits won't show."
		case !slices.ContainsFunc(users, func(i int) bool { return !assignments[i].Hidden }):
			text = "Its parts are hidden, so edits won't show."
		case len(users) == 1:
			text = "Used by " + shared.PartName(f.Parts(), users[0]) + "."
		}
		f.setVisible(n, len(assignments) > 1 || len(users) == 0 || assignments[0].Hidden)
		switch {
		case slices.ContainsFunc(target, func(i int) bool { return assignments[i].Material != material }):
			help = "Give this material to the selected parts."
			n.offer(text, "Assign", func() { assign(f.State, target, material) })
		case sharesMaterial(f.State):
			help = makeUniqueHelp
			n.offer(text, "Make unique", func() { makeUnique(f.State) })
		case len(users) > 0 && len(assignments) > 1 && !slices.Equal(users, target):
			help = "Select the parts that use this material."
			n.offer(text, "Select", func() { f.SelectParts(users...) })
		default:
			n.set(text)
		}
	})
}

// chipColor is the colour that stands for a material in a list: its diffuse colour, tinted by a few texels of its map.
func chipColor(state *shared.State, material int) color.Color {
	p, loaded := state.Doc.Preset(), state.Doc.WithoutSolo().Textures
	diffuse := p.Materials[material].Diffuse
	if material < len(loaded) && loaded[material].Diffuse != nil {
		const samples = 13
		pixels := loaded[material].Diffuse.Pixels
		var sum presets.Color
		for i := range samples { // a Fibonacci lattice, which no regular pattern lines up with
			texel := pixels.NRGBAAt((2*i+1)*pixels.Rect.Dx()/(2*samples), (2*(8*i%samples)+1)*pixels.Rect.Dy()/(2*samples))
			sum = sum.Add(presets.Color{float64(texel.R), float64(texel.G), float64(texel.B)})
		}
		diffuse = diffuse.Mul(sum.Scale(1.0/255/samples).Convert(presets.Direct, p.ColorSpace))
	}
	return control.OnScreen(diffuse, p.ColorSpace)
}

// addUVNote explains a map that shows as one flat colour.
func (f *form) addUVNote() {
	n := newNote("")
	f.column.Add(n)
	f.extras = append(f.extras, func(func(string) bool) {
		material, unmapped := f.Doc.Selected(document.Materials), 0
		users := parts.Users(f.Assignments(), material)
		if m := f.Doc.Preset().Materials[material]; m.Maps != (presets.Maps{}) && m.Mapping != presets.BoxMapping {
			for _, part := range users {
				if !parts.HasUVs(f.Doc.WithoutSolo().Mesh, part) {
					unmapped++
				}
			}
		}
		f.setVisible(n, unmapped > 0)
		n.offer("No UVs on "+plain.Count(unmapped, "part")+".", "Use box mapping", func() {
			f.Report(f.Doc.Edit(func(p *presets.Preset) { parts.SuitMapping(&p.Materials[material], f.Doc.WithoutSolo().Mesh, users) }))
		})
	})
}
