package importer

import (
	"encoding/binary"
	"strings"
	"testing"
)

const (
	plyElements = "element vertex 4\nproperty float x\nproperty double y\nproperty short z\n" +
		"property uchar red\nproperty uchar green\nproperty uchar blue\n" +
		"element face 1\nproperty uchar flags\nproperty list uchar int vertex_indices\nend_header\n"
	textPLY     = "ply\nformat ascii 1.0\ncomment café\n" + plyElements + "0 0 0 255 51 0\n1.5 0 0 0 0 0\n1.5 2 0 0 0 0\n0 2 0 0 0 0\n7 4 0 1 2 3\n"
	plainPLYTop = "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\n"
)

func pack(order binary.ByteOrder, values ...any) string {
	var data []byte
	for _, value := range values {
		data, _ = binary.Append(data, order, value)
	}
	return string(data)
}

func binaryPLY(format, lineEnd string, order binary.ByteOrder) string {
	type vertex struct {
		X     float32
		Y     float64
		Z     int16
		Color [3]uint8
	}
	vertices := []vertex{{Color: [3]uint8{255, 51, 0}}, {X: 1.5}, {X: 1.5, Y: 2}, {Y: 2}}
	header := strings.ReplaceAll("ply\nformat "+format+" 1.0\n"+plyElements, "\n", lineEnd)
	return header + pack(order, vertices, []uint8{7, 4}, []int32{0, 1, 2, 3})
}

func TestPLYInEveryForm(t *testing.T) {
	clean := open(t, "m.ply", textPLY)
	front, back := areas(clean.Mesh)
	wantEqual(t, "areas", [2]float64{front, back}, [2]float64{3, 0})
	wantNear(t, "colour", clean.Mesh.Colors[0], 1, 0.2, 0)
	wantEqual(t, "vertexColors", clean.Preset.Materials[0].VertexColors, true)
	wantWarnings(t, clean)
	for name, change := range savings {
		t.Run(name, func(t *testing.T) { wantSame(t, open(t, "m.ply", change(textPLY)), clean) })
	}
	wantSame(t, open(t, "m.PLY", strings.ToUpper(textPLY)), clean)
	for _, end := range []string{"\n", "\r\n", "\r"} {
		wantSame(t, open(t, "m.ply", binaryPLY("binary_little_endian", end, binary.LittleEndian)), clean)
		wantSame(t, open(t, "m.ply", binaryPLY("binary_big_endian", end, binary.BigEndian)), clean)
	}
}

func TestPLYAttributes(t *testing.T) {
	const faces = "element face 1\nproperty list uchar int vertex_index\n"
	model := open(t, "m.ply", plainPLYTop+"property float nx\nproperty float ny\nproperty float nz\nproperty float s\nproperty float t\n"+
		"element edge 1\nproperty int a\n"+faces+"end_header\n0 0 0 0 3 0 0.5 1\n1 0 0 0 1 0 0 0\n0 1 0 0 1 0 0 0\n1\n3 0 1 2\n3 0 1 2")
	wantNear(t, "normal", model.Mesh.Normals[0], 0, 1, 0)
	wantEqual(t, "uv", model.Mesh.UVs[0], [2]float32{0.5, 1})
	wantWarnings(t, model, `"edge"`, "more lines than its header counts")

	model = open(t, "m.ply", plainPLYTop+"comment TextureFile Skin.png\n"+faces+"property list uchar float texcoord\n"+
		"property float red\nproperty float green\nproperty float blue\nend_header\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2 6 0 0 0.5 0.25 0 1 1 0.5 0", "skin.png", "")
	wantEqual(t, "a face's uv", model.Mesh.UVs[1], [2]float32{0.5, 0.25})
	wantNear(t, "a face's colour", model.Mesh.Colors[2], 1, 0.5, 0)
	wantEqual(t, "map", model.Preset.Materials[0].Maps.Diffuse, "skin.png")
}

func TestPLYFaultsNameTheirPlace(t *testing.T) {
	whole := binaryPLY("binary_little_endian", "\n", binary.LittleEndian)
	for ply, want := range map[string]string{
		strings.Replace(textPLY, "2 3\n", "2 4\n", 1):     "m.ply:19: face 1 of 1: there is no vertex 4",
		strings.Replace(textPLY, "1.5 2", "nan 2", 1):     "no face whose positions are all finite",
		strings.Replace(textPLY, " 51 0", "", 1):          "the line ends before its green",
		strings.Replace(textPLY, " 51 0", " 51 0 9", 1):   "more numbers than the header",
		strings.Replace(textPLY, "short", "tiny", 1):      `m.ply:7: "tiny z" is not a property`,
		strings.Replace(textPLY, "face 1", "face 0", 1):   "point cloud",
		strings.Replace(textPLY, "end_header", "", 1):     "no end_header",
		strings.Replace(textPLY, "ascii", "binary", 1):    "the format must be",
		strings.Replace(textPLY, "face 1", "face -1", 1):  "needs a name and a count",
		strings.Replace(textPLY, "float x", "float a", 1): "x, y and z",
		whole[:len(whole)-1]:                              "face 1 of 1: the file ends too soon",
		triangle:                                          "is not a PLY file",
	} {
		wantRefusal(t, want, "m.ply", ply)
	}
}
