package povray

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"slices"
	"strings"

	"phonglab/internal/panorama"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/standin"
	"phonglab/presets/scene"
)

// environment gives the diffuse light by suns, which have no highlight since they are shadowless, and the specular
// light by a blurred picture that only reflections see.
func (w *writer) environment(l *scene.Light) string {
	if l.Environment == nil {
		return ""
	}
	var text strings.Builder
	suns := standin.Suns(l, 48, presets.Color{})
	for _, sun := range suns {
		fmt.Fprintf(&text, "\tlight_source { %s, %s parallel point_at 0 shadowless }\n",
			place(sun.Toward.Scale(-w.far())), rgb(l.Diffuse.Mul(sun.Color).Scale(l.Intensity)))
	}
	if l.Specular.Max() == 0 {
		w.Lose("%s is replaced by %d directional lights.", w.Light(l.Index), len(suns))
		return text.String()
	}
	if w.reflects {
		w.Lose("%s is an environment. It is replaced by %d directional lights, and only the first environment is reflected.", w.Light(l.Index), len(suns))
		return text.String()
	}
	w.Lose("%s is an environment. It is replaced by %d directional lights, and its reflection is blurred for the first material's shininess.", w.Light(l.Index), len(suns))
	w.reflects = true
	pigment, peak := w.panorama(l, bundle.Stem(l.Image)+"-blurred", w.blurLevel(l))
	fmt.Fprintf(&text, "\tsphere {\n\t\t0, 1\n\t\t%s\n\t\tfinish { ambient 0 diffuse 0 emission %s }\n\t\tscale %s\n\t\thollow no_image no_shadow\n\t}\n",
		pigment, rgb(l.Specular.Scale(l.Intensity*peak)), code.Number(10*w.far()))
	return text.String()
}

// blurLevel is the filtered level whose exponent is nearest to the first material's.
func (w *writer) blurLevel(l *scene.Light) int {
	exponent := panorama.Exponent(w.simplified.Materials[0].Shininess, w.simplified.Shading.Specular == presets.Blinn)
	return min(len(l.Environment.Filtered())-1, int(math.Round(math.Log2(max(exponent, 0.5))))+1)
}

// skyLevel stands for the picture itself, clamped as the backdrop shows it.
const skyLevel = -1

func gridOf(environment *scene.Environment, index int) panorama.Grid {
	if index == skyLevel {
		grid := environment.Picture
		grid.Pix = slices.Clone(grid.Pix)
		for i, value := range grid.Pix {
			grid.Pix[i] = min(value, 1)
		}
		return grid
	}
	level := environment.Filtered()[index]
	// A level's outer rows lie on the poles, and a picture's half a row from them: those are the means of neighbouring rows.
	stride := 3 * level.Width
	grid := panorama.Grid{Width: level.Width, Height: level.Height - 1, Pix: make([]float32, len(level.Pix)-stride)}
	for i := range grid.Pix {
		grid.Pix[i] = (level.Pix[i] + level.Pix[i+stride]) / 2
	}
	return grid
}

func (w *writer) sky() string {
	l, shown := w.Scene.Sky()
	if !shown {
		return ""
	}
	pigment, peak := w.panorama(&l, bundle.Stem(l.Image), skyLevel)
	return fmt.Sprintf("sky_sphere { %s emission rgb %s }\n", pigment, code.Number(peak))
}

// scaledPicture is a 16-bit picture whose white stands for the peak.
type scaledPicture struct {
	pixels *image.NRGBA64
	peak   float64
}

func newScaledPicture(grid panorama.Grid) scaledPicture {
	peak := max(1e-6, float64(slices.Max(grid.Pix)))
	pixels := image.NewNRGBA64(image.Rect(0, 0, grid.Width, grid.Height))
	level := func(i int) uint16 { return uint16(math.Round(65535 * max(0, float64(grid.Pix[i])) / peak)) }
	for i := range grid.Width * grid.Height {
		pixels.SetNRGBA64(i%grid.Width, i/grid.Width, color.NRGBA64{R: level(3 * i), G: level(3*i + 1), B: level(3*i + 2), A: 65535})
	}
	return scaledPicture{pixels: pixels, peak: peak}
}

// panorama writes one level of an environment, and gives a pigment that wraps it round the origin as the light has it.
func (w *writer) panorama(l *scene.Light, name string, level int) (pigment string, peak float64) {
	type key struct {
		environment *scene.Environment
		level       int
	}
	picture := bundle.Cached(w.Bundle, key{l.Environment, level}, func() scaledPicture { return newScaledPicture(gridOf(l.Environment, level)) })
	// POV-Ray's picture starts at its +x and turns towards its +z. Ours starts at our +Z and turns towards −X.
	axes := l.PictureFromWorld().Inverse()
	var matrix []string
	for _, column := range []string{place(axes.Column(2)), place(axes.Column(1)), place(axes.Column(0).Neg()), "0, 0, 0"} {
		matrix = append(matrix, strings.Trim(column, "<>"))
	}
	return fmt.Sprintf("pigment { image_map { png \"%s\" gamma %s map_type 1 interpolate 2 once } matrix <%s> }",
		w.Picture(code.Comment(name), picture.pixels), w.gamma, strings.Join(matrix, ", ")), picture.peak
}
