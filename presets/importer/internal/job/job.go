// Package job holds what all model readers share: the file, the preset being filled, warnings, progress and limits.
package job

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"sync"

	"phonglab/internal/limit"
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

	finder    finder
	reporting sync.Mutex
	reported  float64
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
	return &Job{Ctx: ctx, Path: path, Options: options, Preset: p, IsFile: isFile, finder: finder{root: p.Dir}}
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

// source is a file's bytes, which are not all in memory.
type Source struct {
	io.ReaderAt
	Size int64
}

func InMemory(data []byte) Source {
	return Source{ReaderAt: bytes.NewReader(data), Size: int64(len(data))}
}

func (s Source) Section(from, size int64) Source {
	return Source{ReaderAt: io.NewSectionReader(s, from, size), Size: size}
}

// ReadFull reads exactly len(into) bytes.
func (s Source) ReadFull(into []byte, from int64) error {
	n, err := s.ReadAt(into, from)
	switch {
	case n == len(into):
		return nil
	case errors.Is(err, io.EOF):
		return ErrTruncated
	}
	return err
}

func (s Source) ReadAll() ([]byte, error) {
	data := make([]byte, s.Size)
	return data, s.ReadFull(data, 0)
}

// Peek gives up to so many of the first bytes, for telling formats apart. A read that fails will fail again later.
func (s Source) Peek(most int) []byte {
	data := make([]byte, min(int64(most), s.Size))
	n, _ := s.ReadAt(data, 0)
	return data[:n]
}

func TooManyCorners(corners int) error {
	return fmt.Errorf("a face has %d corners, over the limit of %d", corners, limit.PolygonCorners)
}
