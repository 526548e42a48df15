package shaderdock

import (
	"maps"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"phonglab/editor/internal/control"
	"phonglab/internal/plain"
	"phonglab/internal/usershader/binding"
	"phonglab/internal/usershader/study"
	"phonglab/presets"
)

func (d *Dock) addBindings() {
	if d.good != nil {
		d.addHeading("Bindings", widget.MediumImportance)
		const mostRows = 150
		inputs := slices.DeleteFunc(slices.Clone(d.good.Shader.Layout.Inputs), func(in binding.Input) bool {
			return in.Written != nil || study.IsLaterElement(in.Label)
		})
		for _, in := range inputs[:min(len(inputs), mostRows)] {
			d.column.Add(d.newBindingRow(in))
		}
	}
	if len(d.loaded.bindings) > 0 {
		d.column.Add(control.NewButton("Forget My Corrections", nil, control.Filled, d.state.Guide("Let PhongLab work every binding out again."),
			func() { d.edit(func(p *presets.Preset) { p.Shader.Bindings = nil }) }))
	}
}

func (d *Dock) newBindingRow(in binding.Input) fyne.CanvasObject {
	const nameWidth = 136
	name := &canvas.Text{Text: control.Fit(in.Label, nameWidth-6, theme.TextSize()), TextSize: theme.TextSize()}
	help := plain.OneLine(in.Label + " is " + in.String() + ": " + string(in.Basis) + ". A correction is saved in the preset.")
	role := control.NewDropDown(d.state.Guide(help), func() []*fyne.MenuItem { return d.roleMenu(in) }).Named("Role of " + in.Label)
	role.SetText(in.String())
	role.SetOn(in.Basis == binding.ByUser)
	return control.NewBox(control.Renderer{
		Parts: []fyne.CanvasObject{name, role}, Minimum: fyne.NewSize(0, control.Height),
		Paint: func() {
			name.Color = theme.Color(theme.ColorNameForeground)
			if in.Basis == binding.NotKnown {
				name.Color = theme.Color(theme.ColorNameWarning)
			}
		},
		Arrange: func(size fyne.Size) {
			control.Put(name, 0, 0, 0, size.Height)
			control.Put(role, nameWidth, 0, size.Width-nameWidth, size.Height)
		},
	})
}

func (d *Dock) roleMenu(in binding.Input) []*fyne.MenuItem {
	bind := func(label, role string) *fyne.MenuItem {
		return &fyne.MenuItem{Label: label, Checked: role == d.loaded.bindings[in.Label], Action: func() {
			d.edit(func(p *presets.Preset) {
				corrected := map[string]string{}
				maps.Copy(corrected, p.Shader.Bindings)
				corrected[in.Label] = role
				maps.DeleteFunc(corrected, func(_, role string) bool { return role == "" })
				p.Shader.Bindings = corrected
				if len(corrected) == 0 {
					p.Shader.Bindings = nil
				}
			})
		}}
	}
	items := []*fyne.MenuItem{bind("Automatic", ""), bind("Always 0", "0"), bind("Always 1", "1"), fyne.NewMenuItemSeparator()}
	for _, meaning := range in.Choices() {
		items = append(items, bind(meaning.String(), meaning.String()))
	}
	return items
}
