package match

import (
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"testing"

	"phonglab/internal/geom"
	"phonglab/internal/srgb"
	"phonglab/presets"
)

var photographed = Circle{X: 80, Y: 80, Radius: 70}

// lacquered is a ball that Phong shading cannot quite explain: a GGX highlight with its long tail, over a body that is
// flatter than Lambert's and darkens towards the outline, as under a clear coat.
func lacquered(n, toLight geom.Vec, roughness float64) float64 {
	lambert, facing := max(0, n.Dot(toLight)), n.Dot(toLight.Add(geom.Z).Unit())
	body := math.Pow(lambert, 0.85) * (1 - 0.9*math.Pow(1-lambert, 5)) * (1 - 0.9*math.Pow(1-n.Z, 3.5))
	if lambert == 0 {
		return 0.02
	}
	spread := facing*facing*(roughness*roughness-1) + 1
	return 0.02 + body + 0.04*roughness*roughness/(4*spread*spread*n.Z)
}

// photograph has 16 bits, sensor noise, and pixels that each gather the light of their area.
func photograph(exposure float64, encoded bool, radiance func(n geom.Vec) float64) image.Image {
	out, random := image.NewRGBA64(image.Rect(0, 0, 160, 160)), rand.New(rand.NewPCG(26, 3))
	for i := range 160 * 160 {
		sum := 0.0
		for tap := range 9 {
			if n, on := photographed.normal(float64(i%160)+(float64(tap%3)+0.5)/3, float64(i/160)+(float64(tap/3)+0.5)/3, 1); on {
				sum += exposure * radiance(n) / 9
			}
		}
		level := func(tint float64) uint16 {
			value := geom.Clamp(sum*tint*(1+0.015*random.NormFloat64()), 0, 1)
			if encoded {
				value = srgb.Encode(value)
			}
			return uint16(0xffff * value)
		}
		out.SetRGBA64(i%160, i/160, color.RGBA64{R: level(1), G: level(0.95), B: level(0.8), A: 0xffff})
	}
	return out
}

// brightSpot gives the height of the brightest pixel, and how many pixels are over halfway there from a body's brightness.
func brightSpot(body float64, at func(x, y int) float64) (peak float64, area int) {
	for i := range 160 * 160 {
		peak = max(peak, at(i%160, i/160))
	}
	for i := range 160 * 160 {
		if at(i%160, i/160) > (peak+body)/2 {
			area++
		}
	}
	return peak, area
}

func TestAPhotographKeepsItsHighlight(t *testing.T) {
	for _, c := range []struct {
		toLight             geom.Vec
		exposure, roughness float64
		encoded             bool
	}{
		{geom.V(-0.2, -0.3, 0.93), 0.25, 0.02, false}, {geom.V(-0.6, 0.1, 0.8), 0.09, 0.015, false},
		{geom.V(0.55, 0.4, 0.73), 0.07, 0.02, true}, {geom.V(0.1, 0.7, 0.7), 0.3, 0.03, true},
	} {
		toLight := c.toLight.Unit()
		picture := photograph(c.exposure, c.encoded, func(n geom.Vec) float64 { return lacquered(n, toLight, c.roughness) })
		result, err := Solve(t.Context(), picture, photographed, Options{})
		if err != nil {
			t.Fatal(err)
		}
		body := c.exposure
		if c.encoded {
			body = srgb.Encode(body)
		}
		wantPeak, wantArea := brightSpot(body, func(x, y int) float64 { c, _ := pixelAt(picture, x, y); return c[0] })
		peak, area := brightSpot(body, func(x, y int) float64 {
			n, _ := photographed.normal(float64(x)+0.5, float64(y)+0.5, 1)
			return byFormula(result.Preset, n.Unit())[0]
		})
		angle := degreesBetween(result.Preset.Lights[0].Direction, toLight.Neg().Array())
		t.Logf("%.1f°; a peak of %.2f for %.2f, over %d pixels for %d. %s", angle, peak, wantPeak, area, wantArea, result.Summary())
		if angle > 1 || math.Abs(peak/wantPeak-1) > 0.15 || math.Abs(math.Log2(float64(area)/float64(wantArea))) > 1 || result.Poor {
			t.Errorf("got %s", result.Preset.JSON())
		}
	}
}

func TestTheVerdictGoesByBrightnessAndByTheWorstRegion(t *testing.T) {
	toLight := geom.V(-1, 1, 2).Unit()
	matte := func(n geom.Vec) float64 { return 0.1 + max(0, n.Dot(toLight)) }
	for name, c := range map[string]struct {
		exposure float64
		radiance func(n geom.Vec) float64
		poor     bool
	}{
		"dark and plain":   {0.04, matte, false},
		"dark and striped": {0.04, func(n geom.Vec) float64 { return matte(n) * (1 + 0.2*math.Sin(12*n.X)) }, true},
		"a black dot":      {0.7, func(n geom.Vec) float64 { return matte(n) * geom.Smoothstep(0.07, 0.09, n.Sub(toLight).Len()) }, true},
	} {
		result, err := Solve(t.Context(), photograph(c.exposure, false, c.radiance), photographed, Options{Lights: 1})
		if err != nil || result.Poor != c.poor || result.Levels > 4 { // in levels alone, each would pass for a good match
			t.Errorf("%s: %v, poor is %v. %s", name, err, result.Poor, result.Summary())
		}
	}
}

func TestApplyingBothLeavesLightsThatSuitOtherMaterials(t *testing.T) {
	picture := matcapOf(64, func(n geom.Vec) presets.Color { return white.Scale(0.6 + 0.25*max(0, n.Dot(geom.V(-1, 1, 1).Unit()))) })
	result, p := solved(t, picture, Options{ColorSpace: presets.Direct}), presets.New()
	Apply(p, result.Preset, presets.MaterialsSection|presets.LightsSection, 0)
	isUsual := p.Shading.GlobalAmbient == presets.New().Shading.GlobalAmbient && p.Lights[0].Intensity == 1
	if !isUsual || levelsBetween(picture, presetMatcap(p, 64)) > 1 {
		t.Errorf("got %s", p.JSON())
	}
}
