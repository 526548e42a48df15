package godot

import (
	"cmp"
	"embed"
	"path"
	"slices"
	"strings"

	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/project"
	"phonglab/presets/export/internal/script"
	"phonglab/presets/export/internal/stage"
)

// The export's folders, beside maps.
const (
	scenery = "stage/"   // meshes, and what only the demonstration scene needs
	support = "support/" // scripts, shader code and resources that the user need not open
)

//go:embed support
var supportFiles embed.FS

// export is what the three modes share.
type export struct {
	*bundle.Bundle
	stage       *stage.Stage
	textures    *textures
	model       stage.Model
	coordinates [][]coordinates // for each material, those that it is written with

	materials  []string // paths, one for each of the stage's materials; "" for one that is not written
	lights     string   // the path of the scene of lights, if there is one
	lightCount int
	meshCounts map[string]int // by the material's file name
}

func newExport(b *bundle.Bundle, st *stage.Stage) *export {
	if b.Project.Godot3 {
		b.Lose("The project was made with Godot 3, which cannot load these files. They need Godot 4.3 or later.")
	}
	e := &export{Bundle: b, stage: st, textures: newTextures(b), materials: make([]string, len(st.Materials)), meshCounts: map[string]int{}}
	if b.HasMaterials() {
		e.model = stage.GameModel(b)
	}
	e.coordinates = e.listCoordinates()
	return e
}

// compatibility reports whether the export is for the Compatibility renderer, which the demonstration project uses.
func compatibility(b *bundle.Bundle) bool {
	return b.Project.Renderer == "" || b.Project.Renderer == project.Compatibility
}

// keepsDefaults reports whether a section that the preset lacks still has its file in the usual place. An exact
// export's materials hold the lights, and its scene of lights holds none, so neither stands for just one section.
func (e *export) keepsDefaults() bool { return e.Mode == bundle.Exact && !e.Bare }

// materialFile is a material while it is being written.
type materialFile struct {
	*file
	index       int
	coordinates coordinates
}

// materialFiles starts a material's file, and one more for each other way in which the model's parts lay out its maps.
// It gives none for a material that nothing in the export would use.
func (e *export) materialFiles(index int) (files []materialFile) {
	m := &e.stage.Materials[index]
	switch {
	case e.keepsDefaults() || (!m.Ground && e.HasMaterials()):
		e.materials[index] = m.File + ".tres"
	case slices.ContainsFunc(e.stage.Submeshes, func(s stage.Submesh) bool { return s.Material == index }):
		e.materials[index] = scenery + m.File + ".tres"
	default:
		return nil
	}
	for n, c := range e.coordinates[index] {
		files = append(files, materialFile{file: &file{name: e.variantPath(index, n)}, index: index, coordinates: c})
	}
	return files
}

// id marks a material or a light, so that the live link knows the game's copies of it.
func (e *export) id(name string) string {
	return quote(path.Join(cmp.Or(e.Project.Folder, e.Name), name))
}

func supportText(name string) string {
	text, err := supportFiles.ReadFile(support + name)
	if err != nil {
		panic(err)
	}
	columns := script.Columns("const %s_COLUMN: int = %d # %s\n")
	return strings.Replace(strings.ReplaceAll(string(text), "\r", ""), "# The export puts the columns here.\n", columns, 1)
}

// addSupport copies some of the embedded files into the export, once, and gives the last one's path.
func (e *export) addSupport(names ...string) string {
	for _, name := range names {
		e.addOnce(support+name, func() string { return supportText(name) })
	}
	return support + names[len(names)-1]
}

func (e *export) addOnce(name string, text func() string) {
	if _, added := e.Files()[name]; !added {
		e.AddText(name, text())
	}
}

// finish adds the model, the demonstration and the live link, once the materials and the lights are there. The
// README says the two texts about them.
func (e *export) finish(aboutMaterials, aboutLights string) {
	model := e.addModel()
	e.addParts()
	if !e.Bare {
		e.addDemonstration(model)
	}
	e.addLiveLink()
	e.Usage = e.usage(aboutMaterials, aboutLights, model)
}

// addLiveLink adds the script that updates a running game, and the index that it watches. The index comes last, and
// lists each file after those that it uses.
func (e *export) addLiveLink() {
	type entry struct {
		File    string `json:"file"`
		Version string `json:"version"` // the start of the file's SHA-256 digest
	}
	e.AddText("live_link.gd", supportText("live_link.gd"))
	entries := []entry{}
	for _, f := range e.Ordered() {
		if f.Name != "project.godot" {
			entries = append(entries, entry{File: f.Name, Version: e.Version(f.Name)})
		}
	}
	e.Add("live_link.json", stage.JSON(e.Bundle, entries))
}

// Transparent surfaces are drawn in this order, and then the front faces.
const groundPriority, backFacePriority = "-2", "-1"

// faces are those that one pass of a material draws.
type faces int

const (
	bothFaces faces = iota
	frontFaces
	backFaces
)

// passes gives the faces that a material draws itself, and whether it needs a second pass for its back faces. That
// pass is drawn first, so that the far side of a transparent object lies behind the near side on any mesh.
func passes(m *stage.Material) (own faces, backPass bool) {
	if m.DrawsBackFaces && !m.Transparent {
		return bothFaces, false
	}
	return frontFaces, m.DrawsBackFaces
}

// writeMaterial writes a material's one or two passes. set gives each pass its properties.
func (e *export) writeMaterial(f materialFile, kind string, set func(materialFile, faces)) {
	m := &e.stage.Materials[f.index]
	own, backPass := passes(m)
	next := ""
	if backPass {
		next = e.addDependency(f.file, kind, "back", func(back *file) {
			back.Set("resource_name", quote("back faces")) // material.gd knows it by this name
			back.Set("render_priority", backFacePriority)
			set(materialFile{file: back, index: f.index, coordinates: f.coordinates}, backFaces)
			back.Set("metadata/phonglab_id", e.id(back.name))
		})
	}
	f.resource()
	f.Set("resource_name", quote(m.Label()))
	f.SetIf(m.Ground, "render_priority", groundPriority)
	f.SetIf(backPass, "next_pass", next)
	set(f, own)
	f.Set("metadata/phonglab_id", e.id(f.name))
	e.addResource(f.name, f.asResource(kind))
}
