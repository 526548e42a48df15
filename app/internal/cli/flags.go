package cli

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"phonglab/app/internal/override"
	"phonglab/internal/limit"
	"phonglab/presets"
	"phonglab/presets/scene"
)

// pixel is a place in a picture, written 400,300.
type pixel struct{ x, y int }

func (p *pixel) UnmarshalText(text []byte) error {
	left, top, _ := strings.Cut(string(text), ",")
	x, badX := strconv.Atoi(strings.TrimSpace(left))
	y, badY := strconv.Atoi(strings.TrimSpace(top))
	if badX != nil || badY != nil {
		return fmt.Errorf("%q is not a pixel such as 400,300", text)
	}
	p.x, p.y = x, y
	return nil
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
	setFlags
}

// setFlags serve every command that reads a preset.
type setFlags struct {
	Set []override.Setting `sep:"none" placeholder:"PATH=VALUE" help:"Change one field, as in materials.0.shininess=80. It may be given many times."`
}

func (f setFlags) edit(p *presets.Preset) (*presets.Preset, error) {
	return override.Apply(p, f.Set...)
}

// sceneFlags serve every command that uses the mesh too.
type sceneFlags struct {
	Mesh string `help:"A built-in shape or a model, in place of the preset's."`
	importFlags
}

func (f importFlags) importOptions() scene.Options {
	return scene.Options{ColorSpace: f.ColorSpace, AsWritten: f.AsWritten, Edit: f.edit}
}

func (f sceneFlags) sceneOptions() scene.Options {
	options := f.importOptions()
	options.Mesh = f.Mesh
	return options
}
