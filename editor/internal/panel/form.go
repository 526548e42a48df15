package panel

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"phonglab/editor/internal/control"
	"phonglab/editor/internal/shared"
	"phonglab/internal/property"
	"phonglab/presets"
)

// form is a panel's rows, made from the descriptions of its properties.
type form struct {
	*shared.State
	// properties are bound to a preset. There are none while a list has nothing selected.
	properties func(*presets.Preset) []property.Property
	// after lets an edit of one property change others.
	after func(path string, edited *presets.Preset)
	// members are what is selected, with the active one last; nil where only one thing can be. The two functions above
	// work on the one that member names.
	members func() []int
	member  int

	content    fyne.CanvasObject // the scroll, unless the panel lays itself out
	scroll     *container.Scroll
	column     *control.Column
	rows       map[string]*row
	extras     []func(used func(path string) bool)
	openPicker string // the path of the colour whose picker is out
	stop       int    // the selected one of a ramp
	restack    bool
}

func newForm(state *shared.State, properties func(*presets.Preset) []property.Property) *form {
	f := &form{State: state, properties: properties, after: func(string, *presets.Preset) {},
		column: control.NewColumn(), rows: map[string]*row{}}
	f.scroll = container.NewVScroll(f.column)
	f.content = f.scroll
	return f
}

// described are the properties that the form can ever have.
func (f *form) described() []property.Property {
	if properties := f.properties(f.Doc.Preset()); properties != nil {
		return properties
	}
	return f.properties(presets.New())
}

// place adds the rows of some properties.
func (f *form) place(paths ...string) {
	described := f.described()
	for _, path := range paths {
		f.rows[path] = newRow(f, path, property.Find(described, path))
		f.column.Add(f.rows[path])
	}
}

// placeRest adds every row that has no place yet, so that a new property needs no code here.
func (f *form) placeRest(except ...string) {
	property.Walk(f.described(), func(path string, p property.Property) {
		if f.rows[path] == nil && !p.Tuple && !slices.Contains(except, path) {
			f.place(path)
		}
	})
}

func newHeading(text string) control.Renderer {
	title, line := &canvas.Text{Text: text, TextSize: theme.TextSize(), TextStyle: fyne.TextStyle{Bold: true}}, &canvas.Rectangle{}
	return control.Renderer{
		Parts: []fyne.CanvasObject{title, line}, Minimum: fyne.NewSize(0, 26),
		Paint: func() {
			title.Color, line.FillColor = theme.Color(theme.ColorNameForeground), theme.Color(theme.ColorNameSeparator)
		},
		Arrange: func(size fyne.Size) {
			width := title.MinSize().Width + 8
			control.Put(title, 0, 4, 0, 22)
			control.Put(line, width, 15, size.Width-width, 1)
		},
	}
}

// heading shows where one of the paths is in use, or always if there are none.
func (f *form) heading(text string, paths ...string) {
	f.add(control.NewBox(newHeading(text)), nil, paths...)
}

// add places something that is no property's row. It shows as a heading does, and is then kept up to date by show.
func (f *form) add(object fyne.CanvasObject, show func(), paths ...string) {
	f.column.Add(object)
	f.extras = append(f.extras, func(used func(string) bool) {
		f.setVisible(object, paths == nil || slices.ContainsFunc(paths, used))
		if object.Visible() && show != nil {
			show()
		}
	})
}

// addCheck adds a switch that is no property's own.
func (f *form) addCheck(label, help string, tapped func(), checked func() bool, paths ...string) {
	check := control.NewCheck(label, nil, tapped)
	line := control.NewBox(control.Renderer{Parts: []fyne.CanvasObject{check},
		Minimum: fyne.NewSize(0, control.Height), Arrange: func(fyne.Size) {
			control.Put(check, labelWidth-8, 0, check.MinSize().Width, control.Height)
		}})
	check.Guide = f.guideFor(line, help)
	f.add(line, func() { check.SetChecked(checked()) }, paths...)
}

func (f *form) setVisible(object fyne.CanvasObject, visible bool) {
	f.restack = control.SetVisible(object, visible) || f.restack
}

func (f *form) show() {
	f.eachMember(func() {})
	used := map[string]bool{}
	_, radius := f.Doc.WithoutSolo().Bounds()
	var visit func(prefix string, properties []property.Property)
	visit = func(prefix string, properties []property.Property) {
		for _, p := range properties {
			if path := prefix + p.Key; p.Unused == "" {
				used[path] = true
				if r := f.rows[path]; r != nil {
					p.Slider = scaledSlider(path, p.Slider, radius)
					r.display(p)
				}
				visit(path+".", p.Members)
			}
		}
	}
	visit("", f.properties(f.Doc.Preset()))
	mixed := f.keepShared(used)
	for path, r := range f.rows {
		f.setVisible(r, used[path])
		r.setMixed(mixed[path])
	}
	for _, show := range f.extras {
		show(func(path string) bool { return used[path] })
	}
	if f.restack {
		f.restack = false
		f.column.Restack()
		f.scroll.Base.Refresh()
	}
}

// guideFor explains a control, and scrolls to it when Tab reaches it.
func (f *form) guideFor(inColumn fyne.CanvasObject, help string) control.Guide {
	return func(focused bool) {
		f.Status.Explain(help)
		if focused {
			top, bottom := inColumn.Position().Y, inColumn.Position().Y+inColumn.Size().Height
			if offset := min(max(f.scroll.Offset.Y, bottom+4-f.scroll.Size().Height), top); offset != f.scroll.Offset.Y {
				f.scroll.ScrollToOffset(fyne.NewPos(0, offset))
			}
		}
	}
}
