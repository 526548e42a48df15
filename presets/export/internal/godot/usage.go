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
	say(!e.Bare, "To see the scene, open `project.godot` in Godot and run it. To use the look in your own project, "+
		"export into a folder of that project. If you copy this folder there instead, delete its `project.godot`, "+
		"because Godot's editor ignores a folder that has one.")
	var steps []string
	if e.model.File != "" {
		steps = append(steps, "Put your model in a scene, and add a Node with the script `apply_preset.gd` beside it. "+
			"Each part gets its material.")
	} else if e.HasMaterials() {
		steps = append(steps, "Drag a material's `.tres` file onto a mesh. Or add a Node with the script `apply_preset.gd` to your scene, "+
			"which replaces each material that has the name of one of these.")
	}
	if e.lights == lightsScene && aboutLights != "" {
		steps = append(steps, "Drag `"+lightsScene+"` into the scene. In the editor, switch off the preview sun and the preview environment.")
	}
	steps = append(steps, "To see edits as you make them, add a Node with the script `live_link.gd`.")
	for i, step := range steps {
		steps[i] = fmt.Sprint(i+1, ". ", step)
	}
	say(true, "In Godot 4.3 or later:\n\n%s", strings.Join(steps, "\n"))
	say(e.HasMaterials(), "Each material is a `.tres` file. %s", aboutMaterials)
	say(e.lights == lightsScene && aboutLights != "",
		"%s The ambient light and the sky apply only while your scene has no WorldEnvironment.", aboutLights)
	say(model != "", "`%s` is PhongLab's own copy of the model, with its materials.", model)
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
