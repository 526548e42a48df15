// Package usershader draws presets with a pair of shaders that the user wrote. Study finds out how to feed the pair, and
// a Painter draws with it. Both keep the shader in a child process.
package usershader

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"phonglab/internal/usershader/sandbox"
	"phonglab/internal/usershader/source"
	"phonglab/internal/usershader/study"
	"phonglab/presets"
)

// StarterName is what a preset calls the built-in pair.
const StarterName = "starter"

var (
	//go:embed starter/starter.vert
	starterVertex []byte
	//go:embed starter/starter.frag
	starterFragment []byte
)

// Starter is a short, right pair to begin from.
func Starter() source.Pair {
	return source.Pair{Vertex: source.New("starter.vert", starterVertex, true), Fragment: source.New("starter.frag", starterFragment, false)}
}

// Read reads the pair that a preset names.
func Read(p *presets.Preset) (source.Pair, error) {
	if p.Shader.Vertex == StarterName && p.Shader.Fragment == StarterName {
		return Starter(), nil
	}
	for _, name := range []string{p.Shader.Vertex, p.Shader.Fragment} {
		if presets.IsBuiltin(name) {
			return source.Pair{}, fmt.Errorf("%s: a shader's file needs an extension, such as .vert, .frag or .glsl", name)
		}
	}
	return source.Read(p.Path(p.Shader.Vertex), p.Path(p.Shader.Fragment))
}

// Name makes a preset name two files. Its bindings stay if they are for those files.
func Name(p *presets.Preset, vertex, fragment string) {
	named := presets.Shader{Vertex: StarterName, Fragment: StarterName}
	if vertex != StarterName {
		named.Vertex, named.Fragment = p.Source(vertex), p.Source(fragment)
	}
	if filepath.Clean(named.Vertex) != filepath.Clean(p.Shader.Vertex) || filepath.Clean(named.Fragment) != filepath.Clean(p.Shader.Fragment) {
		p.Shader = named
	}
}

// ErrBaffled is a fault of PhongLab's, not of the shader's.
var ErrBaffled = errors.New("PhongLab failed while it studied this shader")

// Shader is a pair that has been studied. It is never changed once made.
type Shader struct {
	source.Pair
	*study.Result
}

// Study runs the experiments. It fails with a *source.CompileError, a *study.BindingError, sandbox.ErrTimeout or
// sandbox.ErrCrash where the shader or its bindings are at fault.
func Study(ctx context.Context, pair source.Pair, bindings map[string]string) (shader *Shader, err error) {
	defer func() { // no shader, however odd, may take the editor or a folder's report down with it
		if cause := recover(); cause != nil {
			shader, err = nil, fmt.Errorf("%s: %w (%v)", pair.Fragment.Path, ErrBaffled, cause)
		}
	}()
	process, err := sandbox.Start(ctx, true)
	if err != nil {
		return nil, err
	}
	defer process.Close()
	process.Ration(2 * sandbox.TimeLimit())
	program, err := buildForStudy(ctx, process, pair)
	if err != nil {
		return nil, blame(pair, err)
	}
	result, err := study.Run(ctx, program, bindings)
	if err != nil {
		return nil, blame(pair, err)
	}
	return &Shader{Pair: pair, Result: result}, nil
}

// blame names the file in an error that does not.
func blame(pair source.Pair, err error) error {
	if strings.Contains(err.Error(), pair.Fragment.Path) || strings.Contains(err.Error(), pair.Vertex.Path) {
		return err
	}
	return fmt.Errorf("%s: %w", pair.Fragment.Path, err)
}

func buildForStudy(ctx context.Context, process *sandbox.Process, pair source.Pair) (study.Program, error) {
	// Desktop GLSL forgives much that OpenGL ES does not, so the text is first tried as it is, where the driver can.
	_, vertexES := pair.Vertex.Version()
	if _, fragmentES := pair.Fragment.Version(); vertexES && fragmentES {
		_, logs, err := process.Build(ctx, sandbox.Sources{Vertex: pair.Vertex.Code(), Fragment: pair.Fragment.Code()})
		if err != nil {
			return study.Program{}, err
		}
		if logs != nil && !strings.Contains(logs.Vertex, "support") {
			return study.Program{}, pair.Explain(*logs)
		}
	}
	variables, err := build(ctx, process, pair)
	if err != nil {
		return study.Program{}, err
	}
	for _, promote := range []bool{true, false} {
		sources, constants := pair.Instrument(process.Version, promote)
		instrumented, logs, err := process.Build(ctx, sources)
		if logs == nil {
			return study.Program{Process: process, Variables: instrumented, Constants: constants}, err
		}
	}
	return study.Program{Process: process, Variables: variables}, nil
}

func build(ctx context.Context, process *sandbox.Process, pair source.Pair) ([]sandbox.Variable, error) {
	variables, logs, err := process.Build(ctx, pair.Translate(process.Version))
	if logs != nil {
		return nil, pair.Explain(*logs)
	}
	return variables, err
}
