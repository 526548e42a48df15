package diagnosis

import (
	"slices"
	"strings"
	"testing"

	"phonglab/internal/usershader"
	"phonglab/internal/usershader/source"
)

// edited gives the starter with some text replaced, in whichever stage has it.
func edited(t *testing.T, oldAndNew ...string) source.Pair {
	t.Helper()
	pair, replacer := usershader.Starter(), strings.NewReplacer(oldAndNew...)
	pair.Vertex.Text, pair.Fragment.Text = replacer.Replace(pair.Vertex.Text), replacer.Replace(pair.Fragment.Text)
	if pair == usershader.Starter() {
		t.Fatalf("the starter has no %q", oldAndNew[0])
	}
	return pair
}

func TestAFindingPointsAtItsLine(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ old, new, id, place string }{
		{"normalize(worldNormal)", "worldNormal", "normal-not-normalized", "starter.frag:17"},
		{"normalMatrix * normal", "mat3(model) * normal", "no-normal-matrix", "starter.vert:13"},
		{"reflect(-l, n)", "reflect(l, n)", "view-reversed", "starter.frag:22"},
		{"float diffuse =", "flaot diffuse =", "compile", "starter.frag:23"},
		{"in vec3 worldPosition, worldNormal", "in vec3 worldPosition; in vec4 worldNormal", "compile", "starter.frag:17"},
	} {
		d := diagnose(t, edited(t, c.old, c.new), nil)
		if !slices.Equal(ids(d, Error), []string{c.id}) || d.Findings[0].String() != c.place {
			t.Errorf("%s: %+v", c.new, d.Findings)
		}
	}
}

func TestWhatIsNotPhongIsUnexplainedUnlessTheBindingsAreInDoubt(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		edit          []string
		errors, notes string
	}{
		{[]string{"material.diffuse * diffuse", "material.diffuse * floor(diffuse * 4.0) / 4.0"}, "unexplained", ""},
		{[]string{"vec4(color, 1.0)", "vec4(color + 0.3 * (1.0 - dot(n, v)), 1.0)"}, "unexplained", ""},
		{[]string{"material.specular * specular", "vec3(0.0)"}, "unexplained", ""},
		{[]string{"material.diffuse * diffuse", "material.diffuse * floor(diffuse * (3.0 + qq)) / 4.0",
			"uniform int", "uniform float qq; uniform int"},
			"", "uncertain-bindings"},
	} {
		d := diagnose(t, edited(t, c.edit...), nil)
		if strings.Join(ids(d, Error), " ") != c.errors || d.Unsure() != (c.notes != "") {
			t.Errorf("%s: %+v", c.edit[1], d.Findings)
		}
	}
}

func TestExperimentsOverruleMisleadingNames(t *testing.T) {
	t.Parallel()
	d := diagnose(t, edited(t, "eyePosition", "lightPosition",
		"material.diffuse", "material.specular", "material.specular", "material.diffuse",
		"projection * view", "view * projection"), nil)
	for name, role := range map[string]string{
		"lightPosition": "eye-position", "material.specular": "diffuse", "material.diffuse": "specular", "view": "projection",
	} {
		if d.Bindings[name] != role || d.Errors() > 0 {
			t.Errorf("%s is %s, with %v", name, d.Bindings[name], ids(d, Error))
		}
	}
}

func TestAFreeChoiceOfSpaceDoesNotHideAMistake(t *testing.T) {
	t.Parallel()
	inView := []string{"vec3(model *", "vec3(view * model *", "projection * view *", "projection *"}
	withoutEye := slices.Concat(inView, []string{"eyePosition - world", "-world"})
	for _, c := range []struct {
		edit     []string
		bindings map[string]string
		errors   string
	}{
		{withoutEye, nil, ""},
		{inView, nil, "mixed-spaces"},
		{inView, map[string]string{"eyePosition": "eye-position-in-view"}, ""},
		{slices.Concat(withoutEye, []string{"vec3 position, color", "vec3 worldPos, color", "].position", "].worldPos"}), nil, "mixed-spaces"},
	} {
		if d := diagnose(t, edited(t, c.edit...), c.bindings); strings.Join(ids(d, Error), " ") != c.errors || d.Space != "view" {
			t.Errorf("%q with %v: %s, %v", c.edit, c.bindings, d.Space, ids(d, Error))
		}
	}
}
