package panel

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"

	"phonglab/editor/internal/control"
	"phonglab/internal/plain"
	"phonglab/internal/property"
)

const labelWidth, resetWidth, gap = 92, 22, 3

// row is one property's label, controls and reset button.
type row struct {
	control.Box
	form  *form
	path  string
	about property.Property
	guide control.Guide
	reset *control.Button
	value property.Value
	known bool
	label *canvas.Text

	// The kind of row sets these. arrange gets the room between the label and the reset button.
	arrange     func(left, width float32)
	showValue   func()
	showContext func() // what depends on more than the value
}

func newRow(f *form, path string, about property.Property) *row {
	r := &row{form: f, path: path, about: about, showValue: func() {}, showContext: func() {}}
	defer r.ExtendBaseWidget(r)
	r.Name, r.guide = path, f.guideFor(r, about.Help)
	if about.Kind == property.Group {
		r.Renderer = newHeading(about.Label)
		return r
	}
	label := &canvas.Text{Text: about.Label, TextSize: theme.TextSize()}
	r.label = label
	r.reset = control.NewButton("", theme.MediaReplayIcon(), control.Faint, f.guideFor(r, "Reset "+about.Label+" to its default."), func() {
		f.Window.Canvas().Unfocus()
		r.edit(about.Default)
	}).Named("Reset")
	r.Renderer = control.Renderer{
		Parts: []fyne.CanvasObject{label}, Minimum: fyne.NewSize(0, control.Height),
		Paint: func() { label.Color = theme.Color(theme.ColorNameForeground) },
		Arrange: func(size fyne.Size) {
			control.Put(label, 0, 0, 0, control.Height)
			control.Put(r.reset, size.Width-resetWidth+gap, 0, resetWidth, control.Height)
			r.arrange(labelWidth, size.Width-labelWidth-resetWidth)
		},
	}
	map[property.Kind]func(){
		property.Number: r.asNumber, property.Integer: r.asNumber, property.Vector: r.asVector, property.Color: r.asColor,
		property.Flag: r.asFlag, property.Text: r.asText, property.Choice: r.asChoice, property.Source: r.asSource,
		property.Ramp: r.asRamp,
	}[about.Kind]()
	r.addParts(r.reset)
	return r
}

func (r *row) addParts(parts ...fyne.CanvasObject) {
	r.Renderer.Parts = append(r.Renderer.Parts, parts...)
}

func (r *row) MouseIn(*desktop.MouseEvent)    { r.guide(false) }
func (r *row) MouseMoved(*desktop.MouseEvent) {}
func (r *row) MouseOut()                      {}

func (r *row) display(p property.Property) {
	if p.Kind == property.Group {
		return
	}
	r.about.Label = p.Label
	if value := p.Get(); !r.known || !sameValue(value, r.value) || p.Slider != r.about.Slider {
		r.value, r.known, r.about.Slider = value, true, p.Slider
		r.showValue()
		resettable := !slices.Contains([]property.Kind{property.Text, property.Flag, property.Choice}, p.Kind) && !p.IsComputed()
		control.SetVisible(r.reset, resettable && !p.IsDefault())
	}
	r.showContext()
}

// setMixed marks a value that is not the same for all of the selection.
func (r *row) setMixed(mixed bool) {
	switch {
	case r.label == nil:
	case mixed:
		control.SetText(r.label, r.about.Label+" *")
	default:
		control.SetText(r.label, r.about.Label)
	}
}

// sameValue also counts two blank values, which are NaN, as equal.
func sameValue(a, b property.Value) bool {
	return a.Equal(b) || (len(a.Numbers) == 1 && len(b.Numbers) == 1 && math.IsNaN(a.Numbers[0]) && math.IsNaN(b.Numbers[0]))
}

func (r *row) edit(value property.Value) {
	if cause := r.about.Refuses(value); cause != "" {
		r.form.Report(fmt.Errorf("%s: %s", r.about.Label, cause))
		return
	}
	r.form.Report(r.form.Doc.Edit(r.form.change(r.path, value)))
}

func (r *row) adjust(value property.Value) {
	r.form.Report(r.form.Doc.Adjust(r.form.change(r.path, value)))
}

func (r *row) asFlag() {
	check := control.NewCheck(r.about.Label, r.guide, func() { r.edit(property.Value{Flag: !r.value.Flag}) })
	r.Renderer.Parts = []fyne.CanvasObject{check}
	r.arrange = func(left, _ float32) { control.Put(check, left-8, 0, check.MinSize().Width, control.Height) }
	r.showValue = func() { check.SetChecked(r.value.Flag) }
}

func (r *row) asText() {
	field := control.NewField(r.guide, func(text string) { r.edit(property.Value{Text: text}) })
	r.addParts(field)
	r.arrange = func(left, width float32) { control.Put(field, left, 0, width, control.Height) }
	r.showValue = func() { field.Display(r.value.Text, plain.OneLine(r.value.Text)) }
}

// spelledOut keeps the two meanings of "Phong" apart: a formula for the highlight, and a way to interpolate.
var spelledOut = map[string]map[string]string{
	"specular":      {"phong": "Phong reflection (r·v)", "blinn": "Blinn-Phong reflection (n·h)"},
	"interpolation": {"phong": "Per pixel (Phong shading)", "gouraud": "Per vertex (Gouraud shading)", "flat": "Per triangle (flat shading)"},
}

// choiceLabel is how a word of the file reads in the editor.
func choiceLabel(key, word string) string {
	acronym := map[string]string{"aces": "ACES", "agx": "AgX", "uv": "UV"}[word]
	return cmp.Or(spelledOut[key][word], acronym, strings.ToUpper(word[:1])+strings.ReplaceAll(word[1:], "-", " "))
}

func (r *row) asChoice() {
	var items []*fyne.MenuItem
	var buttons []*control.Button
	for _, word := range r.about.Choices {
		items = append(items, fyne.NewMenuItem(choiceLabel(r.about.Key, word), func() { r.edit(property.Value{Text: word}) }))
	}
	const mostSideBySide = 3
	if len(items) > mostSideBySide || r.path == "fog.kind" {
		buttons = append(buttons, control.NewDropDown(r.guide, func() []*fyne.MenuItem { return items }))
	} else {
		for _, item := range items {
			buttons = append(buttons, control.NewButton(item.Label, nil, control.Filled, r.guide, item.Action))
		}
	}
	for _, button := range buttons {
		r.addParts(button)
	}
	r.arrange = func(left, width float32) { distribute(buttons, left, width) }
	if spelledOut[r.about.Key] != nil { // too long to stand side by side
		r.Renderer.Minimum.Height = float32(len(buttons))*(control.Height+1) + 2*gap
		r.arrange = func(left, width float32) {
			for i, button := range buttons {
				control.Put(button, left, float32(i)*(control.Height+1), width, control.Height)
			}
		}
	}
	r.showValue = func() {
		for i, word := range r.about.Choices {
			chosen := word == r.value.Text
			items[i].Checked = chosen
			if len(buttons) > 1 {
				buttons[i].SetOn(chosen)
			} else if chosen {
				buttons[0].SetText(items[i].Label)
			}
		}
	}
}
