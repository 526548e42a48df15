package presets

import (
	"bytes"
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"phonglab/internal/property"
)

// JSON is the preset as a file holds it. Every field in use is written, in a fixed order, so that one edit changes one
// line. A section is left out where it is not in Sections and holds its defaults. So is a field that is newer than the
// first release and holds its default.
func (p *Preset) JSON() []byte { return p.json(func(fields []field) []field { return fields }) }

// FullJSON is JSON with every section and every default filled in.
func (p *Preset) FullJSON() []byte {
	full := *p
	full.Sections = AllSections
	return full.json(func(fields []field) []field {
		for i := range fields {
			fields[i].Optional = false
		}
		return fields
	})
}

func (p *Preset) json(adjust func([]field) []field) []byte {
	var lines []string
	if p.Schema != "" {
		lines = append(lines, property.Member("$schema", property.Quote(p.Schema)))
	}
	lines = append(lines, property.Member("version", strconv.Itoa(version)))
	lines = append(lines, property.Members(p.Properties())...)

	defaults := New()
	section := func(which Sections, isDefault bool, key, text string) {
		if p.Sections&which != 0 || !isDefault {
			lines = append(lines, property.Member(key, text))
		}
	}
	section(MaterialsSection, slices.Equal(p.Materials, defaults.Materials), "materials", listJSON(p.Materials, (*Material).Properties, adjust))
	if len(p.Parts) > 0 {
		lines = append(lines, property.Member("parts", partsJSON(p.Parts)))
	}
	section(LightsSection, slices.Equal(p.Lights, defaults.Lights), "lights", listJSON(p.Lights, (*Light).Properties, adjust))
	section(ShadingSection, p.Shading == defaults.Shading, "shading", property.Object(p.Shading.Properties()))
	section(StageSection, p.Stage == defaults.Stage, "stage", property.Object(adjust(p.Stage.Properties())))
	if p.Shader.IsSet() {
		lines = append(lines, property.Member("shader", p.Shader.json()))
	}

	if len(p.Extras) > 0 {
		var extras bytes.Buffer
		if json.Indent(&extras, p.Extras, "", "  ") != nil {
			extras.Write(p.Extras) // Save refuses it, with the place
		}
		lines = append(lines, property.Member("extras", strings.TrimSpace(extras.String())))
	}
	return []byte(property.Block("{", lines, "}") + "\n")
}

func listJSON[T Material | Light](items []T, describe func(*T) []field, adjust func([]field) []field) string {
	objects := make([]string, len(items))
	for i := range items {
		objects[i] = property.Object(adjust(describe(&items[i])))
	}
	return property.Block("[", objects, "]")
}
