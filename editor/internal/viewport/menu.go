package viewport

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"phonglab/editor/document"
	"phonglab/editor/internal/parts"
	"phonglab/editor/internal/shared"
	"phonglab/presets/lighting"
)

// showMenu offers what can be done with the part and the point under a right click.
func (v *Viewport) showMenu(at fyne.Position) {
	state := v.state
	var groups [][]*fyne.MenuItem
	if hit := v.pick(at); hit.Hit {
		groups = append(groups, v.partItems(hit.Part), v.lightItems(hit))
	}
	whole := []*fyne.MenuItem{fyne.NewMenuItem("Frame Everything", v.FrameAll)}
	if state.HiddenParts() > 0 {
		whole = append(whole, fyne.NewMenuItem("Show the Hidden Parts", state.ShowHiddenParts))
	}
	var items []*fyne.MenuItem
	for _, group := range groups {
		if len(group) > 0 {
			items = append(append(items, group...), fyne.NewMenuItemSeparator())
		}
	}
	widget.ShowPopUpMenuAtRelativePosition(fyne.NewMenu("", append(items, whole...)...), state.Window.Canvas(), at, v)
}

// partItems act on the selection, which becomes the clicked part unless that is in it already.
func (v *Viewport) partItems(part int) []*fyne.MenuItem {
	state := v.state
	if len(state.Parts()) < 2 {
		return nil
	}
	if !state.IsSelected(part) {
		state.SelectParts(part)
	}
	what := "This Part"
	if len(state.SelectedParts()) > 1 {
		what = "These Parts"
	}
	items := []*fyne.MenuItem{
		fyne.NewMenuItem("Frame "+what, v.Frame),
		{Label: "Show " + what + " Alone", Checked: state.Isolated(), Action: state.ToggleIsolate},
		fyne.NewMenuItem("Hide "+what, state.ToggleHidden),
	}
	assignments := state.Assignments()
	if users := parts.Users(assignments, assignments[part].Material); !slices.Equal(users, state.SelectedParts()) {
		items = append(items, fyne.NewMenuItem("Select All with This Material", func() { state.SelectParts(users...) }))
	}
	return items
}

// lightItems do to the selected light what the placing tools do.
func (v *Viewport) lightItems(hit lighting.Probe) (items []*fyne.MenuItem) {
	state := v.state
	lights, selected := state.Doc.Preset().Lights, state.Doc.Selected(document.Lights)
	if len(lights) == 0 || !lights[selected].Type.HasPosition() {
		return nil
	}
	item := func(verb string, tool shared.Tool) *fyne.MenuItem {
		return fyne.NewMenuItem(verb+" “"+shared.NameOr(lights[selected].Name, "Light", selected)+"” Here", func() {
			state.Panel, state.Tool = shared.LightsPanel, tool
			v.placeLight(hit)
			state.Doc.Finish()
		})
	}
	items = append(items, item("Put", shared.PlaceTool))
	if lights[selected].Type.HasDirection() {
		items = append(items, item("Aim", shared.AimTool))
	}
	return items
}
