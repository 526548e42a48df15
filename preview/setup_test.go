package preview

import (
	"image"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"

	"phonglab/presets"
	"phonglab/presets/lighting"
	"phonglab/presets/scene"
	"phonglab/preview/offscreen"
)

var shared = sync.OnceValues(func() (*Renderer, error) {
	context, err := offscreen.Open()
	if err != nil {
		return nil, err
	}
	return New(context), nil
})

func must[T any](t testing.TB) func(T, error) T {
	return func(value T, err error) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func renderer(t testing.TB) *Renderer { return must[*Renderer](t)(shared()) }

func draw(t testing.TB, s *scene.Scene, options Options) *image.RGBA {
	t.Helper()
	return must[*image.RGBA](t)(renderer(t).Draw(t.Context(), s, options))
}

func load(t testing.TB, p *presets.Preset) *scene.Scene {
	t.Helper()
	return must[*scene.Scene](t)(scene.Load(t.Context(), p, nil, scene.Options{}))
}

// sceneOf takes a preset's members, less the version.
func sceneOf(t testing.TB, members string) *scene.Scene {
	t.Helper()
	p, _, err := presets.Parse("test", []byte(`{"version": 1, `+members+`}`))
	if err != nil {
		t.Fatal(err)
	}
	return load(t, p)
}

func readPNG(t testing.TB, path string) image.Image {
	file := must[*os.File](t)(os.Open(filepath.FromSlash(path)))
	defer file.Close()
	return must[image.Image](t)(png.Decode(file))
}

// byEquation is the picture that the equation in Go gives. It is opaque only where a pixel and its neighbours show
// the same surface, since whether an edge covers a pixel's centre is a matter of rounding.
func byEquation(s *scene.Scene, width, height int) *image.NRGBA {
	equation, picture := lighting.New(s), image.NewNRGBA(image.Rect(0, 0, width, height))
	hit := make([]bool, width*height)
	for i := range hit {
		probe := equation.Probe(i%width, i/width, width, height)
		hit[i] = probe.Hit
		for c, value := range probe.Color {
			picture.Pix[4*i+c] = uint8(value*255 + 0.5)
		}
	}
	for i := width + 1; i < len(hit)-width-1; i++ {
		if hit[i] && hit[i-1] && hit[i+1] && hit[i-width] && hit[i+width] {
			picture.Pix[4*i+3] = 255
		}
	}
	return picture
}

// differences are each pixel's worst channel, in levels and in rising order, wherever want is opaque.
type differences []int

func compare(t testing.TB, got *image.RGBA, want image.Image) (d differences) {
	t.Helper()
	for y := range got.Rect.Dy() {
		for x := range got.Rect.Dx() {
			if r, g, b, a := want.At(x, y).RGBA(); a == 0xffff {
				c := got.RGBAAt(x, y)
				d = append(d, max(apart(c.R, r), apart(c.G, g), apart(c.B, b)))
			}
		}
	}
	if len(d) < 100 {
		t.Fatalf("only %d pixels to compare", len(d))
	}
	slices.Sort(d)
	return d
}

func apart(level uint8, wide uint32) int {
	return max(int(level)-int(wide>>8), int(wide>>8)-int(level))
}

func (d differences) mean() float64 {
	sum := 0
	for _, levels := range d {
		sum += levels
	}
	return float64(sum) / float64(len(d))
}

func (d differences) percentile(share int) int { return d[(len(d)-1)*share/100] }

// within also holds 99% of the pixels to 3 levels, where the limit is the strictest one.
func (d differences) within(t testing.TB, limit float64) {
	t.Helper()
	t.Logf("%.2f levels, 99%% within %d", d.mean(), d.percentile(99))
	if d.mean() > limit || (limit <= 1 && d.percentile(99) > 3) {
		t.Errorf("over the limit of %v levels", limit)
	}
}

// onDevice runs a call on the shared renderer's thread.
func onDevice(t testing.TB, call func(*device)) {
	t.Helper()
	if err := renderer(t).do(func(d *device) error { call(d); return nil }); err != nil {
		t.Fatal(err)
	}
}

// setOnDevice changes a field of the shared device until the test ends.
func setOnDevice[T any](t testing.TB, field func(*device) *T, value T) {
	swap := func() { onDevice(t, func(d *device) { *field(d), value = value, *field(d) }) }
	swap()
	t.Cleanup(swap)
}

func (d differences) atMost(t testing.TB, levels int) {
	t.Helper()
	if worst := d[len(d)-1]; worst > levels {
		t.Errorf("pixels differ by up to %d levels, and by %.2f on average", worst, d.mean())
	}
}
