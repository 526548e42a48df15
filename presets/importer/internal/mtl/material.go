package mtl

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/property"
	"phonglab/presets"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/scan"
	"phonglab/presets/importer/internal/surface"
)

// material is a material as its statements give it. They may come in any order.
type material struct {
	presets.Material
	library   *library
	writer    writer
	file, dir string   // file is "" for a default material
	given     []string // the keywords of its numbers, in order
	maps      map[string]mapStatement

	transparency, illum, ior, roughness, metallic float64
	filter                                        presets.Color
	sixDecimals                                   bool // Ka is written with them
	converted                                     bool // from a physically based material, to Blinn-Phong
}

func (m *material) has(keyword string) bool { return slices.Contains(m.given, keyword) }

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
		m.sixDecimals = sixDecimals.Match(text)
	case "kd":
		err = m.color(text, &m.Diffuse)
	case "ks":
		err = m.color(text, &m.Specular)
	case "ke":
		err = m.color(text, &m.Emissive)
	case "ns":
		err = scalar(text, &m.Shininess)
	case "d":
		if word, rest := scan.NextWord(text); scan.Is(word, "-halo") {
			text = rest
			m.skip("d -halo")
		}
		err = scalar(text, &m.Opacity)
	case "tr":
		var channels presets.Color // some programs write three
		if err = m.color(text, &channels); err == nil {
			m.transparency = channels.Max()
		}
	case "illum":
		err = scalar(text, &m.illum)
	case "pr":
		err = scalar(text, &m.roughness)
	case "pm":
		err = scalar(text, &m.metallic)
	case "ni": // Ni and Tf are for ray tracers and rarely count here, so a fault in them does not matter
		_ = scalar(text, &m.ior)
	case "tf":
		if _, _, isNumber := scan.Number(text); isNumber { // not spectral or xyz
			_ = m.color(text, &m.filter)
		}
	case "sharpness", "pcr":
	case "ps", "pc", "aniso", "anisor": // Blender writes these even when they are 0
		if value, _, _ := scan.Number(text); value != 0 {
			m.skip(keyword)
		}
	default:
		if slot, ok := mapSlots[keyword]; ok {
			return m.readMap(slot, text)
		}
		m.skip(keyword)
		return nil
	}
	if err == nil && !m.has(keyword) {
		m.given = append(m.given, keyword)
	}
	return err
}

var (
	sixDecimals  = regexp.MustCompile(`^( \d\.\d{6}){3}\s*$`)
	errBadNumber = errors.New("a number is NaN, infinite or out of all proportion")
)

func isBadNumber(value float64) bool { return math.IsNaN(value) || math.Abs(value) > 1e9 }

func checkNumbers(values ...float64) error {
	if slices.ContainsFunc(values, isBadNumber) {
		return errBadNumber
	}
	return nil
}

func scalar(text []byte, into *float64) error {
	var value [1]float64
	_, err := scan.Numbers(text, 1, value[:])
	if err = cmp.Or(err, checkNumbers(value[0])); err == nil {
		*into = value[0]
	}
	return err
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
	if err := checkNumbers(v[:3]...); err != nil {
		return err
	}
	if min(v[0], v[1], v[2]) < 0 {
		m.warn("a negative colour is raised to 0")
	}
	*into = presets.Color{max(0, v[0]), max(0, v[1]), max(0, v[2])}
	return nil
}

// finish applies the rules that need the whole material.
func (m *material) finish() {
	if m.usesTr() {
		m.Opacity = geom.Round(1-m.transparency, 12)
	}
	if m.has("illum") && m.illum < 2 {
		m.Ks = 0 // no highlight, and Ks stays for whoever wants one
	}
	m.clamp("shininess", &m.Shininess)
	m.clamp("opacity", &m.Opacity)
	m.recognizeBlender()
}

// check warns of what will still look wrong after the corrections.
func (m *material) check() {
	if len(m.blackUnderMaps()) > 0 {
		m.warn("a map does not show, because the colour that it multiplies is black")
	}
	if m.isPhysical() && !m.converted {
		m.warn("Pr, Pm and their maps are skipped")
	}
	if m.maps["reflection"].name != "" && (!m.converted || !m.writer.blender) {
		m.skip("refl")
	}
	switch {
	case m.Opacity == 0 && !m.has("d"):
		m.warn("Tr 1 makes it invisible; some programs mean opaque by that")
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

var (
	defaultMaterial = presets.NewMaterial()
	materialFields  = new(presets.Material).Properties()
)

func (m *material) clamp(key string, value *float64) {
	limits := property.Find(materialFields, key).Limits
	if within := geom.Clamp(*value, limits.Min, limits.Max); within != *value {
		m.warn("its %s is out of range and was changed from %s to %s", key, property.Format(*value), property.Format(within))
		*value = within
	}
}
