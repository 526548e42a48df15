package match

import (
	"errors"
	"image"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"phonglab/internal/geom"
	"phonglab/presets"
)

// onBackground draws a ball with four samples a pixel.
func onBackground(p *presets.Preset, size image.Point, ball Circle, background presets.Color) *image.NRGBA {
	return paint(size, func(x, y float64) (sum presets.Color) {
		for i := range 4 {
			dx, dy := (x+0.5*float64(i%2)-0.25-ball.X)/ball.Radius, (ball.Y-y-0.5*float64(i/2)+0.25)/ball.Radius
			c := background
			if dx*dx+dy*dy < 1 {
				c = byFormula(p, geom.V(dx, dy, math.Sqrt(1-dx*dx-dy*dy)))
			}
			sum = sum.Add(c.Scale(0.25))
		}
		return sum
	})
}

func TestTheOutlineIsFound(t *testing.T) {
	ball, wide, square := Circle{X: 131.3, Y: 70.6, Radius: 41.4}, image.Pt(220, 150), image.Pt(200, 200)
	sideLit, black := orangeUnderWhite(), orangeUnderWhite()
	sideLit.Materials[0].Ambient, sideLit.Lights[0].Direction = presets.Color{}, presets.Vec3{3, -1, -1}
	black.Materials[0] = presets.Material{Specular: white, Ks: 2, Shininess: 40}
	cutOut := onBackground(black, wide, ball, presets.Color{})
	for i, mask := 3, onBackground(black, wide, ball, presets.Color{1, 0, 0}); i < len(cutOut.Pix); i += 4 {
		cutOut.Pix[i] = 255 - (mask.Pix[i-3] - mask.Pix[i-2])
	}
	large := Circle{X: 900.5, Y: 400.2, Radius: 200}
	for name, c := range map[string]struct {
		picture image.Image
		want    Circle
	}{
		"on white":                     {onBackground(orangeUnderWhite(), wide, ball, white), ball},
		"noisy, in a square picture":   {degraded(t, onBackground(orangeUnderWhite(), square, ball, white.Scale(0.5))), ball},
		"half lost in the dark":        {onBackground(sideLit, wide, ball, presets.Color{}), ball},
		"black, known only by alpha":   {cutOut, ball},
		"in a large picture":           {onBackground(orangeUnderWhite(), image.Pt(1300, 700), large, white), large},
		"a matcap lit from the side":   {presetMatcap(sideLit, 200), Inscribed(square)},
		"a matcap of only a highlight": {presetMatcap(black, 200), Inscribed(square)},
		"a matcap on black":            {onBackground(sideLit, square, Inscribed(square), presets.Color{}), Inscribed(square)},
	} {
		got, err := FindBall(c.picture)
		if err != nil || max(math.Hypot(got.X-c.want.X, got.Y-c.want.Y), math.Abs(got.Radius-c.want.Radius)) > 0.7 {
			t.Errorf("%s: got %v, want %v; %v", name, got, c.want, err)
		}
	}
}

func TestAPictureWithNoBallIsRejected(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	where := func(inside bool) float64 { return map[bool]float64{true: 0.8, false: 0.1}[inside] }
	for name, grey := range map[string]func(x, y float64) float64{
		"flat":     func(_, _ float64) float64 { return 0.5 },
		"black":    func(_, _ float64) float64 { return 0 },
		"gradient": func(x, y float64) float64 { return (x + y/2) / 400 },
		"noise":    func(_, _ float64) float64 { return random.Float64() },
		"checker":  func(x, y float64) float64 { return where((int(x/16)+int(y/16))%2 == 0) },
		"square":   func(x, y float64) float64 { return where(max(math.Abs(x-80), math.Abs(y-80)) < 40) },
		"triangle": func(x, y float64) float64 { return where(y < 120 && math.Abs(x-80) < (y-30)/2) },
		"horizon":  func(_, y float64) float64 { return where(y < 70) },
	} {
		for _, size := range []image.Point{{160, 160}, {240, 160}, {1, 1}} {
			if got, err := FindBall(paint(size, func(x, y float64) presets.Color { return white.Scale(grey(x, y)) })); !errors.Is(err, ErrNoBall) {
				t.Errorf("%s at %v: found %v", name, size, got)
			}
		}
	}
}

func TestABadCircleIsExplained(t *testing.T) {
	picture := onBackground(orangeUnderWhite(), image.Pt(200, 100), Circle{X: 50, Y: 50, Radius: 40}, presets.Color{})
	for want, circle := range map[string]Circle{
		"outside the picture, which is 200 × 100": {X: 300, Y: 50, Radius: 20}, "outside": {X: 50, Y: 50, Radius: 1e9},
		"too small": {X: 50, Y: 50, Radius: math.NaN()}, "black": {X: 150, Y: 50, Radius: 20},
	} {
		if _, err := Solve(t.Context(), picture, circle, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", circle, err, want)
		}
	}
}
