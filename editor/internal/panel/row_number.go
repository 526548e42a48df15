package panel

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"phonglab/editor/internal/control"
	"phonglab/internal/property"
	"phonglab/presets"
)

func (r *row) with(index int, n float64) property.Value {
	numbers := slices.Clone(r.value.Numbers)
	numbers[index] = n
	return property.Numbers(numbers...)
}

// numberFields makes a field for each of the value's numbers, and a function that shows them.
func (r *row) numberFields(count int, scale func() control.Scale) (fields []*control.Field, show func()) {
	for i := range count {
		field := control.NewField(r.guide, func(text string) {
			if n, err := control.ParseNumber(text); err == nil {
				r.edit(r.with(i, n))
			} else if c, notColor := control.ParseColor(text, r.form.Doc.Preset().ColorSpace); notColor == nil && r.about.Kind == property.Color {
				r.edit(property.Numbers(c[:]...))
			} else {
				r.form.Report(fmt.Errorf("%s: %w", r.about.Label, err))
			}
		})
		if count > 1 { // there is no room for sliders, so the fields themselves are dragged
			var start float64
			field.OnEnded, field.OnScrubbed = r.form.Doc.Finish, func(distance float32, first bool) {
				if first {
					start = r.value.Numbers[i]
				}
				r.adjust(r.with(i, scale().Nudged(start, float64(distance)/400)))
			}
		}
		fields = append(fields, field)
		r.addParts(field)
	}
	return fields, func() {
		for i, field := range fields {
			if n := r.value.Numbers[i]; math.IsNaN(n) {
				field.Display("", "–")
			} else {
				field.Display(property.Format(n), control.Spellings(n)...)
			}
		}
	}
}

func distribute[T fyne.CanvasObject](objects []T, left, width float32) {
	each := (width + gap) / float32(len(objects))
	for i, object := range objects {
		control.Put(object, left+float32(i)*each, 0, each-gap, control.Height)
	}
}

func (r *row) scale() control.Scale { return control.Scale{Property: r.about} }

func (r *row) asNumber() {
	slider := control.NewSlider(r.guide, func(fraction float64) {
		n, was := r.scale().Number(fraction), r.value.Numbers[0]
		if step := fraction - r.scale().Fraction(was); n == was && r.about.Kind == property.Integer && math.Abs(math.Abs(step)-0.01) < 1e-9 {
			n += math.Copysign(1, step) // an arrow key's step is less than 1 at the low end
		}
		r.adjust(property.Numbers(n))
	}, r.form.Doc.Finish)
	r.addParts(slider)
	fields, showField := r.numberFields(1, r.scale)
	fieldWidth := float32(54)
	if lengthPowers[r.path] < 0 { // room for 0.0000469
		fieldWidth = 80
	}
	r.arrange = func(left, width float32) {
		control.Put(slider, left-4, 0, width-fieldWidth, control.Height)
		distribute(fields, left+width-fieldWidth, fieldWidth)
	}
	r.showValue = func() {
		slider.Display(r.scale().Fraction(r.value.Numbers[0]))
		showField()
	}
}

func (r *row) asVector() {
	r.guide = r.form.guideFor(r, r.about.Help+" Drag a number sideways, or click to type it.")
	var fields []*control.Field
	fields, r.showValue = r.numberFields(len(r.about.Default.Numbers), r.scale)
	r.arrange = func(left, width float32) { distribute(fields, left, width) }
}

const swatchWidth, pickerHeight = 36, 92

func (r *row) asColor() {
	f := r.form
	var space presets.ColorSpace
	swatch := control.NewButton("", nil, control.Filled, f.guideFor(r, r.about.Help+" Click to pick it by eye."), func() {
		if f.openPicker == r.path {
			f.openPicker = ""
		} else {
			f.openPicker = r.path
		}
		f.show()
	}).Named("swatch")
	r.addParts(swatch)
	fields, showFields := r.numberFields(3, func() control.Scale {
		return control.Scale{Property: property.Property{Slider: property.Range{Max: 2}, Limits: r.about.Limits}}
	})
	hex := control.NewField(f.guideFor(r, "The colour as the screen shows it. Type F80, #ff8800 or rgb(255, 136, 0)."), func(text string) {
		if c, err := control.ParseColor(text, space); err != nil {
			f.Report(fmt.Errorf("%s: %w", r.about.Label, err))
		} else {
			r.edit(property.Numbers(c[:]...))
		}
	})
	gain := 0.0 // a colour brighter than white stays so for the whole of a drag
	picker := control.NewPicker(f.guideFor(r,
		"Drag to pick a colour. The arrow keys move the ring, and Page Up and Page Down change the hue."), func(shown presets.Color) {
		if gain == 0 {
			gain = max(1, presets.Color(r.value.Numbers).Max())
		}
		c := control.FromScreen(shown, space).Scale(gain)
		r.adjust(property.Numbers(control.Digits(c[0], 3), control.Digits(c[1], 3), control.Digits(c[2], 3)))
	}, func() {
		gain = 0
		f.Doc.Finish()
	})
	r.addParts(picker, hex)
	hex.Name = "hex"
	picker.Hide()
	hex.Hide()

	r.arrange = func(left, width float32) {
		const below = control.Height + 5
		control.Put(swatch, left, 0, swatchWidth, control.Height)
		distribute(fields, left+swatchWidth+gap, width-swatchWidth-gap)
		control.Put(picker, left, below, width, pickerHeight)
		control.Put(hex, 0, below, left-14, control.Height)
	}
	r.showValue = func() {
		space = f.Doc.Preset().ColorSpace
		shown := control.OnScreen(presets.Color(r.value.Numbers), space)
		swatch.SetSwatch(shown)
		hex.Display(strings.ToUpper(shown.Hex()), strings.ToUpper(shown.Hex()))
		showFields()
		if gain == 0 {
			picker.Display(shown)
		}
	}
	r.showContext = func() {
		if space != f.Doc.Preset().ColorSpace {
			r.showValue()
		}
		open := f.openPicker == r.path
		f.setVisible(picker, open)
		f.setVisible(hex, open)
		r.Renderer.Minimum.Height = control.Height
		if open {
			r.Renderer.Minimum.Height += pickerHeight + 9
		}
	}
}
