package presets

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/tailscale/hujson"

	"phonglab/internal/limit"
	"phonglab/internal/textfile"
)

// Parse is Load for a preset in memory; name stands for the file in messages.
func Parse(name string, data []byte) (p *Preset, warnings []string, err error) {
	narrow := textfile.Narrow(bytes.Clone(data))
	if at := textfile.ForeignAt(narrow); at >= 0 {
		warnings = append(warnings, fmt.Sprintf("%s:%d: is not UTF-8, and may be garbled, since it is read as Windows-1252", name, lineAt(narrow, at)))
	}
	root, text, err := parseSyntax(name, textfile.AsUTF8(narrow))
	if err != nil {
		if warnings != nil { // the second byte of a Shift-JIS letter may be a backslash
			err = fmt.Errorf("%w\n%s", err, warnings[0])
		}
		return nil, nil, err
	}
	r := &reader{name: name, text: text, preset: New(), warnings: warnings}
	r.readPreset(node{Value: root})
	if len(r.faults) > 0 {
		return nil, nil, errors.Join(r.faults...)
	}
	return r.preset, r.warnings, nil
}

func (r *reader) readPreset(root node) {
	if !r.readVersion(root) {
		return
	}
	p := r.preset
	header := append(p.Properties(), field{Key: "$schema"}.TextAt(&p.Schema))
	members := r.readObject(root, header, "version", "materials", "parts", "lights", "shading", "stage", "shader", "extras")
	if at, ok := members["materials"]; ok {
		p.Sections |= MaterialsSection
		r.readMaterials(at)
	}
	if at, ok := members["parts"]; ok {
		r.readParts(at)
	}
	if at, ok := members["lights"]; ok {
		p.Sections |= LightsSection
		r.readLights(at)
	}
	if at, ok := members["shading"]; ok {
		p.Sections |= ShadingSection
		r.readSection(at, p.Shading.Properties)
	}
	if at, ok := members["stage"]; ok {
		p.Sections |= StageSection
		r.readSection(at, p.Stage.Properties)
	}
	if at, ok := members["shader"]; ok {
		r.readShader(at)
	}
	if at, ok := members["extras"]; ok {
		at.Minimize()
		p.Extras = at.Pack()
	}
}

// readVersion comes first, since a newer file's other faults would only mislead.
func (r *reader) readVersion(root node) bool {
	object, ok := root.Value.Value.(*hujson.Object)
	if !ok {
		r.fault(root, "a preset is a JSON object, not %s", root.describe())
		return false
	}
	for _, member := range object.Members {
		if !sameKey(member.Name.Value.(hujson.Literal).String(), "version") {
			continue
		}
		at := root.member("version", member.Value)
		switch found, ok := r.number(at); {
		case !ok:
		case found == version:
			return true
		case found > version:
			r.fault(at, "this is a version %v preset, from a newer PhongLab; this PhongLab reads only version %d", found, version)
		default:
			r.fault(at, "must be %d, not %v", version, found)
		}
		return false
	}
	r.fault(root.member("version", root.Value), `is missing; a PhongLab preset has "version": %d`, version)
	return true
}

func (r *reader) readMaterials(list node) {
	items := r.list(list, limit.Materials)
	if len(items) == 0 {
		return
	}
	materials := slices.Repeat([]Material{NewMaterial()}, len(items))
	named := map[string]bool{}
	for i, item := range items {
		r.readSection(item, materials[i].Properties)
		name := materials[i].Name
		if name != "" && named[name] {
			r.warn(item, "an earlier material is also named %q, and parts use that one", name)
		}
		named[name] = true
	}
	r.preset.Materials = materials
}

func (r *reader) readLights(list node) {
	items := r.list(list, limit.Lights)
	r.preset.Lights = slices.Repeat([]Light{NewLight(Point)}, len(items))
	for i, item := range items {
		light := &r.preset.Lights[i]
		r.readSection(item, light.Properties)
		if _, given := r.found[item.path+".direction"]; !given {
			light.Direction = Vec3(light.Type.defaultDirection())
		}
	}
}

func (r *reader) list(at node, most int) []node {
	array, ok := at.Value.Value.(*hujson.Array)
	switch {
	case !ok:
		r.fault(at, "must be a list, not %s", at.describe())
		return nil
	case len(array.Elements) > most:
		r.fault(at, "has %d entries, over the limit of %d", len(array.Elements), most)
		return nil
	}
	items := make([]node, len(array.Elements))
	for i, element := range array.Elements {
		items[i] = node{Value: element, path: fmt.Sprintf("%s[%d]", at.path, i)}
	}
	return items
}
