// Package importer opens OBJ, MTL, PLY, STL, glTF and FBX files, and the scenes of three.js, Babylon.js and Godot, as presets.
// docs/files.md says what comes in, and how.
package importer

import (
	"bytes"
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"phonglab/internal/limit"
	"phonglab/internal/mesh"
	"phonglab/internal/textfile"
	"phonglab/presets"
	"phonglab/presets/importer/internal/babylon"
	"phonglab/presets/importer/internal/fbx"
	"phonglab/presets/importer/internal/game"
	"phonglab/presets/importer/internal/gltf"
	"phonglab/presets/importer/internal/godot"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/mtl"
	"phonglab/presets/importer/internal/obj"
	"phonglab/presets/importer/internal/ply"
	"phonglab/presets/importer/internal/scan"
	"phonglab/presets/importer/internal/stage"
	"phonglab/presets/importer/internal/stl"
	"phonglab/presets/importer/internal/surface"
	"phonglab/presets/importer/internal/threejs"
)

// Options control an import. The zero value guesses the colour space and reports no progress.
type Options struct {
	// ColorSpace is what the file's colours are taken to be in; "" guesses. A glTF's are always linear.
	ColorSpace presets.ColorSpace
	// Progress is called with a fraction that rises to 1, one call at a time, from any goroutine.
	Progress func(done float64)
	// AsWritten keeps the file's numbers, with no correction for the habits of the program that wrote it.
	AsWritten bool
}

// Model is what a file holds.
type Model struct {
	Preset *presets.Preset // its stage names the file
	Mesh   *mesh.Mesh      // nil for materials alone
	// Corrections say which habits of the program that wrote the file were corrected, each as a clause.
	// The first of Warnings then says the same in one line.
	Corrections []string
	Warnings    []string // what was approximated, skipped or missing
}

// format is one kind of model file. To add one, write a package under internal and give it a line in formats.
type format struct {
	extension string
	maxBytes  int64
	read      func(*job.Job, job.Source) (*mesh.Raw, error)   // fills the job's preset; the mesh may be nil
	picture   func(*job.Job, job.Source, int) ([]byte, error) // gives an embedded picture; nil if the format has none
}

var formats = []format{
	{".obj", limit.ModelBytes, obj.Read, nil},
	{".mtl", limit.PresetBytes, mtl.Read, nil},
	{".gltf", limit.ModelBytes, gltf.Read, gltf.Picture},
	{".glb", limit.ModelBytes, gltf.Read, gltf.Picture},
	{".fbx", limit.ModelBytes, fbx.Read, fbx.Picture},
	{".ply", limit.ModelBytes, ply.Read, nil},
	{".stl", limit.ModelBytes, stl.Read, nil},
	{".babylon", game.MaxBytes, babylon.Read, nil},
	{".tscn", game.MaxBytes, godot.Read, nil},
	{sharedExtension, game.MaxBytes, threejs.Read, nil},
}

// sharedExtension is that of three.js scenes, and of presets too.
const sharedExtension = ".json"

// Extensions are those of the files that Read takes, each with its dot. It leaves out .json, which is mostly a preset.
func Extensions() (extensions []string) {
	for _, f := range formats {
		if f.extension != sharedExtension {
			extensions = append(extensions, f.extension)
		}
	}
	return extensions
}

// Reads tells by its extension whether a file is one for Read. A .json file is, if it holds a three.js scene.
func Reads(path string) bool {
	f := formatOf(path)
	if f.extension != sharedExtension {
		return f.read != nil
	}
	file, size, err := textfile.Open(path, f.maxBytes)
	if err != nil {
		return false
	}
	defer file.Close()
	return threejs.Recognize(job.Source{ReaderAt: file, Size: size})
}

func formatOf(path string) format {
	for _, f := range formats {
		if strings.EqualFold(f.extension, filepath.Ext(path)) {
			return f
		}
	}
	return format{}
}

// Read opens a model with its materials. An error names the file, the place and the cause, or is the context's.
func Read(ctx context.Context, path string, options Options) (*Model, error) {
	model, _, err := read(ctx, path, options)
	return model, err
}

func read(ctx context.Context, path string, options Options) (*Model, *job.Pictures, error) {
	if formatOf(path).read == nil {
		return nil, nil, fmt.Errorf("%s: is not a model that PhongLab reads: %s", path, strings.Join(Extensions(), " "))
	}
	if space := options.ColorSpace; space != "" && space != presets.Direct && space != presets.Linear {
		return nil, nil, fmt.Errorf("%s: the colour space %q is neither %s nor %s", path, space, presets.Direct, presets.Linear)
	}
	f := formatOf(path)
	file, size, err := textfile.Open(path, f.maxBytes)
	if err != nil {
		return nil, nil, err
	}
	defer file.Close()
	if size == 0 {
		return nil, nil, fmt.Errorf("%s: is empty", path)
	}
	j := job.New(ctx, path, job.Options(options))
	model, err := run(j, f, job.Source{ReaderAt: file, Size: size})
	pictures := j.Pictures // a copy, so that the job is let go
	if err == nil && !options.AsWritten {
		knownPictures.put(stateOf(path), &pictures)
	}
	if ctx.Err() != nil {
		return nil, nil, ctx.Err()
	}
	return model, &pictures, err
}

// readInner reads a model that a scene names. The engine takes it as it is, so it gets no stage and no merged materials.
func readInner(scene *job.Job, path string) (*job.Job, *mesh.Mesh, error) {
	f := formatOf(path)
	file, size, err := textfile.Open(path, f.maxBytes)
	if err != nil {
		return nil, nil, err
	}
	defer file.Close()
	j := job.New(scene.Ctx, path, job.Options{})
	j.IsFile = scene.IsFile
	raw, err := readRaw(j, f, job.Source{ReaderAt: file, Size: size})
	if err != nil || raw == nil {
		return j, nil, err
	}
	m, err := raw.Finish(j.Ctx, func(float64) {})
	return j, m, err
}

// wrongFiles are what a failed download or checkout leaves under a model's name.
var wrongFiles = []struct{ start, cause string }{
	{"version https://git-lfs", "is a Git LFS pointer, not the model; fetch it with git lfs pull"},
	{"<!doctype html", "is a web page, not a model; download the raw file"},
	{"<html", "is a web page, not a model; download the raw file"},
	{"pk\x03\x04", "is a ZIP archive; unpack it first"},
	{"\x1f\x8b\x08", "is compressed with gzip; unpack it first"},
}

func run(j *job.Job, f format, from job.Source) (*Model, error) {
	for _, wrong := range wrongFiles {
		if scan.HasPrefix(bytes.TrimSpace(from.Peek(64)), wrong.start) {
			return nil, j.Errorf("%s", wrong.cause)
		}
	}
	j.ReadModel = func(path string) (*job.Job, *mesh.Mesh, error) { return readInner(j, path) }
	raw, err := readRaw(j, f, from)
	if err != nil {
		return nil, err
	}
	model := &Model{Preset: j.Preset}
	if raw != nil {
		if model.Mesh, err = raw.Finish(j.Ctx, func(done float64) { j.Report(job.Finishing, done) }); err != nil {
			return nil, err
		}
		if j.Staged {
			model.Mesh.File.GameLights = game.LightsOf(j)
		} else {
			stage.Set(j, model.Mesh, raw.Winding)
		}
		stage.ShowUnlit(j)
		mergeDuplicates(j, model.Mesh)
	}
	if err := checkPreset(j); err != nil {
		return nil, err
	}
	j.Report(job.Finishing, 1)
	model.Corrections = j.Corrections
	if len(j.Corrections) > 0 {
		const advice = ". Use --as-written to keep the file's own numbers"
		model.Warnings = []string{j.Path + ": corrected on opening: " + strings.Join(j.Corrections, "; ") + advice}
	}
	model.Warnings = append(model.Warnings, j.Warnings.Lines()...)
	return model, nil
}

// WashedOut says why a material will look pale and flat, or "" if it will not, and gives the corrected material.
func WashedOut(m presets.Material) (reason string, mended presets.Material) {
	return surface.WashedOut(m)
}
