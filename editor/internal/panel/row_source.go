package panel

import (
	"image"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"golang.org/x/image/draw"

	"phonglab/editor/document"
	"phonglab/editor/internal/control"
	"phonglab/editor/internal/shared"
	"phonglab/internal/mesh"
	"phonglab/internal/picture"
	"phonglab/internal/plain"
	"phonglab/internal/property"
	"phonglab/presets"
	"phonglab/presets/importer"
	"phonglab/presets/scene"
)

// sources are what a slot can take.
type sources struct {
	builtins, extensions []string
	optional             bool
}

func sourcesFor(path string) sources {
	switch path {
	case "mesh":
		return sources{builtins: mesh.BuiltinNames(),
			extensions: slices.DeleteFunc(importer.Extensions(), func(e string) bool { return e == ".mtl" })}
	case "image":
		return sources{builtins: picture.BuiltinPanoramaNames(), extensions: picture.PanoramaExtensions()}
	}
	slot := strings.TrimPrefix(path, "maps.")
	return sources{optional: true, extensions: picture.Extensions(),
		builtins: slices.DeleteFunc(picture.BuiltinMapNames(), func(name string) bool {
			_, suits, marked := strings.Cut(name, "-")
			return suits != slot && (marked || slot != "diffuse")
		})}
}

func (s sources) takes(file string) bool {
	return slices.Contains(s.extensions, strings.ToLower(filepath.Ext(file)))
}

func (r *row) useFile(file string) { r.edit(property.Value{Text: r.form.Doc.Preset().Source(file)}) }

func (r *row) asSource() {
	from := sourcesFor(r.path)
	r.guide = r.form.guideFor(r, r.about.Help+" You can drop a file here.")
	menu := control.NewDropDown(r.guide, func() (items []*fyne.MenuItem) {
		item := func(label, source string) *fyne.MenuItem {
			return &fyne.MenuItem{Label: label, Checked: r.value.Text == source, Action: func() { r.edit(property.Value{Text: source}) }}
		}
		if from.optional {
			items = append(items, item("None", ""))
		}
		for _, name := range from.builtins {
			items = append(items, item(name, name))
		}
		return append(items, fyne.NewMenuItemSeparator(), fyne.NewMenuItem("From a file…", func() {
			r.form.ChooseFile("Choose a file for "+r.about.Label, from.extensions, r.useFile)
		}))
	})
	thumbnail := &canvas.Image{ScaleMode: canvas.ImageScaleFastest, CornerRadius: 4}
	thumbnail.Hide()
	r.addParts(menu, thumbnail)
	r.arrange = func(left, width float32) {
		control.Put(thumbnail, left, 0, swatchWidth, control.Height)
		if thumbnail.Visible() {
			left, width = left+swatchWidth+gap, width-swatchWidth-gap
		}
		control.Put(menu, left, 0, width, control.Height)
	}
	var shown slotContent
	r.showContext = func() {
		content := r.content()
		switch _, loading := r.form.Doc.Loading(); {
		case r.value.Text == "":
			menu.SetText("None")
		case content == slotContent{} && r.path != "mesh" && !loading:
			menu.SetText("Missing: " + plain.OneLine(path.Base(r.value.Text)))
		default:
			menu.SetText(plain.OneLine(path.Base(r.value.Text)))
		}
		if content != shown {
			shown, thumbnail.Image = content, content.thumbnail(r.form.Doc.Preset().ColorSpace)
			control.SetVisible(thumbnail, thumbnail.Image != nil)
			r.Refresh()
		}
	}
}

// slotContent is what a slot has loaded.
type slotContent struct {
	texture     *scene.Texture
	environment *scene.Environment
}

func (r *row) content() slotContent {
	doc := r.form.Doc
	if r.path == "image" {
		return slotContent{environment: doc.Light(doc.Selected(document.Lights)).Environment}
	}
	loaded, material := doc.WithoutSolo().Textures, doc.Selected(document.Materials)
	if material >= len(loaded) {
		return slotContent{}
	}
	t := loaded[material]
	return slotContent{texture: map[string]*scene.Texture{
		"maps.diffuse": t.Diffuse, "maps.specular": t.Specular, "maps.emissive": t.Emissive,
		"maps.shininess": t.Shininess, "maps.opacity": t.Opacity, "maps.normal": t.Normal,
	}[r.path]}
}

func (c slotContent) thumbnail(space presets.ColorSpace) image.Image {
	const width, height = 72, 48
	small := image.NewRGBA(image.Rect(0, 0, width, height))
	switch {
	case c.texture != nil:
		draw.ApproxBiLinear.Scale(small, small.Rect, c.texture.Pixels, c.texture.Pixels.Rect, draw.Src, nil)
	case c.environment != nil:
		g := c.environment.Picture
		for i := range width * height {
			pixel := g.Pix[3*(i/width*g.Height/height*g.Width+i%width*g.Width/width):]
			small.Set(i%width, i/width, control.OnScreen(presets.Color{float64(pixel[0]), float64(pixel[1]), float64(pixel[2])}, space))
		}
	default:
		return nil
	}
	return small
}

// Drop puts a file into the slot at a place in the window. Elsewhere, a Radiance HDR or an OpenEXR becomes a light, and
// any other picture the diffuse map. It tells whether it took the file.
func (p *Panels) Drop(at fyne.Position, file string) bool {
	state, f, driver := p.state, p.shown, fyne.CurrentApp().Driver()
	within := func(object fyne.CanvasObject) bool {
		offset := at.Subtract(driver.AbsolutePositionForObject(object))
		return object.Visible() && offset.X >= 0 && offset.Y >= 0 && offset.X < object.Size().Width && offset.Y < object.Size().Height+gap
	}
	for _, r := range f.rows {
		if r.about.Kind == property.Source && within(f.scroll) && within(r) && sourcesFor(r.path).takes(file) {
			r.useFile(file)
			return true
		}
	}
	switch {
	case sourcesFor("maps.diffuse").takes(file) && !strings.EqualFold(filepath.Ext(file), ".exr"):
		before := state.Doc.Version()
		state.ShowPanel(shared.MaterialPanel)
		p.shown.rows["maps.diffuse"].useFile(file)
		p.offerMatch(file, before)
	case sourcesFor("image").takes(file):
		light := state.Doc.NewLight(presets.Environment)
		light.Image, state.Panel = state.Doc.Preset().Source(file), shared.LightsPanel
		state.Report(state.Doc.AddLights(light))
	default:
		return false
	}
	return true
}

// offerMatch is for a picture that was dropped as something to imitate, and not as a map.
func (p *Panels) offerMatch(file string, versionBefore int) {
	state := p.state
	if state.Match == nil {
		return
	}
	version := state.Doc.Version()
	state.Notice.Display("The picture is now the diffuse map.", shared.Offer{Label: "Match this picture instead", Accept: func() {
		if state.Doc.Version() == version && version != versionBefore {
			state.Doc.Undo()
		}
		state.Match(file)
	}})
}
