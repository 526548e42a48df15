// Package stage prepares what the scene files of three.js, Babylon.js, glTF and Godot have in common: meshes, the
// camera, maps in the engine's layout, and the page that shows a scene.
package stage

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/scene"
)

// Stage is a scene less its materials' numbers and its lights.
type Stage struct {
	*scene.Scene
	Submeshes []Submesh // the model's, object by object, and then the ground; there may be none
	// Materials are the preset's, and then the ground's if there is one.
	Materials []Material
	Near, Far float64 // for the camera
}

// Material is one of the preset's, or the ground's.
type Material struct {
	presets.Material
	Maps        scene.Textures
	File        string // a safe name that no other material has
	Ground      bool
	Transparent bool
	// DrawsBackFaces is what the preset asks for, whatever the mesh. BothSides is the same, except where the stage's
	// meshes have their back faces as triangles of their own: see Options.WithBackFaces.
	DrawsBackFaces, BothSides bool
}

// Options are what an engine needs of the meshes.
type Options struct {
	Colors presets.ColorSpace // of vertex colours
	// WithBackFaces gives a transparent submesh its back faces as triangles of their own, ahead of its front faces. They are then
	// blended in that order, with the normals that the preset asks for, whatever the engine does with back faces.
	WithBackFaces bool
}

// New lays a scene out: the bundle's own, or what a target keeps of it.
func New(b *bundle.Bundle, s *scene.Scene, options Options) *Stage {
	st := WithoutMeshes(b, s)
	for i := range st.Materials {
		m := &st.Materials[i]
		m.BothSides = m.DrawsBackFaces && (!m.Transparent || !options.WithBackFaces)
	}
	var names code.Names
	if b.HasMesh() {
		st.Submeshes = st.split(b, options, &names)
	}
	if s.Preset.Stage.Ground {
		st.addGround(b, &names)
	}
	return st
}

// WithoutMeshes is New for a target that needs only the preset's materials, the camera and the lights' places.
func WithoutMeshes(b *bundle.Bundle, s *scene.Scene) *Stage {
	center, radius := s.Bounds()
	distance := s.View().Eye.Sub(center).Len()
	st := &Stage{Scene: s, Near: Short(max(distance-radius, radius/10) / 20), Far: Short(10*distance + 100*radius)}
	files := b.MaterialNames()
	for i, m := range s.Preset.Materials {
		material := Material{Material: m, Maps: s.Textures[i], File: files[i], Transparent: s.Transparent(i), DrawsBackFaces: m.Cull != presets.CullBack}
		st.Materials = append(st.Materials, material)
	}
	return st
}

// addGround always adds the material, since the fit has one for it, but a bare export gets no mesh.
func (st *Stage) addGround(b *bundle.Bundle, names *code.Names) {
	ground := st.Ground()
	ground.Material.Name = "ground"
	file := "ground"
	for slices.ContainsFunc(st.Materials, func(m Material) bool { return strings.EqualFold(m.File, file) }) {
		file += "_"
	}
	if !b.Bare {
		st.Submeshes = append(st.Submeshes, Submesh{
			Name: names.Text("ground", ""), Material: len(st.Materials), Placement: Facing(ground.Center, geom.Z.Neg()),
			Geometry: bundle.Cached(b, ground, func() *Geometry { return disc(ground) }),
		})
	}
	st.Materials = append(st.Materials, Material{Material: ground.Material, File: file, Ground: true, Transparent: true})
}

// Label is the material's name, or its file's if it has none. three.js writes it into shaders, so it must be safe there.
func (m *Material) Label() string {
	if m.Name == "" {
		return m.File
	}
	return code.Macro(m.Name)
}

// OffsetFromTop is UVOffset for an engine that has v = 0 at a picture's top: see Geometry.UVsFromTop.
func (m *Material) OffsetFromTop() [2]float64 {
	return [2]float64{m.UVOffset[0], 1 - m.UVScale[1] - m.UVOffset[1]}
}

// TurnsBackFaces is for an engine that lights every back face as if the shading were two-sided. It reports the loss,
// and updates the prediction.
func (st *Stage) TurnsBackFaces(b *bundle.Bundle) {
	center, radius := st.Bounds()
	mayBeSeen := st.ShowsBackFaces() || st.View().Eye.Sub(center).Len() < radius
	if mayBeSeen && !st.Preset.Shading.TwoSided && slices.ContainsFunc(st.Submeshes, func(p Submesh) bool { return st.Materials[p.Material].BothSides }) {
		b.Lose("Visible back faces are lit as if two-sided shading were on.")
		b.Simplified.Preset.Shading.TwoSided = true
	}
}

// Background is the colour as shown.
func (st *Stage) Background() (shown presets.Color) {
	for c, value := range st.Preset.Stage.Background.Convert(st.Preset.ColorSpace, presets.Direct) {
		shown[c] = min(value, 1)
	}
	return Shorts(shown)
}

// Short keeps four digits of a fitted number; more would only look exact.
func Short(x float64) float64 {
	short, _ := strconv.ParseFloat(strconv.FormatFloat(geom.Clamp(x, -math.MaxFloat32/2, math.MaxFloat32/2), 'g', 4, 64), 64)
	return short + 0
}

// Shorts is Short for a colour.
func Shorts(c presets.Color) presets.Color {
	return presets.Color{Short(c[0]), Short(c[1]), Short(c[2])}
}

// Split gives a colour as one whose brightest channel is 1, and a strength.
func Split(c presets.Color) (hue presets.Color, strength float64) {
	if strength = c.Max(); strength <= 0 {
		return presets.Color{1, 1, 1}, 0
	}
	return presets.Color{c[0] / strength, c[1] / strength, c[2] / strength}, strength
}
