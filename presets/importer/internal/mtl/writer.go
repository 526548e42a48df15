package mtl

import (
	"bytes"
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"phonglab/internal/textfile"
	"phonglab/presets/importer/internal/scan"
	"phonglab/presets/importer/internal/surface"
)

// writer is what is known of the program that wrote a file.
type writer struct {
	blender, maya, meshLab, phongLab bool
	linear                           bool    // its colours are
	version                          float64 // Blender's, or 0 where the file does not say
}

var blenderVersion = regexp.MustCompile(`blender v?(\d\.\d+)`)

// writerOf reads the comments at the start of an OBJ or MTL file.
func writerOf(start []byte) (w writer) {
	header := ""
	for _, line := range scan.Lines(textfile.MendLineEnds(bytes.Clone(start[:min(len(start), 256)]))) {
		if !scan.AtEnd(line) {
			break
		}
		header += strings.ToLower(string(line)) + "\n"
	}
	w.phongLab = strings.Contains(header, "phonglab colorspace:")
	w.blender = strings.Contains(header, "blender") && !strings.Contains(header, "phonglab") // one of ours may name Blender too
	w.linear = w.blender || strings.Contains(header, "phonglab colorspace: linear")
	w.meshLab = strings.Contains(header, "meshlab")
	w.maya = strings.Contains(header, "as units for non-parametric coordinates")
	if version := blenderVersion.FindStringSubmatch(header); version != nil {
		w.version, _ = strconv.ParseFloat(version[1], 64)
	}
	return w
}

// or adds what the OBJ's header says, unless the library is PhongLab's own.
func (w writer) or(model writer) writer {
	if w.phongLab {
		return w
	}
	return writer{
		blender: w.blender || model.blender, maya: w.maya || model.maya, meshLab: w.meshLab || model.meshLab,
		linear: w.linear || model.linear, version: cmp.Or(w.version, model.version),
	}
}

// recognizeBlender knows a Blender material that has lost its header by its statements, their order and their six decimals.
func (m *material) recognizeBlender() {
	order := strings.Join(slices.DeleteFunc(slices.Clone(m.given), func(keyword string) bool { return keyword == "kd" || keyword == "ke" }), " ")
	if !m.writer.phongLab && m.sixDecimals && order == "ns ka ks ni d illum" && (m.Ambient == surface.White || m.isBlenderMetal()) {
		m.writer.blender, m.writer.linear = true, true
	}
}

// isBlenderMetal knows the illumination models that Blender writes when Ka holds the metallic value.
func (m *material) isBlenderMetal() bool { return m.illum == 3 || m.illum == 6 }

// isPrincipled tells whether Blender derived the numbers from a Principled BSDF, as it has since 2.80.
// Before that, Ns was a whole-numbered hardness, less 1, divided by 0.51.
func (m *material) isPrincipled() bool {
	if !m.writer.blender || (!m.has("ns") && m.Maps.Shininess == "") { // a map takes the place of its number
		return false
	}
	if m.writer.version > 0 {
		return m.writer.version >= 2.8
	}
	hardness := m.Shininess * 0.51
	return m.Shininess == math.Trunc(m.Shininess) || math.Abs(hardness-math.Round(hardness)) > 1e-4
}

// isPhysical tells whether the material uses the physically based extension of MTL.
func (m *material) isPhysical() bool {
	return m.has("pr") || m.has("pm") || m.maps["roughness"].name != "" || m.maps["metallic"].name != ""
}
