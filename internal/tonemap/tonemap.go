// Package tonemap holds the tone mapping curves of three.js's WebGLRenderer. shaders/display.glsl has the same ones.
package tonemap

import (
	"math"

	"phonglab/internal/geom"
)

type (
	color  = [3]float64
	matrix [3]geom.Vec // by rows
)

func (m matrix) times(c color) color {
	v := geom.From(c)
	return color{m[0].Dot(v), m[1].Dot(v), m[2].Dot(v)}
}

func each(c color, curve func(float64) float64) color {
	return color{curve(c[0]), curve(c[1]), curve(c[2])}
}

// Apply maps linear light to linear light from 0 to 1, by the curve that a preset's stage names. "none" only clamps.
func Apply(name string, exposure float64, linear [3]float64) [3]float64 {
	mapped := each(linear, func(x float64) float64 { return max(0, x) * exposure })
	switch name {
	case "linear":
	case "reinhard":
		mapped = each(mapped, func(x float64) float64 { return x / (1 + x) })
	case "aces":
		mapped = aces(mapped)
	case "agx":
		mapped = agx(mapped)
	case "neutral":
		mapped = neutral(mapped)
	default:
		mapped = linear
	}
	return each(mapped, func(x float64) float64 { return geom.Clamp(x, 0, 1) })
}

// aces is Stephen Hill's fit to the ACES film curve, which three.js brightens by 1/0.6.
func aces(c color) color {
	toCurve := matrix{geom.V(0.59719, 0.35458, 0.04823), geom.V(0.07600, 0.90834, 0.01566), geom.V(0.02840, 0.13383, 0.83777)}
	fromCurve := matrix{geom.V(1.60475, -0.53108, -0.07367), geom.V(-0.10208, 1.10813, -0.00605), geom.V(-0.00327, -0.07276, 1.07602)}
	return fromCurve.times(each(toCurve.times(c), func(x float64) float64 {
		x /= 0.6
		return (x*(x+0.0245786) - 0.000090537) / (x*(0.983729*x+0.432951) + 0.238081)
	}))
}

// agx is Troy Sobotka's AgX, with the polynomial and the Rec. 2020 matrices that three.js takes from Filament.
func agx(c color) color {
	const darkest, brightest = -12.47393, 4.026069 // in stops
	toWide := matrix{geom.V(0.6274, 0.3293, 0.0433), geom.V(0.0691, 0.9195, 0.0113), geom.V(0.0164, 0.0880, 0.8956)}
	fromWide := matrix{geom.V(1.6605, -0.5876, -0.0728), geom.V(-0.1246, 1.1329, -0.0083), geom.V(-0.0182, -0.1006, 1.1187)}
	inset := matrix{geom.V(0.856627, 0.095121, 0.048252), geom.V(0.137319, 0.761242, 0.101439), geom.V(0.111898, 0.076799, 0.811302)}
	outset := matrix{geom.V(1.127101, -0.110607, -0.016494), geom.V(-0.141330, 1.157824, -0.016494), geom.V(-0.141330, -0.110607, 1.251936)}
	shown := outset.times(each(inset.times(toWide.times(c)), func(light float64) float64 {
		x := geom.Clamp((math.Log2(max(light, 1e-10))-darkest)/(brightest-darkest), 0, 1)
		return (((((15.5*x-40.14)*x+31.96)*x-6.868)*x+0.4298)*x+0.1191)*x - 0.00232
	}))
	return fromWide.times(each(shown, func(x float64) float64 { return math.Pow(max(0, x), 2.2) }))
}

// neutral is Khronos's PBR Neutral, which leaves all but the brightest colours as they are.
func neutral(c color) color {
	const knee, desaturation = 0.76, 0.15
	least := min(c[0], c[1], c[2], 0.08)
	c = each(c, func(x float64) float64 { return x - (least - 6.25*least*least) })
	peak := max(c[0], c[1], c[2])
	if peak < knee {
		return c
	}
	squeezed := 1 - (1-knee)*(1-knee)/(peak+1-2*knee)
	hue := 1 / (desaturation*(peak-squeezed) + 1)
	return each(c, func(x float64) float64 { return squeezed * (hue*x/peak + 1 - hue) })
}
