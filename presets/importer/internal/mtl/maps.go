package mtl

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/scan"
	"phonglab/presets/importer/internal/surface"
)

// mapSlots says which map each keyword gives.
var mapSlots = map[string]string{
	"map_kd": "diffuse", "map_ka": "ambient", "map_ks": "specular", "map_ke": "emissive", "map_ns": "shininess",
	"map_d": "opacity", "map_opacity": "opacity", "map_pr": "roughness", "map_pm": "metallic", "map_refl": "reflection", "refl": "reflection",
	"map_bump": "bump", "bump": "bump", "norm": "normal", "map_norm": "normal", "map_normal": "normal", "map_kn": "normal",
}

// mapStatement is a map statement.
type mapStatement struct {
	name          string // as written
	scale, offset [2]float64
	clamp         bool
	strength      float64
}

// mapOptions says how many numbers each option takes at most, or 0 where it takes one word.
var mapOptions = map[string]int{
	"-bm": 1, "-s": 3, "-o": 3, "-t": 3, "-mm": 2, "-boost": 1, "-texres": 1,
	"-blendu": 0, "-blendv": 0, "-cc": 0, "-clamp": 0, "-imfchan": 0, "-type": 0, "-colorspace": 0,
}

// readMap takes options from before and after the name, which may have spaces.
func (m *material) readMap(slot string, text []byte) error {
	found := mapStatement{scale: [2]float64{1, 1}, strength: 1}
	text = []byte(scan.Name(text))
	nameStart, nameEnd, afterName := -1, 0, false
	for rest := text; len(scan.SkipSpace(rest)) > 0; {
		word, tail := scan.NextWord(rest)
		option := ""
		if word[0] == '-' {
			option = string(bytes.ToLower(word))
		}
		if _, known := mapOptions[option]; known {
			var err error
			if tail, err = m.readOption(option, tail, &found); err != nil {
				return fmt.Errorf("%s: %w", option, err)
			}
			afterName = nameStart >= 0
		} else if afterName && word[0] == '#' {
			break
		} else if nameEnd = len(text) - len(tail); nameStart < 0 {
			nameStart = nameEnd - len(word)
		}
		rest = tail
	}
	if nameStart < 0 || text[nameStart] == '#' && presets.IsBuiltin(string(text)) {
		return nil // some programs write every keyword, with a picture or without
	}
	found.name = string(text[nameStart:nameEnd])
	m.maps[slot] = found
	return nil
}

func (m *material) readOption(option string, text []byte, into *mapStatement) (rest []byte, err error) {
	if mapOptions[option] == 0 {
		word, rest := scan.NextWord(text)
		if option == "-clamp" {
			into.clamp = scan.Is(word, "on")
		}
		return rest, nil
	}
	var values []float64
	for len(values) < mapOptions[option] {
		value, rest, ok := scan.Number(text)
		if !ok {
			break
		}
		values, text = append(values, value), rest
	}
	if len(values) == 0 {
		return nil, errors.New("needs a number")
	}
	if slices.ContainsFunc(values, isBadNumber) {
		m.warn("%s is skipped: %v", option, errBadNumber)
		return text, nil
	}
	switch option {
	case "-bm":
		into.strength = values[0]
	case "-s":
		copy(into.scale[:], values)
	case "-o":
		copy(into.offset[:], values)
	case "-t":
		if slices.ContainsFunc(values, func(value float64) bool { return value != 0 }) {
			m.warn("maps have no turbulence, so -t is skipped")
		}
	case "-mm":
		if values[0] != 0 || (len(values) == 2 && values[1] != 1) {
			m.warn("a map's range cannot be changed, so -mm is skipped")
		}
	}
	return text, nil
}

// slot is where a map goes in the material, and the colour that it multiplies.
type slot struct {
	key, colorKeyword string
	source            *string
	color             *presets.Color
}

func (m *material) slots() []slot {
	return []slot{
		{"diffuse", "kd", &m.Maps.Diffuse, &m.Diffuse}, {"normal", "", &m.Maps.Normal, nil},
		{"specular", "ks", &m.Maps.Specular, &m.Specular}, {"emissive", "ke", &m.Maps.Emissive, &m.Emissive},
		{"shininess", "", &m.Maps.Shininess, nil}, {"opacity", "", &m.Maps.Opacity, nil},
	}
}

func (s mapStatement) wrap() [2]presets.Wrap {
	if s.clamp {
		return [2]presets.Wrap{presets.WrapClamp, presets.WrapClamp}
	}
	return defaultMaterial.Wrap
}

func (m *material) setTiling(from mapStatement) {
	m.UVScale, m.UVOffset, m.Wrap = from.scale, from.offset, from.wrap()
}

// finishMaps finds the pictures, and gives a map a colour to multiply where the file has none.
func (m *material) finishMaps() {
	m.dropUnusableMaps()
	tiled := false
	for _, slot := range m.slots() {
		found, ok := m.maps[slot.key]
		if !ok {
			continue
		}
		source := m.library.PictureSource(found.name, m.dir)
		if presets.IsBuiltin(source) {
			m.warn("the map %s is skipped, because its name has no file extension", job.Quote(found.name))
			continue
		}
		if *slot.source = source; slot.key == "normal" {
			m.NormalStrength = found.strength
		}
		if !tiled {
			m.setTiling(found)
			tiled = true
		}
		if slot.color != nil && !m.has(slot.colorKeyword) {
			*slot.color = surface.White
		}
	}
	if first := cmp.Or(m.maps["roughness"], m.maps["metallic"]); !tiled && first.name != "" {
		m.setTiling(first)
	}
	if m.Maps.Opacity == m.Maps.Diffuse {
		m.Maps.Opacity = "" // what is meant is the picture's alpha, and the diffuse map brings that
	}
}

// placeMaps bakes the maps that are tiled in another way than the material is.
func (m *material) placeMaps() {
	main := surface.Lookup{UV: geom.Tiling(m.UVScale, m.UVOffset), Wrap: m.Wrap}
	surface.Placement{Job: m.library.Job, Main: main}.Convert(&m.Material, func(place surface.PlaceFunc) {
		for _, slot := range m.slots() {
			found, ok := m.maps[slot.key]
			if !ok && slot.key == "shininess" {
				found, ok = m.maps["roughness"]
			}
			at := main
			if ok {
				at.UV, at.Wrap = geom.Tiling(found.scale, found.offset), found.wrap()
			}
			*slot.source = place(*slot.source, at, slot.key == "normal")
		}
	})
}

func (m *material) dropUnusableMaps() {
	if bump, ok := m.maps["bump"]; ok {
		if normal, both := m.maps["normal"]; !both || normal.name == bump.name {
			m.maps["normal"] = bump
		} else {
			m.warn("has both a normal map and a bump map, and the normal map is used")
		}
	}
	if ambient, ok := m.maps["ambient"]; ok && ambient.name != m.maps["diffuse"].name {
		m.warn("map_Ka is skipped: the diffuse map tints the ambient colour too")
	}
}
