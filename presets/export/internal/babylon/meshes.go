package babylon

import (
	"bytes"
	"encoding/json"
	"fmt"

	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/stage"
)

type node struct {
	ID       string     `json:"id"`
	Name     string     `json:"name"`
	Parent   string     `json:"parentId,omitempty"`
	Position [3]float32 `json:"position"`
	Rotation [4]float32 `json:"rotationQuaternion"`
	Scaling  [3]float32 `json:"scaling"`
	Enabled  bool       `json:"isEnabled"`
}

type mesh struct {
	node
	Geometry        string       `json:"geometryId"`
	Material        string       `json:"materialId,omitempty"`
	Visible         bool         `json:"isVisible"`
	SideOrientation int          `json:"sideOrientation"`
	ReceiveShadows  bool         `json:"receiveShadows"`
	VertexAlpha     bool         `json:"hasVertexAlpha"`
	AlphaIndex      int          `json:"alphaIndex"`
	Metadata        meshMetadata `json:"metadata"`
}

// meshMetadata is for preset.js and the page.
type meshMetadata struct {
	IsExport     bool      `json:"phonglabExport"`
	Material     string    `json:"material"`
	Placement    []float64 `json:"placement,omitempty"` // for box mapping
	IsGround     bool      `json:"isGround,omitempty"`
	HasBackFaces bool      `json:"hasBackFaces,omitempty"` // as triangles of their own
}

// addMeshes makes a mesh of each submesh. An object with several is their parent.
func (d *document) addMeshes() {
	for _, object := range d.stage.Objects() {
		parent := ""
		if len(object.Submeshes) > 1 && object.Name != "" {
			parent = fmt.Sprint("object-", len(d.Groups)+1)
			d.Groups = append(d.Groups, node{ID: parent, Name: object.Name, Rotation: [4]float32{3: 1}, Scaling: [3]float32{1, 1, 1}, Enabled: true})
		}
		for _, submesh := range object.Submeshes {
			d.addMesh(submesh, parent)
		}
	}
	if _, ground := d.stage.SplitGround(); ground != nil {
		d.addMesh(ground[0], "")
	}
}

func (d *document) addMesh(p stage.Submesh, parent string) {
	const counterClockwise = 1
	m, number := &d.stage.Materials[p.Material], len(d.Meshes)+1
	one := mesh{
		node: node{
			ID: fmt.Sprint("mesh-", number), Name: p.Name, Parent: parent, Enabled: true,
			Position: p.Placement.Position, Rotation: p.Placement.Rotation, Scaling: p.Placement.Scale,
		},
		Geometry: fmt.Sprint("geometry-", number), Visible: true, SideOrientation: counterClockwise, ReceiveShadows: true,
		VertexAlpha: p.Colors != nil && (m.Transparent || m.AlphaCutoff > 0),
		Metadata: meshMetadata{
			IsExport: true, Material: d.names[p.Material], IsGround: m.Ground, HasBackFaces: m.DrawsBackFaces && !m.BothSides,
			Placement: d.placement,
		},
	}
	if d.holds(p.Material) {
		one.Material = materialID(p.Material)
	}
	if !m.Ground {
		one.AlphaIndex = 1
	}
	d.Meshes = append(d.Meshes, one)
}

type vertexData struct {
	ID        string    `json:"id"`
	Positions []float32 `json:"positions"`
	Normals   []float32 `json:"normals"`
	UVs       []float32 `json:"uvs,omitempty"`
	Colors    []float32 `json:"colors,omitempty"`
	Tangents  []float32 `json:"tangents,omitempty"`
	Indices   []uint32  `json:"indices"`
}

// encode puts the vertices last, where nobody has to scroll past them. They are encoded only when they have changed.
func (d *document) encode() []byte {
	type geometryKey struct {
		*stage.Geometry
		id string
	}
	type fileKey struct{ head, geometries string }
	type file struct {
		text  []byte
		parts [][]byte // keeps the addresses in the key from being used again
	}
	head := bytes.TrimSuffix(stage.JSON(d.bundle, d), []byte("\n}"))
	var parts [][]byte
	var addresses []byte
	for i, p := range d.stage.Submeshes {
		id := d.Meshes[i].Geometry
		part := bundle.Cached(d.bundle, geometryKey{p.Geometry, id}, func() []byte {
			text, _ := json.Marshal(vertexData{ // only a number that is not finite fails, and that is reported below
				ID: id, Positions: stage.Flat(p.Positions), Normals: stage.Flat(p.Normals), UVs: stage.Flat(p.UVs),
				Colors: stage.Flat(p.Colors), Tangents: stage.Flat(p.Tangents), Indices: p.Indices,
			})
			return text
		})
		if part == nil {
			d.bundle.Fail(fmt.Errorf("the mesh %q has a vertex that is not a finite number", p.Name))
		}
		parts, addresses = append(parts, part), fmt.Appendf(addresses, "%p", part)
	}
	return bundle.Cached(d.bundle, fileKey{string(head), string(addresses)}, func() file {
		return file{fmt.Appendf(head, ",\n  \"geometries\": {\"vertexData\": [%s]}\n}\n", bytes.Join(parts, []byte(","))), parts}
	}).text
}
