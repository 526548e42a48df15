// Package gltf writes binary glTF 2.0.
package gltf

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"math"
	"slices"

	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/stage"
)

type document struct {
	Asset struct {
		Version   string `json:"version"`
		Generator string `json:"generator"`
	} `json:"asset"`
	Used        []string     `json:"extensionsUsed,omitempty"`
	Extensions  *lightList   `json:"extensions,omitempty"`
	Scene       int          `json:"scene"`
	Scenes      [1]root      `json:"scenes"`
	Nodes       []node       `json:"nodes,omitempty"`
	Cameras     []camera     `json:"cameras,omitempty"`
	Meshes      []mesh       `json:"meshes,omitempty"`
	Materials   []material   `json:"materials,omitempty"`
	Textures    []texture    `json:"textures,omitempty"`
	Samplers    []sampler    `json:"samplers,omitempty"`
	Images      []imageView  `json:"images,omitempty"`
	Accessors   []accessor   `json:"accessors,omitempty"`
	BufferViews []bufferView `json:"bufferViews,omitempty"`
	Buffers     [1]struct {
		Length int `json:"byteLength"`
	} `json:"buffers,omitzero"`

	bundle *bundle.Bundle
	stage  *stage.Stage
	buffer []byte
	images map[string]int // by the picture's name
}

type root struct {
	Name  string `json:"name,omitempty"`
	Nodes []int  `json:"nodes,omitempty"`
}

type node struct {
	Name        string     `json:"name"`
	Translation [3]float32 `json:"translation"`
	Rotation    [4]float32 `json:"rotation"`
	Scale       [3]float32 `json:"scale"`
	Mesh        *int       `json:"mesh,omitempty"`
	Camera      *int       `json:"camera,omitempty"`
	Children    []int      `json:"children,omitempty"`
	Extensions  *lightLink `json:"extensions,omitempty"`
}

type bufferView struct {
	Buffer int `json:"buffer"`
	Offset int `json:"byteOffset"`
	Length int `json:"byteLength"`
	Target int `json:"target,omitempty"`
}

func newDocument(b *bundle.Bundle, st *stage.Stage) *document {
	d := &document{bundle: b, stage: st, images: map[string]int{}}
	d.Asset.Version, d.Asset.Generator, d.Scenes[0].Name = "2.0", "PhongLab", st.Preset.Name
	return d
}

func (d *document) use(extension string) {
	if !slices.Contains(d.Used, extension) {
		d.Used = append(d.Used, extension)
	}
}

// addNode lists the node among its parent's children.
func (d *document) addNode(siblings *[]int, n node, at stage.Placement) {
	n.Translation, n.Rotation, n.Scale = at.Position, at.Rotation, at.Scale
	*siblings = append(*siblings, len(d.Nodes))
	d.Nodes = append(d.Nodes, n)
}

func (d *document) addView(data []byte, target int) int {
	d.BufferViews = append(d.BufferViews, bufferView{Offset: len(d.buffer), Length: len(data), Target: target})
	d.buffer = pad(append(d.buffer, data...), 0)
	return len(d.BufferViews) - 1
}

func pad(data []byte, with byte) []byte {
	for len(data)%4 != 0 {
		data = append(data, with)
	}
	return data
}

func (d *document) write(name string) {
	const headers = 12 + 8 // of the file, and of its first chunk
	word := func(n int64) []byte { return binary.LittleEndian.AppendUint32(nil, uint32(n)) }
	var bufferHeader []byte
	if len(d.buffer) > 0 {
		bufferHeader = append(word(int64(len(d.buffer))), "BIN\x00"...)
	}
	d.Buffers[0].Length = len(d.buffer)
	text, err := json.Marshal(d)
	d.bundle.Fail(err)
	text = pad(text, ' ')
	size := int64(headers) + int64(len(text)) + int64(len(bufferHeader)) + int64(len(d.buffer))
	if size > math.MaxUint32 {
		d.bundle.Fail(errors.New("the mesh and maps are more than the 4 GiB that a .glb can hold"))
	}
	d.bundle.Add(name, slices.Concat(
		[]byte("glTF"), word(2), word(size),
		word(int64(len(text))), []byte("JSON"), text,
		bufferHeader, d.buffer,
	))
}
