// Package mtl reads Wavefront MTL material libraries.
package mtl

import (
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"phonglab/internal/limit"
	"phonglab/internal/mesh"
	"phonglab/internal/textfile"
	"phonglab/presets"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/scan"
	"phonglab/presets/importer/internal/surface"
)

// library gathers the materials of one or more MTL files.
type library struct {
	*job.Job
	materials []*material
	named     map[string]*material
	model     writer // what the OBJ's header says
	converter surface.Converter
}

func newLibrary(j *job.Job, modelStart []byte) *library {
	return &library{Job: j, named: map[string]*material{}, model: writerOf(modelStart), converter: surface.Converter{Job: j}}
}

// Read opens a library on its own.
func Read(j *job.Job, from job.Source) (*mesh.Raw, error) {
	data, err := from.ReadAll()
	if err != nil {
		return nil, j.Wrap(err)
	}
	l := newLibrary(j, nil)
	if err := l.read(j.Path, data); err != nil {
		return nil, err
	}
	if len(l.materials) == 0 {
		return nil, j.Errorf("has no materials; each starts with a newmtl line")
	}
	return nil, l.install(l.materials)
}

func (l *library) add(m *material) { l.named[m.Name], l.materials = m, append(l.materials, m) }

func (l *library) read(path string, data []byte) error {
	data = scan.NormalizeSpaces(textfile.Narrow(data))
	by := writerOf(data).or(l.model)
	dir, _ := filepath.Abs(filepath.Dir(path))
	if resolved, err := filepath.EvalSymlinks(dir); err == nil {
		dir = resolved
	}
	var open *material
	for lineNumber, line := range scan.Lines(data) {
		switch keyword, rest := scan.NextWord(line); {
		case scan.AtEnd(keyword):
		case scan.Is(keyword, "newmtl"):
			if err := errors.Join(l.Ctx.Err(), l.close(open)); err != nil {
				return err
			}
			open = &material{Material: defaultMaterial, library: l, writer: by, file: path, dir: dir, maps: map[string]mapStatement{}}
			if open.Name = job.CleanName(scan.Name(rest)); textfile.ForeignAt([]byte(scan.Name(rest))) >= 0 {
				open.warn("its name is not UTF-8 and was read as Windows-1252, so it may be garbled")
			}
		case open == nil:
			l.Warnings.Add(path, "statements before the first newmtl are skipped", "")
		default:
			place := func() string { return fmt.Sprintf("%s:%d: %s", path, lineNumber+1, keyword) }
			if err := open.statement(string(bytes.ToLower(keyword)), rest); errors.Is(err, errBadNumber) {
				l.Warnings.Add(place(), err.Error()+", so the statement is skipped", "")
			} else if err != nil {
				return fmt.Errorf("%s: %w", place(), err)
			}
		}
	}
	return l.close(open)
}

func (l *library) close(m *material) error {
	if m == nil {
		return nil
	}
	m.finishMaps()
	m.finish()
	if first := l.named[m.Name]; first == nil {
		l.add(m)
	} else if first.Material != m.Material {
		m.warn("is defined more than once; the first definition is used")
	}
	if len(l.materials) > limit.Materials {
		return fmt.Errorf("%s: %w", m.file, job.ErrTooManyMaterials)
	}
	return nil
}

// install corrects the materials and puts them in the preset. Used are those that the model shows.
func (l *library) install(used []*material) error {
	p := l.Preset
	defined := slices.DeleteFunc(slices.Clone(l.materials), func(m *material) bool { return m.file == "" })
	l.Trusted = l.model.phongLab || (len(defined) > 0 && !slices.ContainsFunc(defined, func(m *material) bool { return !m.writer.phongLab }))
	if err := l.correctHabits(defined, used); err != nil {
		return err
	}
	allPhysical := len(defined) > 0 && !slices.ContainsFunc(defined, func(m *material) bool { return !m.converted })
	if allPhysical {
		p.Shading.Specular = presets.Blinn
		p.Sections |= presets.ShadingSection
	}
	linear := l.model.linear || slices.ContainsFunc(defined, func(m *material) bool { return m.writer.linear }) ||
		(len(defined) > 0 && !slices.ContainsFunc(defined, func(m *material) bool { return !m.isPhysical() }))
	if linear && l.Options.ColorSpace == "" {
		p.ColorSpace = presets.Linear
	}
	p.Materials = nil
	for _, m := range l.materials {
		if m.converted && !allPhysical {
			m.Shininess /= 4 // Phong's exponent for a highlight as wide as Blinn's
		}
		if _, named := m.maps["opacity"]; !named && !m.writer.phongLab {
			l.converter.IgnoreStrayAlpha(&m.Material)
		}
		m.placeMaps()
		m.check()
		p.Materials = append(p.Materials, m.Material)
	}
	return nil
}
