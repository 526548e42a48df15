package ply

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"phonglab/internal/limit"
	"phonglab/internal/textfile"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/scan"
)

// rowReader goes through a PLY file's body. In text, a row is a line.
type rowReader struct {
	job    *job.Job
	header *header
	during job.Phase
	source job.Source
	read   int64  // how much of source has been buffered
	buffer []byte // of which ahead is not yet used
	ahead  []byte
	line   int

	values [][]float64 // the row's numbers, by property

	stream   func(value float64) error // if set, it gets the entries of one list, which may be of any length
	streamed int                       // that list's property
}

func newRowReader(j *job.Job, h *header, from job.Source, during job.Phase) *rowReader {
	buffer := make([]byte, min(from.Size, limit.LineBytes))
	return &rowReader{job: j, header: h, during: during, source: from, read: h.bytes, buffer: buffer, line: h.lines}
}

// each reads an element's rows as far as the property at last. With no visit, it passes over them.
func (r *rowReader) each(e *element, last int, visit func(row int) error) error {
	if len(e.properties) == 0 {
		return nil
	}
	r.values = make([][]float64, len(e.properties))
	for row := range e.count {
		var err error
		if r.header.order == nil {
			err = r.textRow(e.properties, last)
		} else {
			err = r.binaryRow(e.properties, last)
		}
		if err == nil && visit != nil {
			err = visit(row)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", r.place(e, row), err)
		}
		if r.job.HasBadNumbers() {
			r.job.WarnOfBadNumbers(r.place(e, row))
		}
	}
	return nil
}

func (r *rowReader) place(e *element, row int) string {
	if r.header.order == nil {
		return fmt.Sprintf("%s:%d: %s %d of %d", r.job.Path, r.line, e.name, row+1, e.count)
	}
	return fmt.Sprintf("%s: %s %d of %d", r.job.Path, e.name, row+1, e.count)
}

// more buffers further bytes, or gives io.EOF.
func (r *rowReader) more() error {
	kept := copy(r.buffer, r.ahead)
	size := int(min(int64(len(r.buffer)-kept), r.source.Size-r.read, max(scan.ChunkBytes, int64(kept))))
	switch {
	case r.read == r.source.Size:
		r.ahead = r.buffer[:kept]
		return io.EOF
	case size == 0:
		return fmt.Errorf("is over the limit of %d MiB for a line", limit.LineBytes>>20)
	}
	if err := errors.Join(r.job.Ctx.Err(), r.source.ReadFull(r.buffer[kept:kept+size], r.read)); err != nil {
		return err
	}
	if r.header.order == nil {
		if r.buffer[kept+size-1] == '\r' && size > 1 {
			size-- // its LF may follow
		}
		textfile.MendLineEnds(r.buffer[kept : kept+size])
	}
	r.ahead, r.read = r.buffer[:kept+size], r.read+int64(size)
	r.job.Report(r.during, float64(r.read)/float64(r.source.Size))
	return nil
}

func (r *rowReader) take(size int) ([]byte, error) {
	for len(r.ahead) < size {
		if err := r.more(); errors.Is(err, io.EOF) {
			return nil, job.ErrTruncated
		} else if err != nil {
			return nil, err
		}
	}
	data := r.ahead[:size]
	r.ahead = r.ahead[size:]
	return data, nil
}

func (r *rowReader) decode(kind scan.Type, data []byte) float64 {
	if r.header.order == binary.BigEndian {
		slices.Reverse(data[:kind.Size()])
	}
	return kind.Decode(data)
}

func (r *rowReader) binaryRow(properties []property, last int) error {
	for i, p := range properties {
		count := 1
		if p.length != 0 {
			data, err := r.take(p.length.Size())
			if err != nil {
				return err
			}
			if count, err = r.listLength(i, r.decode(p.length, data)); err != nil {
				return err
			}
		}
		if r.streams(i) {
			if err := r.streamBinary(p.kind, count); err != nil {
				return err
			}
			continue
		}
		data, err := r.take(count * p.kind.Size())
		if err != nil {
			return err
		}
		if i <= last {
			values := r.values[i][:0]
			for ; len(data) > 0; data = data[p.kind.Size():] {
				values = append(values, r.decode(p.kind, data))
			}
			r.values[i] = values
		}
	}
	return nil
}

func (r *rowReader) listLength(property int, length float64) (int, error) {
	if r.streams(property) && length >= 0 && length <= float64(r.source.Size) {
		return int(length), nil
	}
	if length < 0 || length != math.Trunc(length) || length > 2*limit.PolygonCorners {
		return 0, fmt.Errorf("a list claims %v entries; the limit is %d corners", length, limit.PolygonCorners)
	}
	return int(length), nil
}

// nextLine passes over blank lines and comments.
func (r *rowReader) nextLine() ([]byte, error) {
	for {
		end := bytes.IndexByte(r.ahead, '\n')
		if end < 0 {
			switch err := r.more(); {
			case err == nil:
				continue
			case !errors.Is(err, io.EOF):
				return nil, err
			case len(r.ahead) == 0:
				return nil, job.ErrTruncated
			}
			end = len(r.ahead)
		}
		line := scan.SkipSpace(r.ahead[:end])
		r.ahead, r.line = r.ahead[min(end+1, len(r.ahead)):], r.line+1
		if !scan.AtEnd(line) && !scan.HasPrefix(line, "comment") {
			return line, nil
		}
	}
}

func (r *rowReader) textRow(properties []property, last int) error {
	line, err := r.nextLine()
	if err != nil {
		return err
	}
	for i, p := range properties[:last+1] {
		values, count := r.values[i][:0], 1
		for isLength := p.length != 0; isLength || len(values) < count; isLength = false {
			value, rest, ok := scan.Number(line)
			switch {
			case !ok && scan.AtEnd(line):
				return fmt.Errorf("the line ends before its %s", p.name)
			case !ok:
				return scan.NotANumber(line)
			case isLength:
				if count, err = r.listLength(i, value); err != nil {
					return err
				}
			case r.streams(i):
				if count, err = count-1, r.stream(value); err != nil {
					return err
				}
			default:
				values = append(values, value)
			}
			line = rest
		}
		r.values[i] = values
	}
	if last == len(properties)-1 && !scan.AtEnd(line) {
		return errors.New("the line has more numbers than the header describes")
	}
	return nil
}
