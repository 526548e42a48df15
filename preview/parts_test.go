package preview

import (
	"image"
	"image/color"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"phonglab/internal/picture"
	"phonglab/presets/lighting"
	"phonglab/presets/scene"
)

// sheets is a small square, "near", in front of a large one, "far". The near one faces away from the camera.
const sheets = `v -1 -1 0
v 1 -1 0
v 1 1 0
v -1 1 0
v -.5 -.5 1
v .5 -.5 1
v .5 .5 1
v -.5 .5 1
vt 0 0
vt 1 0
vt 1 1
vt 0 1
o far
usemtl paper
f 1/1 2/2 3/3 4/4
o near
usemtl paper
f 8/4 7/3 6/2 5/1
`

func sampleFile(t *testing.T, name string, data []byte) (quoted string) {
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, data, 0o666); err != nil {
		t.Fatal(err)
	}
	return strconv.Quote(filepath.ToSlash(path))
}

// pairOfTexels is a picture of two pixels side by side.
func pairOfTexels(t *testing.T, left, right color.NRGBA) (quoted string) {
	pixels := image.NewNRGBA(image.Rect(0, 0, 2, 1))
	pixels.SetNRGBA(0, 0, left)
	pixels.SetNRGBA(1, 0, right)
	return sampleFile(t, "pair.png", must[[]byte](t)(picture.EncodePNG(pixels)))
}

// wantAt checks what the preview and the probe both show at a point of the world.
func wantAt(t *testing.T, s *scene.Scene, point scene.Vec, want [3]int) {
	t.Helper()
	const size = 100
	x, y, _ := s.View().Project(point, size, size)
	drawn := draw(t, s, Options{Width: size, Height: size, Samples: 1}).RGBAAt(int(x), int(y))
	probed := lighting.New(s).Probe(int(x), int(y), size, size).Color.Scale(255)
	for c, level := range []uint8{drawn.R, drawn.G, drawn.B} {
		if off := func(got float64) bool { return got < float64(want[c]-1) || got > float64(want[c]+1) }; off(float64(level)) || off(probed[c]) {
			t.Fatalf("at %v the preview shows %v and the probe %.0f, want %v", point, drawn, probed, want)
		}
	}
}

func TestRulesCutoffsAndCullingDecideWhatIsSeenAndWhatCastsShadows(t *testing.T) {
	model := sampleFile(t, "sheets.obj", []byte(sheets))
	halves := pairOfTexels(t, color.NRGBA{255, 255, 255, 100}, color.NRGBA{255, 255, 255, 150})
	// The sun comes from the left at 45 degrees, so the near sheet's left half shades the far one from x = 0.5 to 1.
	lit, shaded, red := [3]int{180, 180, 180}, [3]int{}, [3]int{255, 0, 0}
	for _, each := range []struct {
		name, near, rules   string
		left, right, shadow [3]int
	}{
		{"a rule gives a material", ``, ``, red, red, shaded},
		{"a hidden part is gone with its shadow", ``, `, {"object": "near", "hidden": true}`, lit, lit, lit},
		{"a later rule shows a part again", ``, `, {"hidden": true}, {"slot": "paper", "hidden": false}`, red, red, shaded},
		{"a later rule gives another material", ``, `, {"slot": "paper", "material": "paper"}`, shaded, shaded, shaded},
		{"culled faces still cast shadows", `, "cull": "back"`, ``, lit, lit, shaded},
		{"transparent faces are culled too", `, "cull": "back", "opacity": 0.5`, ``, lit, lit, shaded},
		{"a cutoff drops pixels and their shadow", `, "alphaCutoff": 0.5, "filter": "nearest", "maps": {"diffuse": ` + halves + `}`, ``, lit, red, lit},
		{"a lower cutoff keeps them", `, "alphaCutoff": 0.3, "filter": "nearest", "maps": {"diffuse": ` + halves + `}`, ``, red, red, shaded},
	} {
		t.Run(each.name, func(t *testing.T) {
			s := sceneOf(t, `"materials": [{"name": "paper", "diffuse": [1, 1, 1]}, {"name": "red", "diffuse": [0, 0, 0], "emissive": [1, 0, 0]`+each.near+`}],
				"parts": [{"object": "near", "material": "red"}`+each.rules+`], "shading": {"globalAmbient": [0, 0, 0]},
				"lights": [{"type": "directional", "direction": [1, 0, -1], "shadows": true}], "stage": {"fit": false, "mesh": `+model+`}`)
			wantAt(t, s, scene.Vec{X: -0.2, Z: 1}, each.left)
			wantAt(t, s, scene.Vec{X: 0.2, Z: 1}, each.right)
			wantAt(t, s, scene.Vec{X: 0.85}, each.shadow)
		})
	}
}

func TestMapsAreOffsetWrappedAndFiltered(t *testing.T) {
	pair := pairOfTexels(t, color.NRGBA{255, 0, 0, 255}, color.NRGBA{0, 0, 255, 255})
	red, blue := [3]int{255, 0, 0}, [3]int{0, 0, 255}
	// With this tiling and offset, u is 2x + 0.5 on the plane. The four places have u = -0.6, -0.1, 1.1 and 1.6.
	for wrap, want := range map[string][4][3]int{
		"repeat": {red, blue, red, blue}, "clamp": {red, red, blue, blue}, "mirror": {blue, red, blue, red},
	} {
		s := sceneOf(t, `"lights": [], "stage": {"mesh": "plane"}, "materials": [{"ambient": [0, 0, 0], "emissive": [1, 1, 1],
			"maps": {"emissive": `+pair+`}, "uvScale": [4, 1], "uvOffset": [-1.5, 0], "filter": "nearest", "wrap": ["`+wrap+`", "repeat"]}]`)
		for i, x := range []float64{-0.55, -0.3, 0.3, 0.55} {
			wantAt(t, s, scene.Vec{X: x}, want[i])
		}
	}
}

func TestVertexAlphaMultipliesTheOpacity(t *testing.T) {
	s := sceneOf(t, `"lights": [], "stage": {"mesh": "plane", "background": [0, 0, 1]},
		"materials": [{"ambient": [0, 0, 0], "emissive": [1, 0, 0], "opacity": 0.8, "vertexColors": true}]`)
	s.Mesh = new(*s.Mesh)
	for range s.Mesh.Positions {
		s.Mesh.Alphas = append(s.Mesh.Alphas, 0.25)
	}
	wantAt(t, s, scene.Vec{}, [3]int{51, 0, 204})
}
