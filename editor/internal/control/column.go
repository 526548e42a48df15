package control

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Column stacks rows, with a margin.
type Column struct{ Box }

// Margin is the room beside a panel's rows.
const Margin = 10

// NewColumn makes an empty one.
func NewColumn() *Column {
	c := &Column{}
	c.Renderer.Arrange = func(fyne.Size) { c.Restack() }
	c.ExtendBaseWidget(c)
	return c
}

// Add appends rows.
func (c *Column) Add(rows ...fyne.CanvasObject) { c.Renderer.Parts = append(c.Renderer.Parts, rows...) }

// Restack follows rows that have appeared, gone or changed their height.
func (c *Column) Restack() {
	const gap = 3
	y := float32(2 * gap)
	for _, row := range c.Renderer.Parts {
		if row.Visible() {
			height := row.MinSize().Height
			Put(row, Margin, y, max(0, c.Size().Width-2*Margin), height)
			y += height + gap
		}
	}
	c.Renderer.Minimum.Height = y + gap
}

// NewStrip lays objects side by side at their minimum widths. Those after a nil keep to the right.
func NewStrip(height, margin float32, objects ...fyne.CanvasObject) *Box {
	const gap = 2
	r := Renderer{Minimum: fyne.NewSize(0, height)}
	for _, object := range objects {
		if object != nil {
			r.Parts = append(r.Parts, object)
		}
	}
	widthOf := func(object fyne.CanvasObject) float32 {
		if !object.Visible() {
			return 0
		}
		return object.MinSize().Width + gap
	}
	r.Arrange = func(size fyne.Size) {
		x, spare := margin, size.Width-2*margin+gap
		for _, part := range r.Parts {
			spare -= widthOf(part)
		}
		// Where room is short, the last objects of the left group are moved out of sight.
		left := slices.Index(objects, nil)
		fitting := left
		for ; spare < 0 && fitting > 0; fitting-- {
			spare += widthOf(objects[fitting-1])
		}
		for i, object := range objects {
			if object == nil {
				x += max(spare, 0)
				continue
			}
			if i >= fitting && i < left {
				object.Move(fyne.NewPos(size.Width+10000, 0))
				continue
			}
			Put(object, x, (size.Height-Height)/2, object.MinSize().Width, Height)
			x += widthOf(object)
		}
	}
	return NewBox(r)
}

// NewGap separates groups in a strip.
func NewGap() *Box {
	line := widget.NewSeparator()
	return NewBox(Renderer{Parts: []fyne.CanvasObject{line}, Minimum: fyne.NewSize(11, 0), Arrange: func(size fyne.Size) {
		Put(line, 5, 3, 1, size.Height-6)
	}})
}

// Divider is a vertical line that can be dragged sideways.
type Divider struct {
	Box
	moved func(by float32)
}

// NewDivider makes one.
func NewDivider(moved func(by float32)) *Divider {
	d, line := &Divider{moved: moved}, rounded(0)
	d.Renderer = Renderer{
		Parts:   []fyne.CanvasObject{line},
		Paint:   func() { line.FillColor = theme.Color(theme.ColorNameSeparator) },
		Arrange: func(size fyne.Size) { Put(line, 0, 0, 1, size.Height) },
	}
	d.Name = "divider"
	d.ExtendBaseWidget(d)
	return d
}

func (d *Divider) Cursor() desktop.Cursor    { return desktop.HResizeCursor }
func (d *Divider) Dragged(e *fyne.DragEvent) { d.moved(e.Dragged.DX) }
func (d *Divider) DragEnd()                  {}
