package godot

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"phonglab/presets"
)

// addParts writes apply_preset.gd, and the list by which it finds the model's parts in the game.
func (e *export) addParts() {
	f := &file{name: support + "parts.tres"}
	f.resource()
	var parts, slots []string
	if e.HasMaterials() {
		parts, slots = e.describeParts(f), e.describeSlots(f)
	}
	f.Set("metadata/parts", "["+strings.Join(parts, ",\n")+"]")
	f.Set("metadata/slots", dictionary(slots...))
	f.needs(e.addSupport("part_finder.gd"))
	e.addResource(f.name, f.asResource("Resource"))
	e.AddText("apply_preset.gd", supportText("apply_preset.gd"))
}

func (e *export) describeParts(f *file) (described []string) {
	nodes := map[string][]int{} // those that share a name, which Godot numbers in the file's order
	for _, part := range e.model.Parts {
		nodes[part.Object] = append(nodes[part.Object], part.Node)
	}
	for name, all := range nodes {
		nodes[name] = slices.Compact(slices.Sorted(slices.Values(all)))
	}
	for i, part := range e.model.Parts {
		material := "null"
		if !part.Hidden {
			variant := slices.Index(e.coordinates[part.Material], e.coordinatesOf(part))
			material = f.external("Material", e.variantPath(part.Material, variant))
		}
		surfaces := part.Primitives
		if len(surfaces) == 0 { // Godot makes one mesh of an OBJ file
			surfaces = []int{i}
		}
		const entry = `{"object": %s, "number": %d, "mesh": %s, "slot": %s, "surfaces": %s, "triangles": %d, "material": %s, "box": %t}`
		described = append(described, fmt.Sprintf(entry,
			quote(part.Object), slices.Index(nodes[part.Object], part.Node)+1, quote(part.Mesh), quote(part.Slot),
			strings.ReplaceAll(fmt.Sprint(surfaces), " ", ", "), part.Triangles, material,
			!part.Hidden && e.stage.Materials[part.Material].Mapping == presets.BoxMapping))
	}
	return described
}

// describeSlots gives the materials by name, for meshes that are not the model's.
func (e *export) describeSlots(f *file) (pairs []string) {
	paths := map[string]string{}
	for i, m := range slices.Backward(e.stage.Materials) {
		if m.Name != "" && !m.Ground {
			paths[m.Name] = e.materials[i]
		}
	}
	for _, name := range slices.Sorted(maps.Keys(paths)) {
		pairs = append(pairs, name, f.external("Material", paths[name]))
	}
	return pairs
}
