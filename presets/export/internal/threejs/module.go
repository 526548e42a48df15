package threejs

import (
	"cmp"
	"embed"
	"fmt"
	"net/url"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/lit"
	"phonglab/presets/export/internal/script"
	"phonglab/presets/export/internal/shader"
	"phonglab/presets/export/internal/stage"
)

//go:embed js
var sources embed.FS

func source(name string) string {
	text, err := sources.ReadFile("js/" + name)
	if err != nil {
		panic(err)
	}
	return string(text)
}

var litSource = sync.OnceValue(func() string {
	withSRGB := script.Embed(source("lit-shader.js"), "SRGB_CODE", shader.SRGB())
	return script.Embed(withSRGB, "EQUATION_CODE", lit.Declarations()+"\n"+lit.Code()+"\n"+lit.Sampling())
})

// addModule writes the data file and preset.js. modeSources end in the one that declares preset.
func addModule[Data any](b *bundle.Bundle, data Data, modeSources ...string) {
	script.AddData(b, data)
	all := []string{script.Preset, script.Rig}
	for _, name := range []string{"scene.js", "loaded.js", "material.js", "shadows.js", "hemispheres.js", "own-lights.js", "lights.js"} {
		all = append(all, source(name))
	}
	script.Add(b, source("preset.d.ts"), slices.Concat(all, modeSources, []string{source("api.js")})...)
}

// moduleSnippet uses preset.js from a script in the folder above the export's.
func moduleSnippet(b *bundle.Bundle) string {
	folder := b.Name
	if b.Dir != "" {
		folder = filepath.Base(b.Dir)
	}
	var names, calls []string
	if loadsModel(b) {
		names = append(names, "applyPreset")
		call, model := "await applyPreset(scene);", stage.GameModel(b)
		if !script.IsGameScene(model) {
			call = script.ScaleLine(model, "model.scale.setScalar(%v);") + "await applyPreset(scene, model);"
		}
		calls = append(calls, call)
	} else if b.HasMaterials() {
		names = append(names, "materials")
		calls = append(calls, fmt.Sprintf("mesh.material = (await materials(scene))[%s];", code.JS(script.MaterialNames(b)[0])))
	}
	if b.HasLights() && (b.Mode != bundle.Exact || !b.HasMaterials()) {
		names, calls = append(names, "addLights"), append(calls, "await addLights(scene, camera);")
	}
	return fmt.Sprintf("import { %s, watch } from %s;\n\n%s\nwatch(scene); // shows edits from a live link, with no reload\n",
		strings.Join(names, ", "), code.JS("./"+url.PathEscape(folder)+"/preset.js"), strings.Join(calls, "\n"))
}

// loadedAs says what the snippet's model is, for each format.
var loadedAs = map[string]string{
	"gltf": "the `scene` that `GLTFLoader` gives for", "fbx": "what `FBXLoader` gives for", "obj": "what `OBJLoader` gives for",
	"ply": "a mesh of the geometry that `PLYLoader` gives for", "stl": "a mesh of the geometry that `STLLoader` gives for",
}

// loadsModel tells whether the snippet is for a game that loads the preset's model itself.
func loadsModel(b *bundle.Bundle) bool { return b.HasMaterials() && stage.GameModel(b).Format != "" }

// moduleUsage is the start of every README. about describes the mode.
func moduleUsage(b *bundle.Bundle, about string) string {
	text := "Put this folder beside your game's script, and add these lines once the meshes are in the scene:\n\n" +
		"```js\n" + moduleSnippet(b) + "```\n\n"
	if model := stage.GameModel(b); loadsModel(b) && !script.IsGameScene(model) {
		text += fmt.Sprintf("`model` is %s %s. ", cmp.Or(loadedAs[model.Format], "your game's copy of"), code.Markdown(model.File))
	}
	text += about + "\n\nIt needs three.js r170 or later. The colours suit `WebGLRenderer` with its defaults, which are sRGB output and " +
		"no tone mapping, so give react-three-fiber's `Canvas` the property `flat`. `preset.d.ts` describes all that `preset.js` offers.\n\n"
	if !b.Bare {
		text += "Open `index.html` to see the scene. It loads three.js from the internet.\n\n"
	}
	if !b.HasMesh() {
		return text
	}
	text += "`scene.json` holds the mesh and the camera for `ObjectLoader`. "
	if b.Mode == bundle.Lit {
		return text + "Its materials are placeholders, which `applyPreset` replaces.\n\n"
	}
	return text + "It has the materials and lights too, so it needs no script.\n\n"
}
