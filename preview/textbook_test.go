package preview

import (
	"bytes"
	"image"
	"image/color"
	"testing"
)

const inTheDark = `"shading": {"globalAmbient": [0, 0, 0]}`

var small = Options{Width: 81, Height: 81, Samples: 1}

func grey(level uint8) color.RGBA { return color.RGBA{R: level, G: level, B: level, A: 255} }

func wantPixel(t *testing.T, picture *image.RGBA, x, y int, want color.RGBA) {
	t.Helper()
	if got := picture.RGBAAt(x, y); got != want {
		t.Errorf("pixel %d,%d is %v, not %v", x, y, got, want)
	}
}

func wantBlack(t *testing.T, members string) {
	t.Helper()
	picture := draw(t, sceneOf(t, members), small)
	if !bytes.Equal(picture.Pix, bytes.Repeat([]byte{0, 0, 0, 255}, 81*81)) {
		t.Error("the picture is not all black")
	}
}

func TestARedBallUnderAGreenLightIsBlack(t *testing.T) {
	const ball = inTheDark + `, "materials": [{"diffuse": [1, 0, 0], "specular": [1, 0, 0]}], "stage": {"background": [0, 0, 0]}, `
	wantBlack(t, ball+`"lights": [{"type": "point", "diffuse": [0, 1, 0], "specular": [0, 1, 0]}]`)
	wantPixel(t, draw(t, sceneOf(t, ball+`"lights": [{"type": "point"}]`), small), 40, 40, color.RGBA{R: 255, A: 255})
}

func TestASurfaceFacingAwayHasNoHighlight(t *testing.T) {
	for _, model := range []string{"phong", "blinn"} {
		wantBlack(t, `"shading": {"globalAmbient": [0, 0, 0], "specular": "`+model+`"}, "stage": {"mesh": "plane", "background": [0, 0, 0]},
			"materials": [{"specular": [1, 1, 1], "shininess": 0}], "lights": [{"type": "directional", "direction": [1, 0, 0.05]}]`)
	}
}

func TestEmissiveLightsNothingElse(t *testing.T) {
	picture := draw(t, sceneOf(t, inTheDark+`, "materials": [{"emissive": [1, 1, 1]}], "lights": [],
		"stage": {"ground": true, "camera": {"position": [0, 3, 5]}}`), small)
	wantPixel(t, picture, 40, 40, grey(255))
	wantPixel(t, picture, 40, 75, grey(0))
}

func TestAFadeStaysAtZeroBeyondItsRadius(t *testing.T) {
	for _, model := range []string{"fade-linear", "fade-quadratic", "fade-smooth"} {
		wantBlack(t, inTheDark+`, "stage": {"background": [0, 0, 0]},
			"lights": [{"type": "point", "attenuation": {"model": "`+model+`", "radius": 2}}]`)
	}
}

func TestEachTermShowsAlone(t *testing.T) {
	s := sceneOf(t, `"stage": {"mesh": "plane"}, "shading": {"globalAmbient": [1, 1, 1]}, "lights": [{"type": "directional"}],
		"materials": [{"ambient": "#101010", "diffuse": "#202020", "specular": "#303030", "emissive": "#404040"}]`)
	for term, want := range map[Term]color.RGBA{
		Whole: grey(0xa0), Ambient: grey(0x10), Diffuse: grey(0x20), Specular: grey(0x30), Emissive: grey(0x40),
		Normals: {R: 128, G: 128, B: 255, A: 255},
	} {
		wantPixel(t, draw(t, s, Options{Width: 81, Height: 81, Samples: 1, Term: term}), 40, 40, want)
	}
}

func TestOddViewsStillDraw(t *testing.T) {
	const glowing = `"materials": [{"emissive": [0.2, 0.2, 0.2], "ambient": [0, 0, 0], "diffuse": [0, 0, 0]}], `
	for name, members := range map[string]string{
		"straight down":          `"stage": {"camera": {"position": [0, 4, 0]}}`,
		"from inside":            `"stage": {"camera": {"position": [0, 0, 0.2]}}`,
		"from afar":              `"stage": {"camera": {"position": [0, 0, 5000], "fov": 0.03}}`,
		"a tiny object":          `"stage": {"scale": [1e-5, 1e-5, 1e-5], "camera": {"position": [0, 0, 4e-5]}}`,
		"a light on the surface": `"stage": {"mesh": "plane"}, "lights": [{"type": "point", "position": [0, 0, 0], "attenuation": {"constant": 0, "quadratic": 1}}]`,
	} {
		t.Run(name, func(t *testing.T) { wantPixel(t, draw(t, sceneOf(t, glowing+members), small), 40, 40, grey(51)) })
	}
}

// The mean of many samples is the share of the pixel that is covered, so the picture's sum is the object's area.
func TestAntiAliasingKeepsAreaAndSoftensEdges(t *testing.T) {
	// An area light is slow, so its picture has extra samples only at the edges.
	for _, light := range []string{"point", "area"} {
		s := sceneOf(t, `"materials": [{"emissive": [1, 1, 1], "ambient": [0, 0, 0]}], "lights": [{"type": "`+light+`"}],
			"stage": {"mesh": "plane", "rotation": [0, 0, 3], "background": [0, 0, 0], "camera": {"fov": 90}}`)
		for _, samples := range []int{1, 4, 16} {
			area, levels := 0.0, map[uint8]bool{}
			picture := draw(t, s, Options{Width: 80, Height: 80, Samples: samples})
			for i := 0; i < len(picture.Pix); i += 4 {
				area, levels[picture.Pix[i]] = area+float64(picture.Pix[i])/255, true
			}
			if area < 394 || area > 406 || len(levels) < samples*3/4+2 || (samples == 1 && len(levels) > 2) {
				t.Errorf("%s, %d samples: an area of %.1f where 400 is right, in %d levels", light, samples, area, len(levels))
			}
		}
	}
}

func TestAntiAliasingSoftensTheEdgeOfASpot(t *testing.T) {
	s := sceneOf(t, inTheDark+`, "stage": {"mesh": "plane", "scale": [9, 9, 9]}, "lights": [{"type": "spot", "cutoff": 10, "intensity": 9}]`)
	if picture := draw(t, s, Options{Width: 80, Height: 80, Samples: 4}); !bytes.Contains(picture.Pix, []byte{64, 64, 64}) {
		t.Error("no pixel is a quarter lit")
	}
}
