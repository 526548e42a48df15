//go:build compat

package compat

import (
	"encoding/json"
	"fmt"
	"image"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// lostValues lists the numbers, words and switches of one JSON text that another lacks or has changed. The other may
// hold more, and may reword a description.
func lostValues(t *testing.T, what, old, next string) (breaks []string) {
	before, after := map[string]string{}, map[string]string{}
	flatten("", json.RawMessage(old), before)
	flatten("", json.RawMessage(next), after)
	if len(before) < 10 {
		t.Fatalf("%s: too little to compare in %s", what, old)
	}
	for path, was := range before {
		x, notNumber := strconv.ParseFloat(was, 64)
		y, notNow := strconv.ParseFloat(after[path], 64)
		same := was == after[path] || (notNumber == nil && notNow == nil && math.Abs(x-y) < 1e-6)
		if !same && path != ".description" {
			breaks = append(breaks, fmt.Sprintf("%s: %s was %s, and is now %q", what, path, was, after[path]))
		}
	}
	return breaks
}

func flatten(path string, value json.RawMessage, into map[string]string) {
	var members map[string]json.RawMessage
	var items []json.RawMessage
	switch {
	case json.Unmarshal(value, &members) == nil:
		for key, member := range members {
			flatten(path+"."+key, member, into)
		}
	case json.Unmarshal(value, &items) == nil:
		into[path+" length"] = strconv.Itoa(len(items))
		for i, item := range items {
			flatten(fmt.Sprintf("%s[%d]", path, i), item, into)
		}
	default:
		into[path] = string(value)
	}
}

func (v version) picture(t *testing.T, name string) (image.Image, error) {
	dir := t.TempDir()
	if _, err := v.run(dir, "render", name, "-o", "picture.png", "--size", "120x90", "--samples", "1"); err != nil {
		return nil, err
	}
	file, err := os.Open(filepath.Join(dir, "picture.png"))
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return png.Decode(file)
}

// levelsApart is the mean of each pixel's worst channel, over the pixels that are not the background in either picture.
func levelsApart(a, b image.Image) float64 {
	sum, count := 0.0, 0
	for y := range a.Bounds().Dy() {
		for x := range a.Bounds().Dx() {
			if a.At(x, y) == a.At(0, 0) && b.At(x, y) == a.At(0, 0) {
				continue
			}
			r1, g1, b1, _ := a.At(x, y).RGBA()
			r2, g2, b2, _ := b.At(x, y).RGBA()
			sum += float64(max(max(r1, r2)-min(r1, r2), max(g1, g2)-min(g1, g2), max(b1, b2)-min(b1, b2))) / 257
			count++
		}
	}
	return sum / float64(max(count, 1))
}

// presetBreaks compares a preset's numbers, and its picture, with those of each old version.
func presetBreaks(t *testing.T, olds []version, next version, name string) (breaks []string) {
	const mostLevels = 0.5
	dir := t.TempDir()
	shown, err := next.run(dir, "show", name)
	if err != nil {
		return []string{fmt.Sprintf("the preset %s no longer opens: %v", name, err)}
	}
	after, err := next.picture(t, name)
	if err != nil {
		return []string{err.Error()}
	}
	for _, old := range olds {
		breaks = append(breaks, lostValues(t, name, old.mustRun(t, dir, "show", name), shown)...)
		before, err := old.picture(t, name)
		must(t, err)
		if levels := levelsApart(before, after); levels > mostLevels {
			breaks = append(breaks, fmt.Sprintf("the picture of %s has moved by %.2f levels since %s", name, levels, filepath.Base(old.source)))
		}
	}
	return breaks
}

func TestLibraryPresetsKeepTheirNamesAndLooks(t *testing.T) {
	t.Parallel()
	shippedBy := map[string][]version{}
	for _, released := range releases {
		for line := range strings.Lines(released.mustRun(t, t.TempDir(), "list")) {
			name := strings.Fields(line)[0]
			shippedBy[name] = append(shippedBy[name], released)
		}
	}
	for name, olds := range shippedBy {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			report(t, presetBreaks(t, olds, current, name))
		})
	}
}
