package gltf

import (
	"cmp"
	"encoding/binary"
	"fmt"

	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/stage"
)

type mesh struct {
	Name       string      `json:"name"`
	Primitives []primitive `json:"primitives"`
}

type primitive struct {
	Attributes map[string]int `json:"attributes"`
	Indices    int            `json:"indices"`
	Material   int            `json:"material"`
}

type accessor struct {
	View          int       `json:"bufferView"`
	ComponentType int       `json:"componentType"`
	Count         int       `json:"count"`
	Type          string    `json:"type"`
	Min           []float32 `json:"min,omitempty"`
	Max           []float32 `json:"max,omitempty"`
}

// OpenGL's numbers, which glTF uses.
const (
	unsignedInt, float         = 5125, 5126
	arrayBuffer, elementBuffer = 34962, 34963
)

func (d *document) addObjects() {
	for _, object := range d.stage.Objects() {
		d.addMesh(cmp.Or(object.Name, "object"), object.Submeshes)
	}
}

// addMesh adds submeshes that have one placement.
func (d *document) addMesh(name string, submeshes []stage.Submesh) {
	if len(submeshes) == 0 {
		return
	}
	m := mesh{Name: name}
	for _, submesh := range submeshes {
		m.Primitives = append(m.Primitives, d.primitive(&submesh))
	}
	d.addNode(&d.Scenes[0].Nodes, node{Name: name, Mesh: new(len(d.Meshes))}, submeshes[0].Placement)
	d.Meshes = append(d.Meshes, m)
}

// attribute is an array of vertex data, ready for the buffer.
type attribute struct {
	name       string
	components int
	data       []byte
}

// packedGeometry has the positions first.
type packedGeometry struct {
	attributes []attribute
	indices    []byte
	low, high  [3]float32
}

func pack(g *stage.Geometry) *packedGeometry {
	p := &packedGeometry{indices: packed(g.Indices)}
	p.low, p.high = g.Box()
	add := func(name string, numbers []float32) {
		if numbers != nil {
			p.attributes = append(p.attributes, attribute{name: name, components: len(numbers) / len(g.Positions), data: packed(numbers)})
		}
	}
	add("POSITION", stage.Flat(g.Positions))
	add("NORMAL", stage.Flat(g.Normals))
	add("TANGENT", stage.Flat(g.Tangents))
	add("TEXCOORD_0", stage.Flat(g.UVsFromTop()))
	add("COLOR_0", stage.Flat(g.Colors))
	return p
}

func (d *document) primitive(submesh *stage.Submesh) primitive {
	p := bundle.Cached(d.bundle, submesh.Geometry, func() *packedGeometry { return pack(submesh.Geometry) })
	out := primitive{Attributes: map[string]int{}, Material: submesh.Material}
	for i, a := range p.attributes {
		described := accessor{View: d.addView(a.data, arrayBuffer), ComponentType: float, Count: len(submesh.Positions), Type: fmt.Sprint("VEC", a.components)}
		if i == 0 {
			described.Min, described.Max = p.low[:], p.high[:]
		}
		out.Attributes[a.name], d.Accessors = len(d.Accessors), append(d.Accessors, described)
	}
	out.Indices = len(d.Accessors)
	d.Accessors = append(d.Accessors, accessor{View: d.addView(p.indices, elementBuffer), ComponentType: unsignedInt, Count: len(submesh.Indices), Type: "SCALAR"})
	return out
}

func packed[Number float32 | uint32](numbers []Number) []byte {
	data, _ := binary.Append(nil, binary.LittleEndian, numbers) // these types always have an encoding
	return data
}
