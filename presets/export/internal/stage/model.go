package stage

import (
	"path"
	"strings"

	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/presets/export/internal/bundle"
)

// Model describes the preset's model file to a game that loads that file itself.
type Model struct {
	Format   string   // the extension without its dot, with "gltf" for a GLB too; "" for a built-in shape, which has no Parts
	File     string   // the file's name, without its folder
	FromFile geom.Mat // gives our positions from the file's coordinates: an FBX has units and axes of its own
	Parts    []Part   // in the file's order, the hidden ones too
}

// Part is how a game can find one part of the model, and what it must do with it.
// A map is read at geom.Tiling(UVScale, UVOffset).Mul(UV), and parts that share a material may differ in UV and UVSet.
type Part struct {
	mesh.Source
	Triangles int
	Material  int // its index in the preset
	Hidden    bool
}

// GameModel also reports what the importer has repaired in our copy of the mesh, since the game's copy lacks that.
func GameModel(b *bundle.Bundle) Model {
	shape, source := b.Scene.Mesh, b.Scene.Preset.Stage.Mesh
	if shape.File == nil {
		return Model{FromFile: geom.Identity()}
	}
	format := strings.ToLower(strings.TrimPrefix(path.Ext(source), "."))
	model := Model{Format: format, File: path.Base(source), FromFile: shape.File.FromFile}
	if model.Format == "glb" {
		model.Format = "gltf"
	}
	for i, assigned := range b.Scene.Assignments() {
		part := Part{Source: *shape.Source(i), Triangles: shape.Parts[i].Count / 3, Material: assigned.Material, Hidden: assigned.Hidden}
		model.Parts = append(model.Parts, part)
	}
	model.reportRepairs(b, shape.File.Repairs)
	return model
}

func (m Model) reportRepairs(b *bundle.Bundle, repairs mesh.Repairs) {
	for _, each := range []struct {
		happened bool
		what     string
	}{
		{repairs.DroppedFaces, "left out faces whose positions are not numbers"},
		{repairs.ReversedFaces, "reversed faces whose normals point behind them"},
		{repairs.ComputedNormals && m.Format != "gltf", "computed the normals that the file lacks"}, // glTF says how
		{repairs.CutConcaveFaces && m.Format != "fbx", "cut concave faces into triangles"},          // FBX loaders do too
		{repairs.ScaledColors, "divided the vertex colours by 255"},
	} {
		if each.happened {
			b.Lose("PhongLab %s. A game that loads %s itself may show those faces differently.", each.what, m.File)
		}
	}
}
