package panel

import (
	"strings"

	"phonglab/editor/document"
	"phonglab/internal/geom"
	"phonglab/internal/property"
	"phonglab/presets"
)

// eachMember visits everything that is selected, and leaves the form on the active one.
func (f *form) eachMember(visit func()) {
	if f.members == nil {
		visit()
		return
	}
	for _, f.member = range f.members() {
		visit()
	}
}

// keepShared takes the properties that some of the selection lacks out of use, and tells which of the rest differ.
func (f *form) keepShared(used map[string]bool) (mixed map[string]bool) {
	if f.members == nil || len(f.members()) < 2 {
		return nil
	}
	mixed, used["name"], used["gameLight"] = map[string]bool{}, false, false
	f.eachMember(func() {
		property.Walk(f.properties(f.Doc.Preset()), func(path string, p property.Property) {
			group, _, _ := strings.Cut(path, ".")
			used[path] = used[path] && used[group] && p.Unused == ""
			if r := f.rows[path]; r != nil && used[path] && p.Kind != property.Group {
				mixed[path] = mixed[path] || !sameValue(p.Get(), r.value)
			}
		})
	})
	return mixed
}

// change sets one property of all that is selected. A position moves them all alike, so that they keep their arrangement.
func (f *form) change(path string, value property.Value) document.Change {
	return func(p *presets.Preset) {
		if f.properties(p) == nil {
			return
		}
		from, active := property.Find(f.properties(p), path).Get(), f.member
		f.eachMember(func() {
			edited, own := property.Find(f.properties(p), path), value
			if path == "position" && f.member != active {
				own = edited.Get()
				for i := range own.Numbers {
					own.Numbers[i] = geom.Round(own.Numbers[i]+value.Numbers[i]-from.Numbers[i], 10)
				}
			}
			edited.Set(own)
			f.after(path, p)
			if edited.Kind == property.Choice {
				resetUnused(f.properties(p))
			}
		})
	}
}

// resetUnused gives their defaults to the fields that a choice has put out of use, or the file would warn of them.
func resetUnused(properties []property.Property) {
	property.Walk(properties, func(_ string, each property.Property) {
		if each.Unused != "" && !each.IsComputed() {
			property.Reset(each)
		}
	})
}
