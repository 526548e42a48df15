package importer_test

import (
	"math"
	"path/filepath"
	"strings"
	"testing"

	"phonglab/presets"
	"phonglab/presets/scene"
)

// faceOn opens a model under one white light that shines along the view.
func faceOn(t *testing.T, path string, options scene.Options) opened {
	t.Helper()
	s, err := scene.Open(t.Context(), path, options)
	must(t, err)
	s.Preset.Lights, s.Preset.Shading.GlobalAmbient = []presets.Light{presets.NewLight(presets.Directional)}, presets.Color{}
	return opened{t, s}
}

func twin(t *testing.T, name string) opened {
	t.Helper()
	return faceOn(t, filepath.Join("testdata/twins", name), scene.Options{})
}

// wantLike compares two models on a grid, by the mean of each point's worst channel.
func (o opened) wantLike(other opened, levels float64) {
	o.Helper()
	sum, points := 0.0, 0
	for x := -0.66; x < 0.7; x += 0.043 {
		for y := -0.66; y < 0.7; y += 0.043 {
			if a, b := o.at(x, y), other.at(x, y); a.Hit || b.Hit {
				off := func(i int) float64 { return 255 * math.Abs(a.Color[i]-b.Color[i]) }
				sum, points = sum+max(off(0), off(1), off(2)), points+1
			}
		}
	}
	if mean := sum / float64(points); points < 100 || mean > levels {
		o.Errorf("%d points are %.2f levels off", points, mean)
	}
}

// quarters names the hues of a square's quarters, from the top left in reading order.
func (o opened) quarters(of func(x, y float64) presets.Color) string {
	return strings.Join([]string{hue(of(-0.35, 0.35)), hue(of(0.35, 0.35)), hue(of(-0.35, -0.35)), hue(of(0.35, -0.35))}, " ")
}

func (o opened) color(x, y float64) presets.Color { return o.at(x, y).Color }

func TestModelsLookLikeTheirTwins(t *testing.T) {
	for name, twinName := range map[string]string{
		"fbx-max-pbr/a.fbx": "twin.glb", "fbx-max-pbr/spec-gloss.fbx": "twin.glb",
		"fbx-max-pbr/openpbr.fbx": "twin-metal.glb", "fbx-max-pbr/map-off.fbx": "twin-metal.glb",
		"specgloss-metal/a.glb": "twin.glb", "transform-per-map/a.glb": "twin.glb",
	} {
		t.Run(name, func(t *testing.T) { twin(t, name).wantLike(twin(t, filepath.Join(filepath.Dir(name), twinName)), 0.5) })
	}
}

func TestFaceOnColours(t *testing.T) {
	for name, want := range map[string]presets.Color{
		"fbx-old-blender-colours/a.fbx": {170, 89, 56}, "fbx-old-blender-colours/maya-lambert.fbx": {170, 89, 56},
	} {
		o := twin(t, name)
		got := o.at(0.001, 0.002).Diffuse.Convert(o.Preset.ColorSpace, presets.Direct).Scale(255)
		o.want(max(math.Abs(got[0]-want[0]), math.Abs(got[1]-want[1]), math.Abs(got[2]-want[2])) < 1.5, name, got)
	}
	written := faceOn(t, "testdata/twins/fbx-old-blender-colours/maya-lambert.fbx", scene.Options{AsWritten: true})
	written.want(written.Preset.ColorSpace == presets.Direct, written.Preset.ColorSpace)
}

func TestMapsLieWhereTheFileSays(t *testing.T) {
	for name, want := range map[string]string{
		"fbx-uv-rotation/a.fbx": "b r rg g", "fbx-uv-rotation/blender-radians.fbx": "b r rg g",
		"psd-named-png-shipped/a.obj": "r g b rg", "psd-named-png-shipped/a.fbx": "r g b rg",
		"png-alpha-zero/a.obj": "r g b rg", "png-alpha-zero/packed.obj": "r g b rg", "png-alpha-zero/a.fbx": "r g b rg",
	} {
		o := twin(t, name)
		o.want(o.quarters(o.color) == want && o.at(0.3, 0.2).Opacity == 1, name, o.quarters(o.color), o.at(0.3, 0.2).Opacity)
	}
	twin(t, "psd-named-png-shipped/a.obj").warned(`"t.psd" is missing, and "t.png" is used instead`)
	twin(t, "png-alpha-zero/a.fbx").warned("alpha was not taken as opacity")
	written := faceOn(t, "testdata/twins/png-alpha-zero/a.obj", scene.Options{AsWritten: true})
	written.want(written.at(0.3, 0.2).Opacity == 0, written.material())

	halves := twin(t, "fbx-uv-set/a.fbx")
	top := []string{hue(halves.color(-0.65, 0.2)), hue(halves.color(-0.25, 0.2)), hue(halves.color(0.25, 0.2)), hue(halves.color(0.65, 0.2))}
	halves.want(strings.Join(top, " ") == "r g rg b", top)
	both := twin(t, "fbx-uv-set/two-in-one-material.fbx")
	emissive := both.quarters(func(x, y float64) presets.Color { return both.at(x, y).Emissive })
	diffuse := both.quarters(func(x, y float64) presets.Color { return both.at(x, y).Diffuse.Scale(2) })
	both.want(emissive == "rg b g r" && diffuse == "r g b rg", emissive, diffuse)
}
