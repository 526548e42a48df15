package usershader

import (
	"errors"
	"image"
	"os"
	"strings"
	"testing"

	"phonglab/internal/usershader/corpus"
	"phonglab/internal/usershader/driver"
	"phonglab/internal/usershader/sandbox"
	"phonglab/internal/usershader/source"
	"phonglab/presets"
	"phonglab/presets/lighting"
	"phonglab/presets/scene"
)

func TestMain(m *testing.M) {
	driver.ServeIfChild()
	_ = os.Setenv("PHONGLAB_SHADER_SECONDS", "120") // the tests must pass on a busy machine too
	os.Exit(m.Run())
}

func sceneOf(t *testing.T, lights string, change func(*presets.Preset)) *scene.Scene {
	t.Helper()
	p, _, err := presets.Parse("a.json", []byte(`{"version": 1, "lights": [`+lights+`], "shading": {"globalAmbient": [0.3, 0.2, 0.1]},
		"materials": [{"ambient": [0.5, 0.3, 0.6], "diffuse": [0.9, 0.4, 0.2], "specular": [0.3, 0.9, 0.8], "emissive": [0.02, 0, 0.05],
			"ka": 0.7, "kd": 0.8, "ks": 0.6, "shininess": 40}],
		"stage": {"detail": 32, "scale": [1, 0.6, 0.8], "rotation": [20, 40, 10], "camera": {"position": [2, 1.5, 3]}}}`))
	if err != nil {
		t.Fatal(err)
	}
	change(p)
	s, err := scene.Load(t.Context(), p, nil, scene.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// levelsOff compares the shader's picture with the equation on the CPU.
func levelsOff(t *testing.T, pair source.Pair, s *scene.Scene) (float64, []string) {
	t.Helper()
	shader, err := Study(t.Context(), pair, s.Preset.Shader.Bindings)
	if err != nil {
		t.Fatal(err)
	}
	var painter Painter
	defer painter.Close()
	const width, height = 60, 45
	theirs, losses, err := painter.Draw(t.Context(), shader, s, image.Pt(width, height), false)
	if err != nil {
		t.Fatal(err)
	}
	ours, equation := image.NewRGBA(theirs.Rect), lighting.New(s)
	for i := range width * height {
		for channel, value := range equation.Probe(i%width, i/width, width, height).Color {
			ours.Pix[4*i+channel] = uint8(255*value + 0.5)
		}
	}
	_, levels := Difference(theirs, ours)
	return levels, losses
}

const (
	sun  = `{"type": "directional", "direction": [1, -2, -1], "diffuse": [1, 0.9, 0.7], "specular": [1, 0.9, 0.7], "intensity": 0.6}`
	lamp = `{"type": "point", "position": [3, 2, 1], "ambient": [0.1, 0.1, 0.2], "intensity": 1.4,
		"attenuation": {"linear": 0.1, "quadratic": 0.02}}`
	spot = `{"type": "spot", "position": [0, 1, 4], "direction": [0, -1, -4], "cutoff": 8, "diffuse": [0, 0.5, 1], "specular": [0, 0.5, 1]}`
)

func TestRightShadersOfManyStylesDrawThePreset(t *testing.T) {
	t.Parallel()
	tried := 0
	for seed := uint64(0); tried < 8; seed++ {
		s := corpus.New(seed, 0)
		holdsColors := s.Colors != corpus.Strengths && s.Colors != corpus.Constants
		if !holdsColors || s.FixedExponent || s.Light == corpus.Written || s.Attenuation > 1 || (s.Lights > 1 && s.Colors == corpus.Products) {
			continue // the code fixes something, so it cannot show every preset
		}
		tried++
		lights := sun
		if s.Light == corpus.Point && s.Attenuation == 1 {
			lights = lamp
		}
		if s.Lights > 1 {
			lights += "," + strings.Replace(sun, "[1, -2, -1]", "[-1, 0, -1]", 1)
		}
		levels, losses := levelsOff(t, s.Pair(), sceneOf(t, lights, func(p *presets.Preset) {
			p.Shading.Specular = map[bool]presets.Highlight{false: presets.Phong, true: presets.Blinn}[s.Blinn]
			p.Shading.Interpolation = map[bool]presets.Interpolation{false: presets.PerPixel, true: presets.Gouraud}[s.PerVertex]
			p.ColorSpace = map[bool]presets.ColorSpace{false: presets.Direct, true: presets.Linear}[s.Gamma]
			p.Shader.Offset = presets.Vec3{3, -1, 2}
		}))
		if limit := map[bool]float64{false: 1, true: 4}[s.Gamma]; levels > limit || losses != nil { // a gamma of 2.2 is not quite sRGB
			t.Errorf("seed %d, %v: %.2f levels off, with %q", seed, s, levels, losses)
		}
	}
}

func written(t *testing.T, name string) source.Pair {
	t.Helper()
	pair, err := source.Read("testdata/"+name+".vert", "testdata/"+name+".frag")
	if err != nil {
		t.Fatal(err)
	}
	return pair
}

func TestLightsOfEveryKindReachTheirSlots(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"three-kinds", "fixed-function"} {
		levels, losses := levelsOff(t, written(t, name), sceneOf(t, spot+","+lamp+","+sun, func(*presets.Preset) {}))
		if levels > 1 || losses != nil {
			t.Errorf("%s: %.2f levels off, with %q", name, levels, losses)
		}
	}
}

func TestABindingOfTheUsersIsObeyed(t *testing.T) {
	t.Parallel()
	s := sceneOf(t, sun, func(p *presets.Preset) { p.Shader.Bindings = map[string]string{"material.diffuse": "specular"} })
	if levels, _ := levelsOff(t, Starter(), s); levels < 10 {
		t.Errorf("the diffuse colour is made up for: the picture is only %.2f levels off", levels)
	}
}

func TestAnEndlessShaderIsStopped(t *testing.T) {
	t.Setenv("PHONGLAB_SHADER_SECONDS", "0.5")
	if _, err := Study(t.Context(), written(t, "endless"), nil); !errors.Is(err, sandbox.ErrTimeout) {
		t.Error(err)
	}
}
