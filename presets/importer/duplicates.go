package importer

import (
	"cmp"
	"fmt"
	"slices"

	"phonglab/internal/limit"
	"phonglab/internal/mesh"
	"phonglab/presets"
	"phonglab/presets/importer/internal/job"
)

// variant is one of the different materials that share a name in the file.
type variant struct {
	written, name string // in the file, and in the preset
	first         int    // its first copy among the materials as they were read
	parts         []int
}

// mergeDuplicates makes one material of those that are equal and have one name, as in asset packs. Of unequal ones, that
// with the most parts keeps the name. Each other is named after its first object, and part rules give it to its parts.
// The readers have numbered repeated names, and m.File keeps those slots for the presets that use them.
func mergeDuplicates(j *job.Job, m *mesh.Mesh) {
	variants, variantOf := findVariants(j)
	if len(variants) == 0 {
		return
	}
	for i, part := range m.Parts {
		if v := variantOf[part.Material]; v != nil {
			v.parts = append(v.parts, i)
		}
	}
	slices.SortStableFunc(variants, func(a, b *variant) int { return len(b.parts) - len(a.parts) })
	nameVariants(j, m, variants)

	numbered := *m
	m.Parts, m.File.Numbered, m.File.NumberedSlots = slices.Clone(m.Parts), &numbered, map[string]bool{}
	var materials []presets.Material
	for i, material := range j.Preset.Materials {
		v := variantOf[material.Name]
		if v != nil {
			m.File.NumberedSlots[material.Name], material.Name = material.Name != v.written, v.name
		}
		if v == nil || v.first == i {
			materials = append(materials, material)
		}
	}
	j.Preset.Materials = materials
	assignVariants(j.Preset, m.Parts, variants)
}

// findVariants looks only at names that repeat. It also gives the variant of each material, by its numbered name.
func findVariants(j *job.Job) (variants []*variant, variantOf map[string]*variant) {
	counts, found, variantOf := map[string]int{}, map[presets.Material]*variant{}, map[string]*variant{}
	for _, written := range j.WrittenNames {
		counts[written]++
	}
	for i, material := range j.Preset.Materials {
		name, written := material.Name, j.WrittenNames[material.Name]
		if counts[written] < 2 || j.WrittenNames[written] != written { // numbering has given that name to another material
			continue
		}
		material.Name = written
		maps := &material.Maps
		for _, source := range []*string{&maps.Diffuse, &maps.Specular, &maps.Emissive, &maps.Shininess, &maps.Opacity, &maps.Normal} {
			*source = j.Fingerprint(*source)
		}
		if found[material] == nil {
			found[material] = &variant{written: written, first: i}
			variants = append(variants, found[material])
		}
		variantOf[name] = found[material]
	}
	return variants, variantOf
}

func nameVariants(j *job.Job, m *mesh.Mesh, variants []*variant) {
	taken, named := job.Names{}, map[string]bool{}
	for _, material := range j.Preset.Materials {
		taken.Unique(material.Name)
	}
	for _, v := range variants {
		if !named[v.written] {
			v.name, named[v.written] = v.written, true
			continue
		}
		user := "unused"
		if len(v.parts) > 0 {
			user = cmp.Or(m.Parts[v.parts[0]].Object, "other")
		}
		v.name = taken.Unique(fmt.Sprintf("%s (%s)", v.written, user))
		j.WarnAbout(v.written, "different materials have this name, so all but one are named after an object that uses them")
	}
}

// assignVariants gives each part the slot that the file names. Where a rule could not single the part out, since its object
// has two variants, the slot is the variant's name.
func assignVariants(p *presets.Preset, parts []mesh.Part, variants []*variant) {
	owners := map[[2]string]*variant{}
	for _, v := range variants {
		for _, i := range v.parts {
			part := &parts[i]
			key, needsRule := [2]string{part.Object, v.written}, v.name != v.written
			if owners[key] == nil && (!needsRule || len(p.Parts) < limit.PartRules/2) { // the rest are the user's
				owners[key] = v
				if needsRule {
					rule := presets.PartRule{Object: presets.Some(part.Object), Slot: presets.Some(v.written)}
					rule.Material = presets.Some(v.name)
					p.Parts = append(p.Parts, rule)
				}
			}
			part.Material = v.name
			if owners[key] == v {
				part.Material = v.written
			}
		}
	}
}
