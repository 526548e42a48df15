package export

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"phonglab/presets/export/internal/babylon"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/glsl"
	"phonglab/presets/export/internal/gltf"
	"phonglab/presets/export/internal/godot"
	"phonglab/presets/export/internal/mtl"
	"phonglab/presets/export/internal/opengl"
	"phonglab/presets/export/internal/ownshader"
	"phonglab/presets/export/internal/povray"
	"phonglab/presets/export/internal/threejs"
	"phonglab/presets/export/internal/unity"
)

// Target is an engine or a format.
type Target struct {
	Name, Title, Summary string
	OffersExact          bool // Options.Exact makes a difference
	AlwaysExact          bool
	OffersLit            bool // Options.Lit may be set
}

var targets = []bundle.Target{
	threejs.Target, babylon.Target, gltf.Target, godot.Target, unity.Target, unity.URPTarget,
	povray.Target, glsl.Target, opengl.Target, mtl.Target,
}

// Targets lists what a scene can be exported to.
func Targets() []Target {
	list := make([]Target, len(targets))
	for i, t := range targets {
		list[i] = Target{
			Name: t.Name, Title: t.Title, Summary: t.Summary,
			OffersExact: t.Stock != nil && t.Exact != nil, AlwaysExact: t.Stock == nil, OffersLit: t.Lit != nil,
		}
	}
	return list
}

// Readers lists the values that Options.Reader may have for this target, the default first. Most targets have none.
func (t Target) Readers() []string {
	target, _ := find(t.Name)
	return slices.Clone(target.Readers)
}

func find(name string) (bundle.Target, bool) {
	if name == ownshader.Target.Name { // it needs a preset with a shader, so it is not among the targets that take any scene
		return ownshader.Target, true
	}
	i := slices.IndexFunc(targets, func(t bundle.Target) bool { return t.Name == name })
	if i < 0 {
		return bundle.Target{}, false
	}
	return targets[i], true
}

func namesOf(wanted func(bundle.Target) bool) string {
	var names []string
	for _, t := range targets {
		if wanted(t) {
			names = append(names, t.Name)
		}
	}
	return strings.Join(names, ", ")
}

// Validate reports options that do not go together, and says what would.
func (o Options) Validate() error {
	t, found := find(o.Target)
	switch {
	case !found:
		return fmt.Errorf("there is no target named %q; the targets are %s", o.Target, namesOf(func(bundle.Target) bool { return true }))
	case o.Exact && o.Lit:
		return errors.New("an export is either exact or lit, not both")
	case o.Exact && t.Exact == nil:
		return fmt.Errorf("%s cannot carry a shader, so it has no exact export; the targets that do are %s",
			t.Name, namesOf(func(t bundle.Target) bool { return t.Exact != nil }))
	case o.Lit && t.Lit == nil:
		return fmt.Errorf("%s has no lit export; the targets that do are %s", t.Name, namesOf(func(t bundle.Target) bool { return t.Lit != nil }))
	case o.Reader != "" && t.Readers == nil:
		return fmt.Errorf("%s has no choice of reader; only %s has", t.Name, namesOf(func(t bundle.Target) bool { return t.Readers != nil }))
	case o.Reader != "" && !slices.Contains(t.Readers, o.Reader):
		return fmt.Errorf("there is no reader named %q; the readers are %s", o.Reader, strings.Join(t.Readers, ", "))
	}
	return nil
}

// mode is for valid options.
func (o Options) mode(t bundle.Target) (bundle.Mode, bundle.Writer) {
	switch {
	case o.Lit:
		return bundle.Lit, t.Lit
	case o.Exact || t.Stock == nil:
		return bundle.Exact, t.Exact
	}
	return bundle.Stock, t.Stock
}
