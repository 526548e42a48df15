// Package stl reads STL models, text or binary.
package stl

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"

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
func Read(j *job.Job, from job.Source) (*mesh.Raw, error) {
	start := from.Peek(512)
	facets := int64(-1)
	if len(start) >= headerBytes {
		facets = int64(binary.LittleEndian.Uint32(start[80:]))
	}
	var positions [][3]float32
	var solids []mesh.Run
	var err error
	// Binary files may start with "solid" too, so the size is checked first.
	if from.Size != headerBytes+facetBytes*facets && isText(start) {
		positions, solids, err = readText(j, from)
	} else {
		positions, err = readBinary(j, from, facets)
	}
	if err != nil {
		return nil, err
	}
	if len(positions) == 0 {
		return nil, j.Errorf("has no triangles")
	}
	raw := mesh.FromTriangles(positions)
	raw.Runs, raw.Origin = solids, j.Origin
	return raw, nil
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
				x, y, z := scan.Float32At(data[corner:]), scan.Float32At(data[corner+4:]), scan.Float32At(data[corner+8:])
				positions = append(positions, j.Position(float64(x), float64(y), float64(z)))
			}
			if j.HasBadNumbers() {
				j.WarnOfBadNumbers(fmt.Sprintf("%s: triangle %d", j.Path, len(positions)/3))
			}
		}
		j.Report(job.Parsing, float64(first)/float64(facets))
	}
	return positions, nil
}
