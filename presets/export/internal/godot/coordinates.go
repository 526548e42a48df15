package godot

import (
	"fmt"
	"slices"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/stage"
	"phonglab/presets/scene"
)

// coordinates say where a material finds PhongLab's texture coordinates on the mesh that Godot imports from the model file.
// Our importer bakes a texture transform into its copy of the mesh, so in the game the material must carry it.
type coordinates struct {
	second   bool        // they are in UV2
	fromMesh geom.Affine // ours, with v = 0 at the bottom, from Godot's
}

var plainCoordinates = coordinates{fromMesh: geom.FlipV}

// coordinatesOf reports what the material cannot carry, and leaves that out.
func (e *export) coordinatesOf(part stage.Part) coordinates {
	if m := &e.stage.Materials[part.Material]; m.Maps == (scene.Textures{}) || m.Mapping == presets.BoxMapping {
		return plainCoordinates
	}
	c := coordinates{second: part.UVSet == 1, fromMesh: part.UV}
	if e.model.Format != "gltf" { // Godot's other importers turn v over
		c.fromMesh = c.fromMesh.Mul(geom.FlipV)
	}
	lose := func(why string) {
		e.Lose("%s: on Godot's own import of %s its maps lie wrongly, because %s.", e.Material(part.Material), e.model.File, why)
	}
	if part.UVSet > 1 {
		lose("a material can read only the first two sets of texture coordinates")
	}
	if e.Mode == bundle.Stock && c.second {
		lose("Godot's material cannot read them by the second set of texture coordinates, as a lit one can")
		c.second = false
	}
	if e.Mode == bundle.Stock && (c.fromMesh[1] != 0 || c.fromMesh[3] != 0) {
		lose("Godot's material cannot rotate them, as a lit one can")
		c.fromMesh = geom.FlipV
	}
	return c
}

// listCoordinates gives each material all the coordinates that its parts have. The first are those of its own file, which
// the export's meshes are made to suit, so they must have an inverse.
func (e *export) listCoordinates() [][]coordinates {
	lists := make([][]coordinates, len(e.stage.Materials))
	for _, part := range e.model.Parts {
		if part.Hidden {
			continue
		}
		if c := e.coordinatesOf(part); !slices.Contains(lists[part.Material], c) {
			lists[part.Material] = append(lists[part.Material], c)
		}
	}
	for i, list := range lists {
		if len(list) == 0 || list[0].fromMesh.Determinant() == 0 {
			lists[i] = append([]coordinates{plainCoordinates}, list...)
		}
	}
	return lists
}

// variantPath is the file of a material with its nth coordinates.
func (e *export) variantPath(material, n int) string {
	if n == 0 {
		return e.materials[material]
	}
	return fmt.Sprintf("%s.%d.tres", e.stage.Materials[material].File, n+1)
}

// set gives the uniforms of wrap.gdshaderinc their values.
func (c coordinates) set(f *file) {
	f.Set("shader_parameter/meshUsesUV2", fmt.Sprint(c.second))
	f.Set("shader_parameter/meshToU", vector(c.fromMesh[:3]...))
	f.Set("shader_parameter/meshToV", vector(c.fromMesh[3:]...))
}

// inTiling gives the material whose tiling does the same, for coordinates that do not rotate.
func (c coordinates) inTiling(m stage.Material) *stage.Material {
	if c != plainCoordinates {
		whole := geom.Tiling(m.UVScale, m.UVOffset).Mul(c.fromMesh).Mul(geom.FlipV)
		m.UVScale, m.UVOffset = [2]float64{whole[0], whole[4]}, [2]float64{whole[2], whole[5]}
	}
	return &m
}
