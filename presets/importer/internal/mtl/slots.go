package mtl

import (
	"cmp"
	"slices"
	"strings"

	"phonglab/internal/limit"
	"phonglab/internal/mesh"
	"phonglab/internal/textfile"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/surface"
)

// Assign reads an OBJ's libraries into the preset, and adds a default material for each slot that they lack.
// The start of the OBJ may say which program wrote it.
func Assign(j *job.Job, raw *mesh.Raw, paths []string, hasSlots bool, modelStart []byte) error {
	l := newLibrary(j, modelStart)
	for _, path := range paths {
		data, err := textfile.ReadBytes(path, limit.PresetBytes)
		if err != nil {
			return err
		}
		if err := l.read(path, data); err != nil {
			return err
		}
	}
	surface.NormalizeColors(raw, l.model.blender || slices.ContainsFunc(l.materials, func(m *material) bool { return m.writer.blender }))
	raw.Alphas = surface.NormalizeAlphas(raw.Alphas)
	used := l.materials[:min(1, len(l.materials))]
	if hasSlots || len(l.materials) == 0 {
		used = l.resolveSlots(raw)
	}
	if len(l.materials) > limit.Materials {
		return j.Wrap(job.ErrTooManyMaterials)
	}
	for _, m := range l.materials {
		m.VertexColors = raw.Colors != nil
	}
	return l.install(used)
}

// resolveSlots names each run's material as the preset will, and adds the materials that the libraries lack.
func (l *library) resolveSlots(raw *mesh.Raw) (used []*material) {
	defined, known := len(l.materials), map[string]*material{}
	for i, run := range raw.Runs {
		m := known[run.Material]
		if m == nil {
			m = l.materialFor(run.Material, defined, raw.Colors != nil)
			known[run.Material], used = m, append(used, m)
		}
		raw.Runs[i].Material = m.Name
	}
	return used
}

func (l *library) materialFor(written string, defined int, colored bool) *material {
	name := cmp.Or(job.CleanName(written), "default")
	if m := l.named[name]; m != nil {
		return m
	}
	loose := job.StripComment(name)
	for _, m := range l.materials[:defined] {
		// "Material #1" is not "Material #2", so only one of the two may have had a comment.
		if strings.EqualFold(m.Name, name) || m.Name == loose || job.StripComment(m.Name) == name {
			return m
		}
	}
	m := &material{Material: defaultMaterial, library: l}
	if m.Name = name; colored {
		surface.ShowVertexColors(&m.Material)
	}
	if l.add(m); written != "" && written != "(null)" && written != "None" { // Blender's words for no material
		l.WarnAbout(name, "no library defines this material, so default values are used")
	}
	return m
}
