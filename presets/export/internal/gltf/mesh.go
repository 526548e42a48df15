package gltf

import (
	"encoding/binary"
	"fmt"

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

func (d *document) primitive(p *stage.Submesh) primitive {
	out := primitive{Attributes: map[string]int{}, Material: p.Material}
	add := func(name string, numbers []float32) {
		if numbers != nil {
			out.Attributes[name] = len(d.Accessors)
			d.Accessors = append(d.Accessors, accessor{
				View: d.addView(packed(numbers), arrayBuffer), ComponentType: float, Count: len(p.Positions), Type: fmt.Sprint("VEC", len(numbers)/len(p.Positions)),
			})
		}
	}
	add("POSITION", stage.Flat(p.Positions))
	low, high := p.Box()
	d.Accessors[len(d.Accessors)-1].Min, d.Accessors[len(d.Accessors)-1].Max = low[:], high[:]
	add("NORMAL", stage.Flat(p.Normals))
	add("TANGENT", stage.Flat(p.Tangents))
	add("TEXCOORD_0", stage.Flat(p.UVsFromTop()))
	add("COLOR_0", stage.Flat(p.Colors))
	out.Indices = len(d.Accessors)
	d.Accessors = append(d.Accessors, accessor{View: d.addView(packed(p.Indices), elementBuffer), ComponentType: unsignedInt, Count: len(p.Indices), Type: "SCALAR"})
	return out
}

func packed[Number float32 | uint32](numbers []Number) []byte {
	data, _ := binary.Append(nil, binary.LittleEndian, numbers) // these types always have an encoding
	return data
}
