package window

import (
	"context"
	"fmt"
	"image"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"phonglab/presets/export"
)

const comparedWidth, comparedHeight = 340, 255

// comparison shows PhongLab's picture beside the one predicted for an engine, and lists what the export loses.
type comparison struct {
	content                  fyne.CanvasObject
	ours, theirs             *canvas.Image
	caption, verdict, losses *widget.Label
}

func newComparison() *comparison {
	c := &comparison{
		ours: &canvas.Image{}, theirs: &canvas.Image{}, caption: widget.NewLabel(""), losses: &widget.Label{Wrapping: fyne.TextWrapWord},
		verdict: &widget.Label{TextStyle: fyne.TextStyle{Bold: true}, Truncation: fyne.TextTruncateEllipsis},
	}
	framed := func(picture *canvas.Image, caption *widget.Label) fyne.CanvasObject {
		picture.FillMode, picture.ScaleMode, caption.Alignment = canvas.ImageFillContain, canvas.ImageScaleFastest, fyne.TextAlignCenter
		frame := canvas.NewRectangle(theme.Color(theme.ColorNameInputBackground))
		frame.SetMinSize(fyne.NewSize(comparedWidth, comparedHeight))
		return container.NewVBox(container.NewStack(frame, picture), caption)
	}
	pictures := container.NewHBox(framed(c.ours, widget.NewLabel("PhongLab")), framed(c.theirs, c.caption))
	c.content = container.NewVScroll(container.NewVBox(c.verdict, pictures, c.losses)) // a small screen shows only the top
	return c
}

func showPicture(in *canvas.Image, picture image.Image) {
	in.Image, in.Hidden = picture, picture == nil
	in.Refresh()
}

func (c *comparison) clear(engine string) {
	c.caption.SetText(engine + " (predicted)")
	c.verdict.SetText("Preparing the export…")
	c.losses.SetText("")
	showPicture(c.theirs, nil)
}

// later calls show on the window's goroutine, or shows the error there. It does neither once the work is out of date.
func (c *comparison) later(ctx context.Context, err error, show func()) {
	fyne.Do(func() {
		switch {
		case ctx.Err() != nil:
		case err != nil:
			c.verdict.SetText("This export cannot be made.")
			c.losses.SetText(err.Error())
		default:
			show()
		}
	})
}

// draw is slow, and is called off the window's goroutine. The advice is shown if the difference is visible.
func (c *comparison) draw(ctx context.Context, result *export.Result, advice string) {
	const visibleLevels = 4
	for _, scale := range []int{1, 2} { // the second, shown at half its size, has smooth edges
		ours, theirs, levels, err := result.Compare(ctx, scale*comparedWidth, scale*comparedHeight)
		c.later(ctx, err, func() {
			showPicture(c.ours, ours)
			showPicture(c.theirs, theirs)
			if scale > 1 {
				return
			}
			verdict := fmt.Sprintf("The object's colours differ by %.1f levels out of 255, on average.", levels)
			if levels > visibleLevels {
				verdict += " " + advice
			}
			c.verdict.SetText(verdict)
		})
	}
}

func (c *comparison) showLosses(losses []string) {
	c.losses.SetText("Nothing is approximated or dropped.")
	if len(losses) > 0 {
		c.losses.SetText(bulleted(losses))
	}
}

func bulleted(lines []string) string { return "• " + strings.Join(lines, "\n• ") }
