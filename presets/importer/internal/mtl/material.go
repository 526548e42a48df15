package mtl

import (
	"errors"
	"fmt"

	"phonglab/internal/geom"
	"phonglab/internal/property"
	"phonglab/presets"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/scan"
	"phonglab/presets/importer/internal/surface"
)

// material is a material whose statements are still being read. They may come in any order.
type material struct {
	presets.Material
	library      *library
	file, dir    string
	given        map[string]bool
	transparency float64
	illum        float64
	maps         map[string]mapStatement
}

func (m *material) warn(format string, arguments ...any) {
	m.library.Warnings.Add(m.file, fmt.Sprintf(format, arguments...), job.Quote(m.Name))
}

func (m *material) skip(keyword string) {
	m.library.Warnings.Add(m.file, "skipped, because the Phong model has no such property", job.Quote(keyword))
}

// statement takes a keyword in lower case.
func (m *material) statement(keyword string, text []byte) (err error) {
	switch keyword {
	case "ka":
		err = m.color(text, &m.Ambient)
	case "kd":
		err = m.color(text, &m.Diffuse)
	case "ks":
		err = m.color(text, &m.Specular)
	case "ke":
		err = m.color(text, &m.Emissive)
	case "ns":
		m.Shininess, err = scalar(text)
	case "d":
		if word, rest := scan.NextWord(text); scan.Is(word, "-halo") {
			text = rest
			m.skip("d -halo")
		}
		m.Opacity, err = scalar(text)
	case "tr":
		var channels presets.Color // some programs write three
		err = m.color(text, &channels)
		m.transparency = channels.Max()
	case "illum":
		m.illum, err = scalar(text)
	case "ni", "tf", "sharpness": // for ray tracers, and in nearly every file
	default:
		if slot, ok := mapSlots[keyword]; ok {
			return m.readMap(slot, text)
		}
		m.skip(keyword)
		return nil
	}
	m.given[keyword] = true
	return err
}

func scalar(text []byte) (float64, error) {
	var value [1]float64
	if _, err := scan.Numbers(text, 1, value[:]); err != nil {
		return 0, err
	}
	return value[0], scan.CheckFinite(value[0])
}

func (m *material) color(text []byte, into *presets.Color) error {
	if word, _ := scan.NextWord(text); scan.Is(word, "spectral") || scan.Is(word, "xyz") {
		m.warn("colours given as spectral or xyz are skipped")
		return nil
	}
	var v [4]float64 // some programs add an alpha
	count, err := scan.Numbers(text, 1, v[:])
	switch {
	case err != nil:
		return err
	case count == 1:
		v[1], v[2] = v[0], v[0]
	case count == 2:
		return errors.New("has 2 numbers: a grey has 1, and a colour 3")
	}
	if min(v[0], v[1], v[2]) < 0 {
		m.warn("a negative colour is raised to 0")
	}
	*into = presets.Color{max(0, v[0]), max(0, v[1]), max(0, v[2])}
	return scan.CheckFinite(v[:3]...)
}

// finish applies the rules that need the whole material.
func (m *material) finish() {
	if m.given["tr"] && !m.given["d"] {
		m.Opacity = geom.Round(1-m.transparency, 12)
	}
	if m.given["illum"] && m.illum < 2 {
		m.Ks = 0 // no highlight, and Ks stays for whoever wants one
	}
	m.clamp("shininess", &m.Shininess)
	m.clamp("opacity", &m.Opacity)
	switch {
	case m.Opacity == 0 && !m.given["d"]:
		m.warn("Tr 1 makes it invisible; some programs mean opaque by that, so set its opacity to 1")
	case m.Opacity == 0:
		m.warn("d 0 makes it invisible")
	}
	if max(m.Ambient.Max(), m.Diffuse.Max(), m.Specular.Max()) > 2 {
		m.warn("has a colour far above 1; colours run from 0 to 1")
	}
	if reason, _ := surface.WashedOut(m.Material); reason != "" {
		m.warn("will look washed out: %s", reason)
	}
}

var materialFields = new(presets.Material).Properties()

func (m *material) clamp(key string, value *float64) {
	limits := property.Find(materialFields, key).Limits
	if within := geom.Clamp(*value, limits.Min, limits.Max); within != *value {
		m.warn("its %s is out of range and was changed from %s to %s", key, property.Format(*value), property.Format(within))
		*value = within
	}
}
