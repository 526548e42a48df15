package control

import (
	"math"
	"strings"
	"testing"

	"phonglab/internal/property"
	"phonglab/presets"
)

func TestParseNumber(t *testing.T) {
	for typed, want := range map[string]float64{"1,5": 1.5, "50%": 0.5, "7 %": 0.07, " .25 ": 0.25,
		"−3": -3, "2e-1": 0.2, "0.5f": 0.5, "30°": 30, "2700K": 2700} {
		if got, err := ParseNumber(typed); got != want || err != nil {
			t.Errorf("%q is %v, %v", typed, got, err)
		}
	}
	for _, typed := range []string{"", "NaN", "inf", "0x10", "1,2,3", "1.000,5", "1 2", "half"} {
		if got, err := ParseNumber(typed); err == nil {
			t.Errorf("%q is %v", typed, got)
		}
	}
}

func TestParseColor(t *testing.T) {
	for _, typed := range []string{"F80", "#ff8800", "0xFF8800", "rgb(255,136,0)", "RGB(100% 53.3% 0%)",
		"[1, 0.533, 0]", "vec3(1.0f, 0.533f, 0.0f)", "1 0,533 0"} {
		if got, err := ParseColor(typed, presets.Direct); got != (presets.Color{1, 0.533, 0}) || err != nil {
			t.Errorf("%q is %v, %v", typed, got, err)
		}
	}
	for typed, want := range map[string]float64{"808080": 0.216, "0.5, 0.5, 0.5": 0.5} {
		if got, _ := ParseColor(typed, presets.Linear); got[0] != want {
			t.Errorf("in linear, %q is %v", typed, got)
		}
	}
	for _, typed := range []string{"", "F8", "orange", "1, 2", "rgb(1, 2, x)"} {
		if got, err := ParseColor(typed, presets.Direct); err == nil {
			t.Errorf("%q is %v", typed, got)
		}
	}
}

func TestTidyColoursKeepEveryLevel(t *testing.T) {
	for _, space := range []presets.ColorSpace{presets.Direct, presets.Linear} {
		for level := range 256 {
			if got, _, _ := OnScreen(FromScreen(presets.Color{float64(level) / 255}, space), space).RGB255(); int(got) != level {
				t.Errorf("%s: %d came back as %d", space, level, got)
			}
		}
	}
}

func TestALogarithmicSliderHasItsMiddleAtTheGeometricMean(t *testing.T) {
	scale := Scale{property.Property{Slider: property.Range{Min: 0.001, Max: 10}, Limits: property.NotNegative, Log: true}}
	if scale.Number(0.5) != 0.1 || scale.Number(0) != 0 || math.Abs(scale.Fraction(1)-0.75) > 1e-12 ||
		scale.Fraction(0) != 0 || scale.Fraction(99) != 1 {
		t.Error(scale.Number(0.5), scale.Number(0), scale.Fraction(1))
	}
}

func TestSmallNumbersAreSpelledReadably(t *testing.T) {
	for n, want := range map[float64]string{
		0.0000469: "0.0000469 0.000047 4.69e-5 4.7e-5 5e-5", 0: "0 0 0e0 0e0 0e0", -2e-9: "-2e-9 -2e-9 -2e-9", 12345.6: "12346 1.23e4 1.2e4 1e4",
	} {
		if got := strings.Join(Spellings(n), " "); got != want {
			t.Errorf("%v is spelled %s", n, got)
		}
	}
}
