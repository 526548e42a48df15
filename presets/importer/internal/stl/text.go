package stl

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"phonglab/internal/mesh"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/scan"
)

func readText(j *job.Job, from job.Source) ([][3]float32, []mesh.Run, error) {
	t, err := scan.Split(j, from)
	if err != nil {
		return nil, nil, err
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
		return nil, nil, err
	}
	for chunk := range t.Chunks() {
		before[chunk+1] += before[chunk]
	}
	positions := make([][3]float32, total.Load())
	solids := make([][]mesh.Run, t.Chunks())
	err = t.Each(job.Parsing, func(chunk int, data []byte) error {
		return parseFacets(j, t, chunk, data, positions[:before[chunk+1]], before[chunk], &solids[chunk])
	})
	if err == nil && len(positions)%3 != 0 {
		err = j.Wrap(job.ErrTruncated)
	}
	size := min(t.Source.Size, 512)
	if tail := t.Source.Section(t.Source.Size-size, size).Peek(512); !bytes.Contains(bytes.ToLower(tail), []byte("endsolid")) {
		j.Warn("has no endsolid, so it may be cut short")
	}
	return positions, nameSolids(slices.Concat(solids...)), err
}

// parseFacets fills positions from an index on, and notes where each solid starts.
func parseFacets(j *job.Job, t *scan.File, chunk int, data []byte, positions [][3]float32, at int, solids *[]mesh.Run) error {
	for lineNumber, line := range scan.Lines(data) {
		var err error
		switch keyword, rest := scan.NextWord(line); {
		case scan.Is(keyword, "vertex") && at == len(positions):
			err = job.ErrChanged
		case scan.Is(keyword, "vertex"):
			var v [3]float64
			_, err = scan.Numbers(rest, 3, v[:])
			t.CheckLine(chunk, lineNumber, v[:])
			positions[at], at = j.Position(v[0], v[1], v[2]), at+1
		case scan.Is(keyword, "endloop"), scan.Is(keyword, "endfacet"), scan.Is(keyword, "outer"), scan.Is(keyword, "facet"):
			if at%3 != 0 {
				err = errors.New("a facet must have three vertices")
			}
		case scan.Is(keyword, "solid"):
			*solids = append(*solids, mesh.Run{First: at / 3, Object: job.CleanName(scan.Name(rest))})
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

// nameSolids gives each solid a name of its own. A lone solid needs none.
func nameSolids(solids []mesh.Run) []mesh.Run {
	if len(solids) > 1 {
		names := job.Names{}
		for i := range solids {
			solids[i].Object = names.Unique(cmp.Or(solids[i].Object, fmt.Sprint("solid ", i+1)))
		}
	}
	if len(solids) > 0 {
		solids[0].First = 0
	}
	return solids
}
