// Package study finds out by experiment what a shader's inputs mean and what it computes. Names give the first guess;
// each guess is then tested by changing that input and looking at what changes in the picture.
package study

import (
	"cmp"
	"context"
	"encoding/binary"
	"math"
	"math/rand/v2"

	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/internal/usershader/binding"
	"phonglab/internal/usershader/formula"
	"phonglab/internal/usershader/sandbox"
	"phonglab/internal/usershader/source"
	"phonglab/presets"
)

// lab is one study in progress. After the first error its pictures are black, so the experiments need not check.
type lab struct {
	*binding.Layout
	ctx     context.Context
	process *sandbox.Process
	scenes  []*formula.Scene
	result  *Result
	err     error

	numbered      map[int]int // the light that the user, or an experiment, gave an input
	viewUndecided []int       // two matrices, the outer first, of which either may hold the view
	threshold     float64
	brightness    float64 // multiplies the colours, for a shader that takes them from 0 to 255
	blinn         bool    // the value of a UseBlinn switch
}

// highlight is what source.PowControl makes of a pow whose exponent is over the lab's threshold, or over its own.
type highlight struct{ gain, exponent, threshold float64 }

// The highlight is dim, so that it is never clamped.
var (
	matte = highlight{exponent: formula.BroadExponent}
	shiny = highlight{gain: 0.03, exponent: formula.BroadExponent}
)

// An exponent over usualThreshold is taken for a highlight's, since a gamma is at most 2.4. If there is none, 1 and 2 are too.
const usualThreshold, lowThreshold = 2.5, 0.9

// trial is one picture: a test scene with something changed.
type trial struct {
	scene     int
	highlight highlight
	change    func(*binding.Setting)
	set       map[int][]float64 // by input
	crumpled  bool
}

// testGrey is dim enough that no sum of terms reaches 1. The ambient outweighs the diffuse, so none falls below 0.
const testGrey, testShininess = 0.3, 8

func (l *lab) setting(index int) *binding.Setting {
	scene, grey := l.scenes[index], presets.Color{testGrey, testGrey, testGrey}.Scale(l.brightness)
	s := &binding.Setting{
		Model: scene.Model, View: scene.View, Projection: scene.Projection,
		Ambient: grey, Diffuse: grey, Specular: grey, Emissive: grey.Scale(0.1), GlobalAmbient: grey.Scale(1.2),
		Shininess: testShininess, Opacity: 1, Blinn: l.blinn,
	}
	for light := range l.Slots {
		s.Lamps = append(s.Lamps, binding.DarkLamp())
		if lamp := &s.Lamps[light]; l.studied(light) {
			lamp.On, lamp.Intensity, lamp.Ambient, lamp.Diffuse, lamp.Specular = true, 1, grey.Scale(1.2), grey, grey
		}
		place(s, light, scene.Lights[0]) // a light with no colour of its own cannot be switched off, but it can keep to the lit side
	}
	return s
}

// place puts a light somewhere, aimed at the ball.
func place(s *binding.Setting, light int, at geom.Vec) {
	s.Lamps[light].Position, s.Lamps[light].Toward = at, s.Model.Column(3).Sub(at).Unit()
}

// dimmed are the test values of the factors that are otherwise 1, for a shader that has no other colours.
var dimmed = map[binding.Role]float64{
	binding.Ka: 0.5, binding.Kd: 0.45, binding.VertexColor: 0.6, binding.DiffuseMap: 0.8, binding.EmissiveMap: 0.1,
}

func (l *lab) values(t trial) binding.Values {
	s := l.setting(t.scene)
	if t.change != nil {
		t.change(s)
	}
	values := l.Natural(s)
	for i := range l.Inputs {
		switch in := &l.Inputs[i]; {
		case in.Role == binding.LightCount && l.Placer(0) == nil: // the lights have not been found yet
			values[i] = []float64{lastStudied + 1}
		case dimmed[in.Role] > 0:
			values[i] = in.Sized([]float64{dimmed[in.Role]})
		case !in.IsVector() || in.Written != nil || in.Initial != nil:
		case follows(in) && (in.IsColor() || in.Role == binding.Unknown): // it may not have been given to its light yet
			values[i] = in.Sized([]float64{0})
		case in.Role == binding.Unknown && in.Basis == binding.NotKnown:
			values[i] = in.Sized([]float64{testGrey})
		}
	}
	for input, value := range t.set {
		values[input] = value
	}
	if l.result.ByColor && t.highlight != (highlight{}) {
		l.steerByColor(values, t.highlight)
	}
	return values
}

// nothingDrawn is the background, which no shader's result comes near.
const nothingDrawn = -12345

func (l *lab) frame(t trial, output sandbox.Output) sandbox.Frame {
	packed, _ := l.Pack(l.values(t))
	control := []float64{cmp.Or(t.highlight.threshold, l.threshold), t.highlight.gain, t.highlight.exponent}
	packed = append(packed, sandbox.Value{Name: source.PowControl, Numbers: control})
	ball := formula.Ball
	if t.crumpled {
		ball = crumpledBall
	}
	return sandbox.Frame{
		Mesh: l.process.Mesh(ball), Width: formula.Side, Height: formula.Side, Output: output,
		Background: [3]float64{nothingDrawn}, Passes: []sandbox.Pass{{Count: len(formula.Ball.Indices), Values: packed}},
	}
}

func (l *lab) run(output sandbox.Output, trials []trial) (outputs [][]byte) {
	if l.err != nil {
		return make([][]byte, len(trials))
	}
	frames := make([]sandbox.Frame, len(trials))
	for i, t := range trials {
		frames[i] = l.frame(t, output)
	}
	if outputs, l.err = l.process.Draw(l.ctx, frames...); l.err != nil {
		return make([][]byte, len(trials))
	}
	return outputs
}

func floatAt(data []byte, index int) float64 {
	if data == nil {
		return 0
	}
	return float64(math.Float32frombits(binary.NativeEndian.Uint32(data[4*index:])))
}

func (l *lab) draw(trials ...trial) (pictures []formula.Picture) {
	for i, data := range l.run(sandbox.Floats, trials) {
		var picture formula.Picture
		for _, sample := range l.scenes[trials[i].scene].Samples {
			color := presets.Color{floatAt(data, 4*sample.Pixel), floatAt(data, 4*sample.Pixel+1), floatAt(data, 4*sample.Pixel+2)}
			if color[0] == nothingDrawn {
				color = color.Scale(math.NaN())
			}
			picture = append(picture, color)
		}
		pictures = append(pictures, picture)
	}
	return pictures
}

// crumpledBall has normals of every direction, and some so long that a translation cannot outweigh them. So a part of it
// is lit, and has a highlight, whatever is wrong with a shader.
var crumpledBall = func() *mesh.Mesh {
	ball, random := *formula.Ball, rand.New(rand.NewPCG(3, 4))
	ball.Normals = nil
	for i := range ball.Positions {
		normal := geom.V(random.NormFloat64(), random.NormFloat64(), random.NormFloat64()).Unit()
		ball.Normals = append(ball.Normals, normal.Scale(float64(1+i%3/2*20)).Float32())
	}
	return &ball
}()

// look is for an experiment that asks only whether something changes.
func (l *lab) look(t trial) (picture formula.Picture) {
	t.crumpled = true
	trials := []trial{t, t}
	trials[1].scene = 3
	for _, part := range l.draw(trials...) {
		picture = append(picture, part...)
	}
	return picture
}

// changes tells, for each channel, whether two pictures differ.
func changes(a, b formula.Picture) (changed [3]bool) {
	for i := range a {
		for channel := range changed {
			x, y := a[i][channel], b[i][channel]
			changed[channel] = changed[channel] || math.Abs(x-y) > 1e-5*max(1, math.Abs(x)) || math.IsNaN(x) != math.IsNaN(y)
		}
	}
	return changed
}

func differ(a, b formula.Picture) bool { return changes(a, b) != [3]bool{} }

// shoot draws one light's four pictures in a scene.
func (l *lab) shoot(light int, t trial, with highlight) formula.Shot {
	shot := formula.Shot{Scene: l.scenes[t.scene]}
	if eyes := l.Find(binding.Eye, binding.ToEye, binding.FromEye); eyes != nil {
		shot.Eye, _ = l.setting(t.scene).Place(l.Inputs[eyes[0]].Meaning)
	}
	var trials []trial
	for i, at := range shot.Lights {
		moved := t
		moved.change = func(s *binding.Setting) {
			if place(s, light, at); t.change != nil {
				t.change(s)
			}
		}
		if placer := l.Placer(light); placer != nil {
			s := l.setting(t.scene)
			moved.change(s)
			shot.Light[i], _ = s.Place(placer.Meaning)
		} else if i > 0 {
			break
		}
		for _, moved.highlight = range []highlight{matte, with} {
			trials = append(trials, moved)
		}
	}
	pictures := l.draw(trials...)
	for i := range len(pictures) / 2 {
		shot.Matte[i], shot.Shiny[i] = pictures[2*i], pictures[2*i+1]
	}
	return shot
}

// confirm gives an input the meaning that an experiment found, unless the user has set one.
func (l *lab) confirm(input int, meaning binding.Meaning) {
	in := &l.Inputs[input]
	if in.Basis != binding.ByUser {
		meaning.Light = in.Light
		in.Meaning, in.Basis = meaning, binding.ByExperiment
	}
}

func (l *lab) confirmRole(input int, role binding.Role) {
	meaning := binding.Meaning{Role: role}
	if l.Inputs[input].Role == role {
		meaning = l.Inputs[input].Meaning
	}
	l.confirm(input, meaning)
}

// open lists the inputs that experiments may decide, and that pass a test.
func (l *lab) open(test func(in *binding.Input) bool) (inputs []int) {
	for i := range l.Inputs {
		if in := &l.Inputs[i]; in.Basis != binding.ByUser && !follows(in) && in.Kind != sandbox.Other && test(in) {
			inputs = append(inputs, i)
		}
	}
	return inputs
}
