package preview

import (
	"testing"

	"phonglab/presets"
)

// An area light of no size looks like a spot whose cone falls off as the cosine. Only the first is slow, so only the
// second's picture has every sample at every pixel.
func TestSamplingOnlyEdgesIsNearToSamplingEverything(t *testing.T) {
	for name, overlaid := range map[string]bool{"opaque": false, "glass with a wireframe": true} {
		t.Run(name, func(t *testing.T) {
			s := sceneOf(t, `"stage": {"mesh": "torus", "detail": 24, "rotation": [40, 0, 10], "ground": true}, "materials": [{"specular": [1, 1, 1]}],
				"lights": [{"type": "area", "position": [1, 2, 3], "size": [0, 0], "cutoff": 90, "exponent": 1}]`)
			if overlaid {
				s.Preset.Materials[0].Opacity = 0.6
			}
			everywhere := s.Preset.Clone()
			everywhere.Lights[0].Type = presets.Spot
			options := Options{Width: 200, Height: 150, Samples: 4, Wireframe: overlaid}
			want := draw(t, s.With(everywhere), options)
			adaptive := compare(t, draw(t, s, options), want)
			options.Samples = 1
			if plain := compare(t, draw(t, s, options), want); adaptive.mean() > 1 || 2*adaptive.percentile(99) > plain.percentile(99) {
				t.Errorf("%.2f levels off, and 99%% within %d; with no anti-aliasing, 99%% are within %d", adaptive.mean(), adaptive.percentile(99), plain.percentile(99))
			}
		})
	}
}

func TestAWireThatMissesThePixelsCentresStillShows(t *testing.T) {
	// At 10 pixels a unit, the wire covers from 0.25 to 0.45 of a pixel beside the centres of column 40.
	const wire = "v .075 -3 0\nv .095 -3 0\nv .095 3 0\nv .075 3 0\nf 1 2 3 4\n"
	s := sceneOf(t, `"materials": [{"emissive": [1, 1, 1]}], "lights": [{"type": "area"}],
		"stage": {"fit": false, "background": [0, 0, 0], "camera": {"fov": 90}, "mesh": `+sampleFile(t, "wire.obj", []byte(wire))+`}`)
	wantPixel(t, draw(t, s, Options{Width: 80, Height: 80, Samples: 1}), 40, 40, grey(0))
	wantPixel(t, draw(t, s, Options{Width: 80, Height: 80, Samples: 4}), 40, 40, grey(64))
}
