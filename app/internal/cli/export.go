package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"time"

	"github.com/schollz/progressbar/v3"

	"phonglab/app/internal/console"
	"phonglab/app/internal/figure"
	"phonglab/app/internal/output"
	"phonglab/internal/progress"
	"phonglab/presets/export"
	"phonglab/presets/scene"
	"phonglab/preview"
)

type exportCommand struct {
	File   string `arg:"" help:"${file}"`
	To     string `required:"" enum:"${targets}" placeholder:"TARGET" help:"One of ${targets}."`
	Output string `short:"o" required:"" placeholder:"DIR" help:"The folder to write into."`
	Lit    bool   `xor:"mode" help:"Run PhongLab's equation on the engine's own lights (threejs, babylon, godot)."`
	Exact  bool   `xor:"mode" help:"Export PhongLab's equation and lights as a custom shader (threejs, babylon, godot)."`
	Bare   bool   `help:"Write only what a project needs, with no demonstration. This is implied inside a Godot or Unity project."`
	Force  bool   `help:"Replace files that PhongLab did not write. Copies are kept in DIR/.phonglab."`
	Watch  bool   `help:"Keep running, and export again whenever the preset, its model or its pictures change."`
	Reader string `placeholder:"PROGRAM" help:"The program that will read a glTF export: standard, blender or godot."`
	sceneFlags
	shaderFlags
}

func (c *exportCommand) Run() error {
	options := export.Options{
		Target: c.To, Exact: c.Exact, Lit: c.Lit, Bare: c.Bare, Force: c.Force, Reader: c.Reader,
		Dir: c.Output, Name: strings.TrimSuffix(filepath.Base(c.File), filepath.Ext(c.File)),
	}
	if file := output.FileOf(c.File); !scene.InLibrary(file) {
		options.File = file
	}
	if err := options.Validate(); err != nil {
		return usageError{err}
	}
	if c.To != uniformsTarget && (c.Shader.given || c.Bind != nil) {
		return usageError{errors.New("--shader and --bind go only with --to uniforms")}
	}
	if c.Output == "" {
		return usageError{errors.New("--output: the folder's name is empty; use . for the current folder")}
	}
	s, renderer, err := openToDraw(c.File, c.withShader(c.sceneOptions()))
	if err != nil {
		return err
	}
	console.Warn(s.Warnings[:len(s.Warnings)-len(s.Faults())]...) // the faults come with the losses
	if c.Watch {
		return c.watch(s, renderer, options)
	}
	result, err := export.Prepare(showingProgress(), s, options)
	if err != nil {
		return fmt.Errorf("%s: %w", c.File, err)
	}
	saved, err := saveExport(result, s, renderer, c.Output)
	if err != nil {
		return withForceHint(err)
	}
	console.Warn(result.Losses...)
	console.Warn(saved.Warnings()...)
	return nil
}

// showingProgress draws a bar only if the export reports progress, which a quick one does not.
func showingProgress() context.Context {
	const steps = 100
	bar := sync.OnceValue(func() *progressbar.ProgressBar {
		return progressbar.NewOptions(steps, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetDescription("Fitting materials"),
			progressbar.OptionThrottle(time.Second/4), progressbar.OptionOnCompletion(func() { fmt.Fprintln(os.Stderr) }))
	})
	return progress.With(context.Background(), func(done float64) {
		_ = bar().Set(int(done * steps)) // a closed terminal is no reason to stop
	})
}

func withForceHint(err error) error {
	if _, conflict := errors.AsType[*export.ConflictError](err); conflict {
		return fmt.Errorf("%w\nnothing was changed; choose another folder, or add --force to replace them", err)
	}
	return err
}

func saveExport(result *export.Result, s *scene.Scene, renderer *preview.Renderer, dir string) (export.Report, error) {
	drawn, err := figure.ExportPreview(context.Background(), renderer, s)
	if err != nil {
		return export.Report{}, err
	}
	// Ctrl+C would leave a mixture of two exports. Writing is brief, so it is left to finish.
	_, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	return result.Save(dir, drawn)
}
