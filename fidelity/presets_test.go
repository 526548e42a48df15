//go:build fidelity

package fidelity

import (
	"fmt"
	"path/filepath"
	"testing"

	"phonglab/presets"
	"phonglab/presets/testdata/seeded"
)

// These return subjects from the seeds 1 to count, or from seed 1; package seeded describes each family.

func everyday(t *testing.T, count int) []subject {
	return family(t, "everyday", count, seeded.Everyday)
}

func unusualLights(t *testing.T, count int) []subject {
	return family(t, "lights", count, seeded.Lights)
}

func areaLit(t *testing.T) []subject { return family(t, "area", 1, seeded.Area) }

func mapped(t *testing.T) []subject {
	return family(t, "maps", 1, func(seed uint64) *presets.Preset {
		p := seeded.Plane(seed)
		dir, err := filepath.Abs("../preview/testdata/cases")
		must(t, err)
		p.Dir = dir
		p.Materials[0].Maps = presets.Maps{Diffuse: "map-diffuse.png", Specular: "map-specular.png", Emissive: "map-emissive.png", Normal: "map-normal.png"}
		return p
	})
}

func family(t *testing.T, name string, count int, generate func(seed uint64) *presets.Preset) []subject {
	t.Helper()
	subjects := make([]subject, count)
	for i := range subjects {
		subjects[i] = newSubject(t, fmt.Sprint(name, "-", i+1), generate(uint64(i+1)))
	}
	return subjects
}
