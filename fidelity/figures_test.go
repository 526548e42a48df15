//go:build fidelity

package fidelity

import (
	"errors"
	"flag"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"
)

var update = flag.Bool("update", false, "publish the measured figures, instead of holding them to the published ones")

type figure struct{ mean, worst float64 }

// exceeds allows a tenth, and a little more for the rounding of small figures.
func (f figure) exceeds(published figure) bool {
	limit := func(value float64) float64 { return 1.1*value + 0.02 }
	return f.mean > limit(published.mean) || f.worst > limit(published.worst)
}

func (f figure) String() string {
	digits := func(value float64) string {
		if value < 0.995 {
			return fmt.Sprintf("%.2f", value)
		}
		return fmt.Sprintf("%.1f", value)
	}
	return fmt.Sprintf("%s (%s)", digits(f.mean), digits(f.worst))
}

type figureKey struct{ target, presets string }

var published, measured = map[figureKey]figure{}, map[figureKey]figure{}

var measuring sync.Mutex

// publishedCases tells whether this run draws the cases that the published figures are for.
func publishedCases() bool { return *lookList == "" && !*keepNumbers }

// hold notes a figure, and fails the test if it is over the published one. It reports whether there is one.
func hold(t *testing.T, key figureKey, levels []float64) (isPublished bool) {
	t.Helper()
	got := figure{mean(levels), slices.Max(levels)}
	measuring.Lock()
	defer measuring.Unlock()
	measured[key] = got
	want, isPublished := published[key]
	if !isPublished || !publishedCases() {
		return false
	}
	if got.exceeds(want) && !*update {
		t.Errorf("%s on %s: the error is %s, and %s says %s", key.target, key.presets, got, accuracyPage, want)
	}
	return true
}

// finishFigures prints what was measured, and publishes it if -update asks. After a whole run, it fails for a figure that no test holds.
func finishFigures() error {
	var rows []string
	for key, f := range measured {
		was := ""
		if old, found := published[key]; found && publishedCases() {
			was = old.String()
		}
		rows = append(rows, fmt.Sprintf("| %s | %s | %s | %s |\n", key.target, key.presets, f, was))
	}
	slices.Sort(rows)
	fmt.Print("| target | presets | mean (worst) | published |\n|---|---|---|---|\n", strings.Join(rows, ""))
	if !publishedCases() {
		return nil
	}
	var err error
	if *update {
		err = publishMeasured()
	}
	for _, name := range []string{"test.run", "test.skip", "test.list"} {
		if flag.Lookup(name).Value.String() != "" {
			return err
		}
	}
	for key := range published {
		if _, found := measured[key]; !found {
			err = errors.Join(err, fmt.Errorf("no test measured the published figure of %s on %s", key.target, key.presets))
		}
	}
	return err
}
