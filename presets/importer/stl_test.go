package importer

import (
	"encoding/binary"
	"fmt"
	"math"
	"strings"
	"testing"

	"phonglab/internal/mesh"
)

const textSTL = "solid café\nfacet normal 0 0 0\nouter loop\nvertex 0 0 0\nvertex 1.5 0 0\nvertex 0 2 0\nendloop\nendfacet\nendsolid\n" +
	"solid second\nfacet normal 0 0 1\nouter loop\nvertex 1.5 0 0\nvertex 1.5 2 0\nvertex 0 2 0\nendloop\nendfacet\nendsolid second\n"

func binarySTL(header string, claimed uint32, width float32) string {
	return fmt.Sprintf("%-80s", header) + pack(binary.LittleEndian, claimed,
		[]float32{0, 0, 0, 0, 0, 0, width, 0, 0, 0, 2, 0}, uint16(0), []float32{0, 0, 1, width, 0, 0, width, 2, 0, 0, 2, 0}, uint16(0))
}

func TestSTLInEveryForm(t *testing.T) {
	clean := open(t, "m.stl", textSTL)
	front, back := areas(clean.Mesh)
	wantEqual(t, "areas", [2]float64{front, back}, [2]float64{3, 0})
	wantEqual(t, "vertices", len(clean.Mesh.Positions), 4)
	wantNear(t, "normal", clean.Mesh.Normals[0], 0, 0, 1)
	wantWarnings(t, clean)
	for name, change := range savings {
		t.Run(name, func(t *testing.T) { wantSame(t, open(t, "m.stl", change(textSTL)), clean) })
	}
	wantEqual(t, "triangles in capitals", open(t, "m.STL", strings.ToUpper(textSTL)).Mesh.Triangles(), 2)
	clean.Mesh.Parts = []mesh.Part{{Count: 6}} // a binary file has no solids
	for _, stl := range []string{binarySTL("", 2, 1.5), binarySTL("solid all the same", 2, 1.5), binarySTL("", 0, 1.5), binarySTL("solid", 2, 1.5) + "\n"} {
		wantSame(t, open(t, "m.STL", stl), clean)
	}
	wantWarnings(t, open(t, "m.stl", binarySTL("", 1, 1.5)), "50 bytes after the last triangle")
	wantWarnings(t, open(t, "m.stl", strings.Split(textSTL, "endsolid")[0]), "may be cut short")
}

func TestSTLFaultsNameTheirPlace(t *testing.T) {
	for stl, want := range map[string]string{
		binarySTL("solid", 3, 1):                          "claims 3 triangles but has room for 2",
		binarySTL("", 2, float32(math.NaN())):             "no face whose positions are all finite",
		strings.Replace(textSTL, "vertex 0 0 0\n", "", 1): "m.stl:6: a facet must have three vertices",
		strings.Replace(textSTL, "1.5 2", "1.5 b", 1):     `m.stl:14: "b" is not a number`,
		strings.Split(textSTL, "vertex 0 2")[0]:           "ends too soon",
		"solid\nendsolid":                                 "has no triangles",
		"hello":                                           "is not an STL file",
	} {
		wantRefusal(t, want, "m.stl", stl)
	}
}
