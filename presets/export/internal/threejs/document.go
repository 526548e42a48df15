// Package threejs writes scene.json for three.js's ObjectLoader, and a page that shows it.
package threejs

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"slices"

	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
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
	Images    []imageFile       `json:"images,omitempty"`

	bundle     *bundle.Bundle
	stage      *stage.Stage
	camera     *object
	geometries []geometry
}

type metadata struct {
	Version   float64 `json:"version"`
	Type      string  `json:"type"`
	Generator string  `json:"generator"`
}

// object is anything in the scene graph.
type object struct {
	UUID          string      `json:"uuid,omitempty"`
	Type          string      `json:"type"`
	Name          string      `json:"name,omitempty"`
	Position      *[3]float32 `json:"position,omitempty"`
	Quaternion    *[4]float32 `json:"quaternion,omitempty"`
	Scale         *[3]float32 `json:"scale,omitempty"`
	Background    *int        `json:"background,omitempty"`
	Geometry      string      `json:"geometry,omitempty"`
	Material      string      `json:"material,omitempty"`
	RenderOrder   int         `json:"renderOrder,omitempty"`
	CastShadow    bool        `json:"castShadow,omitempty"`
	ReceiveShadow bool        `json:"receiveShadow,omitempty"`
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

func materialID(index int) string { return fmt.Sprint("material-", index+1) }

func newDocument(b *bundle.Bundle, st *stage.Stage) *document {
	d := &document{bundle: b, stage: st, Metadata: metadata{Version: 4.7, Type: "Object", Generator: "PhongLab"}}
	d.camera = placed("camera", "PerspectiveCamera", "camera", st.Camera())
	d.camera.lens = &lens{FOV: st.View().FOV, Aspect: 4.0 / 3, Near: st.Near, Far: st.Far, Up: st.Up()}
	d.camera.UserData.Target = st.Preset.Stage.Camera.Target
	d.Scene = &object{UUID: "scene", Type: "Scene", Name: st.Preset.Name, Background: new(hex(st.Background())), Children: []*object{d.camera}}
	for i, submesh := range st.Submeshes {
		m := &st.Materials[submesh.Material]
		mesh := placed(fmt.Sprint("mesh-", i+1), "Mesh", m.Label(), submesh.Placement)
		mesh.Geometry, mesh.Material = fmt.Sprint("geometry-", i+1), materialID(submesh.Material)
		if mesh.CastShadow, mesh.ReceiveShadow = !m.Ground, true; m.Ground {
			mesh.RenderOrder = -1
		}
		d.Scene.Children, d.geometries = append(d.Scene.Children, mesh), append(d.geometries, newGeometry(mesh.Geometry, &submesh))
	}
	return d
}

func (d *document) write() {
	d.bundle.Add("scene.json", stage.JSONWithBulk(d.bundle, d, "geometries", d.geometries))
	stage.AddPage(d.bundle, "scene.json", page)
}

// hex is a colour as shown, in the only form that the format has for it.
func hex(shown presets.Color) (rgb int) {
	for _, value := range lighting.Clamp(shown) {
		rgb = rgb<<8 | int(value*255+0.5)
	}
	return rgb
}

type texture struct {
	UUID       string     `json:"uuid"`
	Image      string     `json:"image"`
	ColorSpace string     `json:"colorSpace"`
	Repeat     [2]float64 `json:"repeat"`
	Wrap       [2]int     `json:"wrap"`
}

type imageFile struct {
	UUID string `json:"uuid"`
	URL  string `json:"url"`
}

// texture gives the uuid of a texture for a file of the export, or "" for no file. The colour space is "srgb" or "".
func (d *document) texture(file, colorSpace string, repeat [2]float64) string {
	const repeatWrapping = 1000
	if file == "" {
		return ""
	}
	if image := (imageFile{UUID: file, URL: file}); !slices.Contains(d.Images, image) {
		d.Images = append(d.Images, image)
	}
	uuid := fmt.Sprint("texture-", len(d.Textures)+1)
	d.Textures = append(d.Textures, texture{UUID: uuid, Image: file, ColorSpace: colorSpace, Repeat: repeat, Wrap: [2]int{repeatWrapping, repeatWrapping}})
	return uuid
}
