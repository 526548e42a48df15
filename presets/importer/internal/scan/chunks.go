// Package scan reads lines, words and numbers from model files without allocating.
package scan

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"phonglab/internal/limit"
	"phonglab/internal/parallel"
	"phonglab/internal/textfile"
	"phonglab/presets/importer/internal/job"
)

// File is a text file cut at line ends into chunks, so that all cores can read it and little of it is in memory.
// A reader goes through it twice: to count and check the limits, then to parse into arrays of just the right size.
type File struct {
	job      *job.Job
	Source   job.Source
	badLines []int   // for each chunk, 1 + the first line with a bad number, or 0
	cuts     []int64 // chunk i runs from cuts[i] to cuts[i+1]
}

const ChunkBytes = 256 << 10

// Narrow gives text in an encoding that extends ASCII, with no byte-order mark.
func Narrow(j *job.Job, from job.Source) (job.Source, error) {
	switch start := from.Peek(4); {
	case bytes.HasPrefix(start, []byte("\uFEFF")):
		return from.Section(3, from.Size-3), nil
	case !textfile.IsWide(start):
		return from, nil
	case from.Size > limit.WideModelBytes:
		return from, j.Errorf("is in UTF-16 or UTF-32 and over the limit of %d MiB for those; save it as UTF-8", limit.WideModelBytes>>20)
	}
	data, err := from.ReadAll()
	if err != nil {
		return from, j.Wrap(err)
	}
	return job.InMemory(textfile.Narrow(data)), nil
}

func Split(j *job.Job, from job.Source) (*File, error) {
	from, err := Narrow(j, from)
	if err != nil {
		return nil, err
	}
	t := &File{job: j, Source: from, cuts: []int64{0}}
	window := make([]byte, 1024)
	for last := int64(0); last < from.Size; t.cuts = append(t.cuts, last) {
		start := last + ChunkBytes
		for at := start; ; at += int64(len(window)) - 4 { // windows overlap by what lineEnd passes over
			if at+int64(len(window)) >= from.Size {
				last = from.Size
				break
			}
			if at-start > limit.LineBytes {
				return nil, j.Errorf("has a line of over %d MiB, so it is probably not a text file", limit.LineBytes>>20)
			}
			if err := from.ReadFull(window, at); err != nil {
				return nil, j.Wrap(err)
			}
			if end := lineEnd(window); end > 0 {
				last = at + int64(end)
				break
			}
		}
	}
	t.badLines = make([]int, t.Chunks())
	return t, nil
}

// lineEnd finds the place after a line break that no backslash precedes, or gives 0.
func lineEnd(window []byte) int {
	for at := 1; at < len(window)-1; at++ {
		if c := window[at]; c != '\n' && (c != '\r' || window[at+1] == '\n') {
			continue
		}
		before := at - 1
		for before >= 0 && IsSpace(window[before]) && window[before] != '\n' {
			before--
		}
		if before >= 0 && window[before] != '\\' {
			return at + 1
		}
	}
	return 0
}

func (t *File) Chunks() int { return len(t.cuts) - 1 }

// LineError is an error in one of a chunk's lines.
type LineError struct {
	Line  int // from 0
	Cause error
}

func (f LineError) Error() string { return f.Cause.Error() }

// Each works on all chunks at once, and returns the error that comes first in the file.
func (t *File) Each(during job.Phase, work func(chunk int, data []byte) error) error {
	buffers := sync.Pool{New: func() any { return new([]byte) }}
	errs := make([]error, t.Chunks())
	var done, failed atomic.Int64
	failed.Store(int64(t.Chunks()))
	parallel.For(t.Chunks(), func(chunk int) {
		if int64(chunk) > failed.Load() {
			return
		}
		buffer := buffers.Get().(*[]byte)
		defer buffers.Put(buffer)
		data, err := t.load(chunk, buffer)
		if err == nil {
			err = work(chunk, data)
		}
		if errs[chunk] = err; err != nil {
			failed.Store(int64(chunk))
		}
		t.job.Report(during, float64(done.Add(1))/float64(t.Chunks()))
	})
	for chunk, err := range errs {
		if at, ok := errors.AsType[LineError](err); ok {
			return fmt.Errorf("%s:%d: %w", t.job.Path, t.linesBefore(chunk)+at.Line+1, at.Cause)
		} else if err != nil {
			return err
		}
	}
	if chunk := slices.IndexFunc(t.badLines, func(line int) bool { return line > 0 }); chunk >= 0 {
		t.job.WarnOfBadNumbers(fmt.Sprintf("%s:%d", t.job.Path, t.linesBefore(chunk)+t.badLines[chunk]))
	}
	return nil
}

// CheckLine notes the place for the job's warning, if one of a line's numbers is NaN or infinite.
func (t *File) CheckLine(chunk, line int, values []float64) {
	for _, value := range values {
		if !job.IsFinite(value) && t.badLines[chunk] == 0 {
			t.badLines[chunk] = line + 1
		}
	}
}

func (t *File) load(chunk int, buffer *[]byte) ([]byte, error) {
	if err := t.job.Ctx.Err(); err != nil {
		return nil, err
	}
	size := int(t.cuts[chunk+1] - t.cuts[chunk])
	if cap(*buffer) < size {
		*buffer = make([]byte, size+size/8)
	}
	data := (*buffer)[:size]
	if err := t.Source.ReadFull(data, t.cuts[chunk]); err != nil {
		return nil, t.job.Wrap(err)
	}
	return NormalizeSpaces(textfile.MendLineEnds(data)), nil
}

// NormalizeSpaces replaces, in place, the no-break spaces of text from a web page, and the marks where files were joined.
func NormalizeSpaces(data []byte) []byte {
	for _, blank := range []string{"\u00A0", "\uFEFF"} {
		if bytes.Contains(data, []byte(blank)) {
			data = data[:copy(data, bytes.ReplaceAll(data, []byte(blank), []byte(" ")))]
		}
	}
	return data
}

func (t *File) linesBefore(chunk int) (count int) {
	var buffer []byte
	for i := range chunk {
		data, _ := t.load(i, &buffer) // it has been read before, and only a line number is at stake
		count += bytes.Count(data, []byte("\n"))
	}
	return count
}
