// Package babylon writes scene.babylon and preset.js for Babylon.js, and a page that shows them.
package babylon

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"strings"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/script"
	"phonglab/presets/export/internal/stage"
)

//go:embed page.html
var page string

// document is scene.babylon. newDocument fills in everything except the lights and the materials.
type document struct {
	RightHanded  bool              `json:"useRightHandedSystem"`
	ClearColor   [4]float64        `json:"clearColor"`
	AmbientColor presets.Color     `json:"ambientColor"`
	Materials    []json.RawMessage `json:"materials,omitempty"`
	Lights       []light           `json:"lights,omitempty"`
	Shadows      []shadowGenerator `json:"shadowGenerators,omitempty"`
	Cameras      []camera          `json:"cameras"`
	ActiveCamera string            `json:"activeCameraID"`
	Groups       []node            `json:"transformNodes,omitempty"`
	Meshes       []mesh            `json:"meshes,omitempty"`

	bundle    *bundle.Bundle
	stage     *stage.Stage
	placement []float64 // see stage.ModelFromMesh
	names     []string  // of the stage's materials, as materials() in preset.js has them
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

// identity starts every material in scene.babylon.
type identity struct {
	ID   string `json:"id"`
	Name string `json:"name"`
}

func materialID(index int) string { return fmt.Sprint("material-", index+1) }

func newDocument(b *bundle.Bundle, st *stage.Stage) *document {
	background, view := st.Background(), st.Preset.Stage.Camera
	eye := camera{
		Type: "FreeCamera", ID: cameraID, Name: cameraID, Position: view.Position, Target: view.Target, Up: st.Up(),
		FOV: geom.Radians(view.FOV), Near: st.Near, Far: st.Far,
	}
	eye.Metadata.Target = view.Target
	d := &document{
		RightHanded: true, ClearColor: [4]float64{background[0], background[1], background[2], 1},
		Cameras: []camera{eye}, ActiveCamera: cameraID, bundle: b, stage: st, names: script.MaterialNames(b),
	}
	for _, ground := range st.Materials[len(d.names):] {
		d.names = append(d.names, ground.File)
	}
	d.placement = script.Rows(st.ModelFromMesh())
	d.addMeshes()
	return d
}

// holds tells whether scene.babylon has one of the stage's materials. A light rig has only its ground's,
// unless it is exact: its lights are then uniforms of the default material.
func (d *document) holds(material int) bool {
	if d.stage.Materials[material].Ground {
		return !d.bundle.Bare
	}
	return d.bundle.HasMaterials() || d.bundle.Mode == bundle.Exact
}

// addMaterials adds those that the file holds.
func addMaterials[Material any](d *document, build func(index int, id identity) Material) {
	for i, name := range d.names {
		if d.holds(i) {
			d.Materials = append(d.Materials, stage.JSON(d.bundle, build(i, identity{ID: materialID(i), Name: name})))
		}
	}
}

// write adds scene.babylon and the page. Call it last.
func (d *document) write() {
	d.bundle.Add("scene.babylon", d.encode())
	if !d.bundle.Bare {
		stage.AddPage(d.bundle, "scene.babylon", strings.Replace(page, "    // display\n", displayLines(d.bundle.Display), 1))
	}
}
