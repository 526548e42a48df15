// Package surface holds what the model readers share about colours and materials.
package surface

import (
	"slices"
	"strings"

	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/internal/srgb"
	"phonglab/presets"
)

var (
	White   = presets.Color{1, 1, 1}
	NoColor = [3]float32{-1, -1, -1} // marks a vertex that has no colour in a file where others do
)

// NormalizeColors brings vertex colours that run to 255 down to 1. Blender writes them in sRGB beside linear
// materials, so there they are decoded.
func NormalizeColors(raw *mesh.Raw, decode bool) {
	colors, brightest, scale := raw.Colors, float32(0), float32(1)
	for _, c := range colors {
		brightest = max(brightest, c[0], c[1], c[2])
	}
	if brightest > 2 {
		scale, raw.Repairs.ScaledColors = 255, true
	}
	for i, c := range colors {
		for channel, value := range c {
			switch {
			case c == NoColor:
				colors[i][channel] = 1
			case decode:
				colors[i][channel] = float32(srgb.Decode(float64(min(value/scale, 2))))
			default:
				colors[i][channel] = value / scale
			}
		}
	}
}

// ShowVertexColors makes a material give a mesh's own colours as they are.
func ShowVertexColors(m *presets.Material) { m.VertexColors, m.Diffuse = true, White }

// Decimals is how many are kept of a converted number, which drops the noise of float32.
const Decimals = 6

func Round[T ~[3]float64](v T) T {
	return T{geom.Round(v[0], Decimals), geom.Round(v[1], Decimals), geom.Round(v[2], Decimals)}
}

// WashedOut says why a material will look pale and flat, or "" if it will not, and gives the corrected material.
func WashedOut(m presets.Material) (reason string, mended presets.Material) {
	var reasons []string
	mended = m
	if m.Shininess < 2 && m.Specular.Scale(m.Ks).Max() > 0.25 {
		reasons = append(reasons, "a shininess near 0 spreads the highlight over the whole lit side")
		mended.Shininess = presets.NewMaterial().Shininess
	}
	// A diffuse map or vertex colours tint ambient and diffuse alike, so with them only a dark diffuse colour counts.
	ambient, diffuse, tolerated := m.Ambient.Scale(m.Ka), m.Diffuse.Scale(m.Kd), 0.15
	if m.Maps.Diffuse != "" || m.VertexColors {
		tolerated = 0.5
	}
	if least := min(ambient[0], ambient[1], ambient[2], 1); least >= 0.9 && least-min(diffuse[0], diffuse[1], diffuse[2]) > tolerated {
		reasons = append(reasons, "a white ambient colour adds grey to the diffuse colour")
		mended.Ambient, mended.Ka = m.Diffuse, m.Kd
	}
	return strings.Join(reasons, ", and "), mended
}

// NormalizeAlphas brings vertex alphas that run to 255 down to 1. It gives nil if they are all opaque, or all 0,
// which is what programs write that only pad their colours.
func NormalizeAlphas(alphas []float32) []float32 {
	if len(alphas) == 0 || slices.Max(alphas) <= 0 {
		return nil
	}
	scale := float32(1)
	if slices.Max(alphas) > 2 {
		scale = 255
	}
	for i, alpha := range alphas {
		alphas[i] = min(max(alpha/scale, 0), 1)
	}
	if slices.Min(alphas) == 1 {
		return nil
	}
	return alphas
}
