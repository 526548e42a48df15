package presets

import (
	"slices"

	"phonglab/internal/limit"
	"phonglab/internal/property"
)

// PartRule gives a material to some parts of a model, or hides them. A part is the triangles that share an object and
// a slot. A rule applies to the parts that match each selector that it has, and later rules win.
type PartRule struct {
	Object Optional[string] // selects by the object's name in the model file
	Slot   Optional[string] // selects by the material's name in the model file

	Material Optional[string] // the name of one of the preset's materials
	Hidden   Optional[bool]
}

// Optional is a field that a rule may leave out. That differs from an empty name, or from false.
type Optional[T string | bool] struct {
	Value T
	IsSet bool
}

// Some gives an Optional that is set.
func Some[T string | bool](value T) Optional[T] { return Optional[T]{Value: value, IsSet: true} }

// Matches tells whether the rule applies to a part.
func (r PartRule) Matches(object, slot string) bool {
	return (!r.Object.IsSet || r.Object.Value == object) && (!r.Slot.IsSet || r.Slot.Value == slot)
}

func (r *PartRule) properties() []field {
	return []field{
		field{Key: "object", Help: "Selects the parts of the object with this name in the model file."}.TextAt(&r.Object.Value),
		field{Key: "slot", Help: "Selects the parts whose material has this name in the model file."}.TextAt(&r.Slot.Value),
		field{Key: "material", Help: "The name of the preset's material that the selected parts use."}.TextAt(&r.Material.Value),
		field{Key: "hidden", Help: "A hidden part is not drawn, casts no shadow and is not exported."}.FlagAt(&r.Hidden.Value, false),
	}
}

// presence is in the order of properties.
func (r *PartRule) presence() []*bool {
	return []*bool{&r.Object.IsSet, &r.Slot.IsSet, &r.Material.IsSet, &r.Hidden.IsSet}
}

func (r *reader) readParts(list node) {
	for _, item := range r.list(list, limit.PartRules) {
		var rule PartRule
		fields := rule.properties()
		members := r.readObject(item, fields)
		for i, isSet := range rule.presence() {
			_, *isSet = members[fields[i].Key]
		}
		named := func(m Material) bool { return m.Name == rule.Material.Value }
		if rule.Material.IsSet && !slices.ContainsFunc(r.preset.Materials, named) {
			r.warn(members["material"], "no material is named %q, so this rule gives none", rule.Material.Value)
		}
		r.preset.Parts = append(r.preset.Parts, rule)
	}
}

func partsJSON(rules []PartRule) string {
	lines := make([]string, len(rules))
	for i, rule := range rules {
		var members []string
		for j, each := range rule.properties() {
			if *rule.presence()[j] {
				members = append(members, property.Member(each.Key, each.JSON()))
			}
		}
		lines[i] = property.Inline(members)
	}
	return property.Block("[", lines, "]")
}
