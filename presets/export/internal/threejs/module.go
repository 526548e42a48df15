package threejs

import (
	"embed"
	"fmt"
	"net/url"
	"path/filepath"
	"strings"
	"sync"

	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/lit"
	"phonglab/presets/export/internal/script"
	"phonglab/presets/export/internal/shader"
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
	withSRGB := script.Embed(source("lit.js"), "SRGB_CODE", shader.SRGB())
	return script.Embed(withSRGB, "EQUATION_CODE", lit.Declarations()+"\n"+lit.Code()+"\n"+lit.Sampling())
})

// addModule writes the data file and preset.js. modeSources end in the one that declares preset.
func addModule[Data any](b *bundle.Bundle, data Data, modeSources ...string) {
	script.AddData(b, data)
	all := append([]string{script.Preset, script.Rig, source("scene.js"), source("shadows.js"), source("lights.js")}, modeSources...)
	script.Add(b, source("preset.d.ts"), append(all, source("api.js"))...)
}

// moduleSnippet uses preset.js from a script in the folder above the export's.
func moduleSnippet(b *bundle.Bundle) string {
	folder := b.Name
	if b.Dir != "" {
		folder = filepath.Base(b.Dir)
	}
	var names, calls []string
	if b.HasMaterials() {
		names = append(names, "materials")
		calls = append(calls, fmt.Sprintf("mesh.material = (await materials(scene))[%s];", code.JS(script.MaterialNames(b)[0])))
	}
	if b.HasLights() && (b.Mode != bundle.Exact || !b.HasMaterials()) {
		names, calls = append(names, "addLights"), append(calls, "await addLights(scene, camera);")
	}
	return fmt.Sprintf("import { %s, watch } from %s;\n\n%s\nwatch(scene); // shows edits from a live link, with no reload\n",
		strings.Join(names, ", "), code.JS("./"+url.PathEscape(folder)+"/preset.js"), strings.Join(calls, "\n"))
}

// moduleUsage is the start of every README. about describes the mode.
func moduleUsage(b *bundle.Bundle, about string) string {
	text := "Put this folder beside your game's script, and add these lines once the meshes are in the scene:\n\n```js\n" + moduleSnippet(b) + "```\n\n" + about + "\n\n" +
		"`preset.js` reads its numbers from `" + script.DataFile + "`, and `preset.d.ts` describes all that it offers. " +
		"The colours suit `WebGLRenderer` with its defaults, which are sRGB output and no tone mapping.\n\n"
	if !b.Bare {
		text += "Open `index.html` to see the scene. It loads three.js from the internet.\n\n"
	}
	if b.HasMesh() {
		text += "`scene.json` holds the mesh and the camera for `ObjectLoader`. "
		if b.Mode == bundle.Lit {
			return text + "Its materials are placeholders: replace them with `applyMaterials(model, await materials(scene))`.\n\n"
		}
		text += "It has the materials and lights too, so it needs no script.\n\n"
	}
	return text
}
