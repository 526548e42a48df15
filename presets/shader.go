package presets

import (
	"maps"
	"slices"

	"github.com/tailscale/hujson"

	"phonglab/internal/property"
)

// Shader names a pair of GLSL files of the user's own, which draw the preset in place of PhongLab's equation.
type Shader struct {
	Vertex, Fragment string            // each a path for Preset.Path, or "starter"; both are empty if there is no shader
	Bindings         map[string]string // the roles of uniforms and attributes, where the user has corrected them
	Offset           Vec3              // moves the whole scene, which changes nothing in a right shader
}

// IsSet tells whether the preset names a shader.
func (s *Shader) IsSet() bool { return s.Vertex != "" || s.Fragment != "" }

func (s *Shader) properties() []field {
	return []field{
		field{Key: "vertex", Help: "The path of the vertex shader."}.SourceAt(&s.Vertex, ""),
		field{Key: "fragment", Help: "The path of the fragment shader."}.SourceAt(&s.Fragment, ""),
		field{
			Key: "offset", Optional: true, Limits: property.AnyNumber,
			Help: "Moves the object, the lights and the camera together. A right shader draws the same picture.",
		}.VectorAt(s.Offset[:], 0, 0, 0),
	}
}

func (r *reader) readShader(at node) {
	s, before := &r.preset.Shader, len(r.faults)
	members := r.readObject(at, s.properties(), "bindings")
	if len(r.faults) == before && (s.Vertex == "" || s.Fragment == "") {
		r.fault(at, `needs the paths of both "vertex" and "fragment"`)
	}
	bindings, given := members["bindings"]
	if !given {
		return
	}
	object, ok := bindings.Value.Value.(*hujson.Object)
	if !ok {
		r.fault(bindings, "must be an object that gives names their roles, not %s", bindings.describe())
		return
	}
	for _, member := range object.Members {
		name := member.Name.Value.(hujson.Literal).String()
		if s.Bindings == nil {
			s.Bindings = map[string]string{}
		}
		s.Bindings[name], _ = r.words(bindings.member(name, member.Value), field{})
	}
}

func (s *Shader) json() string {
	members := property.Members(s.properties())
	var bindings []string
	for _, name := range slices.Sorted(maps.Keys(s.Bindings)) {
		bindings = append(bindings, property.Member(name, property.Quote(s.Bindings[name])))
	}
	if bindings != nil {
		members = append(members, property.Member("bindings", property.Block("{", bindings, "}")))
	}
	return property.Block("{", members, "}")
}
