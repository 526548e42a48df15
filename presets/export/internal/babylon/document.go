// Package babylon writes scene.babylon for Babylon.js, and a page that shows it.
package babylon

import (
	_ "embed"
	"encoding/json"
	"fmt"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/stage"
)

//go:embed page.html
var page string

// document is scene.babylon. newDocument fills in everything except the lights and the materials.
type document struct {
	RightHanded  bool              `json:"useRightHandedSystem"`
	ClearColor   [4]float64        `json:"clearColor"`
	AmbientColor presets.Color     `json:"ambientColor"`
	Materials    []json.RawMessage `json:"materials"`
	Lights       []light           `json:"lights,omitempty"`
	Shadows      []shadowGenerator `json:"shadowGenerators,omitempty"`
	Cameras      []camera          `json:"cameras"`
	ActiveCamera string            `json:"activeCameraID"`
	Meshes       []mesh            `json:"meshes"`

	bundle   *bundle.Bundle
	stage    *stage.Stage
	vertices []vertexData
}

const cameraID = "camera"

type camera struct {
	Type     string       `json:"type"`
	ID       string       `json:"id"`
	Name     string       `json:"name"`
	Position presets.Vec3 `json:"position"`
	Target   presets.Vec3 `json:"target"`
	Up       [3]float32   `json:"upVector"`
	FOV      float64      `json:"fov"`
	Near     float64      `json:"minZ"`
	Far      float64      `json:"maxZ"`
	Metadata struct {
		Target presets.Vec3 `json:"target"` // for orbit controls
	} `json:"metadata"`
}

type mesh struct {
	ID              string     `json:"id"`
	Name            string     `json:"name"`
	Geometry        string     `json:"geometryId"`
	Material        string     `json:"materialId"`
	Position        [3]float32 `json:"position"`
	Rotation        [4]float32 `json:"rotationQuaternion"`
	Scaling         [3]float32 `json:"scaling"`
	Enabled         bool       `json:"isEnabled"`
	Visible         bool       `json:"isVisible"`
	SideOrientation int        `json:"sideOrientation"`
	ReceiveShadows  bool       `json:"receiveShadows"`
	VertexAlpha     bool       `json:"hasVertexAlpha"`
	AlphaIndex      int        `json:"alphaIndex"`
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

func materialID(index int) string { return fmt.Sprint("material-", index+1) }

func newDocument(b *bundle.Bundle, st *stage.Stage) *document {
	const counterClockwise = 1
	background, view := st.Background(), st.Preset.Stage.Camera
	eye := camera{
		Type: "FreeCamera", ID: cameraID, Name: cameraID, Position: view.Position, Target: view.Target, Up: st.Up(),
		FOV: geom.Radians(view.FOV), Near: st.Near, Far: st.Far,
	}
	eye.Metadata.Target = view.Target
	d := &document{
		RightHanded: true, ClearColor: [4]float64{background[0], background[1], background[2], 1},
		Cameras: []camera{eye}, ActiveCamera: cameraID, bundle: b, stage: st,
	}
	for i, p := range st.Submeshes {
		m := &st.Materials[p.Material]
		one := mesh{
			ID: fmt.Sprint("mesh-", i+1), Name: m.Label(), Geometry: fmt.Sprint("geometry-", i+1), Material: materialID(p.Material),
			Position: p.Placement.Position, Rotation: p.Placement.Rotation, Scaling: p.Placement.Scale,
			Enabled: true, Visible: true, SideOrientation: counterClockwise, ReceiveShadows: true, VertexAlpha: m.Ground,
		}
		if !m.Ground {
			one.AlphaIndex = 1
		}
		d.Meshes, d.vertices = append(d.Meshes, one), append(d.vertices, vertexData{
			ID: one.Geometry, Positions: stage.Flat(p.Positions), Normals: stage.Flat(p.Normals), UVs: stage.Flat(p.UVs),
			Colors: stage.Flat(p.Colors), Tangents: stage.Flat(p.Tangents), Indices: p.Indices,
		})
	}
	return d
}

func (d *document) write() {
	d.bundle.Add("scene.babylon", stage.JSONWithBulk(d.bundle, d, "geometries", map[string][]vertexData{"vertexData": d.vertices}))
	stage.AddPage(d.bundle, "scene.babylon", page)
}

type texture struct {
	Name     string  `json:"name"` // its file
	UScale   float64 `json:"uScale"`
	VScale   float64 `json:"vScale"`
	Level    float64 `json:"level"`
	HasAlpha bool    `json:"hasAlpha"`
}

// newTexture returns nil if there is no file.
func newTexture(file string, tiling [2]float64) *texture {
	if file == "" {
		return nil
	}
	return &texture{Name: file, UScale: tiling[0], VScale: tiling[1], Level: 1}
}
