package diagnosis

import (
	"flag"
	"os"
	"slices"
	"testing"

	"phonglab/internal/usershader"
	"phonglab/internal/usershader/corpus"
	"phonglab/internal/usershader/driver"
	"phonglab/internal/usershader/source"
)

var (
	corpusSize = flag.Int("corpus", 15, "how many right shaders to try, and how many with one mistake and with two")
	firstSeed  = flag.Uint64("seed", 0, "the corpus's first seed")
)

func TestMain(m *testing.M) {
	driver.ServeIfChild()
	_ = os.Setenv("PHONGLAB_SHADER_SECONDS", "120") // the tests must pass on a busy machine too
	os.Exit(m.Run())
}

func diagnose(t testing.TB, pair source.Pair, bindings map[string]string) *Diagnosis {
	t.Helper()
	shader, err := usershader.Study(t.Context(), pair, bindings)
	if d, failed := OfFailure(pair, err); failed {
		return d
	} else if err != nil {
		t.Fatal(err)
	}
	return Of(shader)
}

func ids(d *Diagnosis, severity Severity) (found []string) {
	for _, f := range d.Findings {
		if f.Severity == severity {
			found = append(found, f.ID)
		}
	}
	slices.Sort(found)
	return found
}

func TestARightShaderGetsNoErrorAndItsChoicesAreNamed(t *testing.T) {
	t.Parallel()
	for seed := range uint64(*corpusSize) {
		s := corpus.New(*firstSeed+seed, 0)
		d := diagnose(t, s.Pair(), nil)
		notes := ids(d, Note)
		right := d.Errors() == 0 && !d.Unsure() && (d.Specular == "blinn") == s.Blinn && (d.Space == "view") == s.View
		for id, chosen := range map[string]bool{
			"per-vertex": s.PerVertex, "gamma": s.Gamma, "highlight-behind": !s.Guard, "highlight-tinted": s.Colors == corpus.Strengths,
		} {
			right = right && slices.Contains(notes, id) == chosen
		}
		if !right {
			t.Errorf("seed %d, %v:\n%s, errors %v, notes %v", *firstSeed+seed, s, d.Summary(), ids(d, Error), notes)
		}
	}
}

func TestNineInTenShadersGetExactlyTheirMistakes(t *testing.T) {
	t.Parallel()
	total, exact := 2**corpusSize, 0
	for seed := range uint64(total) {
		s := corpus.New(*firstSeed+1000+seed, 1+int(seed%2))
		if d := diagnose(t, s.Pair(), nil); slices.Equal(ids(d, Error), s.Mistakes) {
			exact++
		} else {
			t.Logf("seed %d, %v:\nerrors %v, notes %v", *firstSeed+1000+seed, s, ids(d, Error), ids(d, Note))
		}
	}
	if t.Logf("%d of %d are exact", exact, total); exact*10 < total*9 {
		t.Fail()
	}
}
