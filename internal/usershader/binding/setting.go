package binding

import (
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/usershader/sandbox"
	"phonglab/presets"
)

// Setting is what one draw call shows, in the world. Strengths and intensities are folded into its colours.
type Setting struct {
	Model, View, Projection              geom.Mat
	Ambient, Diffuse, Specular, Emissive presets.Color
	GlobalAmbient                        presets.Color
	Shininess, Opacity                   float64
	Blinn, HasMap                        bool
	Lamps                                []Lamp // one for each slot
}

// Lamp is what a slot is given.
type Lamp struct {
	On                         bool
	Position, Toward           geom.Vec
	Ambient, Diffuse, Specular presets.Color
	Intensity, Range           float64
	Attenuation                [3]float64
	Fade                       float64 // the attenuation at the middle of the object
	Spot                       bool
	Cutoff, Inner, Exponent    float64
}

// DarkLamp adds no light, and divides by nothing that is zero.
func DarkLamp() Lamp {
	return Lamp{Position: geom.V(0, 1000, 0), Toward: geom.Y.Neg(), Attenuation: [3]float64{1, 0, 0}, Fade: 1, Range: 1e9}
}

// Values are the numbers of each input.
type Values [][]float64

// Natural gives each input the value of its role. Fold then corrects them for how the shader combines them.
func (l *Layout) Natural(s *Setting) Values {
	values := make(Values, len(l.Inputs))
	for i := range l.Inputs {
		in := &l.Inputs[i]
		if in.Kind == sandbox.Matrix {
			values[i] = l.Columns(s.matrix(in.Meaning), in.Size)
		} else {
			values[i] = in.Sized(l.natural(in, s))
		}
	}
	return values
}

// Sized fits numbers to the input. One number fills a colour, a colour's mean stands for it, and w is 1 unless it is given.
func (in *Input) Sized(numbers []float64) []float64 {
	switch {
	case in.IsScalar() && len(numbers) >= 3:
		return []float64{(numbers[0] + numbers[1] + numbers[2]) / 3}
	case in.IsScalar():
		return numbers[:1]
	case len(numbers) == 1:
		numbers = slices.Repeat(numbers, 3)
	}
	return slices.Concat(numbers, []float64{1, 1})[:max(min(in.Size, 4), 1)]
}

// Columns gives a matrix's numbers as this shader takes them.
func (l *Layout) Columns(m geom.Mat, size int) (numbers []float64) {
	for column := range size {
		for row := range size {
			if l.Transposed {
				numbers = append(numbers, m[4*row+column])
			} else {
				numbers = append(numbers, m[4*column+row])
			}
		}
	}
	return numbers
}

func (s *Setting) matrix(m Meaning) geom.Mat {
	switch modelView := s.View.Mul(s.Model); m.Role {
	case Model:
		return s.Model
	case View:
		return s.View
	case Projection:
		return s.Projection
	case ModelView:
		return modelView
	case ViewProjection:
		return s.Projection.Mul(s.View)
	case ModelViewProjection:
		return s.Projection.Mul(modelView)
	case NormalMatrix:
		return s.FromWorld(m.Unit).Mul(s.Model).ForNormals()
	case InverseModel:
		return s.Model.Inverse()
	case InverseView:
		return s.View.Inverse()
	case InverseModelView:
		return modelView.Inverse()
	case ShadowMatrix: // every point falls in the middle of a shadow map that is empty
		return geom.Scaling(geom.V(1e-6, 1e-6, 1e-6))
	}
	return geom.Identity()
}

// FromWorld carries the world into a space.
func (s *Setting) FromWorld(space Unit) geom.Mat {
	switch space {
	case InView:
		return s.View
	case InObject:
		return s.Model.Inverse()
	}
	return geom.Identity()
}

// Place gives a position or a direction, and the w that goes with it.
func (s *Setting) Place(m Meaning) (xyz geom.Vec, w float64) {
	camera, lamp, into := s.View.Inverse(), s.lamp(m.Light), s.FromWorld(m.Unit)
	direction := lamp.Toward
	switch m.Role {
	case Eye:
		return into.Point(camera.Column(3)), 1
	case LightPosition:
		return into.Point(lamp.Position), 1
	case ToEye:
		direction = camera.Column(2)
	case FromEye:
		direction = camera.Column(2).Neg()
	case LightHalfway:
		direction = camera.Column(2).Sub(lamp.Toward)
	case ToLight, SpotBackward:
		direction = lamp.Toward.Neg()
	}
	return into.Direction(direction).Unit(), 0
}

func (s *Setting) lamp(light int) Lamp {
	if light < len(s.Lamps) {
		return s.Lamps[light]
	}
	return DarkLamp()
}

// angle opens the cone of a light that is not a spot, whichever formula the shader has for its edge.
func (lamp Lamp) angle(m Meaning) float64 {
	degrees, open := lamp.Cutoff, map[Unit]float64{"": -3, InDegrees: 180, InRadians: math.Pi}
	if m.Role == SpotInner {
		const hardEdge = 0.002 // degrees; the shader divides by the edge's width
		degrees, open = min(lamp.Inner, lamp.Cutoff-hardEdge), map[Unit]float64{"": -2, InDegrees: 170, InRadians: 3}
	}
	switch {
	case !lamp.Spot:
		return open[m.Unit]
	case m.Unit == InDegrees:
		return degrees
	case m.Unit == InRadians:
		return geom.Radians(degrees)
	}
	return math.Cos(geom.Radians(degrees))
}
