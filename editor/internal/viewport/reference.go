package viewport

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"

	"phonglab/editor/internal/control"
	"phonglab/internal/plain"
)

// reference is a picture pinned in a corner of the viewport, to compare with by eye.
type reference struct {
	control.Box
	picture *canvas.Image
	title   string
}

func newReference() *reference {
	r := &reference{picture: &canvas.Image{FillMode: canvas.ImageFillContain}}
	back, title := &canvas.Rectangle{CornerRadius: 6}, &canvas.Text{TextSize: theme.TextSize()}
	closer := control.NewButton("", theme.CancelIcon(), control.Faint, nil, r.Hide).Named("Close")
	r.Renderer = control.Renderer{
		Parts: []fyne.CanvasObject{back, r.picture, title, closer},
		Paint: func() {
			back.FillColor, title.Color = theme.Color(theme.ColorNameOverlayBackground), theme.Color(theme.ColorNameForeground)
		},
		Arrange: func(room fyne.Size) {
			const edge, pad = 10, 4
			side := min(240, room.Width/3)
			top := room.Height - edge - side - control.Height - pad
			title.Text = control.Fit(r.title, side-32, title.TextSize)
			control.Put(back, edge, top, side+2*pad, side+control.Height+pad)
			control.Put(title, edge+2*pad, top, 0, control.Height)
			control.Put(closer, edge+side-20, top, 26, control.Height)
			control.Put(r.picture, edge+pad, top+control.Height, side, side)
		},
	}
	r.Name, r.Hidden = "reference", true
	r.ExtendBaseWidget(r)
	return r
}

// ShowReference pins a picture in the corner until the user closes it. A nil picture removes it.
func (v *Viewport) ShowReference(title string, picture image.Image) {
	v.reference.title, v.reference.picture.Image = plain.OneLine(title), picture
	control.SetVisible(v.reference, picture != nil)
	v.reference.Refresh()
}
