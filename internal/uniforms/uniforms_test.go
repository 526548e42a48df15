package uniforms

import (
	"regexp"
	"slices"
	"testing"

	"phonglab/shaders"
)

// A field that the table lacks would compile, and hold whatever the driver leaves in it.
func TestTheTableFillsEveryFieldOfTheShadersMaterial(t *testing.T) {
	body := regexp.MustCompile(`(?s)struct PhongMaterial \{(.*?)\};`).FindStringSubmatch(shaders.Source("material.glsl"))[1]
	var declared, filled []string
	for _, field := range regexp.MustCompile(`(?m)^\t(\w+ \w+);`).FindAllStringSubmatch(body, -1) {
		declared = append(declared, field[1])
	}
	for _, p := range Parameters {
		filled = append(filled, Type(p.Size)+" "+p.Field)
	}
	if !slices.Equal(declared, filled) {
		t.Errorf("material.glsl declares\n%q\nand the table has\n%q", declared, filled)
	}
}
