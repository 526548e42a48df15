// Package threejs writes preset.js for a three.js game, scene.json for ObjectLoader, and a page that shows the scene.
package threejs

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"strings"

	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/script"
	"phonglab/presets/export/internal/stage"
	"phonglab/presets/lighting"
)

//go:embed page.html
var page string

// document is scene.json. newDocument gives all but the lights, and the materials: one for each of the stage's.
type document struct {
	Metadata  metadata          `json:"metadata"`
	Scene     *object           `json:"object"`
	Materials []json.RawMessage `json:"materials"`
	Textures  []texture         `json:"textures,omitempty"`

	bundle     *bundle.Bundle
	stage      *stage.Stage
	camera     *object
	names      []string // of the preset's materials
	geometries []geometry
	images     []imageFile
	demoLights []*object // of a material preset; only the page shows them
}

type metadata struct {
	Version   float64 `json:"version"`
	Type      string  `json:"type"`
	Generator string  `json:"generator"`
}

// object is anything in the scene graph.
type object struct {
	UUID               string          `json:"uuid,omitempty"`
	Type               string          `json:"type"`
	Name               string          `json:"name,omitempty"`
	Position           *[3]float32     `json:"position,omitempty"`
	Quaternion         *[4]float32     `json:"quaternion,omitempty"`
	Scale              *[3]float32     `json:"scale,omitempty"`
	Background         json.RawMessage `json:"background,omitempty"`
	BackgroundRotation [3]float64      `json:"backgroundRotation,omitzero"`
	Geometry           string          `json:"geometry,omitempty"`
	Material           string          `json:"material,omitempty"`
	RenderOrder        int             `json:"renderOrder,omitempty"`
	CastShadow         bool            `json:"castShadow,omitempty"`
	ReceiveShadow      bool            `json:"receiveShadow,omitempty"`
	*lens
	*light
	Children []*object `json:"children,omitempty"`
}

type lens struct {
	FOV      float64    `json:"fov"`
	Aspect   float64    `json:"aspect"`
	Near     float64    `json:"near"`
	Far      float64    `json:"far"`
	Up       [3]float32 `json:"up"`
	UserData struct {
		Target presets.Vec3 `json:"target"` // for orbit controls
	} `json:"userData"`
}

func placed(uuid, kind, name string, at stage.Placement) *object {
	return &object{UUID: uuid, Type: kind, Name: name, Position: &at.Position, Quaternion: &at.Rotation, Scale: &at.Scale}
}

// id differs between exports, so that two of them can be loaded into one scene.
func (d *document) id(kind string, index int) string {
	return fmt.Sprint(d.bundle.Name, "-", kind, "-", index+1)
}

func newDocument(b *bundle.Bundle, st *stage.Stage) *document {
	d := &document{bundle: b, stage: st, names: script.MaterialNames(b), Metadata: metadata{Version: 4.7, Type: "Object", Generator: "PhongLab"}}
	d.camera = placed(d.id("camera", 0), "PerspectiveCamera", "camera", st.Camera())
	d.camera.lens = &lens{FOV: st.View().FOV, Aspect: 4.0 / 3, Near: st.Near, Far: st.Far, Up: st.Up()}
	d.camera.UserData.Target = st.Preset.Stage.Camera.Target
	d.Scene = &object{UUID: d.id("scene", 0), Type: "Scene", Name: st.Preset.Name, Background: fmt.Append(nil, hex(st.Background())), Children: []*object{d.camera}}
	for i, o := range st.Objects() {
		parent := d.Scene
		if o.Name != "" && len(o.Submeshes) > 1 {
			parent = &object{UUID: d.id("object", i), Type: "Group", Name: o.Name}
			d.Scene.Children = append(d.Scene.Children, parent)
		}
		d.addMeshes(parent, o.Submeshes)
	}
	_, ground := st.SplitGround()
	d.addMeshes(d.Scene, ground)
	return d
}

func (d *document) addMeshes(parent *object, submeshes []stage.Submesh) {
	for _, submesh := range submeshes {
		mesh := placed(d.id("mesh", len(d.geometries)), "Mesh", submesh.Name, submesh.Placement)
		mesh.Geometry, mesh.Material = d.id("geometry", len(d.geometries)), d.id("material", submesh.Material)
		m := &d.stage.Materials[submesh.Material]
		if mesh.CastShadow, mesh.ReceiveShadow = !m.Ground, true; m.Ground {
			mesh.RenderOrder = -1
		}
		parent.Children, d.geometries = append(parent.Children, mesh), append(d.geometries, geometry{mesh.Geometry, submesh.Geometry, m.DrawsBackFaces && !m.BothSides})
	}
}

// write adds scene.json and the page, as far as the export has them.
func (d *document) write() {
	b := d.bundle
	if !b.HasMesh() {
		return
	}
	b.Add("scene.json", d.encode())
	if b.Bare {
		return
	}
	setup := ""
	if b.Mode == bundle.Lit {
		setup = litSetup
	} else if d.demoLights != nil {
		setup = fmt.Sprintf(studioSetup, stage.JSON(b, d.demoLights))
	}
	stage.AddPage(b, "scene.json", strings.NewReplacer("    // setup\n", setup, "    // display\n", displayLines(b.Display)).Replace(page))
}

const (
	litSetup = `    const preset = await import(locate("./preset.js"));
    preset.setURLModifier(locate);
    const rig = await preset.showDemo(scene, camera);
    moving = [...rig.data.lights, ...rig.data.environments, ...rig.data.hemispheres ?? []].some((light) => light.orbit);
`
	studioSetup = `    // This preset has no lights, so the page adds PhongLab's studio lights.
    for (const object of %s) camera.add(new THREE.ObjectLoader().parse({ object }));
`
)

// hex is a colour as shown, in the only form that the format has for it.
func hex(shown presets.Color) (rgb int) {
	for _, value := range lighting.Clamp(shown) {
		rgb = rgb<<8 | int(value*255+0.5)
	}
	return rgb
}
