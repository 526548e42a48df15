package export

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"

	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
)

func (r *Result) readme(withPreview bool) []byte {
	var page bytes.Buffer
	p := r.bundle.Scene.Preset
	fmt.Fprintf(&page, "# %s for %s\n\n", code.Markdown(cmp.Or(p.Name, "A PhongLab preset")), r.title)
	if p.Description != "" {
		fmt.Fprintf(&page, "> %s\n\n", code.Markdown(p.Description))
	}
	if withPreview {
		page.WriteString("![The preset as PhongLab draws it](preview.png)\n\n")
	}
	switch {
	case r.bundle.HasLights():
	case r.bundle.Mode == bundle.Exact:
		page.WriteString("This preset has no lights of its own, so the shader holds PhongLab's default studio lights.\n\n")
	default:
		page.WriteString("This preset has no lights of its own, and adds none to your project. It is shown under PhongLab's default studio lights.\n\n")
	}
	if !r.bundle.HasMaterials() {
		page.WriteString("This preset holds only lights. They are shown on PhongLab's default material.\n\n")
	}
	fmt.Fprintf(&page, "## How to use it\n\n%s\n\n%s## Approximated or dropped\n\n", strings.TrimSpace(r.bundle.Usage), r.display)
	if len(r.bundle.Losses()) == 0 {
		page.WriteString("Nothing was approximated or dropped.\n")
	}
	for _, loss := range r.bundle.Losses() {
		fmt.Fprintf(&page, "- %s\n", code.Markdown(loss))
	}
	return page.Bytes()
}
