//go:build fidelity

package fidelity

import (
	"flag"
	"path/filepath"
	"strings"
	"testing"

	"phonglab/presets/export"
	"phonglab/presets/scene"
)

// exportFile does what phonglab export does with the same flags, except that it draws no preview.png. That would take
// most of the time, and no test here reads it.
func exportFile(t *testing.T, file, target, dir string, flags ...string) {
	t.Helper()
	options := export.Options{Target: target, Dir: dir, Name: strings.TrimSuffix(filepath.Base(file), filepath.Ext(file))}
	known := flag.NewFlagSet("export", flag.ContinueOnError)
	known.BoolVar(&options.Lit, "lit", false, "")
	known.BoolVar(&options.Exact, "exact", false, "")
	known.BoolVar(&options.Bare, "bare", false, "")
	known.StringVar(&options.Reader, "reader", "", "")
	must(t, known.Parse(flags))
	loaded, err := scene.Open(t.Context(), file, scene.Options{})
	must(t, err)
	result, err := export.Prepare(t.Context(), loaded, options)
	must(t, err)
	must(t, result.Write(dir, nil))
}
