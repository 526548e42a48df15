package folder

import (
	"bytes"
	"io/fs"
	"os"
	"strings"

	"phonglab/internal/limit"
	"phonglab/internal/textfile"
)

// earlierTargets are the files that releases without a record wrote, by the title in the export's README.
var earlierTargets = map[string]string{
	"three.js":              "scene.json index.html preset.vert preset.frag",
	"Babylon.js":            "scene.babylon index.html preset.vert preset.frag",
	"glTF":                  "materials.glb scene.glb",
	"Godot 4":               "project.godot scene.tscn lights.tscn *.tres *.gdshader stage/* maps/*.tres",
	"Unity":                 "Preset.shader Preset.shader.meta mesh.obj *.mat *.mat.meta maps/*.png.meta",
	"POV-Ray":               "preset.inc mesh.inc scene.pov maps/*.hdr",
	"GLSL":                  "preset.vert preset.frag preset.es.vert preset.es.frag uniforms.json mesh.obj",
	"fixed-function OpenGL": "preset.h mesh.obj",
	"Wavefront MTL":         "preset.mtl scene.obj",
}

// earlierFiles recognises a folder that an earlier release wrote by its README, and gives the files that such an export holds.
func earlierFiles(dir string) map[string]string {
	files := map[string]string{}
	data, err := textfile.ReadBytes(pathOf(dir, "README.md"), limit.PresetBytes)
	readme := textfile.Decode(data)
	if err != nil || !bytes.Contains(readme, []byte("\n## How to use it")) || !bytes.Contains(readme, []byte("\n## Approximated or dropped")) {
		return files
	}
	heading, _, _ := strings.Cut(string(readme), "\n")
	for title, patterns := range earlierTargets {
		if !strings.HasSuffix(strings.TrimSpace(heading), " for "+title) {
			continue
		}
		for pattern := range strings.FieldsSeq(patterns + " README.md preview.png maps/*.png") {
			names, _ := fs.Glob(os.DirFS(dir), pattern) // the patterns are valid
			for _, name := range names {
				files[name] = ""
			}
		}
	}
	return files
}
