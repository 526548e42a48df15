// Package mtl reads Wavefront MTL material libraries.
package mtl

import (
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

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
	materials []presets.Material
	named     map[string]int
	blender   bool
	linear    bool // its header says so
}

func Read(j *job.Job, from job.Source) (*mesh.Draft, error) {
	data, err := from.ReadAll()
	if err != nil {
		return nil, j.Wrap(err)
	}
	l := &library{Job: j, named: map[string]int{}}
	if err := l.read(j.Path, data); err != nil {
		return nil, err
	}
	if len(l.materials) == 0 {
		return nil, j.Errorf("has no materials; each starts with a newmtl line")
	}
	l.install()
	return nil, nil
}

func (l *library) install() {
	l.Preset.Materials = l.materials
	if (l.blender || l.linear) && l.Options.ColorSpace == "" {
		l.Preset.ColorSpace = presets.Linear
	}
}

func (l *library) add(m presets.Material) {
	l.named[m.Name], l.materials = len(l.materials), append(l.materials, m)
}

func (l *library) read(path string, data []byte) error {
	data = scan.NormalizeSpaces(textfile.Narrow(data))
	l.blender, l.linear = l.blender || ByBlender(data), l.linear || headerSays(data, "phonglab colorspace: linear")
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
			open = &material{Material: presets.NewMaterial(), library: l, file: path, dir: dir, given: map[string]bool{}, maps: map[string]mapStatement{}}
			if open.Name = job.CleanName(scan.Name(rest)); textfile.ForeignAt([]byte(scan.Name(rest))) >= 0 {
				open.warn("its name is not UTF-8 and was read as Windows-1252, so it may be garbled")
			}
		case open == nil:
			l.Warnings.Add(path, "statements before the first newmtl are skipped", "")
		default:
			if err := open.statement(string(bytes.ToLower(keyword)), rest); err != nil {
				return fmt.Errorf("%s:%d: %s: %w", path, lineNumber+1, keyword, err)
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
	if at, repeated := l.named[m.Name]; !repeated {
		l.add(m.Material)
	} else if l.materials[at] != m.Material {
		m.warn("is defined more than once; the first definition is used")
	}
	if len(l.materials) > limit.Materials {
		return fmt.Errorf("%s: %w", m.file, job.ErrTooManyMaterials)
	}
	return nil
}

// ByBlender looks for the comment with which Blender starts OBJ and MTL files. One of ours may name Blender too.
func ByBlender(data []byte) bool { return headerSays(data, "blender") && !headerSays(data, "phonglab") }

// headerSays looks in a file's first comments for some words, given in lower case.
func headerSays(data []byte, words string) bool {
	for _, line := range scan.Lines(textfile.MendLineEnds(bytes.Clone(data[:min(len(data), 256)]))) {
		if !scan.AtEnd(line) {
			break
		}
		if bytes.Contains(bytes.ToLower(line), []byte(words)) {
			return true
		}
	}
	return false
}

// Assign reads an OBJ's libraries into the preset, and adds a default material for each slot that they lack.
func Assign(j *job.Job, draft *mesh.Draft, paths []string, hasSlots, blender bool) error {
	l := &library{Job: j, named: map[string]int{}, blender: blender}
	for _, path := range paths {
		data, err := textfile.ReadBytes(path, limit.PresetBytes)
		if err != nil {
			return err
		}
		if err := l.read(path, data); err != nil {
			return err
		}
	}
	surface.NormalizeColors(draft.Colors, l.blender)
	if hasSlots || len(l.materials) == 0 {
		l.resolveSlots(draft)
	}
	if len(l.materials) > limit.Materials {
		return j.Wrap(job.ErrTooManyMaterials)
	}
	for i := range l.materials {
		l.materials[i].VertexColors = draft.Colors != nil
	}
	l.install()
	return nil
}

// resolveSlots names each run's material as the preset will, and adds the materials that the libraries lack.
func (l *library) resolveSlots(draft *mesh.Draft) {
	defined, known := len(l.materials), map[string]string{}
	for i, run := range draft.Runs {
		name, ok := known[run.Material]
		if !ok {
			name = l.materialFor(run.Material, defined, draft.Colors != nil)
			known[run.Material] = name
		}
		draft.Runs[i].Material = name
	}
}

func (l *library) materialFor(written string, defined int, colored bool) string {
	name := job.CleanName(written)
	if name == "" {
		name = "default"
	}
	if _, ok := l.named[name]; ok {
		return name
	}
	loose := job.StripComment(name)
	for _, m := range l.materials[:defined] {
		// "Material #1" is not "Material #2", so only one of the two may have had a comment.
		if strings.EqualFold(m.Name, name) || m.Name == loose || job.StripComment(m.Name) == name {
			return m.Name
		}
	}
	m := presets.NewMaterial()
	if m.Name = name; colored {
		surface.ShowVertexColors(&m)
	}
	if l.add(m); written != "" && written != "(null)" && written != "None" { // Blender's words for no material
		l.WarnAbout(name, "no library defines this material, so default values are used")
	}
	return name
}
