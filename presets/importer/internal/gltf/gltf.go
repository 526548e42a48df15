// Package gltf reads glTF 2.0 and GLB models.
package gltf

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"phonglab/internal/mesh"
	"phonglab/internal/textfile"
	"phonglab/presets"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/scan"
)

// file is an open .gltf or .glb.
type file struct {
	*job.Job
	document
	size    int64
	chunk   *job.Source // a GLB's binary part
	buffers map[int]job.Source
	opened  []*os.File
	inlined []inlineData

	expanded expansion

	elementsRead, elementsExpected int // for the progress bar
}

func Read(j *job.Job, from job.Source) (*mesh.Raw, error) {
	g, err := open(j, from)
	if err != nil {
		return nil, err
	}
	defer g.close()
	if err := g.checkExtensions(); err != nil {
		return nil, err
	}
	if j.Options.ColorSpace == presets.Direct {
		j.Warn("a glTF's colours are always linear, and so is the preset")
	}
	j.Preset.ColorSpace, j.Embedded = presets.Linear, g.imageData
	j.Trusted = strings.HasPrefix(g.Asset.Generator, "PhongLab")
	if len(g.Animations) > 0 {
		j.Warn("animations are skipped")
	}
	placed, err := g.placeNodes()
	if err != nil {
		return nil, j.Wrap(err)
	}
	raw, err := g.build(placed)
	return raw, j.Wrap(err)
}

func open(j *job.Job, from job.Source) (*file, error) {
	g := &file{Job: j, size: from.Size, buffers: map[int]job.Source{}, expanded: newExpansion()}
	var err error
	if bytes.HasPrefix(from.Peek(4), []byte("glTF")) {
		from, g.chunk, err = splitGLB(from)
	}
	if err != nil {
		return nil, j.Wrap(err)
	}
	if from, err = scan.Narrow(j, from); err != nil {
		return nil, err
	}
	data, err := g.readJSON(from)
	if err != nil {
		return nil, j.Wrap(err)
	}
	if !utf8.Valid(data) {
		j.Warn("is not UTF-8, so names may be garbled")
	}
	err = g.decode(bytes.TrimRight(textfile.AsUTF8(data), "\x00"))
	// Another version's fields have other types, and to complain of those would mislead.
	if version := g.Asset.Version; !strings.HasPrefix(version, "2.") && (err == nil || version != "") {
		err = j.Errorf("asset.version: is %s, but PhongLab reads glTF 2.0", job.Quote(version))
	}
	return g, err
}

func (g *file) close() {
	for _, file := range g.opened {
		file.Close()
	}
}

func splitGLB(from job.Source) (text job.Source, chunk *job.Source, err error) {
	var header [12]byte
	if err := from.ReadFull(header[:], 0); err != nil {
		return text, nil, err
	}
	if version := binary.LittleEndian.Uint32(header[4:]); version != 2 {
		return text, nil, fmt.Errorf("is a version %d GLB, but PhongLab reads glTF 2.0", version)
	}
	end := int64(binary.LittleEndian.Uint32(header[8:]))
	for at, count := int64(12), 0; at < end && count < 2; count++ { // JSON comes first, and the binary part second
		if err := from.ReadFull(header[:8], at); err != nil {
			return text, nil, err
		}
		part := from.Section(at+8, int64(binary.LittleEndian.Uint32(header[:])))
		if at += 8 + part.Size; at > from.Size {
			return text, nil, job.ErrTruncated
		}
		switch string(header[4:8]) {
		case "JSON":
			text = part
		case "BIN\x00":
			chunk = &part
		}
	}
	if text.ReaderAt == nil {
		return text, nil, errors.New("has no JSON chunk")
	}
	return text, chunk, nil
}

var supportedExtensions = []string{
	"KHR_lights_punctual", "KHR_mesh_quantization", "KHR_texture_transform", "EXT_mesh_gpu_instancing",
	"KHR_draco_mesh_compression", "EXT_meshopt_compression", "KHR_meshopt_compression",
	"EXT_texture_webp", "KHR_texture_basisu", "MSFT_texture_dds",
	"KHR_materials_emissive_strength", "KHR_materials_ior", "KHR_materials_pbrSpecularGlossiness",
	"KHR_materials_specular", "KHR_materials_transmission", "KHR_materials_unlit",
	"KHR_materials_clearcoat", "KHR_materials_sheen",
}

func (g *file) checkExtensions() error {
	for _, name := range g.ExtensionsRequired {
		onlyLooks := strings.HasPrefix(name, "KHR_materials_") || strings.Contains(name, "_texture_")
		if !slices.Contains(supportedExtensions, name) && !onlyLooks {
			return g.Errorf("requires the extension %s, which PhongLab does not read", job.Quote(name))
		}
	}
	for _, name := range slices.Concat(g.ExtensionsUsed, g.ExtensionsRequired) {
		if !slices.Contains(supportedExtensions, name) {
			g.WarnAbout(name, "this extension is skipped")
		}
	}
	return nil
}

// item follows an index into one of the document's lists.
func item[T any](list []T, name string, index int) (*T, error) {
	if index < 0 || index >= len(list) {
		return nil, fmt.Errorf("there is no %s[%d]; the file has %d", name, index, len(list))
	}
	return &list[index], nil
}

// within puts the place in one of the document's lists before an error, and leaves nil alone.
func within(list string, index int, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s[%d]: %w", list, index, err)
}
