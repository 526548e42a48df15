package cli

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"phonglab/internal/limit"
	"phonglab/presets"
	"phonglab/presets/scene"
)

// size is a picture's, written 800x600.
type size struct{ width, height int }

func (s *size) UnmarshalText(text []byte) (err error) {
	var ok bool
	if s.width, s.height, ok = twoNumbers(strings.ToLower(string(text)), "x"); !ok || min(s.width, s.height) < 1 {
		return fmt.Errorf("%q is not a size such as 800x600", text)
	}
	if max(s.width, s.height) > limit.RenderSide {
		return fmt.Errorf("%s is over the limit of %d pixels a side", text, limit.RenderSide)
	}
	return nil
}

// pixel is a place in a picture, written 400,300.
type pixel struct{ x, y int }

func (p *pixel) UnmarshalText(text []byte) error {
	var ok bool
	if p.x, p.y, ok = twoNumbers(string(text), ","); !ok {
		return fmt.Errorf("%q is not a pixel such as 400,300", text)
	}
	return nil
}

func twoNumbers(text, between string) (first, second int, ok bool) {
	before, after, _ := strings.Cut(text, between)
	first, err1 := strconv.Atoi(strings.TrimSpace(before))
	second, err2 := strconv.Atoi(strings.TrimSpace(after))
	return first, second, err1 == nil && err2 == nil
}

// samples is how many a pixel gets.
type samples int

func (s samples) Validate() error { return fromOneTo(int(s), limit.Samples) }

type frames int

func (f frames) Validate() error { return fromOneTo(int(f), limit.Frames) }

func fromOneTo(n, most int) error {
	if n < 1 || n > most {
		return fmt.Errorf("must be from 1 to %d, not %d", most, n)
	}
	return nil
}

type seconds float64

func (s seconds) Validate() error {
	if math.IsNaN(float64(s)) || math.Abs(float64(s)) > 1e9 {
		return fmt.Errorf("must be a number of seconds, not %v", float64(s))
	}
	return nil
}

// importFlags serve every command that opens a model.
type importFlags struct {
	ColorSpace presets.ColorSpace `enum:",direct,linear" default:"" placeholder:"SPACE" help:"What a model's colours mean: direct or linear. Left out, it is guessed."`
	AsWritten  bool               `help:"Keep a model's own numbers, with no correction for the habits of the program that wrote it."`
}

// sceneFlags serve every command that uses the mesh too.
type sceneFlags struct {
	Mesh string `help:"A built-in shape or a model, in place of the preset's."`
	importFlags
}

func (f importFlags) importOptions() scene.Options {
	return scene.Options{ColorSpace: f.ColorSpace, AsWritten: f.AsWritten}
}

func (f sceneFlags) sceneOptions() scene.Options {
	options := f.importOptions()
	options.Mesh = f.Mesh
	return options
}
