package preview

import (
	"context"
	"errors"
	"image"
	"testing"

	"phonglab/presets"
)

func TestTilesCoverAnAreaOnceAndKeepToTheirSize(t *testing.T) {
	area := image.Rect(5, 9, 212, 130)
	for _, pixels := range []int{8, 100, 1656, 5000, 1 << 30} {
		covered := map[image.Point]int{}
		for _, tile := range tilesOf(area, pixels) {
			if tile.Dx()*tile.Dy() > pixels || !tile.In(area) {
				t.Fatalf("%v is not a tile of at most %d pixels in %v", tile, pixels, area)
			}
			for i := range tile.Dx() * tile.Dy() {
				at := tile.Min.Add(image.Pt(i%tile.Dx(), i/tile.Dx()))
				if covered[at]++; covered[at] > 1 {
					t.Fatalf("%v is in two tiles", at)
				}
			}
		}
		if len(covered) != area.Dx()*area.Dy() {
			t.Errorf("tiles of %d pixels cover only %d", pixels, len(covered))
		}
	}
}

const groundUnderAreaLights = `"stage": {"ground": true, "detail": 16, "camera": {"position": [0, 3, 4]}}, "materials": [{"specular": [1, 1, 1]}],
	"lights": [{"type": "area", "position": [1, 3, 1], "direction": [0, -1, 0], "shadows": true}]`

func TestACostlyPictureIsDrawnInPiecesAndLooksTheSame(t *testing.T) {
	const width, height, budget = 96, 64, 40_000
	for _, interpolation := range []presets.Interpolation{presets.PerPixel, presets.Gouraud} {
		t.Run(string(interpolation), func(t *testing.T) {
			s := sceneOf(t, groundUnderAreaLights)
			s.Preset.Shading.Interpolation = interpolation
			options := Options{Width: width, Height: height, Samples: 4}
			whole := draw(t, s, options)
			setOnDevice(t, func(d *device) *int { return &d.budget }, budget)
			compare(t, draw(t, s, options), whole).atMost(t, 0)
		})
	}
	// With the G-buffer kept, each triangle that is sent covers one tile.
	s, options := sceneOf(t, groundUnderAreaLights), Options{Width: width, Height: height, Samples: 1}
	setOnDevice(t, func(d *device) *int { return &d.budget }, budget)
	draw(t, s, options)
	if draws, least := trianglesIn(t, func() { draw(t, s, options) }), width*height*12*12/budget; draws < least || draws > 5*least {
		t.Errorf("%d draws, where the ground's area light alone needs %d", draws, least)
	}
}

// cancelledLater is cancelled once it has been asked some number of times.
type cancelledLater struct {
	context.Context
	asks int
}

func (c *cancelledLater) Err() error {
	if c.asks--; c.asks < 0 {
		return context.Canceled
	}
	return nil
}

func TestAPictureGivenUpHalfWayLeavesTheNextOneRight(t *testing.T) {
	s, options := sceneOf(t, groundUnderAreaLights), Options{Width: 64, Height: 48, Samples: 4}
	want := draw(t, s, options)
	setOnDevice(t, func(d *device) *int { return &d.budget }, 200_000)
	for _, asks := range []int{0, 2, 9, 16} {
		if _, err := renderer(t).Draw(&cancelledLater{Context: t.Context(), asks: asks}, s, options); !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled after %d pieces: %v", asks, err)
		}
		compare(t, draw(t, s, options), want).atMost(t, 0)
	}
}

func TestBandsJoinWithNoSeam(t *testing.T) {
	for _, light := range []string{"point", "area"} {
		t.Run(light, func(t *testing.T) {
			s := sceneOf(t, `"stage": {"ground": true}, "materials": [{"opacity": 0.6}], "lights": [{"type": "`+light+`", "position": [1, 2, 3]}]`)
			options := Options{Width: 160, Height: 120, Samples: 4}
			whole := draw(t, s, options)
			setOnDevice(t, func(d *device) *int { return &d.bandPixels }, 160*50)
			compare(t, draw(t, s, options), whole).within(t, 0.1)
		})
	}
}
