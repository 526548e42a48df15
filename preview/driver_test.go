package preview

import (
	"errors"
	"image"
	"image/color"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/gl/v3.3-core/gl"

	"phonglab/internal/picture"
	"phonglab/preview/offscreen"
)

// A software renderer is never reset, so these tests stand in for the driver's report.
func TestALostContextIsReplacedAndThePictureDrawn(t *testing.T) {
	if err := offscreen.StartWindows(); err != nil {
		t.Fatal("this test needs a display; scripts/test provides one: ", err)
	}
	s := sceneOf(t, `"materials": [{"maps": {"diffuse": "testdata/cases/map-diffuse.png"}}]`)
	want := draw(t, s, small)
	for name, open := range map[string]func() (*offscreen.Context, error){"no window": offscreen.Open, "hidden window": offscreen.HiddenWindow} {
		t.Run(name, func(t *testing.T) {
			onMainThread := 0
			offscreen.SetMainThread(func(call func()) { onMainThread++; call() })
			r := New(must[*offscreen.Context](t)(open()))
			defer r.Close()
			must[*image.RGBA](t)(r.Draw(t.Context(), s, small))

			const marker = 0.25 // a piece of state that only the old context has
			err := r.do(func(d *device) error {
				gl.PointSize(marker)
				d.wasReset = func() bool { d.wasReset = func() bool { return true }; return false }
				return nil
			})
			compare(t, must[*image.RGBA](t)(r.Draw(t.Context(), s, small)), want).atMost(t, 0)

			var size float32
			var budget int
			err = errors.Join(err, r.do(func(d *device) error { gl.GetFloatv(gl.POINT_SIZE, &size); budget = d.budget; return nil }))
			if err != nil || size == marker || budget >= drawBudget {
				t.Errorf("the context has the point size %v and the budget %d (%v)", size, budget, err)
			}
			if name == "hidden window" && onMainThread != 1 {
				t.Errorf("the main thread was asked %d times to make the window", onMainThread)
			}
		})
	}
}

func TestAPictureThatResetsTheDriverTwiceIsAnError(t *testing.T) {
	r := New(must[*offscreen.Context](t)(offscreen.Open()))
	defer r.Close()
	tries := 0
	err := r.doOrRetry(func(d *device) error { tries, d.wasReset = tries+1, func() bool { return true }; return nil })
	if tries != 2 || !errors.Is(err, errContextLost) {
		t.Errorf("after %d tries: %v", tries, err)
	}
	must[*image.RGBA](t)(r.Draw(t.Context(), sceneOf(t, `"lights": []`), small))
}

func TestTheLightBufferIsBoundOnlyOnceItHasASize(t *testing.T) {
	r := New(must[*offscreen.Context](t)(offscreen.Open()))
	defer r.Close()
	bound := func() (buffer, size int32) {
		must[int](t)(0, r.do(func(*device) error {
			if gl.GetIntegeri_v(gl.UNIFORM_BUFFER_BINDING, 0, &buffer); buffer != 0 {
				gl.GetBufferParameteriv(gl.UNIFORM_BUFFER, gl.BUFFER_SIZE, &size)
			}
			return nil
		}))
		return buffer, size
	}
	if buffer, size := bound(); buffer != 0 && size == 0 {
		t.Error("an empty buffer is bound")
	}
	must[*image.RGBA](t)(r.Draw(t.Context(), sceneOf(t, `"lights": []`), small))
	if _, size := bound(); size != 64*13*16 { // 64 lights of 13 vec4
		t.Errorf("the bound buffer has %d bytes", size)
	}
}

func TestPicturesAreScaledDownToTheDriversLargestTexture(t *testing.T) {
	const largest = 128
	// The left half has stripes of two reds, and the right half is green.
	pixels := image.NewNRGBA(image.Rect(0, 0, 1000, 300))
	for i := range 1000 * 300 {
		shade := color.NRGBA{G: 200, A: 255}
		if i%1000 < 500 {
			shade = color.NRGBA{R: uint8(100 + i%2*100), A: 255}
		}
		pixels.SetNRGBA(i%1000, i/1000, shade)
	}
	file := sampleFile(t, "wide.png", must[[]byte](t)(picture.EncodePNG(pixels)))
	s := sceneOf(t, `"shading": {"globalAmbient": [0, 0, 0]}, "stage": {"mesh": "plane", "sky": true},
		"materials": [{"diffuse": [0, 0, 0], "emissive": [1, 1, 1], "maps": {"emissive": `+file+`}}],
		"lights": [{"type": "point", "shadows": true}, {"type": "environment", "image": `+file+`}]`)
	setOnDevice(t, func(d *device) *int { return &d.largestTexture }, largest)
	drawn := draw(t, s, small)
	wantPixel(t, drawn, 25, 40, color.RGBA{R: 150, A: 255})
	wantPixel(t, drawn, 55, 40, color.RGBA{G: 200, A: 255})
	onDevice(t, func(*device) {
		emissiveUnit := unit(slices.Index(samplerNames[:], "emissiveMap"))
		for at, kind := range map[unit]uint32{emissiveUnit: gl.TEXTURE_2D, skyUnit: gl.TEXTURE_2D, shadowDepthsUnit: gl.TEXTURE_2D_ARRAY} {
			for _, side := range []uint32{gl.TEXTURE_WIDTH, gl.TEXTURE_HEIGHT} {
				var texels int32
				gl.ActiveTexture(gl.TEXTURE0 + uint32(at))
				if gl.GetTexLevelParameteriv(kind, 0, side, &texels); texels > largest || texels < largest/2 {
					t.Errorf("%s has a side of %d", samplerNames[at], texels)
				}
			}
		}
	})
	if _, err := renderer(t).Draw(t.Context(), s, Options{Width: largest + 1, Height: 1}); err == nil || !strings.Contains(err.Error(), "up to 128 pixels a side") {
		t.Errorf("a picture that is too wide: %v", err)
	}
}
