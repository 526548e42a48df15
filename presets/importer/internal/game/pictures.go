package game

import (
	"cmp"
	"encoding/base64"
	"net/url"
	"path"
	"strings"

	"phonglab/presets"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/surface"
)

// Embed gives the preset's name for a picture file that the scene holds, or that was computed from it.
func (s *Scene) Embed(name string, file []byte) string {
	const longest = 60
	runes := []rune(job.Stem(name))
	return s.Generate(string(runes[:min(len(runes), longest)]), "picture", job.Recipe{File: file})
}

// Picture gives the preset's name for the picture at an address, or "" after a warning. A web address is never
// fetched, but a file of that name near the scene is used.
func (s *Scene) Picture(name, address string) string {
	if header, data, inline := strings.Cut(address, ";base64,"); inline && strings.HasPrefix(header, "data:") {
		file, err := base64.StdEncoding.DecodeString(data)
		if err != nil || len(file) == 0 {
			s.WarnAbout(cmp.Or(name, "unnamed"), "this picture's data is damaged, so it is left out")
			return ""
		}
		return s.Embed(name, file)
	}
	written := address
	if parsed, err := url.Parse(address); err == nil && (parsed.Host != "" || parsed.RawQuery != "") {
		written = strings.TrimPrefix(parsed.Path, "/")
	}
	file, found := s.FindPicture(written, s.Preset.Dir)
	if !found || path.Ext(written) == "" {
		s.WarnAbout(cmp.Or(address, name, "unnamed"), "this picture is neither in the file nor near it, so it is left out")
		return ""
	}
	return s.Preset.Source(file)
}

// ColorMap suits a picture to the way that an engine reads it: as linear although the preset decodes it, or without alpha.
func (s *Scene) ColorMap(source, material string, linear, usesAlpha bool) string {
	linear = linear && s.Preset.ColorSpace == presets.Linear
	opaque := source != "" && !usesAlpha && s.HasAlpha(source)
	if source == "" || (!linear && !opaque) {
		return source
	}
	key := colorMapKey{source: source, linear: linear, opaque: opaque}
	if s.colorMaps[key] == "" {
		s.colorMaps[key] = s.Generate(material, "color", surface.ColorMap(source, linear, opaque))
	}
	return s.colorMaps[key]
}

type colorMapKey struct {
	source         string
	linear, opaque bool
}
