package mesh

import (
	"context"
	"math"
	"slices"

	"phonglab/internal/geom"
)

// completeNormals gives every corner a unit normal: the file's, or else one from the faces around it.
func (r *Raw) completeNormals(ctx context.Context) {
	inBlocks(len(r.Normals), func(from, to int) {
		for i := from; i < to; i++ {
			r.Normals[i] = geom.From(r.Normals[i]).Unit().Float32()
		}
	})
	given := r.orCorners(r.NormalAt)
	lacking := func(at uint32) bool { return r.Normals == nil || at == None || r.Normals[at] == [3]float32{} }
	if !slices.ContainsFunc(given, lacking) {
		return
	}
	r.Repairs.ComputedNormals = true
	normals, normalAt := r.averagedNormals(ctx)
	if r.Normals != nil {
		for corner, at := range given {
			if !lacking(at) {
				normalAt[corner] = uint32(len(normals)) + at
			}
		}
		normals = append(normals, r.Normals...)
	}
	r.Normals, r.NormalAt = normals, normalAt
}

// face is what a triangle brings to the normals at its corners.
type face struct {
	normal    [3]float32 // its polygon's; zero if it has no area
	smoothing Smoothing
	area      float32 // of the coplanar patch that it belongs to
	flat      bool    // the patch has more triangles than this one
}

func (r *Raw) faces(starts, corners []uint32) []face {
	faces := make([]face, len(r.Corners)/3)
	inBlocks(len(faces), func(from, to int) {
		for t := from; t < to; t++ {
			area := r.areaVector(uint32(t), 1)
			faces[t].normal, faces[t].area = area.Unit().Float32(), float32(area.Len())
		}
	})
	if slices.ContainsFunc(r.Runs, func(run Run) bool { return run.Smoothing == ByAngle }) {
		measurePatches(faces, starts, corners) // by the triangles' own normals, since a polygon need not be flat
	}
	for _, polygon := range r.Polygons {
		normal := r.areaVector(polygon.First, polygon.Triangles).Unit().Float32()
		for t := range polygon.Triangles {
			faces[polygon.First+t].normal = normal
		}
	}
	end := len(faces)
	for _, run := range slices.Backward(r.Runs) {
		for ; end > run.First; end-- {
			faces[end-1].smoothing = run.Smoothing
		}
	}
	return faces
}

// cornersByVertex lists the corners at vertex v as corners[starts[v]:starts[v+1]].
func (r *Raw) cornersByVertex() (starts, corners []uint32) {
	vertexOf, count := func(position uint32) uint32 { return position }, len(r.Positions)
	// A file with smoothing groups repeats a position to make an edge sharp; in other files that means nothing.
	if !r.distinct && !slices.ContainsFunc(r.Runs, func(run Run) bool { return run.Smoothing > 0 }) {
		same, distinct := weld(r.Positions)
		vertexOf, count = func(position uint32) uint32 { return same[position] }, len(distinct)
	}
	starts, corners = make([]uint32, count+2), make([]uint32, len(r.Corners))
	for _, position := range r.Corners {
		starts[vertexOf(position)+2]++
	}
	for v := range count {
		starts[v+2] += starts[v+1]
	}
	for corner, position := range r.Corners {
		next := &starts[vertexOf(position)+1]
		corners[*next] = uint32(corner)
		*next++
	}
	return starts[:count+1], corners
}

func (r *Raw) averagedNormals(ctx context.Context) (normals [][3]float32, normalAt []uint32) {
	starts, corners := r.cornersByVertex()
	faces := r.faces(starts, corners)
	vertices := len(starts) - 1
	normalAt = make([]uint32, len(r.Corners))
	blocks := make([][][3]float32, (vertices+blockSize-1)/blockSize)
	inBlocks(vertices, func(from, to int) {
		if ctx.Err() != nil {
			return
		}
		var around []cornerFace
		made := make([][3]float32, 0, to-from)
		for v := from; v < to; v++ {
			around = around[:0]
			for _, corner := range corners[starts[v]:starts[v+1]] {
				around = append(around, cornerFace{face: faces[corner/3], angle: r.angleAt(int(corner)), corner: corner})
			}
			made = average(around, made, normalAt)
		}
		blocks[from/blockSize] = made
	})
	offset := 0
	for i, block := range blocks {
		for _, corner := range corners[starts[i*blockSize]:starts[min(vertices, (i+1)*blockSize)]] {
			normalAt[corner] += uint32(offset)
		}
		offset += len(block)
	}
	return slices.Concat(blocks...), normalAt
}

func (r *Raw) angleAt(corner int) float32 {
	first, tip := corner-corner%3, r.point(corner)
	a, b := r.point(first+(corner+1)%3).Sub(tip), r.point(first+(corner+2)%3).Sub(tip)
	return float32(math.Atan2(a.Cross(b).Len(), a.Dot(b)))
}

// cornerFace is a face at a vertex, with its angle there as its weight.
type cornerFace struct {
	face
	angle  float32
	corner uint32
}

// smoothsWith tells whether another face counts towards this one's normal.
func (f face) smoothsWith(other face, crease float32) bool {
	const backside = -0.999 // the two sides of a sheet would cancel
	switch {
	case f.smoothing != other.smoothing || f.smoothing == Sharp:
		return false
	case f.smoothing == ByAngle:
		return dot(f.normal, other.normal) >= crease || f.normal == [3]float32{}
	}
	return dot(f.normal, other.normal) > backside
}

// average appends the distinct normals around one vertex, and points its corners at them.
func average(around []cornerFace, normals [][3]float32, normalAt []uint32) [][3]float32 {
	if normal, smooth := commonNormal(around); smooth && !mayStayFlat(around, normal) {
		for _, w := range around {
			normalAt[w.corner] = uint32(len(normals))
		}
		return append(normals, normal)
	}
	const most = 128 // faces that are compared; of more, an even sample
	first, step := len(normals), len(around)/most+1
	crease := creaseCos(around, step)
	for _, w := range around {
		var sum, dominant [3]float32
		for i := 0; i < len(around); i += step {
			switch other := around[i]; {
			case !w.smoothsWith(other.face, crease), w.dwarfs(other.face, filletRatio):
			case other.dwarfs(w.face, filletRatio): // a fillet ends tangent to the flat face
				addScaled(&dominant, other.normal, other.angle)
			default:
				addScaled(&sum, other.normal, other.angle)
			}
		}
		if dominant != [3]float32{} {
			sum = dominant
		}
		normal := geom.From(sum).UnitOr(geom.From(w.normal).UnitOr(geom.Z)).Float32()
		recent := max(first, len(normals)-most)
		at := slices.Index(normals[recent:], normal)
		if at < 0 {
			at, normals = len(normals)-recent, append(normals, normal)
		}
		normalAt[w.corner] = uint32(recent + at)
	}
	return normals
}

// commonNormal is the quick way for most vertices: faces within 30° of their mean are within 60° of each other.
func commonNormal(around []cornerFace) (normal [3]float32, smooth bool) {
	const cos30 = 0.8661
	for _, w := range around {
		addScaled(&normal, w.normal, w.angle)
	}
	normal = geom.From(normal).UnitOr(geom.Z).Float32()
	for _, w := range around {
		if w.smoothing != around[0].smoothing || w.smoothing == Sharp || dot(w.normal, normal) < cos30 {
			return normal, false
		}
	}
	return normal, true
}
