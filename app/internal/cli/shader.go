package cli

import (
	"context"
	"errors"
	"fmt"
	"image"
	"maps"
	"os"
	"slices"

	"phonglab/app/internal/console"
	"phonglab/internal/usershader"
	"phonglab/internal/usershader/diagnosis"
	"phonglab/internal/usershader/source"
	"phonglab/internal/usershader/study"
	"phonglab/presets"
	"phonglab/presets/scene"
	"phonglab/preview"
)

// shaderPair is written VERT,FRAG, or "starter", or "none".
type shaderPair struct {
	source.Paths
	given bool
}

func (p *shaderPair) UnmarshalText(text []byte) error {
	value := string(text)
	p.given = true
	switch value {
	case "none":
		return nil
	case usershader.StarterName:
		p.Paths = source.Paths{Vertex: value, Fragment: value}
		return nil
	}
	for at, r := range value { // a name may hold a comma too
		if r != ',' || at == 0 || at == len(value)-1 {
			continue
		}
		if _, err := os.Stat(value[:at]); err == nil || p.Vertex == "" {
			p.Paths = inStageOrder(value[:at], value[at+1:])
		}
	}
	if p.Vertex == "" {
		return fmt.Errorf("%q is not two files such as phong.vert,phong.frag", text)
	}
	return nil
}

// inStageOrder forgives two files that are given the other way round, as the shell gives phong.*.
func inStageOrder(first, second string) source.Paths {
	if source.IsVertex(second) && !source.IsVertex(first) {
		return source.Paths{Vertex: second, Fragment: first}
	}
	return source.Paths{Vertex: first, Fragment: second}
}

// shaderFlags serve the commands that can use the user's own shader.
type shaderFlags struct {
	Shader shaderPair        `placeholder:"VERT,FRAG" help:"Your own shader, in place of the preset's. Or starter, or none."`
	Bind   map[string]string `mapsep:"none" placeholder:"NAME=ROLE" help:"Say what one of that shader's uniforms or attributes means."`
}

const uniformsTarget = "uniforms"

// withShader adds the flags to the changes that are made to a preset as it is read.
func (f shaderFlags) withShader(options scene.Options) scene.Options {
	earlier := options.Edit
	options.Edit = func(p *presets.Preset) (*presets.Preset, error) {
		p, err := earlier(p)
		if err != nil || (!f.Shader.given && f.Bind == nil) {
			return p, err
		}
		p = p.Clone()
		if f.Shader.Vertex != "" {
			usershader.Name(p, f.Shader.Vertex, f.Shader.Fragment)
		} else if f.Shader.given {
			p.Shader = presets.Shader{}
		}
		if f.Bind != nil && !p.Shader.IsSet() {
			return nil, usageError{errors.New("--bind is for your own shader, so it needs --shader")}
		}
		if p.Shader.Bindings == nil {
			p.Shader.Bindings = maps.Clone(f.Bind)
		}
		maps.Copy(p.Shader.Bindings, f.Bind)
		return p, nil
	}
	return options
}

func isBindingError(err error) bool {
	_, is := errors.AsType[*study.BindingError](err)
	return is
}

// ownShader draws scenes whose preset names a shader. It studies the shader once, and gives each warning once.
type ownShader struct {
	painter usershader.Painter
	shader  *usershader.Shader
	warned  []string
}

func (o *ownShader) draw(ctx context.Context, s *scene.Scene, options preview.Options) (*image.RGBA, error) {
	pair, err := usershader.Read(s.Preset)
	if err == nil && (o.shader == nil || o.shader.Pair != pair) {
		o.shader, err = usershader.Study(ctx, pair, s.Preset.Shader.Bindings)
	}
	if err != nil {
		return nil, err
	}
	s = usershader.OnlyTerm(s, string(options.Term))
	drawn, losses, err := o.painter.Draw(ctx, o.shader, s, image.Pt(options.Width, options.Height), options.Samples > 1)
	for _, warning := range append(losses, diagnosis.Of(o.shader).Warnings()...) {
		if !slices.Contains(o.warned, warning) {
			o.warned = append(o.warned, warning)
			console.Warn(warning)
		}
	}
	return drawn, err
}
