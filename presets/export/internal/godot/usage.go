package godot

import (
	"fmt"
	"strings"
)

// usage is the README's text. aboutLights is empty if the rig has no lights of Godot's.
func (e *export) usage(aboutMaterials, aboutLights, model string) string {
	var paragraphs []string
	say := func(wanted bool, format string, args ...any) {
		if wanted {
			paragraphs = append(paragraphs, fmt.Sprintf(format, args...))
		}
	}
	say(!e.Bare, "To see the scene, open `project.godot` in Godot 4.3 or later and run it. To use the look in your own project, "+
		"export into a folder of that project. If you copy this folder there instead, delete its `project.godot`, "+
		"because Godot's editor ignores a folder that has one.")
	say(e.Bare, "Keep this folder together, anywhere in a project of Godot 4.3 or later. Its files refer to each other by relative paths.")
	say(e.HasMaterials(), "Each material is a `.tres` file beside this one. Drag it onto a mesh. %s", aboutMaterials)
	say(e.lights == lightsScene && aboutLights != "", "Drag `%s` into your scene to add the lighting. %s Its ambient light and sky apply only while the scene "+
		"has no WorldEnvironment; if it has one, yours stays in force. In the editor, switch off the preview sun and the preview "+
		"environment to see them. The colours assume linear tone mapping, which is Godot's default.", lightsScene, aboutLights)
	say(model != "", "`%s` is the model with its materials, in its own units.", model)
	say(true, "To see your edits in the running game, add a Node with the script `live_link.gd` to your scene. Then use *Link to Project* "+
		"in PhongLab, or `phonglab export --watch`. The script does nothing in a release build.")
	return strings.Join(paragraphs, "\n\n")
}

// snippet joins blocks of GDScript for the _ready function of a Node3D.
func (e *export) snippet(blocks ...string) string {
	text := strings.Join(blocks, "\n")
	if e.Bare && e.Project.Root == "" && strings.Contains(text, "res://") {
		return "# Put the folder's place in your project after each res://.\n" + text
	}
	return text
}

func (e *export) instantiateLights() string {
	return fmt.Sprintf("add_child((load(%s) as PackedScene).instantiate())\n", resourcePath(e.Bundle, e.lights))
}
