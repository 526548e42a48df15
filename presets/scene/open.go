package scene

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"phonglab/presets"
	"phonglab/presets/importer"
	"phonglab/presets/library"
)

// Options steer how a scene is loaded. The zero value is strict and silent.
type Options struct {
	ColorSpace presets.ColorSpace // of an imported model; "" guesses
	Mesh       string             // a built-in or a file that replaces the preset's mesh
	Progress   func(done float64)
	// Lenient turns a model or picture that cannot be read into a warning, so that the preset can still be fixed.
	Lenient bool
	// Previous is an earlier scene. Open uses its mesh and pictures again if their files have not changed.
	Previous *Scene
	// AsWritten keeps a model's numbers, with no correction for the habits of the program that wrote it.
	AsWritten bool
	// Edit, if set, replaces the preset that was read, before its mesh and pictures are loaded.
	Edit func(*presets.Preset) (*presets.Preset, error)
}

// Open reads a preset, a model, or where there is no such file the library's preset of that name.
func Open(ctx context.Context, name string, options Options) (*Scene, error) {
	p, imported, warnings, err := read(ctx, name, options)
	if err != nil {
		return nil, err
	}
	if options.Mesh != "" {
		if p.Stage.Mesh = options.Mesh; !presets.IsBuiltin(filepath.ToSlash(options.Mesh)) {
			p.Stage.Mesh = p.Source(options.Mesh)
		}
	}
	previous := *cmp.Or(options.Previous, &Scene{})
	if imported.mesh != nil && imported.file != previous.shape.file {
		previous.shape = imported
	}
	s, err := Load(ctx, p, &previous, options)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	for _, warning := range s.Warnings {
		warnings = append(warnings, name+": "+warning)
	}
	s.Warnings, s.shape.corrections = warnings, imported.corrections
	s.corrected = len(imported.corrections) > 0
	return s, nil
}

// Faults are the Warnings, less the first if that only lists the Corrections.
func (s *Scene) Faults() []string {
	if s.corrected && len(s.Warnings) > 0 {
		return s.Warnings[1:]
	}
	return s.Warnings
}

// Corrections say, each as a clause, which habits of another program Open corrected in the model that it was given.
// Opening it with Options.AsWritten gives the file's own numbers. A preset is never corrected.
func (s *Scene) Corrections() []string { return s.shape.corrections }

// ReadPreset is Open without the mesh and pictures that the preset names.
func ReadPreset(ctx context.Context, name string, options Options) (*presets.Preset, []string, error) {
	p, _, warnings, err := read(ctx, name, options)
	return p, warnings, err
}

// InLibrary tells whether Open takes a name for a library preset's.
func InLibrary(name string) bool {
	info, err := os.Stat(name)
	noFile := errors.Is(err, fs.ErrNotExist) || (err == nil && info.IsDir())
	return noFile && !strings.ContainsAny(name, `/\`) && !importer.Reads(name) && !strings.EqualFold(filepath.Ext(name), ".json")
}

func read(ctx context.Context, name string, options Options) (p *presets.Preset, imported shape, warnings []string, err error) {
	p, imported, warnings, err = readUnedited(ctx, name, options)
	if err != nil || options.Edit == nil {
		return p, imported, warnings, err
	}
	p, err = options.Edit(p)
	if err != nil {
		return nil, shape{}, nil, fmt.Errorf("%s: %w", name, err)
	}
	return p, imported, warnings, nil
}

func readUnedited(ctx context.Context, name string, options Options) (p *presets.Preset, imported shape, warnings []string, err error) {
	switch {
	case InLibrary(name):
		entry, err := library.Find(name)
		if err != nil {
			return nil, shape{}, nil, fmt.Errorf("%s: no such file, and %w", name, err)
		}
		p, warnings, err = entry.Load()
		return p, shape{}, warnings, err
	case importer.Reads(name):
		model, err := importer.Read(ctx, name, importer.Options{ColorSpace: options.ColorSpace, Progress: options.Progress, AsWritten: options.AsWritten})
		if err != nil {
			return nil, shape{}, nil, err
		}
		if model.Mesh != nil {
			imported = newShape(model.Mesh, versionOf(model.Preset.Path(model.Preset.Stage.Mesh)), 0)
		}
		imported.corrections = model.Corrections
		return model.Preset, imported, model.Warnings, nil
	}
	p, warnings, err = presets.Load(name)
	if extension := filepath.Ext(name); err != nil && !errors.Is(err, fs.ErrNotExist) && extension != "" && !strings.EqualFold(extension, ".json") {
		err = fmt.Errorf("%w\n%s: PhongLab opens .json presets and %s", err, name, strings.Join(importer.Extensions(), " "))
	}
	return p, shape{}, warnings, err
}
