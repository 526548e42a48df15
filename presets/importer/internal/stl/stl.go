// Package stl reads STL models, text or binary.
package stl

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"sync/atomic"

	"phonglab/internal/mesh"
	"phonglab/internal/textfile"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/scan"
)

const (
	headerBytes = 84
	facetBytes  = 50
)

// Read ignores the facets' normals: many files have zeros there, and the rest would look faceted.
func Read(j *job.Job, from job.Source) (*mesh.Draft, error) {
	start := from.Peek(512)
	facets := int64(-1)
	if len(start) >= headerBytes {
		facets = int64(binary.LittleEndian.Uint32(start[80:]))
	}
	var positions [][3]float32
	var err error
	// Binary files may start with "solid" too, so the size is checked first.
	if from.Size != headerBytes+facetBytes*facets && isText(start) {
		positions, err = readText(j, from)
	} else {
		positions, err = readBinary(j, from, facets)
	}
	if err != nil {
		return nil, err
	}
	if len(positions) == 0 {
		return nil, j.Errorf("has no triangles")
	}
	return mesh.FromTriangles(positions), nil
}

func isText(start []byte) bool {
	start = textfile.Narrow(bytes.Clone(start))
	return bytes.IndexByte(start, 0) < 0 && bytes.Contains(bytes.ToLower(start), []byte("solid"))
}

func readBinary(j *job.Job, from job.Source, facets int64) ([][3]float32, error) {
	if facets < 0 {
		return nil, j.Errorf(`is not an STL file: it is too short for a binary one, and a text one starts with "solid"`)
	}
	room := (from.Size - headerBytes) / facetBytes
	switch {
	case facets > room:
		return nil, j.Errorf("claims %d triangles but has room for %d; it is cut short, or is not an STL file", facets, room)
	case facets == 0 && from.Size == headerBytes+facetBytes*room: // from a program that streams, and never goes back
		facets = room
	case facets < room:
		j.Warn("%d bytes after the last triangle are skipped", from.Size-headerBytes-facetBytes*facets)
	}
	if err := job.CheckSize(int(facets), 0); err != nil {
		return nil, j.Wrap(err)
	}
	const batch = 8192
	positions, buffer := make([][3]float32, 0, 3*facets), make([]byte, min(facets, batch)*facetBytes)
	for first := int64(0); first < facets; first += batch {
		data := buffer[:min(batch, facets-first)*facetBytes]
		if err := errors.Join(j.Ctx.Err(), from.ReadFull(data, headerBytes+first*facetBytes)); err != nil {
			return nil, j.Wrap(err)
		}
		for ; len(data) > 0; data = data[facetBytes:] {
			for corner := 12; corner < 48; corner += 12 {
				p := [3]float32{scan.Float32At(data[corner:]), scan.Float32At(data[corner+4:]), scan.Float32At(data[corner+8:])}
				if err := scan.CheckFinite(float64(p[0]), float64(p[1]), float64(p[2])); err != nil {
					return nil, j.Errorf("triangle %d: %w", len(positions)/3+1, err)
				}
				positions = append(positions, p)
			}
		}
		j.Report(job.Parsing, float64(first)/float64(facets))
	}
	return positions, nil
}

func readText(j *job.Job, from job.Source) ([][3]float32, error) {
	t, err := scan.Split(j, from)
	if err != nil {
		return nil, err
	}
	before := make([]int, t.Chunks()+1)
	var total atomic.Int64
	err = t.Each(job.Counting, func(chunk int, data []byte) error {
		count := 0
		for _, line := range scan.Lines(data) {
			if scan.HasPrefix(scan.SkipSpace(line), "vertex") {
				count++
			}
		}
		before[chunk+1] = count
		return j.Wrap(job.CheckSize(int(total.Add(int64(count)))/3, 0))
	})
	if err != nil {
		return nil, err
	}
	for chunk := range t.Chunks() {
		before[chunk+1] += before[chunk]
	}
	positions := make([][3]float32, total.Load())
	err = t.Each(job.Parsing, func(chunk int, data []byte) error {
		return parseFacets(data, positions[:before[chunk+1]], before[chunk])
	})
	if err == nil && len(positions)%3 != 0 {
		err = j.Wrap(job.ErrTruncated)
	}
	size := min(t.Source.Size, 512)
	if tail := t.Source.Section(t.Source.Size-size, size).Peek(512); !bytes.Contains(bytes.ToLower(tail), []byte("endsolid")) {
		j.Warn("has no endsolid, so it may be cut short")
	}
	return positions, err
}

// parseFacets fills positions from an index on.
func parseFacets(data []byte, positions [][3]float32, at int) error {
	for lineNumber, line := range scan.Lines(data) {
		var err error
		switch keyword, rest := scan.NextWord(line); {
		case scan.Is(keyword, "vertex") && at == len(positions):
			err = job.ErrChanged
		case scan.Is(keyword, "vertex"):
			var v [3]float64
			if _, err = scan.Numbers(rest, 3, v[:]); err == nil {
				err = scan.CheckFinite(v[:]...)
			}
			positions[at], at = [3]float32{float32(v[0]), float32(v[1]), float32(v[2])}, at+1
		case scan.Is(keyword, "endloop"), scan.Is(keyword, "endfacet"), scan.Is(keyword, "outer"), scan.Is(keyword, "facet"):
			if at%3 != 0 {
				err = errors.New("a facet must have three vertices")
			}
		case scan.AtEnd(keyword), scan.HasPrefix(keyword, "solid"), scan.HasPrefix(keyword, "end"), scan.Is(keyword, "color"):
		default:
			return scan.LineError{Line: lineNumber, Cause: fmt.Errorf("%s is not an STL keyword", job.Quote(keyword))}
		}
		if err != nil {
			return scan.LineError{Line: lineNumber, Cause: err}
		}
	}
	return nil
}
