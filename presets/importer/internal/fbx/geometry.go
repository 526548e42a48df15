package fbx

import (
	"errors"
	"iter"

	"phonglab/internal/limit"
	"phonglab/internal/mesh"
	"phonglab/internal/parallel"
)

// geometry is a mesh as the file has it, before any model places it.
type geometry struct {
	*object
	positions []float64 // x, y and z in turn
	corners   []int32   // of all polygons; each polygon's last is stored as its complement

	normals, colors, materials, smoothing layer
	uvs                                   map[int]*layer // the sets in use
}

// layer is one attribute of a geometry, such as its normals.
type layer struct {
	*node
	width   int // numbers an element
	numbers []float32
	indices []int32 // nil where the elements are stored in order
	mapping mapping
}

// mapping is what each element of a layer belongs to.
type mapping int

const (
	unmapped mapping = iota
	byCorner
	byVertex
	byPolygon
	allSame
)

var mappings = map[string]mapping{
	"ByPolygonVertex": byCorner, "ByVertice": byVertex, "ByVertex": byVertex, "ByControlPoint": byVertex, "ByPolygon": byPolygon, "AllSame": allSame,
}

// corner is one corner of a polygon, by each of the numbers that a layer may be mapped by.
type corner struct{ index, vertex, polygon int }

func (l *layer) len() int {
	if l.mapping == unmapped {
		return 0
	}
	return len(l.numbers) / l.width
}

// at gives the element that a corner uses, or mesh.None.
func (l *layer) at(c corner) uint32 {
	element := [...]int{unmapped: -1, byCorner: c.index, byVertex: c.vertex, byPolygon: c.polygon, allSame: 0}[l.mapping]
	if element >= 0 && l.indices != nil {
		if element >= len(l.indices) {
			return mesh.None
		}
		element = int(l.indices[element])
	}
	if element < 0 || element*l.width+l.width > len(l.numbers) {
		return mesh.None
	}
	return uint32(element)
}

func (l *layer) uv(element int) [2]float64 {
	return [2]float64{float64(l.numbers[2*element]), float64(l.numbers[2*element+1])}
}

// polygons reuses the slice that it yields. It cuts a polygon off just over the limit of corners.
func (g *geometry) polygons() iter.Seq[[]corner] {
	return func(yield func([]corner) bool) {
		var polygon []corner
		count := 0
		for index, stored := range g.corners {
			polygon = append(polygon, corner{index: index, vertex: int(max(stored, ^stored)), polygon: count})
			if stored < 0 || len(polygon) > limit.PolygonCorners {
				if !yield(polygon) {
					return
				}
				polygon, count = polygon[:0], count+1
			}
		}
	}
}

// slotAt gives the place of a corner's material among so many.
func (g *geometry) slotAt(c corner, slots int) int {
	if at := g.materials.at(c); at != mesh.None {
		if slot := g.materials.numbers[at]; slot > 0 && slot < float32(slots) {
			return int(slot)
		}
	}
	return 0
}

// readGeometry decodes the arrays on all cores. Of the UV sets it takes those that are asked for.
func (f *file) readGeometry(o *object, uvSets map[int]bool) (*geometry, error) {
	g := &geometry{object: o, uvs: map[int]*layer{}}
	vertices, polygons := o.child("Vertices"), o.child("PolygonVertexIndex")
	var tasks []func() error      // the normals come first, since they take longest
	const spareElements = 1 << 12 // an indexed layer may keep elements that nothing uses
	maxElements := max(vertices.count()/3, polygons.count()) + spareElements
	type wanted struct {
		into           *layer
		record         *node
		array, indices string
		width          int
	}
	layers := []wanted{
		{&g.normals, o.child("LayerElementNormal"), "Normals", "NormalsIndex", 3},
		{&g.colors, o.child("LayerElementColor"), "Colors", "ColorIndex", 4},
		{&g.materials, o.child("LayerElementMaterial"), "Materials", "", 1},
		{&g.smoothing, o.child("LayerElementSmoothing"), "Smoothing", "", 1},
	}
	for set := range uvSets {
		g.uvs[set] = &layer{}
	}
	for set, record := range uvLayers(o) {
		if uvSets[set] {
			layers = append(layers, wanted{g.uvs[set], record, "UV", "UVIndex", 2})
		}
	}
	for _, each := range layers {
		l := each.into
		l.node, l.width = each.record, each.width
		if l.mapping = mappings[l.text("MappingInformationType")]; l.mapping == unmapped {
			continue
		}
		tasks = append(tasks, func() (err error) {
			l.numbers, err = readArray[float32](f, l.child(each.array), 2*l.width*maxElements)
			return err
		})
		if l.text("ReferenceInformationType") != "Direct" {
			tasks = append(tasks, func() (err error) {
				l.indices, err = readArray[int32](f, l.child(each.indices), maxElements)
				return err
			})
		}
	}
	tasks = append(tasks,
		func() (err error) { g.corners, err = readArray[int32](f, polygons, 3*limit.Triangles); return err },
		func() (err error) { g.positions, err = readArray[float64](f, vertices, 3*limit.Vertices); return err })
	failures := make([]error, len(tasks))
	parallel.For(len(tasks), func(i int) { failures[i] = tasks[i]() })
	return g, errors.Join(failures...)
}

// countTriangles reads a geometry's polygons without keeping them.
func (f *file) countTriangles(o *object) (triangles int, err error) {
	polygons, corners := o.child("PolygonVertexIndex"), 0
	if err := checkArray(polygons, 3*limit.Triangles); err != nil {
		return 0, err
	}
	err = f.stream(polygons, func(block []float64) {
		for _, index := range block {
			if corners++; corners > 2 {
				triangles++
			}
			if index < 0 {
				corners = 0
			}
		}
	})
	return triangles, err
}
