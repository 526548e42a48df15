package importer

import (
	"os"
	"slices"
	"strings"
	"testing"

	"phonglab/internal/geom"
)

func compressedFile(t testing.TB, name string) string {
	data, err := os.ReadFile("testdata/compressed/" + name + ".glb")
	must(t, err)
	return string(data)
}

// Each twin is what Draco's or meshoptimizer's own decoder made of the file.
func TestCompressedModelsAreLikeTheirTwins(t *testing.T) {
	for _, name := range []string{"draco", "valence", "meshopt"} {
		file, twin := compressedFile(t, name), open(t, "m.glb", compressedFile(t, name+"-twin"))
		for _, file := range []string{file, strings.ReplaceAll(file, "EXT_meshopt", "KHR_meshopt")} {
			model := open(t, "m.glb", file)
			got, want := model.Mesh, twin.Mesh
			if !slices.Equal(got.Indices, want.Indices) || !slices.Equal(got.UVs, want.UVs) || len(model.Warnings) != len(twin.Warnings) {
				t.Fatalf("%s: other triangles, texture coordinates or warnings: %q", name, model.Warnings)
			}
			for i := range want.Positions {
				p, n := geom.From(want.Positions[i]), geom.From(want.Normals[i])
				wantNear(t, name+" position", got.Positions[i], p.X, p.Y, p.Z)
				wantNear(t, name+" normal", got.Normals[i], n.X, n.Y, n.Z)
			}
		}
	}
}

// Exporters leave the counts from before compression in the accessors, and three.js does not read them.
func TestDracoCountsComeFromTheData(t *testing.T) {
	file := compressedFile(t, "draco")
	stale := open(t, "m.glb", strings.ReplaceAll(file, `"count":`, `"other":`))
	wantEqual(t, "triangles", stale.Mesh.Triangles(), open(t, "m.glb", file).Mesh.Triangles())
}

func TestAnUncompressedCopyIsPreferred(t *testing.T) {
	both := strings.Replace(square(""), `"indices":4`, `"indices":4,"extensions":{"KHR_draco_mesh_compression":{"bufferView":0}}`, 1)
	wantEqual(t, "triangles", open(t, "m.gltf", both).Mesh.Triangles(), 2)
	wantRefusal(t, "it is not Draco data", "m.gltf", `{"extensionsRequired":["KHR_draco_mesh_compression"],`+both[1:])
}

func TestCompressedFaultsNameTheirPlace(t *testing.T) {
	draco, meshopt := compressedFile(t, "draco"), compressedFile(t, "meshopt")
	for want, file := range map[string]string{
		"meshes[0].primitives[0]: KHR_draco_mesh_compression: bufferViews[": strings.Replace(draco, "DRACO", "DRAGO", 1),
		"in version 1.3 of Draco's format":                                  strings.Replace(draco, "DRACO\x02\x02", "DRACO\x01\x03", 1),
		`]: cannot be decompressed: its mode "PENTAGONS" is unknown`:        strings.Replace(meshopt, "TRIANGLES", "PENTAGONS", 1),
	} {
		wantRefusal(t, want, "m.glb", file)
	}
}

func FuzzCompressedGLB(f *testing.F) {
	fuzz(f, "m.glb", compressedFile(f, "draco"), compressedFile(f, "meshopt"))
}
