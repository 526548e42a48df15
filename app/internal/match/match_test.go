package match

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"image"
	"image/color"
	"image/jpeg"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"testing"

	"phonglab/internal/geom"
	"phonglab/internal/srgb"
	"phonglab/presets"
)

var seeds = flag.Int("seeds", 6, "how many seeded presets to solve again")

// seededPreset has one to three lights. The key is clearly the brightest, and each light is 35° or more from the others.
func seededPreset(seed int) *presets.Preset {
	random := rand.New(rand.NewPCG(uint64(seed), 16))
	between := func(low, high float64) float64 { return low + (high-low)*random.Float64() }
	color := func(low, high float64) presets.Color {
		return presets.Color{between(low, high), between(low, high), between(low, high)}
	}
	p := presets.New()
	p.ColorSpace = []presets.ColorSpace{presets.Direct, presets.Linear}[seed%2]
	p.Shading.Specular = []presets.Highlight{presets.Phong, presets.Blinn}[random.IntN(2)]
	m := &p.Materials[0]
	m.Diffuse, m.Specular, m.Shininess = color(0.05, 0.85), color(0.7, 1).Scale(between(0.1, 1)), math.Exp(between(math.Log(5), math.Log(300)))
	m.Ambient, p.Lights = m.Diffuse.Scale(between(0, 1)), nil
	for len(p.Lights) <= seed%3 {
		l := presets.NewLight(presets.Directional)
		lowest := 0.2
		if l.Intensity = between(0.8, 1.1); len(p.Lights) > 0 {
			l.Intensity, lowest = between(0.2, 0.55), -0.5
		}
		z := between(lowest, 1)
		sin, cos := math.Sincos(between(0, 2*math.Pi))
		l.Direction, l.Diffuse = presets.Vec3{cos * math.Sqrt(1-z*z), sin * math.Sqrt(1-z*z), -z}, color(0.75, 1)
		l.Specular = l.Diffuse
		apart := true
		for _, other := range p.Lights {
			apart = apart && degreesBetween(l.Direction, other.Direction) > 35
		}
		if apart {
			p.Lights = append(p.Lights, l)
		}
	}
	return p
}

func degreesBetween(a, b presets.Vec3) float64 {
	return geom.Degrees(math.Acos(min(1, geom.From(a).Unit().Dot(geom.From(b).Unit()))))
}

// byFormula is the equation for a far viewer, written out apart from the product's code.
func byFormula(p *presets.Preset, n geom.Vec) (shown presets.Color) {
	m := p.Materials[0]
	for c := range shown {
		sum := m.Ka * m.Ambient[c] * p.Shading.GlobalAmbient[c]
		for _, light := range p.Lights {
			l := geom.From(light.Direction).Unit().Neg()
			cos := 2*n.Dot(l)*n.Z - l.Z
			if p.Shading.Specular == presets.Blinn {
				cos = n.Dot(l.Add(geom.Z).Unit())
			}
			if n.Dot(l) > 0 {
				sum += light.Intensity * (m.Kd*m.Diffuse[c]*light.Diffuse[c]*n.Dot(l) + m.Ks*m.Specular[c]*light.Specular[c]*math.Pow(max(0, cos), m.Shininess))
			}
		}
		if shown[c] = min(sum, 1); p.ColorSpace == presets.Linear {
			shown[c] = srgb.Encode(shown[c])
		}
	}
	return shown
}

func paint(size image.Point, at func(x, y float64) presets.Color) *image.NRGBA {
	out := image.NewNRGBA(image.Rectangle{Max: size})
	level := func(value float64) uint8 { return uint8(255*geom.Clamp(value, 0, 1) + 0.5) }
	for i := range size.X * size.Y {
		c := at(float64(i%size.X)+0.5, float64(i/size.X)+0.5)
		out.SetNRGBA(i%size.X, i/size.X, color.NRGBA{R: level(c[0]), G: level(c[1]), B: level(c[2]), A: 255})
	}
	return out
}

// matcapOf spreads the rim's colours into the corners.
func matcapOf(size int, shade func(n geom.Vec) presets.Color) *image.NRGBA {
	return paint(image.Pt(size, size), func(x, y float64) presets.Color {
		x, y = 2*x/float64(size)-1, 1-2*y/float64(size)
		return shade(geom.V(x, y, math.Sqrt(max(0, 1-x*x-y*y))).Unit())
	})
}

func presetMatcap(p *presets.Preset, size int) *image.NRGBA {
	return matcapOf(size, func(n geom.Vec) presets.Color { return byFormula(p, n) })
}

// degraded adds noise with a standard deviation of 3 levels, and JPEG compression at quality 75.
func degraded(t *testing.T, clean *image.NRGBA) image.Image {
	t.Helper()
	random := rand.New(rand.NewPCG(3, 4))
	var file bytes.Buffer
	if err := jpeg.Encode(&file, paint(clean.Rect.Size(), func(x, y float64) presets.Color {
		c, _ := pixelAt(clean, int(x), int(y))
		return c.Add(presets.Color{random.NormFloat64(), random.NormFloat64(), random.NormFloat64()}.Scale(3.0 / 255))
	}), &jpeg.Options{Quality: 75}); err != nil {
		t.Fatal(err)
	}
	decoded, err := jpeg.Decode(&file)
	if err != nil {
		t.Fatal(err)
	}
	return decoded
}

func solved(tb testing.TB, picture image.Image, options Options) Result {
	tb.Helper()
	ball, err := FindBall(picture)
	if err != nil {
		tb.Fatal(err)
	}
	result, err := Solve(tb.Context(), picture, ball, options)
	if err != nil {
		tb.Fatal(err)
	}
	if _, _, err := presets.Parse("match", result.Preset.JSON()); err != nil {
		tb.Fatal(err)
	}
	return result
}

func levelsBetween(a, b *image.NRGBA) float64 {
	total, count, radius := 0.0, 0.0, float64(a.Rect.Dx())/2
	for i := range len(a.Pix) / 4 {
		if math.Hypot(float64(i%a.Rect.Dx())+0.5-radius, float64(i/a.Rect.Dx())+0.5-radius) < radius {
			off := func(c int) float64 { return math.Abs(float64(a.Pix[4*i+c]) - float64(b.Pix[4*i+c])) }
			total, count = total+max(off(0), off(1), off(2)), count+1
		}
	}
	return total / count
}

func TestSeededPresetsComeBack(t *testing.T) {
	for seed := range *seeds {
		want := seededPreset(seed)
		clean := presetMatcap(want, 256)
		for name, picture := range map[string]image.Image{"clean": clean, "degraded": degraded(t, clean)} {
			t.Run(fmt.Sprint(seed, "-", name), func(t *testing.T) {
				result := solved(t, picture, Options{})
				got := result.Preset
				off, angle := levelsBetween(clean, presetMatcap(got, 256)), degreesBetween(got.Lights[0].Direction, want.Lights[0].Direction)
				t.Logf("%.2f levels, %.2f degrees, %d lights for %d", off, angle, len(got.Lights), len(want.Lights))
				if off > 1.5 || angle > 3 || len(got.Lights) > len(want.Lights) || result.Poor {
					t.Errorf("got %s", got.JSON())
				}
				if name == "clean" && math.Abs(result.Levels-off) > 0.5 {
					t.Errorf("it reports %.2f levels", result.Levels)
				}
			})
		}
	}
}

func orangeUnderWhite() *presets.Preset {
	p := presets.New()
	m := &p.Materials[0]
	m.Diffuse, m.Specular, m.Shininess = presets.Color{0.8, 0.4, 0.1}, white.Scale(0.15), 30
	p.Lights = []presets.Light{presets.NewLight(presets.Directional)}
	p.Lights[0].Direction = presets.Vec3{1, -1, -2}
	return p
}

func TestHueGoesToTheMaterialAndClippedHighlightsAreRecovered(t *testing.T) {
	want := orangeUnderWhite()
	want.Materials[0].Ks = 20 // the highlight peaks at 3
	got := solved(t, presetMatcap(want, 128), Options{}).Preset
	m := got.Materials[0]
	if len(got.Lights) != 1 || difference(got.Lights[0].Diffuse, white).Max() > 0.02 || difference(m.Diffuse, want.Materials[0].Diffuse).Max() > 0.02 ||
		math.Abs(m.Ks*m.Specular[2]-3) > 0.3 || math.Abs(m.Shininess-30) > 2 {
		t.Errorf("got %s", got.JSON())
	}
}

func TestOptionsAreObeyedAndTheResultIsTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	picture, options := presetMatcap(orangeUnderWhite(), 64), Options{Lights: 3, ColorSpace: presets.Linear}
	one := solved(t, picture, options)
	if len(one.Preset.Lights) != 3 || one.Preset.ColorSpace != presets.Linear {
		t.Errorf("got %s", one.Preset.JSON())
	}
	runtime.GOMAXPROCS(5)
	if five := solved(t, picture, options); !reflect.DeepEqual(one, five) {
		t.Errorf("one core gives %s and five give %s", one.Preset.JSON(), five.Preset.JSON())
	}
}

func TestAPatternAndAMirrorArePoorMatches(t *testing.T) {
	for name, shade := range map[string]func(n geom.Vec) float64{
		"checks": func(n geom.Vec) float64 { return 0.3 + 0.5*math.Mod(math.Floor(3*n.X+9)+math.Floor(3*n.Y+9), 2) },
		"mirror": func(n geom.Vec) float64 { r := geom.Z.Mirror(n); return 0.5 + 0.4*math.Sin(9*r.X)*math.Sin(9*r.Y) },
	} {
		result := solved(t, matcapOf(96, func(n geom.Vec) presets.Color { return white.Scale(shade(n)) }), Options{})
		if !result.Poor {
			t.Errorf("%s: %s", name, result.Summary())
		}
	}
}

func TestProgressIsReportedAndCancellingStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	picture, reports := presetMatcap(seededPreset(2), 64), 0
	_, err := Solve(ctx, picture, Inscribed(picture.Rect.Size()), Options{Progress: func(*presets.Preset, float64) { reports++; cancel() }})
	if !errors.Is(err, context.Canceled) || reports != 1 {
		t.Errorf("%d reports, and then %v", reports, err)
	}
}

func TestApplyTakesOnlyTheChosenSections(t *testing.T) {
	matched := orangeUnderWhite()
	matched.Shading.Specular, matched.Shading.GlobalAmbient = presets.Blinn, white.Scale(0.5)
	material, lights, both := presets.New(), presets.New(), presets.New()
	Apply(material, matched, presets.MaterialsSection, 0)
	Apply(lights, matched, presets.LightsSection, 0)
	Apply(both, matched, presets.MaterialsSection|presets.LightsSection, 0)
	if m := material.Materials[0]; m.Diffuse != matched.Materials[0].Diffuse || m.Shininess != 30.0/4 || len(material.Lights) != 3 || material.Shading != presets.New().Shading {
		t.Errorf("the material alone gave %s", material.JSON())
	}
	if lights.Materials[0] != presets.NewMaterial() || len(lights.Lights) != 1 || lights.Shading.GlobalAmbient[0] != 0.5 || lights.Shading.Specular != presets.Phong {
		t.Errorf("the lights alone gave %s", lights.JSON())
	}
	if n := geom.V(-1, 1, 4).Unit(); byFormula(both, n) != byFormula(matched, n) {
		t.Errorf("both gave %s", both.JSON())
	}
}

// BenchmarkMatcap solves a 512 × 512 matcap. The second case needs every light, which is the slowest.
func BenchmarkMatcap(b *testing.B) {
	six := seededPreset(2)
	six.Lights = append(six.Lights, seededPreset(5).Lights...)
	for _, p := range []*presets.Preset{seededPreset(2), six} {
		picture := presetMatcap(p, 512)
		b.Run(fmt.Sprint(len(p.Lights), " lights"), func(b *testing.B) {
			for b.Loop() {
				solved(b, picture, Options{})
			}
		})
	}
}
