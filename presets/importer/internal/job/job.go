// Package job holds what all model readers share: the file, the preset being filled, warnings, progress and limits.
package job

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"phonglab/internal/geom"
	"phonglab/internal/limit"
	"phonglab/internal/mesh"
	"phonglab/internal/textfile"
	"phonglab/presets"
)

// Job is one import under way.
type Job struct {
	Ctx      context.Context
	Path     string
	Options  Options
	Preset   *presets.Preset
	Warnings Warnings
	IsFile   func(path string) bool // fuzz tests replace it, to keep made-up names inside their folder

	Corrections []string // what Correct has been told
	Lights      []Light  // the file's own, in its coordinates
	Camera      *Camera  // the file's first, or nil
	Unlit       []string // the materials that show their vertex colours as they are
	Trusted     bool     // the file is a PhongLab export, which needs no corrections
	Staged      bool     // the reader has set the preset's stage and lights itself
	// WrittenNames gives the name in the file of each of the preset's materials, in formats where names may repeat.
	WrittenNames map[string]string

	// Origin is what Position subtracts. A reader that uses Position copies it to its raw mesh.
	Origin geom.Vec
	// Embedded gives the file of a picture inside the model; see EmbeddedSource.
	Embedded func(index int) ([]byte, error)
	Pictures // see NamePicture and Generate
	// ReadModel reads another model file, which this one names. The mesh may be nil.
	ReadModel func(path string) (*Job, *mesh.Mesh, error)

	badNumbers      atomic.Bool
	warnedOfNumbers bool
	recipeNames     Names
	pictureNames    map[int]string
	alphas          map[string]Alpha
	fingerprints    map[string]string
	finder          finder
	nearby          []*finder
	reporting       sync.Mutex
	reported        float64
}

// Light is a light as a file places it.
type Light struct {
	presets.Light
	Range float64 // where it ends, or 0
}

// Camera is a perspective camera that looks along its −Z axis, with +Y up.
type Camera struct {
	WorldFromCamera geom.Mat
	FOV             float64 // vertical, in degrees
}

// Options are those of importer.Options, which documents them.
type Options struct {
	ColorSpace presets.ColorSpace
	Progress   func(done float64)
	AsWritten  bool
}

func New(ctx context.Context, path string, options Options) *Job {
	p := presets.New()
	p.Dir, p.Sections = filepath.Dir(path), presets.MaterialsSection
	p.MoveTo(p.Dir) // which makes it absolute
	p.Name = string(textfile.AsUTF8([]byte(Stem(path))))
	if options.ColorSpace != "" {
		p.ColorSpace = options.ColorSpace
	}
	return &Job{
		Ctx: ctx, Path: path, Options: options, Preset: p, IsFile: isFile, WrittenNames: map[string]string{},
		Pictures: Pictures{Indices: map[string]int{}, Recipes: map[string]Recipe{}}, recipeNames: Names{},
		pictureNames: map[int]string{}, alphas: map[string]Alpha{}, fingerprints: map[string]string{},
		finder: finder{root: p.Dir, starts: []string{"."}, depth: searchDepth},
	}
}

// Restart forgets what has been read, so that the file can be read again with another origin.
func (j *Job) Restart(origin geom.Vec) {
	fresh := New(j.Ctx, j.Path, j.Options)
	j.Origin, j.Preset, j.Recipes, j.recipeNames = origin, fresh.Preset, fresh.Recipes, fresh.recipeNames
	j.Lights, j.Camera, j.Unlit = nil, nil, nil
}

func Stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// Phase is a section of the progress bar.
type Phase struct{ from, to float64 }

var (
	Counting  = Phase{0, 0.15}
	Parsing   = Phase{0.15, 0.7}
	Finishing = Phase{0.7, 1}
)

func (j *Job) Report(during Phase, done float64) {
	j.reporting.Lock()
	defer j.reporting.Unlock()
	if done = during.from + done*(during.to-during.from); j.Options.Progress != nil && done > j.reported {
		j.reported = done
		j.Options.Progress(done)
	}
}

func (j *Job) Errorf(format string, arguments ...any) error {
	return j.Wrap(fmt.Errorf(format, arguments...))
}

// Wrap puts the file's name before an error, and leaves nil alone.
func (j *Job) Wrap(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", j.Path, err)
}

func (j *Job) Warn(format string, arguments ...any) {
	j.Warnings.Add(j.Path, fmt.Sprintf(format, arguments...), "")
}

// WarnAbout warns about one named thing. The same warning about several things becomes one line.
func (j *Job) WarnAbout(name, text string) { j.Warnings.Add(j.Path, text, Quote(name)) }

// Correct tells whether a habit of the program that wrote the file may be corrected, and if so records the notice.
// The notice is a clause such as "black colours under maps were made white".
func (j *Job) Correct(notice string) bool {
	if j.Options.AsWritten || j.Trusted {
		return false
	}
	if !slices.Contains(j.Corrections, notice) {
		j.Corrections = append(j.Corrections, notice)
	}
	return true
}

// CheckSize must be called before anything is allocated for a mesh.
func CheckSize(triangles, vertices int) error {
	switch {
	case triangles > limit.Triangles:
		return fmt.Errorf("has %d triangles or more, over the limit of %d", triangles, limit.Triangles)
	case vertices > limit.Vertices:
		return fmt.Errorf("has %d vertices or more, over the limit of %d", vertices, limit.Vertices)
	}
	return nil
}

var (
	ErrTooManyMaterials = fmt.Errorf("has more materials than the limit of %d", limit.Materials)
	ErrTruncated        = errors.New("the file ends too soon")
	ErrChanged          = errors.New("the file changed while it was being read")
)

func TooManyCorners(corners int) error {
	return fmt.Errorf("a face has %d corners, over the limit of %d", corners, limit.PolygonCorners)
}
