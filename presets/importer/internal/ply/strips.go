package ply

import (
	"math"

	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/scan"
)

// eachStripTriangle reads a tristrips element, in which −1 ends a strip. One list often holds the whole mesh, so it is
// streamed.
func (p *file) eachStripTriangle(rows *rowReader, visit func(a, b, c uint32) error) error {
	var strip [3]uint32
	length := 0
	rows.streamed, rows.stream = p.corners, func(index float64) error {
		if index == -1 || index == math.MaxUint32 {
			length = 0
			return nil
		}
		if err := p.checkIndex(index); err != nil {
			return err
		}
		strip, length = [3]uint32{strip[1], strip[2], uint32(index)}, length+1
		switch a, b, c := strip[0], strip[1], strip[2]; {
		case length < 3 || a == b || b == c || c == a: // repeated vertices join two strips
			return nil
		case length%2 == 0:
			return visit(b, a, c)
		default:
			return visit(a, b, c)
		}
	}
	defer func() { rows.stream = nil }()
	return rows.each(p.faces, p.corners, func(int) error {
		length = 0
		return nil
	})
}

func (p *file) readStrips(rows *rowReader) error {
	d := &p.raw
	return p.eachStripTriangle(rows, func(a, b, c uint32) error {
		if len(d.Corners) == cap(d.Corners) {
			return job.ErrChanged
		}
		d.Corners = append(d.Corners, a, b, c)
		return nil
	})
}

func (r *rowReader) streams(property int) bool { return r.stream != nil && property == r.streamed }

func (r *rowReader) streamBinary(kind scan.Type, count int) error {
	for range count {
		data, err := r.take(kind.Size())
		if err == nil {
			err = r.stream(r.decode(kind, data))
		}
		if err != nil {
			return err
		}
	}
	return nil
}
