package importer

import (
	"fmt"
	"strings"
	"testing"
)

// partsOf lists each part as object:slot:triangles.
func partsOf(model *Model) string {
	var parts []string
	for _, part := range model.Mesh.Parts {
		parts = append(parts, fmt.Sprintf("%s:%s:%d", part.Object, strings.TrimPrefix(part.Material, "default"), part.Count/3))
	}
	return strings.Join(parts, " ")
}

func TestOBJPartsHaveObjects(t *testing.T) {
	for statements, want := range map[string]string{ // F is a face
		"F":                            "::1",
		"o Door;F;F;o Roof;F;o Door;F": "Door::3 Roof::1",
		"usemtl wood;g Door 1;F;g Door 2;F;usemtl iron;F":  "Door 1:wood:1 Door 2:wood:1 Door 2:iron:1",
		"g default;g Cube;F;g default;g Ball;F":            "Cube::1 Ball::1",
		"o House;g Door;F;g Roof;F;g;F":                    "Door::1 Roof::1 House::1",
		"o Cube;g Cube_Mesh;F;o Ball;F":                    "Cube::1 Ball::1",
		"o Car;g body;F;g wheel;F;o Van;g body;F;g door;F": "Car/body::1 wheel::1 Van/body::1 door::1",
		"o empty;o caf\xe9;F":                              "café::1",
	} {
		obj := strings.NewReplacer(";", "\n", "F", "f 1 2 3").Replace("v 0 0 0;v 1 0 0;v 0 1 0;" + statements)
		wantEqual(t, statements, partsOf(open(t, "m.obj", obj)), want)
	}
}

func TestObjectsCarryOverChunks(t *testing.T) {
	faces := strings.Repeat("f 1 2 3\n", 70_000)
	wantEqual(t, "parts", partsOf(open(t, "m.obj", "o a\ng b\n"+triangle+faces+"g c\n"+faces+"o d\n"+faces)), "b::70001 c::70000 d::70000")
}

func TestEveryNodeAndSolidIsAnObject(t *testing.T) {
	nodes := `"scenes": [], "nodes": [{"mesh": 0, "name": "Door"}, {"mesh": 0, "name": "Door"}, {"mesh": 0}]`
	wantEqual(t, "glTF", partsOf(open(t, "m.gltf", square(nodes))), "Door:paint:2 Door (2):paint:2 node 3:paint:2")
	wantEqual(t, "STL", partsOf(open(t, "m.stl", textSTL+strings.Replace(textSTL, "café", "", 1))), "café::1 second::1 solid 3::1 second (2)::1")
}

func TestTooManyObjectsAreMerged(t *testing.T) {
	model := open(t, "m.obj", triangle+numbered("g %d\nf 1 2 3\n", maxObjects))
	wantEqual(t, "parts", len(model.Mesh.Parts), 1)
	wantWarnings(t, model, "merged into one")
}
