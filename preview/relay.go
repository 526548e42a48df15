package preview

import (
	"fmt"
	"strings"

	"phonglab/presets"
	"phonglab/presets/scene"
)

// llvmpipe, Mesa 22's software renderer, fetches a fragment shader's uniforms anew for every pixel, which takes longer
// than the lighting does. A flat varying costs it next to nothing. So in a pass over the screen, the vertex shader
// relays as many of the lights' fields as there are varyings for. On a GPU, none are relayed.
const softwareRelays = 24

// relay lists the fields that are relayed, as the vertex shader's statements.
type relay struct {
	room    int
	ambient bool // a light has an ambient colour of its own
	sends   []string
}

// load gives the statements that make a light the shader's current one.
func (r *relay) load(index int, light *scene.Light) string {
	code := fmt.Sprintf("light = lights[%d]; ", index)
	for _, field := range r.fieldsRead(light) {
		if at := len(r.sends); at < r.room {
			r.sends = append(r.sends, fmt.Sprintf("relayed[%d] = lights[%d].%s; ", at, index, field))
			code += fmt.Sprintf("light.%s = relayed[%d]; ", field, at)
		}
	}
	return code
}

func (r *relay) defines() string {
	return fmt.Sprintf("#define RELAYED %d\n#define RELAY_LIGHTS %s\n", max(len(r.sends), 1), strings.Join(r.sends, ""))
}

// fieldsRead names the fields of shaders/lights.glsl that a light uses. One that is left out is only slower to read.
func (r *relay) fieldsRead(light *scene.Light) []string {
	fields := []string{"diffuse", "specular"}
	add := func(used bool, names ...string) {
		if used {
			fields = append(fields, names...)
		}
	}
	kind := light.Type
	add(r.ambient, "ambient")
	add(kind.HasPosition() || light.CastsShadows(), "position")
	add(kind.HasDirection() || kind.HasImage(), "direction")
	add(kind.HasAttenuation() || kind.HasImage(), "attenuation")
	add(kind.HasCone(), "cone")
	add(kind.HasSize() || kind.HasImage() || kind == presets.Hemisphere, "halfWidth", "halfHeight")
	add(light.CastsShadows(), "shadowRight", "shadowUp", "shadowAhead", "shadowMap")
	return fields
}
