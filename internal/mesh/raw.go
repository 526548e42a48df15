package mesh

import (
	"context"
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/parallel"
)

// None stands for an index that is not there.
const None = math.MaxUint32

// Raw is a mesh as a file has it. Its numbers must be finite, or Invalid, and its indices in range.
type Raw struct {
	Positions [][3]float32
	Colors    [][3]float32 // one a position, or nil
	Alphas    []float32    // one a position, or nil
	Origin    geom.Vec     // what was subtracted from the positions
	Normals   [][3]float32 // of any length; a zero one is worked out from the faces
	UVs       [][2]float32

	Corners        []uint32 // three positions a triangle
	NormalAt, UVAt []uint32 // one a corner, or None; nil where they equal Corners
	Polygons       []Polygon
	Runs           []Run // in order, the first from triangle 0

	KeepWinding bool      // the file culls by the order of the corners, so it stays even where the normals disagree
	Winding     Winding   // set by Finish
	FromFile    *geom.Mat // converts the file's units and axes; nil where they are ours
	Repairs     Repairs

	distinct bool // no position is repeated
}

// Polygon is a face of more than three corners, stored as a fan: the triangles 0 1 2, 0 2 3 and so on.
type Polygon struct{ First, Triangles uint32 }

// Run is the triangles from First up to the next run.
type Run struct {
	First            int
	Object, Material string
	Smoothing        Smoothing
	Source           *Source // nil where the file has just these names
}

// Smoothing says which faces share a normal where the file gives none. Above 0 it numbers a group that does.
type Smoothing int32

const (
	ByAngle Smoothing = 0  // those that meet at 60° or less
	Sharp   Smoothing = -1 // none
)

// FromTriangles makes a raw mesh of triangles that each have three positions of their own.
func FromTriangles(positions [][3]float32) *Raw {
	corners, distinct := weld(positions)
	return &Raw{Positions: distinct, Corners: corners, distinct: true}
}

// SetFaceColors gives each triangle one colour, and so positions of its own.
func (r *Raw) SetFaceColors(colors [][3]float32) {
	r.NormalAt, r.UVAt = slices.Clone(r.orCorners(r.NormalAt)), slices.Clone(r.orCorners(r.UVAt))
	r.Positions, r.Colors = gather(r.Positions, r.Corners), make([][3]float32, len(r.Corners))
	r.Alphas, r.distinct = gather(r.Alphas, r.Corners), false
	for corner := range r.Corners {
		r.Corners[corner], r.Colors[corner] = uint32(corner), colors[corner/3]
	}
}

// Finish turns the raw mesh into a mesh, reusing its arrays, and reports the fraction done.
func (r *Raw) Finish(ctx context.Context, progress func(done float64)) (*Mesh, error) {
	m := &Mesh{Origin: r.Origin, File: &File{FromFile: geom.Identity()}}
	if r.FromFile != nil {
		m.File.FromFile = *r.FromFile
	}
	if len(r.Runs) == 0 {
		r.Runs = []Run{{}}
	}
	steps := []func(){
		func() { r.triangulateConcave(ctx) },
		r.followNormals,
		func() { r.Winding, m.Closed = windingOf(r.Positions, r.Corners) },
		func() { r.completeNormals(ctx) },
		func() { r.indexVertices(m) },
		func() { m.Indices, m.Parts, m.File.Sources = groupParts(m.Indices, r.Runs) },
	}
	for i, step := range steps {
		if step(); ctx.Err() != nil {
			return nil, ctx.Err()
		}
		progress(float64(i+1) / float64(len(steps)))
	}
	m.File.Repairs = r.Repairs
	return m, nil
}

// indexVertices makes one vertex of each combination of position, normal and texture coordinates in use.
func (r *Raw) indexVertices(m *Mesh) {
	m.Indices = r.Corners
	isAligned := r.sharesIndices(len(r.Normals), r.NormalAt) && (r.UVs == nil || r.sharesIndices(len(r.UVs), r.UVAt))
	if isAligned && r.usesEveryPosition() {
		m.Positions, m.Normals, m.UVs, m.Colors, m.Alphas = r.Positions, r.Normals, r.UVs, r.Colors, r.Alphas
		return
	}
	type combination struct{ position, normal, uv, earlier uint32 }
	made := make([]combination, 0, min(len(r.Corners), max(len(r.Normals), len(r.UVs))*9/8))
	latest := slices.Repeat([]uint32{None}, len(r.Positions))
	normalAt, uvAt := r.orCorners(r.NormalAt), r.orCorners(r.UVAt)
	for corner, position := range r.Corners {
		const maxTries = 16 // a repeated vertex does no harm, but a long search at a cone's tip would
		wanted := combination{position: position, normal: normalAt[corner], uv: None, earlier: latest[position]}
		if r.UVs != nil {
			wanted.uv = uvAt[corner]
		}
		at := wanted.earlier
		for tries := 0; at != None && (made[at].normal != wanted.normal || made[at].uv != wanted.uv); tries++ {
			if at = made[at].earlier; tries == maxTries {
				at = None
			}
		}
		if at == None {
			at, made = uint32(len(made)), append(made, wanted)
			latest[position] = at
		}
		m.Indices[corner] = at
	}
	m.Positions, m.Normals = make([][3]float32, len(made)), make([][3]float32, len(made))
	if r.UVs != nil {
		m.UVs = make([][2]float32, len(made))
	}
	if r.Colors != nil {
		m.Colors = make([][3]float32, len(made))
	}
	if r.Alphas != nil {
		m.Alphas = make([]float32, len(made))
	}
	for i, c := range made {
		m.Positions[i], m.Normals[i] = r.Positions[c.position], r.Normals[c.normal]
		if c.uv != None {
			m.UVs[i] = r.UVs[c.uv]
		}
		if r.Colors != nil {
			m.Colors[i] = r.Colors[c.position]
		}
		if r.Alphas != nil {
			m.Alphas[i] = r.Alphas[c.position]
		}
	}
}

func (r *Raw) orCorners(indices []uint32) []uint32 {
	if indices == nil {
		return r.Corners
	}
	return indices
}

// sharesIndices tells whether an attribute is numbered just as the positions are.
func (r *Raw) sharesIndices(count int, indices []uint32) bool {
	return count == len(r.Positions) && (indices == nil || slices.Equal(indices, r.Corners))
}

// usesEveryPosition matters since a stray point would count towards the bounds.
func (r *Raw) usesEveryPosition() bool {
	used := make([]bool, len(r.Positions))
	for _, position := range r.Corners {
		used[position] = true
	}
	return !slices.Contains(used, false)
}

// groupParts brings together the triangles that share an object and a material.
func groupParts(indices []uint32, runs []Run) (sorted []uint32, parts []Part, sources []*Source) {
	span := func(run int) []uint32 {
		if run+1 < len(runs) {
			return indices[3*runs[run].First : 3*runs[run+1].First]
		}
		return indices[3*runs[run].First:]
	}
	partOf, scattered := map[Part]int{}, false
	for i, run := range runs {
		if len(span(i)) == 0 {
			continue
		}
		key := Part{Object: run.Object, Material: run.Material}
		part, known := partOf[key]
		if !known {
			part, parts, sources = len(parts), append(parts, key), append(sources, run.Source)
			partOf[key] = part
		}
		parts[part].Count += len(span(i))
		scattered = scattered || part != len(parts)-1
	}
	next := make([]int, len(parts))
	for i := 1; i < len(parts); i++ {
		parts[i].First = parts[i-1].First + parts[i-1].Count
		next[i] = parts[i].First
	}
	if !scattered {
		return indices, parts, sources
	}
	sorted = make([]uint32, len(indices))
	for i, run := range runs {
		part := partOf[Part{Object: run.Object, Material: run.Material}]
		next[part] += copy(sorted[next[part]:], span(i))
	}
	return sorted, parts, sources
}

// blockSize is how many items are worth handing to a core.
const blockSize = 1 << 14

// inBlocks shares the range from 0 to count among the cores.
func inBlocks(count int, work func(from, to int)) {
	parallel.For((count+blockSize-1)/blockSize, func(block int) { work(block*blockSize, min(count, (block+1)*blockSize)) })
}
