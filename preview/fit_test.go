package preview

import (
	"math/rand/v2"
	"strconv"
	"testing"

	"phonglab/presets"
)

func TestSwitchingFitKeepsThePicture(t *testing.T) {
	model := must[string](t)(strconv.Unquote(sampleFile(t, "far.obj", []byte(
		"v 300 50 -20\nv 500 50 -20\nv 400 250 -20\nv 400 100 90\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4\n"))))
	for seed := range uint64(6) {
		d := dice{rand.New(rand.NewPCG(99, seed))}
		p := d.preset()
		p.Stage.Mesh, p.Stage.Ground, p.Shading.Interpolation = model, true, presets.PerPixel
		p.Lights = []presets.Light{d.light(presets.Point), d.light(presets.Spot), d.light(presets.Area)}
		for i := range p.Lights {
			p.Lights[i].Anchor = []presets.Anchor{presets.WorldAnchor, presets.CameraAnchor, presets.ObjectAnchor}[(i+int(seed))%3]
			p.Lights[i].Orbit = 20
		}
		fitted, options := load(t, p).At(1), Options{Width: 64, Height: 48, Samples: 1}
		own := fitted.WithFit(false)
		if _, radius := own.Bounds(); radius < 100 {
			t.Fatalf("in its own units the model's radius is %v", radius)
		}
		want := draw(t, fitted, options)
		compare(t, draw(t, own, options), want).within(t, 0.1)
		compare(t, draw(t, own.WithFit(true), options), want).within(t, 0.1)
	}
}
