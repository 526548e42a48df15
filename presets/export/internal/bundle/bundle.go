// Package bundle collects what a target makes of a scene: files, losses and instructions.
package bundle

import (
	"cmp"
	"fmt"
	"io/fs"

	"phonglab/presets"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/folder"
	"phonglab/presets/internal/render"
	"phonglab/presets/scene"
)

// Bundle is an export in memory.
type Bundle struct {
	Settings
	Scene    *scene.Scene  // a model file is in its own units
	Original *scene.Scene  // Scene, before KeepCarried
	Display  presets.Stage // the fog, in its colour as shown, and the tone mapping. Scene has neither, since they are the game's
	Usage    string        // the README's Markdown on how to use the files
	Snippet  string

	// These predict what the target will draw.
	Simplified *scene.Scene  // the scene, less what was lost; nil stands for the scene as it is
	Shader     render.Shader // how the target shades it; the zero value stands for our own equation

	cache    *Cache
	files    map[string][]byte
	order    []string // of the files, as they were added
	losses   []string
	lost     map[string]bool // the same, to look up
	pictures map[*scene.Texture]string
	mapNames code.Names
	err      error

	// These are by name in lower case, and are filled by the first Claim.
	claims, recordedClaims map[string]folder.Claim // this export's, and other presets'
	earlierNames           map[string]string       // what this preset's last export got for each wanted name
}

// New starts a bundle. The scene's own warnings, such as a missing map, are its first losses.
func New(s *scene.Scene) *Bundle { return Start(s, Settings{Name: "preset"}, &Cache{}) }

// Start is New with the user's settings, and with what earlier exports have encoded.
func Start(s *scene.Scene, settings Settings, cache *Cache) *Bundle {
	b := &Bundle{Settings: settings, cache: cache, Scene: s, Original: s, files: map[string][]byte{}, pictures: map[*scene.Texture]string{}}
	b.lost = map[string]bool{}
	b.reportSceneLosses()
	b.Scene = withEqualMapsShared(s)
	return b
}

// Add puts a file in, under a relative name with forward slashes. Add a file before any file that names it: see Ordered.
func (b *Bundle) Add(name string, data []byte) {
	if _, taken := b.files[name]; taken || !fs.ValidPath(name) {
		b.Fail(fmt.Errorf("the export cannot add a file named %q: the name is invalid or already used", name))
		return
	}
	b.files[name], b.order = data, append(b.order, name)
}

// AddText is Add for a string.
func (b *Bundle) AddText(name, text string) { b.Add(name, []byte(text)) }

// Files are what has been added.
func (b *Bundle) Files() map[string][]byte { return b.files }

// Fail makes the export fail once its target returns. The first error counts, and nil is none.
func (b *Bundle) Fail(err error) { b.err = cmp.Or(b.err, err) }

// Err is the first failure.
func (b *Bundle) Err() error { return b.err }

// Lose reports something that is approximated or dropped. A repeated report is ignored.
func (b *Bundle) Lose(format string, args ...any) {
	loss := code.Line(fmt.Sprintf(format, args...))
	if !b.lost[loss] {
		b.losses, b.lost[loss] = append(b.losses, loss), true
	}
}

// Losses are in the order that they were named.
func (b *Bundle) Losses() []string { return b.losses }

// Material is how a loss refers to a material: by its name, else its number.
func (b *Bundle) Material(index int) string {
	return label("Material", b.Scene.Preset.Materials[index].Name, index)
}

// Light is how a loss refers to a light, by its index in the preset.
func (b *Bundle) Light(index int) string {
	return label("Light", b.Scene.Preset.Lights[index].Name, index)
}

func label(noun, name string, index int) string {
	if name == "" {
		return fmt.Sprintf("%s %d", noun, index+1)
	}
	return fmt.Sprintf("%s %q", noun, name)
}

// HasMaterials is false for a light rig: files for use in a project then leave the default material out.
func (b *Bundle) HasMaterials() bool { return b.sections() != presets.LightsSection }

// HasLights is false for a material preset: files for use in a project then leave the studio rig out.
func (b *Bundle) HasLights() bool { return b.sections() != presets.MaterialsSection }

// HasMesh is false when a bare export would have only a built-in shape, which is no use to a project.
func (b *Bundle) HasMesh() bool { return !b.Bare || !presets.IsBuiltin(b.Scene.Preset.Stage.Mesh) }

func (b *Bundle) sections() presets.Sections {
	return b.Scene.Preset.Sections & (presets.MaterialsSection | presets.LightsSection)
}

// MaterialNames gives each material a name of its own that is safe as a file's, and needs no quoting in any format.
func (b *Bundle) MaterialNames() []string {
	var taken code.Names
	names := make([]string, len(b.Scene.Preset.Materials))
	for i, m := range b.Scene.Preset.Materials {
		names[i] = taken.File(m.Name, "material")
	}
	return names
}
