package threejs

import (
	"fmt"
	"slices"
	"strings"

	"phonglab/internal/geom"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/stage"
)

// snippet makes materials that have no maps, and lights that cast no shadows, by calls. It expects THREE, scene and camera.
func snippet(materials []stockEntry, lights []*object) string {
	var names code.Names
	var parts []string
	for i := range materials {
		name := materials[i].Name
		if name == "material" { // it has no name
			name = ""
		}
		parts = append(parts, materialCall(names.Identifier("material", name), &materials[i]))
	}
	for _, o := range lights {
		parts = append(parts, lightCalls(names.Identifier("light", o.Name), o))
	}
	if slices.ContainsFunc(lights, func(o *object) bool { return o.onCamera }) {
		parts = append(parts, "scene.add(camera); // or the lights that it carries stay dark\n")
	}
	return strings.Join(parts, "\n")
}

func materialCall(variable string, m *stockEntry) string {
	var text strings.Builder
	line := func(wanted bool, format string, args ...any) {
		if wanted {
			fmt.Fprintf(&text, "  "+format+",\n", args...)
		}
	}
	p := m.Parameters
	line(true, "color: 0x%06x", p.Color)
	if p.Specular != nil {
		line(true, "specular: 0x%06x,\n  shininess: %v", *p.Specular, *p.Shininess)
	}
	line(p.Emissive != 0, "emissive: 0x%06x", p.Emissive)
	line(p.EmissiveIntensity != 1, "emissiveIntensity: %v", p.EmissiveIntensity)
	line(p.Opacity < 1, "opacity: %v", p.Opacity)
	line(m.Transparent, "transparent: true,\n  depthWrite: false")
	line(p.AlphaTest > 0, "alphaTest: %v", p.AlphaTest)
	line(!m.CullBack, "side: THREE.DoubleSide")
	line(m.VertexColors, "vertexColors: true")
	return fmt.Sprintf("const %s = new THREE.%s({\n%s});\n", variable, m.Type, &text)
}

func lightCalls(variable string, o *object) string {
	arguments, parent := fmt.Sprintf("0x%06x, %v", o.Color, o.Intensity), "scene"
	if o.Angle > 0 {
		arguments += fmt.Sprintf(", %v, %v, %v, %v", *o.Distance, o.Angle, o.Penumbra, *o.Decay)
	} else if o.Distance != nil {
		arguments += fmt.Sprintf(", %v, %v", *o.Distance, *o.Decay)
	}
	text := fmt.Sprintf("const %s = new THREE.%s(%s);\n", variable, o.Type, arguments)
	if o.onCamera {
		parent = "camera"
	}
	added := variable
	if o.Position != nil {
		text += fmt.Sprintf("%s.position.set(%s);\n", variable, stage.List(geom.From(*o.Position)))
	}
	if o.Target != "" {
		text += fmt.Sprintf("%s.target.position.set(%s);\n", variable, stage.List(o.aim))
		added += ", " + variable + ".target"
	}
	return text + fmt.Sprintf("%s.add(%s);\n", parent, added)
}
