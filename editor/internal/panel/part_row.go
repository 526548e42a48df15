package panel

import (
	"cmp"
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"

	"phonglab/editor/internal/control"
	"phonglab/editor/internal/shared"
	"phonglab/internal/plain"
)

const partNameLeft = 30

// partRow shows a part's object and slot, and the material that it uses if that is not the slot's own.
type partRow struct {
	control.Box
	panel    *partsPanel
	row      int
	part     int
	detail   string
	color    color.Color
	hidden   bool
	selected bool
}

func newPartRow(p *partsPanel) *partRow {
	r := &partRow{panel: p}
	back, chip := &canvas.Rectangle{CornerRadius: 4}, &canvas.Rectangle{CornerRadius: 6, StrokeWidth: 1}
	name, detail := &canvas.Text{TextSize: theme.TextSize()}, &canvas.Text{TextSize: control.SmallText}
	eye := control.NewButton("", theme.VisibilityIcon(), control.Faint, p.Guide("Hide or show this part."), func() {
		p.SetPartsHidden([]int{r.part}, !r.hidden)
	}).Named("Visible")
	r.Renderer = control.Renderer{
		Parts: []fyne.CanvasObject{back, chip, name, detail, eye}, Minimum: fyne.NewSize(0, control.Height-2),
		Paint: func() {
			back.FillColor, back.Hidden = theme.Color(theme.ColorNameSelection), !r.selected
			chip.FillColor, chip.StrokeColor = r.color, theme.Color(theme.ColorNameInputBorder)
			name.Color, detail.Color = theme.Color(theme.ColorNameForeground), control.Quiet()
			icon := theme.VisibilityIcon()
			if r.hidden {
				name.Color, icon = control.Quiet(), theme.VisibilityOffIcon()
			}
			eye.SetIcon(icon)
		},
		Arrange: func(size fyne.Size) {
			half := size.Width / 2
			name.Text, detail.Text = control.Fit(r.Name, half-partNameLeft-4, name.TextSize), control.Fit(r.detail, half-28, detail.TextSize)
			back.Resize(size)
			control.Put(eye, 0, 0, 28, size.Height)
			control.Put(name, partNameLeft, 0, 0, size.Height)
			control.Put(chip, half, (size.Height-12)/2, 12, 12)
			control.Put(detail, half+18, 0, 0, size.Height)
		},
	}
	r.ExtendBaseWidget(r)
	return r
}

func (r *partRow) display(row int) {
	p := r.panel
	r.row, r.part = row, p.listed[row]
	assigned := p.assignments[r.part]
	material, slot := p.materials[assigned.Material], cmp.Or(plain.OneLine(p.mesh.Parts[r.part].Material), "no slot")
	r.Name, r.detail, r.color, r.hidden, r.selected = shared.PartName(p.mesh.Parts, r.part),
		slot, material.color, assigned.Hidden, p.IsSelected(r.part)
	if material.name != slot {
		r.detail += " → " + material.name
	}
	r.Refresh()
}

func (r *partRow) MouseDown(e *desktop.MouseEvent) {
	r.panel.Window.Canvas().Unfocus()
	r.panel.clickRow(r.row, e.Modifier)
}

func (r *partRow) MouseUp(*desktop.MouseEvent) {}

// Tapped keeps the click from the list, which can select only one row.
func (r *partRow) Tapped(*fyne.PointEvent) {}

func (r *partRow) MouseIn(*desktop.MouseEvent) {
	r.panel.Status.Explain(r.Name + ": " + r.detail + ". Ctrl-click adds to the selection, and Shift-click selects a range.")
}

func (r *partRow) MouseMoved(*desktop.MouseEvent) {}
func (r *partRow) MouseOut()                      {}
