package match

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/internal/solver"
	"phonglab/presets"
)

// model is the equation for directional lights and a far viewer, in a form whose derivatives can be written down.
// Finite differences through the renderer would be ten times slower. Its colours are in units of the exposure.
type model struct {
	space    presets.ColorSpace
	specular presets.Highlight
	exposure float64

	ambient, diffuse, gloss presets.Color // the ambient term, and the diffuse and specular colours
	shininess               float64
	lights                  []light

	rim       presets.Color
	rimPower  float64      // 0 for no rim
	ramp      presets.Ramp // it and the sharpness have no derivatives, so a model with them is not refined
	sharpness float64

	levels float64 // its error on the samples that it was last refined on
}

type light struct {
	toLight   geom.Vec
	intensity float64
	specular  presets.Color // its highlight's colour, as a factor on its diffuse colour
	tint      presets.Color // white is 1, 1, 1
	isFill    bool          // it has no highlight
}

func (l light) brightness() float64 { return l.intensity * mean(l.tint) }

// The columns of the Jacobian, in the order in which vary asks for parameters: the material's, and then each light's.
const (
	ambientColumn, diffuseColumn, glossColumn, shininessColumn            = 0, 3, 6, 9
	rimColumn, rimPowerColumn, materialColumns                            = 10, 13, 14
	turnColumn, intensityColumn, specularColumn, tintColumn, lightColumns = 0, 2, 3, 6, 9
)

// vary gives the model for some values of the parameters, with m as the initial guess.
func (m model) vary(p *solver.Parameters) *model {
	color := func(guess presets.Color, high float64) presets.Color {
		return presets.Color{p.Clamped(0, guess[0], high), p.Clamped(0, guess[1], high), p.Clamped(0, guess[2], high)}
	}
	m.ambient, m.diffuse, m.gloss = color(m.ambient, 100), color(m.diffuse, 100), color(m.gloss, 1000)
	m.shininess = math.Exp(p.Clamped(0, math.Log(m.shininess), math.Log(9900)))
	m.rim = color(m.rim, 100)
	if power := math.Exp(p.Clamped(0, math.Log(max(m.rimPower, 1)), math.Log(16))); m.rimPower > 0 {
		m.rimPower = power
	}
	lights := make([]light, len(m.lights))
	for i, l := range m.lights {
		across := l.toLight.Perpendicular()
		turned := l.toLight.Add(across.Scale(p.Unbounded(0, 0.5))).Add(l.toLight.Cross(across).Scale(p.Unbounded(0, 0.5)))
		lights[i] = light{toLight: turned.Unit(), intensity: p.Clamped(0, l.intensity, 4), specular: color(l.specular, 10), tint: color(l.tint, 3)}
		lights[i].isFill = l.isFill
	}
	m.lights = lights
	return &m
}

// lobe is the specular factor s, its gradient with respect to the direction to the light, and the logarithm of its cosine.
func (m *model) lobe(n, l geom.Vec) (s float64, gradient geom.Vec, logCos float64) {
	cos, along := 2*n.Dot(l)*n.Z-l.Z, n.Scale(2*n.Z).Sub(geom.Z)
	if m.specular == presets.Blinn {
		half := l.Add(geom.Z)
		inverse := 1 / max(half.Len(), 1e-6)
		cos = n.Dot(half) * inverse
		along = n.Sub(half.Scale(cos * inverse)).Scale(inverse)
	}
	if cos <= 0 || m.shininess*(1-cos) > 14 { // under a millionth
		return 0, geom.Vec{}, 0
	}
	logCos = math.Log(cos)
	s = math.Exp(m.shininess * logCos)
	return s, along.Scale(m.shininess * s / cos), logCos
}

// shade gives the colour at a normal, before exposure. With stepped models it also fills in the Jacobian's three rows.
func (m *model) shade(n geom.Vec, stepped []*model, jacobian [][]float64) presets.Color {
	color := m.ambient
	for c, row := range jacobian {
		clear(row)
		row[ambientColumn+c] = 1
	}
	if m.rimPower > 0 && n.Z < 1 {
		logGrazing := math.Log(1 - n.Z)
		edge := math.Exp(m.rimPower * logGrazing)
		color = color.Add(m.rim.Scale(edge))
		for c, row := range jacobian {
			row[rimColumn+c], row[rimPowerColumn] = edge, m.rim[c]*edge*logGrazing*m.rimPower
		}
	}
	if len(m.ramp.Stops()) > 0 {
		return color.Add(m.toonShade(n))
	}
	for i := range m.lights {
		l := &m.lights[i]
		lambert := n.Dot(l.toLight)
		if lambert <= 0 {
			continue
		}
		s, gradient, logCos := m.lobe(n, l.toLight)
		if l.isFill {
			s, gradient = 0, geom.Vec{}
		}
		var reflected presets.Color
		for c := range color {
			reflected[c] = m.diffuse[c]*lambert + m.gloss[c]*l.specular[c]*s
			color[c] += l.intensity * l.tint[c] * reflected[c]
		}
		if jacobian == nil {
			continue
		}
		first := materialColumns + i*lightColumns
		turns := [2]geom.Vec{stepped[first+turnColumn].lights[i].toLight.Sub(l.toLight), stepped[first+turnColumn+1].lights[i].toLight.Sub(l.toLight)}
		for c, row := range jacobian {
			incoming, gloss := l.intensity*l.tint[c], m.gloss[c]*l.specular[c]
			row[diffuseColumn+c] += incoming * lambert
			row[glossColumn+c] += incoming * l.specular[c] * s
			row[shininessColumn] += incoming * gloss * s * logCos * m.shininess
			for axis, turn := range turns {
				row[first+turnColumn+axis] = incoming * (m.diffuse[c]*n.Dot(turn) + gloss*gradient.Dot(turn)) / solver.Step
			}
			row[first+intensityColumn] = l.tint[c] * reflected[c]
			row[first+specularColumn+c] = incoming * m.gloss[c] * s
			row[first+tintColumn+c] = l.intensity * reflected[c]
		}
	}
	return color
}

// show exposes and encodes one channel, and gives the slope of that curve.
func (m *model) show(value float64) (shown, slope float64) {
	value *= m.exposure
	switch {
	case m.space == presets.Direct:
		return value, m.exposure
	case value <= 0.0031308:
		return 12.92 * value, 12.92 * m.exposure
	}
	power := 1.055 * math.Exp(math.Log(value)/2.4)
	return power - 0.055, power / (2.4 * value) * m.exposure
}

// residual is how much brighter the model is than a sample. A clipped channel counts only if the model is darker.
func (m *model) residual(at *sample, stepped []*model, jacobian [][]float64) (off presets.Color) {
	for c, value := range m.shade(at.normal, stepped, jacobian) {
		shown, slope := m.show(value)
		if off[c] = shown - at.color[c]; at.clipped[c] && off[c] > 0 {
			off[c], slope = 0, 0
		}
		if jacobian != nil {
			for i := range jacobian[c] {
				jacobian[c][i] *= slope
			}
		}
	}
	return off
}
