package importer

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"phonglab/internal/geom"
)

// lathe turns a profile of radius and height pairs about the Y axis, with no normals or smoothing groups.
func lathe(sides int, profile ...float64) string {
	var obj strings.Builder
	for at := range slices.Chunk(profile, 2) {
		for side := range sides {
			sin, cos := math.Sincos(2 * math.Pi * float64(side) / float64(sides))
			fmt.Fprintf(&obj, "v %.6f %.6f %.6f\n", at[0]*sin, at[1], at[0]*cos)
		}
	}
	for i := range (len(profile)/2 - 1) * sides {
		next := i/sides*sides + (i+1)%sides
		fmt.Fprintf(&obj, "f %d %d %d %d\n", i+1, next+1, next+sides+1, i+sides+1)
	}
	return obj.String()
}

func TestFlatFacesStayFlatBesideChamfersAndFillets(t *testing.T) {
	for name, edge := range map[string][]float64{
		"45° chamfer": {1, 0.9, 0.9, 1}, "30° chamfer": {1, 0.9423, 0.9, 1},
		"fillet": {1, 0.9, 0.9924, 0.9383, 0.9707, 0.9707, 0.9383, 0.9924, 0.9, 1},
	} {
		m := open(t, "m.obj", lathe(32, slices.Concat([]float64{1, -1}, edge, []float64{0, 1})...)).Mesh
		for corner, index := range m.Indices {
			a, b, c := m.Corners(corner / 3)
			switch p := geom.From(m.Positions[index]); {
			case b.Sub(a).Cross(c.Sub(a)).Len() == 0:
			case min(a.Y, b.Y, c.Y) == 1:
				wantNear(t, name+": the cap is flat", m.Normals[index], 0, 1, 0)
			case min(a.Y, b.Y, c.Y) == -1:
				wantNear(t, name+": the side is straight and round", m.Normals[index], p.X, 0, p.Z)
			}
		}
	}
}

func TestNormalsDecideWhichSideIsTheFront(t *testing.T) {
	model := open(t, "m.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nvn 0 0 1\nf 3//1 2//1 1//1")
	front, back := areas(model.Mesh)
	wantEqual(t, "areas", [2]float64{front, back}, [2]float64{0.5, 0})
}

func TestBackFacesAreLitOnlyWhereTheyCanShow(t *testing.T) {
	for obj, want := range map[string]bool{
		cubeVertices + cubeFaces: false, cubeVertices + cubeSides: true, cubeVertices + cubeSides + "f 1 2 3 4": true,
		"# PhongLab colorSpace: direct\n" + triangle: false,
	} {
		wantEqual(t, obj, open(t, "m.obj", obj).Preset.Shading.TwoSided, want)
	}
}

func TestFlatModelsAreSeenFromTheirFront(t *testing.T) {
	slab := strings.NewReplacer("v 0 1", "v 0 0.02", "v 1 1", "v 1 0.02").Replace(cubeVertices) + cubeFaces
	if at := open(t, "m.obj", slab).Preset.Stage.Camera.Position; at[1] < 3 {
		t.Errorf("a thin closed slab is seen from %v", at)
	}
	wantNear(t, "a sheet that faces away", open(t, "m.obj", strings.Replace(triangle, "1 2 3", "3 2 1", 1)).Preset.Stage.Camera.Position, 0, 0, -4)
}

func TestEveryFormatKeepsItsPrecisionFarFromTheOrigin(t *testing.T) {
	const points = "5412345.01 0 0\n5412346.01 0 0\n5412345.01 1 0\n"
	each := func(keyword string) string {
		return keyword + strings.ReplaceAll(strings.TrimSpace(points), "\n", "\n"+keyword) + "\n"
	}
	for name, content := range map[string]string{
		"m.obj": each("v ") + "f 1 2 3", "m.stl": "solid\n" + each("vertex ") + "endsolid",
		"m.ply":  plainPLYTop + "element face 1\nproperty list uchar int vertex_index\nend_header\n" + points + "3 0 1 2",
		"m.gltf": square(`"nodes": [{"mesh": 0, "translation": [5412345.01, 0, 0]}]`),
	} {
		m := open(t, name, content).Mesh
		wantNear(t, name, geom.From(m.Positions[0]).Add(m.Origin).Array(), 5412345.01, 0, 0)
	}
	wantEqual(t, "a model near the origin", open(t, "m.obj", triangle).Mesh.Origin, geom.Vec{})
}

func TestPLYStripsOfAnyLength(t *testing.T) {
	const quads = 30_000
	var vertices [][3]float32
	var strip []int64
	for i := range int64(quads + 1) {
		vertices, strip = append(vertices, [3]float32{float32(i), 1}, [3]float32{float32(i)}), append(strip, 2*i, 2*i+1)
		if i == 7 {
			strip = append(strip, -1, 2*i, 2*i+1)
		}
	}
	header := fmt.Sprintf("ply\nformat binary_big_endian 1.0\nelement vertex %d\nproperty float x\nproperty float y\nproperty float z\n"+
		"element tristrips 1\nproperty list uint64 int64 vertex_indices\nend_header\n", len(vertices))
	front, back := areas(open(t, "m.ply", header+pack(binary.BigEndian, vertices, uint64(len(strip)), strip)).Mesh)
	wantEqual(t, "areas", [2]float64{front, back}, [2]float64{quads, 0})
}

func TestVertexAlpha(t *testing.T) {
	ply := func(alphas ...any) []float32 {
		return open(t, "m.ply", plainPLYTop+"property uchar red\nproperty uchar green\nproperty uchar blue\nproperty uchar alpha\nelement face 1\n"+
			fmt.Sprintf("property list uchar int vertex_index\nend_header\n0 0 0 9 9 9 %d\n1 0 0 9 9 9 %d\n0 1 0 9 9 9 %d\n3 0 1 2", alphas...)).Mesh.Alphas
	}
	wantNear(t, "PLY", [3]float32(ply(255, 51, 0)), 1, 0.2, 0)
	wantEqual(t, "padding", len(ply(0, 0, 0))+len(ply(255, 255, 255)), 0)
	wantNear(t, "OBJ", [3]float32(open(t, "m.obj", strings.Replace(triangle, "0 0 0", "0 0 0 1 1 1 0.5", 1)).Mesh.Alphas), 0.5, 1, 1)
	wantEqual(t, "opaque glTF", len(open(t, "m.gltf", square("")).Mesh.Alphas), 0)
	wantNear(t, "glTF", [3]float32(open(t, "m.gltf", square(`"materials": [{"alphaMode": "BLEND"}]`)).Mesh.Alphas), 1, 0, 0)
}

func TestARoofKeepsItsRidgeAndACylinderStaysRound(t *testing.T) {
	roof := open(t, "m.obj", "v 0 0 1\nv 0 1 1\nv -2 1 0\nv -2 0 0\nv 2 0 0\nv 2 1 0\nf 1 2 3 4\nf 2 1 5 6").Mesh
	wantNear(t, "at the ridge", roof.Normals[roof.Indices[0]], -1/math.Sqrt(5), 0, 2/math.Sqrt(5))
	cylinder := open(t, "m.obj", lathe(10, 1, 0, 1, 1)).Mesh
	wantNear(t, "of ten sides", cylinder.Normals[cylinder.Indices[0]], 0, 0, 1)
}
