package importer

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"phonglab/internal/mesh"
	"phonglab/presets"
	"phonglab/presets/importer/internal/scan"
)

const (
	cubeVertices = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 0 0 1\nv 1 0 1\nv 1 1 1\nv 0 1 1\n"
	cubeSides    = "f 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\nf 5 6 7 8\n"
	cubeFaces    = cubeSides + "f 4 3 2 1\n"

	cleanOBJ = "mtllib m.mtl\nv 0 0 0\nv 1.5 0 0\nv 1.5 1 0\nv 0 1 0\nvt 0 0\nvt 1 0.25\nvn 0 0 1\n" +
		"usemtl café\nf 1/1/1 2/2/1 3/1/1\nusemtl blue\nf 1/1/1 3/1/1 4/2/1\n"
	cleanMTL = "newmtl café\nKd 0.7 0.2 0.1\nNs 40\nnewmtl blue\nKd 0 0 1\nmap_Kd -s 2 2 t.png\n"
)

func encoded(e encoding.Encoding) func(string) string {
	return func(text string) string {
		text, _ = e.NewEncoder().String(text)
		return text
	}
}

func replacing(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }

// savings are ways to store the same text.
var savings = map[string]func(string) string{
	"byte-order mark":   func(text string) string { return "\uFEFF" + text },
	"UTF-16LE":          encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
	"UTF-16BE":          encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
	"UTF-16, unmarked":  encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
	"Windows-1252":      encoded(charmap.Windows1252),
	"CR":                replacing("\n", "\r"),
	"CRLF":              replacing("\n", "\r\n"),
	"tabs":              replacing(" ", "\t", "\n", "\t\n\t"),
	"blank lines":       replacing("\n", "\n\n \n"),
	"no last line end":  func(text string) string { return strings.TrimSuffix(text, "\n") },
	"trailing comments": replacing("\n", " # a note\n"),
	"decimal commas":    replacing("1.5", "1,5", "0.", "0,"),
}

func wantSame(t *testing.T, got, want *Model) {
	t.Helper()
	shape := *got.Mesh
	shape.File = want.Mesh.File // the files differ
	if !reflect.DeepEqual(&shape, want.Mesh) || !slices.Equal(got.Preset.Materials, want.Preset.Materials) || len(got.Warnings) != len(want.Warnings) {
		t.Errorf("got  %+v %+v %q\nwant %+v %+v", got.Mesh, got.Preset.Materials, got.Warnings, want.Mesh, want.Preset.Materials)
	}
}

func TestOBJComesInWithItsNumbers(t *testing.T) {
	model := open(t, "m.obj", cleanOBJ, "m.mtl", cleanMTL, "t.png", "")
	wantWarnings(t, model)
	m, p := model.Mesh, model.Preset
	wantEqual(t, "parts", [2]mesh.Part(m.Parts), [2]mesh.Part{{Material: "café", Count: 3}, {Material: "blue", First: 3, Count: 3}})
	wantEqual(t, "position", m.Positions[m.Indices[1]], [3]float32{1.5, 0, 0})
	wantEqual(t, "uv", m.UVs[m.Indices[1]], [2]float32{1, 0.25})
	wantEqual(t, "vertices", len(m.Positions), 4)
	wantEqual(t, "diffuse", p.Materials[0].Diffuse, presets.Color{0.7, 0.2, 0.1})
	wantEqual(t, "shininess", p.Materials[0].Shininess, 40)
	wantEqual(t, "map", p.Materials[1].Maps.Diffuse, "t.png")
	wantEqual(t, "mesh", p.Stage.Mesh, "m.obj")
	wantEqual(t, "sections", p.Sections, presets.MaterialsSection|presets.StageSection|presets.ShadingSection)
}

func TestOBJIsTheSameHoweverItIsSaved(t *testing.T) {
	clean := open(t, "m.obj", cleanOBJ, "m.mtl", cleanMTL, "t.png", "")
	changes := map[string]func(string) string{
		"continued lines":       replacing(" ", " \\\n"),
		"continued lines, CRLF": replacing(" ", "\\ \r\n  ", "\n", "\r\n"),
		"tight comments":        replacing("0\n", "0#note\n", "/1\n", "/1#note\n", "usemtl blue", "usemtl blue #note", ".mtl", ".mtl #note", ".png", ".png #note"),
		"comments with folders": replacing("\n", "\n# from C:\\models\\\n"),
		"capitals":              replacing("v ", "V ", "vt", "VT", "vn", "Vn", "f ", "F ", "usemtl", "UseMtl", "mtllib", "MTLLIB", "newmtl", "NEWMTL", "Kd", "kD", "Ns", "ns", "-s", "-S"),
		"negative indices":      replacing("1/1/1 2/2/1 3/1/1", "-4/-2/-1 -3/-1/-1 -2/-2/-1"),
		"weights and exponents": replacing("v 1.5 0 0", "v +15e-1 0. .0 1.0", "vt 0 0", "vt 0"),
		"no-break spaces":       replacing(" ", "\u00A0"),
		"joined files":          replacing("\n", "\n\uFEFF"),
		"a stray point":         replacing("vt 0 0", "v 9 9 9\nvt 0 0"),
	}
	for _, group := range []map[string]func(string) string{savings, changes} {
		for name, change := range group {
			t.Run(name, func(t *testing.T) {
				wantSame(t, open(t, "m.OBJ", change(cleanOBJ), "M.Mtl", change(cleanMTL), "t.png", ""), clean)
			})
		}
	}
}

func TestChunksJoinUp(t *testing.T) {
	const quads = 30_000 // several chunks
	var text strings.Builder
	for i := range quads {
		if i%7000 == 0 {
			fmt.Fprintf(&text, "usemtl m%d\n", i/7000%2)
		}
		fmt.Fprintf(&text, "v %d 0 0\nv %d.5 0 0\nv %d.5 2 \\\n0\nv %d 2 0\nf -4 -3 \\\n -2 -1\n", i, i, i, i)
	}
	for _, end := range []string{"\n", "\r\n", "\r"} {
		obj := strings.ReplaceAll(text.String(), "\n", end)
		m := open(t, "m.obj", obj).Mesh
		front, back := areas(m)
		wantEqual(t, "areas", [2]float64{front, back}, [2]float64{quads, 0})
		wantEqual(t, "parts", [2]mesh.Part(m.Parts), [2]mesh.Part{{Material: "m0", Count: 6 * 16000}, {Material: "m1", First: 6 * 16000, Count: 6 * 14000}})
		wantRefusal(t, fmt.Sprintf("m.obj:%d: v:", 7*quads+5+1), "m.obj", obj+"v 1 x 2")
	}
}

func polygonOBJ(points ...float64) string {
	var vertices, face strings.Builder
	for i := range len(points) / 2 {
		fmt.Fprintf(&vertices, "v %v %v 0\nvt %[1]v %[2]v\n", points[2*i], points[2*i+1])
		fmt.Fprintf(&face, " %d/%[1]d", i+1)
	}
	return vertices.String() + "f" + face.String()
}

func TestConcavePolygonsKeepTheirArea(t *testing.T) {
	outlines := [][]float64{
		{0, 0, 2, 1, 4, 0, 2, 4},                                     // a dart
		{0, 0, 1, 0, 2, 0, 2, 1, 1, 1, 1, 1, 1, 2, 0, 2},             // an L with a straight and a repeated corner
		{0, 0, 4, 0, 4, 4, 0, 4, 0, 0, 1, 1, 1, 3, 3, 3, 3, 1, 1, 1}, // a frame with a bridge to its hole
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 30 {
		var star []float64
		for i, n := 0, 5+random.IntN(40); i < n; i++ {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(n))
			radius := 0.1 + random.Float64()
			star = append(star, radius*cos, radius*sin)
		}
		outlines = append(outlines, star)
	}
	for _, outline := range outlines {
		shoelace, n := 0.0, len(outline)
		for i := 0; i < n; i += 2 {
			shoelace += (outline[i]*outline[(i+3)%n] - outline[(i+2)%n]*outline[i+1]) / 2
		}
		for turn := 0; turn < min(n, 20); turn += 2 {
			points := slices.Concat(outline[turn:], outline[:turn])
			m := open(t, "m.obj", polygonOBJ(points...)).Mesh
			front, back := areas(m)
			slices.Reverse(points) // which mirrors the outline and runs round it the other way
			again, _ := areas(open(t, "m.obj", polygonOBJ(points...)).Mesh)
			wantNear(t, fmt.Sprint(points), [3]float64{front, back, again}, shoelace, 0, shoelace)
			for i, p := range m.Positions {
				wantEqual(t, "uv", m.UVs[i], [2]float32(p[:2]))
			}
		}
	}
}

// roof is two faces that meet along the Y axis, their normals so many degrees apart, with a statement before each.
func roof(degrees float64, first, second string) string {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	return fmt.Sprintf("v 0 0 0\nv 0 1 0\nv -1 0 0\nv %v 0 %v\n%s\nf 1 2 3\n%s\nf 1 4 2\n", cos, -sin, first, second)
}

func TestNormalsComeFromTheFaces(t *testing.T) {
	for _, c := range []struct {
		degrees       float64
		first, second string
		tilt          float64 // of the first face's normal at the ridge
	}{
		{59, "", "", 29.5}, {60, "", "", 30}, {61, "", "", 0},
		{20, "s off", "", 0}, {20, "s 0", "", 0}, {20, "s 1", "s 2", 0}, {90, "s 1", "", 45}, {20, "s on", "usemtl other", 10},
	} {
		m := open(t, "m.obj", roof(c.degrees, c.first, c.second)).Mesh
		sin, cos := math.Sincos(c.tilt * math.Pi / 180)
		wantNear(t, fmt.Sprint(c), m.Normals[m.Indices[0]], sin, 0, cos)
	}
}

func TestNormalsAreWeightedByAngle(t *testing.T) {
	m := open(t, "m.obj", cubeVertices+"s 1\n"+cubeFaces).Mesh // a corner has one or two triangles of each side
	wantEqual(t, "vertices", len(m.Positions), 8)
	for i, p := range m.Positions {
		outward := func(axis int) float64 { return float64(2*p[axis]-1) / math.Sqrt(3) }
		wantNear(t, "normal", m.Normals[i], outward(0), outward(1), outward(2))
	}
	wantEqual(t, "vertices with creases", len(open(t, "m.obj", cubeVertices+cubeFaces).Mesh.Positions), 24)
}

func TestOnlyUnusableNormalsAreReplaced(t *testing.T) {
	m := open(t, "m.obj", "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvn 0 2 0\nvn 0 0 0\nvn -1.#IND00 nan -nan(ind)\nf 1//1 2//2 3//3 4").Mesh
	for i, p := range m.Positions {
		if p == [3]float32{} {
			wantNear(t, "given", m.Normals[i], 0, 1, 0)
		} else {
			wantNear(t, "replaced", m.Normals[i], 0, 0, 1)
		}
	}
}

func TestClosedOnlyWhereNoBackCanShow(t *testing.T) {
	insideOut := "v 5 0 0\nv 6 0 0\nv 5 1 0\nv 5 0 1\nf -4 -3 -2\nf -4 -1 -3\nf -4 -2 -1\nf -3 -1 -2\n"
	for obj, want := range map[string]bool{
		cubeVertices + cubeFaces:                                  true,
		cubeVertices + cubeSides + cubeVertices + "f 12 11 10 9":  true,
		cubeVertices + cubeSides:                                  false,
		cubeVertices + cubeSides + "f 1 2 3 4":                    false,
		strings.ReplaceAll(cubeVertices, "v ", "v -") + cubeFaces: false,
		cubeVertices + cubeFaces + insideOut:                      false,
	} {
		wantEqual(t, obj, open(t, "m.obj", obj).Mesh.Closed, want)
	}
}

func TestOBJVertexColors(t *testing.T) {
	const rest = "\nv 1 0 0\nv 0 1 0\nf 1 2 3"
	for first, green := range map[string]float64{
		"v 0 0 0 1 0.2 0": 0.2, "v 0 0 0 255 51 0": 0.2, "# Blender 4.2\nv 0 0 0 1 0.2 0": 0.0331,
	} {
		model := open(t, "m.obj", first+rest)
		wantNear(t, first, model.Mesh.Colors[0], 1, green, 0)
		wantNear(t, "a vertex with none", model.Mesh.Colors[1], 1, 1, 1)
		wantEqual(t, "vertexColors", model.Preset.Materials[0].VertexColors, true)
	}
}

func TestTheRestOpensWithAWarning(t *testing.T) {
	model := open(t, "m.obj", "mtllib gone.mtl a.mtl\nmtllib b.mtl\n"+triangle+"p 1\nl 1 2\nf 1 2\ncurv 0 1 1 2\nusemtl lost\nf 1//1 2//1 3//1",
		"a.mtl", "newmtl a", "b.mtl", "newmtl b")
	wantWarnings(t, model, `"gone.mtl": this material library was not found`, "points are", "lines are", "fewer than three", "curves", `"lost": no library`, "references to normals")
	var names []string
	for _, m := range model.Preset.Materials {
		names = append(names, m.Name)
	}
	wantEqual(t, "materials", strings.Join(names, " "), "a b default lost")
	wantEqual(t, "triangles", model.Mesh.Triangles(), 2)
}

func TestPartsFindTheirMaterials(t *testing.T) {
	const mtl = "newmtl first\nnewmtl Material #1\nnewmtl Material #2\nnewmtl two  words\n"
	for written, want := range map[string]int{"Material #2": 2, "two  words  ": 3, `"two  words"`: 3, "TWO  WORDS": 3, "Material #3": 4} {
		model := open(t, "m.obj", "mtllib m.mtl\nusemtl "+written+"\n"+triangle, "m.mtl", mtl)
		wantEqual(t, written, model.Preset.MaterialIndex(model.Mesh.Parts[0].Material), want)
	}
}

func TestOBJFaultsNameTheirPlace(t *testing.T) {
	for obj, want := range map[string]string{
		triangle + "f 1 2 4":                    "m.obj:5: f: there is no vertex 4; the file has 3",
		triangle + "f 0 1 2":                    "counts from 1",
		triangle + "f -4 1 2":                   "there is no vertex -4",
		triangle + "f 1 2 99999999999999999999": "is not a corner",
		triangle + "f 1 2 3.5":                  `"3.5" is not a corner`,
		triangle + "vt 0 0\nf 1/2 2/1 3/1":      "there is no texture coordinate 2",
		triangle + "vn 0 0 1\nf 1//2 2 3":       "there is no normal 2",
		"v 1 nan 0\n" + triangle:                "no face whose positions are all finite",
		triangle + "v 1 2":                      "needs 3 numbers, but has 2",
		triangle + "v 1,2,3":                    `"1,2,3" is not a number`,
		"v 0 0 0\nv 1 1 1\nl 1 2":               "has 2 vertices but no faces",
		"":                                      "is empty",
		"\x64\x86\x03\x00\x00\x00":              "compilers also write .obj",
		"version https://git-lfs.github.com/":   "Git LFS pointer",
		"\n<!DOCTYPE html>":                     "web page",
	} {
		wantRefusal(t, want, "m.obj", obj)
	}
}

func TestNumbersAreExactlyStrconvs(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 20_000 {
		text := strconv.FormatFloat(random.NormFloat64()*math.Pow10(random.IntN(12)-4), "fffeg"[random.IntN(5)], random.IntN(19)-1, 64)
		want, _ := strconv.ParseFloat(text, 64)
		if got, _, ok := scan.Number([]byte(text)); !ok || got != want {
			t.Fatalf("%s is read as %v", text, got)
		}
	}
}
