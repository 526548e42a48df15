package unity

import (
	"fmt"
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/wavefront"
)

// addMesh gives the file's name, or "" if the export has no mesh. Unity makes the mesh's .meta file itself.
func addMesh(b *bundle.Bundle, materials []string) string {
	if !b.HasMesh() {
		return ""
	}
	// Unity negates an OBJ file's x. After this half turn, that comes to negating z, as for the lights.
	model, file := wavefront.Placed(b, b.Scene, geom.Scaling(geom.V(-1, 1, -1))), b.Claim("mesh.obj")
	b.Add(file, model.OBJ(b, materials, ""))
	if model.Colors != nil && slices.ContainsFunc(b.Scene.Preset.Materials, func(m presets.Material) bool { return m.VertexColors }) {
		b.Lose("Unity does not read vertex colours from %s. Use the materials on a mesh of your own that has them.", file)
	}
	return file
}

// cameraRow is the scene's camera as the Inspector shows it, in a row of a table.
func cameraRow(b *bundle.Bundle) string {
	s, mirror := b.Scene, geom.Scaling(geom.V(1, 1, -1))
	view := s.View()
	eye, right, up, forward := mirror.Point(view.Eye), mirror.Direction(view.Right), mirror.Direction(view.Up), mirror.Direction(view.Back.Neg())
	// Unity turns about Z, then X, then Y.
	pitch, yaw, roll := math.Asin(geom.Clamp(-forward.Y, -1, 1)), math.Atan2(forward.X, forward.Z), math.Atan2(right.Y, up.Y)
	if math.Abs(forward.Y) > 1-1e-9 {
		yaw, roll = math.Atan2(-right.Z, right.X), 0
	}
	rounded := func(x float64) string { return code.Number(geom.Round(x, 4)) }
	background := s.Preset.Stage.Background.Convert(s.Preset.ColorSpace, presets.Direct)
	return fmt.Sprintf("| %s | %s | %s | %s |", code.List(rounded, eye.X, eye.Y, eye.Z),
		code.List(rounded, geom.Degrees(pitch), geom.Degrees(yaw), geom.Degrees(roll)), rounded(view.FOV), code.List(rounded, background[:]...))
}
