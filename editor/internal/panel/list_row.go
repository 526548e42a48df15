package panel

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"

	"phonglab/editor/document"
	"phonglab/editor/internal/control"
	"phonglab/presets"
)

type listRow struct {
	control.Box
	form  *form
	list  document.List
	index int
	entry listEntry
}

func newListRow(f *form, list document.List) *listRow {
	r := &listRow{form: f, list: list}
	back := &canvas.Rectangle{CornerRadius: 4}
	chip, name := &canvas.Rectangle{CornerRadius: 7, StrokeWidth: 1}, &canvas.Text{TextSize: theme.TextSize()}
	detail := &canvas.Text{TextSize: control.SmallText, Alignment: fyne.TextAlignTrailing}
	on := control.NewCheck("", f.Guide("Switch this light on or off."), func() {
		f.Report(f.Doc.Edit(func(p *presets.Preset) {
			switched := f.Doc.SelectedLights()
			if !slices.Contains(switched, r.index) {
				switched = []int{r.index}
			}
			for _, i := range switched {
				p.Lights[i].Enabled = !r.entry.on
			}
		}))
	}).Named("Enabled")
	control.SetVisible(on, list == document.Lights)
	r.Renderer = control.Renderer{
		Parts: []fyne.CanvasObject{back, chip, name, detail, on}, Minimum: fyne.NewSize(0, control.Height),
		Paint: func() {
			back.FillColor, back.Hidden = theme.Color(theme.ColorNameSelection), !r.entry.selected
			chip.FillColor, chip.StrokeColor = r.entry.color, theme.Color(theme.ColorNameInputBorder)
			name.Color, detail.Color, detail.Text = theme.Color(theme.ColorNameForeground), control.Quiet(), r.entry.detail
			on.SetChecked(r.entry.on)
		},
		Arrange: func(size fyne.Size) {
			name.Text = control.Fit(r.entry.name, size.Width-140, name.TextSize)
			back.Resize(size)
			control.Put(chip, 7, 5, 14, 14)
			control.Put(name, 28, 0, 0, size.Height)
			control.Put(detail, size.Width-map[document.List]float32{document.Materials: 14, document.Lights: 42}[list], 0, 0, size.Height)
			control.Put(on, size.Width-38, 0, 28, size.Height)
		},
	}
	r.ExtendBaseWidget(r)
	return r
}

func (r *listRow) display(index int, entry listEntry) {
	r.index, r.entry, r.Name = index, entry, entry.name
	r.Refresh()
}

func (r *listRow) MouseDown(e *desktop.MouseEvent) {
	f, from := r.form, r.form.Doc.Selected(r.list)
	f.Window.Canvas().Unfocus()
	switch {
	case r.list == document.Lights && e.Modifier&fyne.KeyModifierShortcutDefault != 0:
		f.ToggleLight(r.index)
	case r.list == document.Lights && e.Modifier&fyne.KeyModifierShift != 0:
		var run []int
		for i := min(from, r.index); i <= max(from, r.index); i++ {
			run = append(run, i)
		}
		f.ChooseLights(append(run, from)...)
	default:
		f.Doc.Select(r.list, r.index)
	}
}

func (r *listRow) MouseUp(*desktop.MouseEvent) {}

// Tapped keeps the click from the list, which can select only one row.
func (r *listRow) Tapped(*fyne.PointEvent) {}
