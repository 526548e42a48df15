package render

import (
	"image"
	"math"
	"testing"

	"phonglab/presets"
	"phonglab/presets/scene"
)

// The probe finds surfaces and shadows by following rays through the whole mesh, so it checks the rasteriser.
func TestDrawAgreesWithTheProbe(t *testing.T) {
	const width, height = 48, 36
	for name, sections := range map[string]string{
		"plain":   `"stage": {"mesh": "torus", "detail": 16, "rotation": [40, 0, 20], "scale": [1, -2, 1]}`,
		"gouraud": `"materials": [{"specular": [3, 3, 3], "shininess": 4}], "shading": {"interpolation": "gouraud"}, "stage": {"detail": 8}`,
		"layers":  `"colorSpace": "linear", "materials": [{"opacity": 0.4}], "stage": {"detail": 12, "ground": true}`,
		"inside":  `"shading": {"twoSided": true}, "stage": {"detail": 8, "camera": {"position": [0.1, 0.2, 0.5], "fov": 120}}`,
		"sky": `"materials": [{"specular": [0.5, 0.5, 0.5], "shininess": 6, "diffuse": [0.4, 0.4, 0.4]}], "stage": {"detail": 12, "sky": true},
			"lights": [{"type": "environment", "image": "studio", "rotation": 40, "intensity": 0.5}]`,
		"shadows": `"lights": [{"type": "directional", "direction": [1, -2, 0], "shadows": true}],
			"stage": {"mesh": "torus", "detail": 16, "ground": true, "camera": {"position": [0, 3, 4]}}`,
	} {
		t.Run(name, func(t *testing.T) {
			p, _, err := presets.Parse(name, []byte(`{"version": 1, `+sections+`}`))
			if err != nil {
				t.Fatal(err)
			}
			s, err := scene.Load(t.Context(), p, nil, scene.Options{})
			if err != nil {
				t.Fatal(err)
			}
			picture, mask, err := Draw(t.Context(), s, Shader{}, width, height)
			if err != nil {
				t.Fatal(err)
			}
			equation, wrong := New(s), 0
			for i := range width * height {
				want := equation.Probe(i%width, i/width, width, height)
				if (mask.Pix[i] != 0) != (want.Material >= 0) || math.Abs(float64(picture.Pix[4*i+1])-255*want.Color[1]) > 1.5 {
					wrong++
				}
			}
			// A shadow map's edge is a texel off, and so is that of a lamp in a filtered environment.
			if allowed := map[string]int{"shadows": width * height / 100, "sky": width * height / 100}[name]; wrong > allowed {
				t.Errorf("%d pixels differ from the probe's", wrong)
			}
		})
	}
}

func TestLevelsTakesTheWorstChannelOfTheObjectsPixels(t *testing.T) {
	a := &image.RGBA{Pix: []uint8{10, 20, 30, 255, 0, 0, 0, 255, 9, 9, 9, 255}}
	b := &image.RGBA{Pix: []uint8{11, 14, 32, 255, 0, 0, 2, 255, 200, 9, 9, 255}}
	if got := Levels(a, b, &image.Alpha{Pix: []uint8{255, 255, 0}}); got != 4 {
		t.Errorf("got %v, want (6 + 2) / 2", got)
	}
}
