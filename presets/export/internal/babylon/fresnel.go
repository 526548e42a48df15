package babylon

import (
	"fmt"

	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/fit"
	"phonglab/presets/export/internal/stage"
)

// fresnel is a FresnelParameters. It gives mix(Left, Right, (Bias + n·v)^Power), with the share clamped to 1.
type fresnel struct {
	Enabled bool      `json:"isEnabled"`
	Left    fit.Color `json:"leftColor"`
	Right   fit.Color `json:"rightColor"`
	Bias    float64   `json:"bias"`
	Power   float64   `json:"power"`
}

// schlickPower is the exponent of PhongLab's Fresnel term.
const schlickPower = 5

// grazing stands in for base + added·(1 − n·v)^power. With a Power of 1 the added part is a straight ramp. This one has
// the sum and the mean n·v that the curve has over the picture of a ball.
func grazing(base, added fit.Color, power float64) fresnel {
	width := min(1, 4/(power+3))
	slope := 6 / ((power + 1) * (power + 2) * width * width * width)
	return fresnel{Enabled: true, Left: base.Add(added.Scale(slope)), Right: base, Bias: 1 - width, Power: 1}
}

func emissiveFresnel(m *fit.Material) fresnel { return grazing(m.Emissive, m.Rim, m.RimPower) }

func reflectionFresnel(m *fit.Material) fresnel {
	var whitening fit.Color
	for c, specular := range m.Specular {
		whitening[c] = m.Fresnel * max(0, 1-specular)
	}
	return grazing(m.Specular, whitening, schlickPower)
}

// at is for a Power of 1.
func (f fresnel) at(nv float64) fit.Color {
	share := min(1, f.Bias+nv)
	return f.Left.Scale(1 - share).Add(f.Right.Scale(share))
}

func (f fresnel) short() *fresnel {
	f.Left, f.Right, f.Bias = stage.Shorts(f.Left), stage.Shorts(f.Right), stage.Short(f.Bias)
	return &f
}

func (f fresnel) constructor() string {
	const call = "new BABYLON.FresnelParameters({ leftColor: %s, rightColor: %s, bias: %s, power: %s })"
	return fmt.Sprintf(call, color3(f.Left), color3(f.Right), code.Number(f.Bias), code.Number(f.Power))
}

// addGrazing gives a stock material its rim and its Fresnel term, and reports how they differ from PhongLab's.
func (m *stockMaterial) addGrazing(b *bundle.Bundle, index int, source *stage.Material, fitted *fit.Material) {
	switch {
	case fitted.Rim.Max() > 0:
		m.Rim, m.Colors.Emissive = emissiveFresnel(fitted).short(), fit.Color{1, 1, 1}
		b.Lose("%s: its rim becomes emissiveFresnelParameters, which fades in a straight line.", b.Material(index))
	case source.Rim.Max() > 0:
		b.Lose("%s: its rim is dropped, because it has an emissive map.", b.Material(index))
	}
	switch {
	case fitted.Fresnel > 0:
		m.Fresnel, m.Properties.SpecularReflects = reflectionFresnel(fitted).short(), false
		b.Lose("%s: its Fresnel term brightens only the reflection of an environment, and not the highlights.", b.Material(index))
	case source.Fresnel > 0:
		b.Lose("%s: its Fresnel term is dropped, because it has a specular or a shininess map.", b.Material(index))
	}
}
