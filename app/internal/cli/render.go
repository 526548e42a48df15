package cli

import (
	"context"
	"errors"
	"fmt"
	"image"
	"path/filepath"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"phonglab/app/internal/console"
	"phonglab/app/internal/figure"
	"phonglab/app/internal/output"
	"phonglab/app/internal/override"
	"phonglab/presets"
	"phonglab/presets/scene"
	"phonglab/preview"
	"phonglab/preview/offscreen"
)

type renderCommand struct {
	File     string       `arg:"" help:"${file}"`
	Output   string       `short:"o" required:"" placeholder:"OUT.png" help:"The picture to write."`
	Size     figure.Size  `default:"800x600" help:"The picture's width and height, in pixels."`
	Samples  samples      `default:"${samples}" help:"Samples per pixel. 1 turns anti-aliasing off."`
	Time     seconds      `placeholder:"SECONDS" help:"The time at which to show orbiting lights."`
	Term     preview.Term `enum:",ambient,diffuse,specular,emissive,normals" default:"" placeholder:"TERM" help:"Show one term only: ambient, diffuse, specular, emissive or normals."`
	Matcap   bool         `help:"Write the material under the lights as a square matcap, 512x512 unless --size says otherwise."`
	Material string       `placeholder:"NAME" help:"With --matcap, the material to use instead of the first."`

	Transparent bool             `help:"Leave the background clear."`
	Sweep       []override.Sweep `sep:"none" placeholder:"PATH=A,B,C" help:"Draw a picture for each value of a field, or of term. A second sweep makes a grid."`
	sceneFlags
	shaderFlags

	own ownShader
}

func (c *renderCommand) Run(parsed *kong.Context) error {
	if err := needExtension(c.Output, ".png"); err != nil {
		return err
	}
	if err := c.checkMatcap(parsed); err != nil {
		return usageError{err}
	}
	sheet := figure.Sheet{Sweeps: c.Sweep}
	sheet.Options = preview.Options{Width: c.Size.Width, Height: c.Size.Height, Samples: int(c.Samples), Term: c.Term, Once: true}
	if err := sheet.Check(); err != nil {
		return usageError{fmt.Errorf("--sweep: %w", err)}
	}
	s, renderer, err := openToDraw(c.File, c.withShader(c.sceneOptions()))
	if err != nil {
		return err
	}
	console.Warn(s.Warnings...)
	defer c.own.painter.Close()
	inputs := output.Inputs(c.File, s)
	drawer := func(ctx context.Context, s *scene.Scene, options preview.Options) (*image.RGBA, error) {
		inputs = append(inputs, s.Files()...) // a sweep may name more
		return c.draw(ctx, renderer, s, options)
	}
	if c.Transparent {
		drawer = figure.Transparent(drawer)
	}
	drawn, err := sheet.Draw(context.Background(), drawer, s.At(float64(c.Time)))
	if err != nil {
		return fmt.Errorf("%s: %w", c.File, err)
	}
	if err := output.Spare(c.Output, inputs...); err != nil {
		return err
	}
	return figure.WritePNG(c.Output, drawn)
}

// checkMatcap also gives a matcap its own default size.
func (c *renderCommand) checkMatcap(parsed *kong.Context) error {
	sized := slices.ContainsFunc(parsed.Path, func(p *kong.Path) bool { return p.Flag != nil && p.Flag.Name == "size" })
	switch {
	case !c.Matcap && c.Material != "":
		return errors.New("--material chooses the material of a matcap, so it needs --matcap")
	case c.Matcap && c.Shader.Vertex != "":
		return errors.New("a matcap is drawn with PhongLab's own equation, so --shader does not go with --matcap")
	case c.Matcap && c.Transparent:
		return errors.New("a matcap has no background, so --transparent does not go with --matcap")
	case c.Matcap && !sized:
		c.Size = figure.Size{Width: figure.MatcapSize, Height: figure.MatcapSize}
	case c.Matcap && c.Size.Width != c.Size.Height:
		return fmt.Errorf("--size: a matcap is square, so use a size such as %dx%[1]d", c.Size.Height)
	}
	return nil
}

func (c *renderCommand) draw(ctx context.Context, renderer *preview.Renderer,
	s *scene.Scene, options preview.Options) (*image.RGBA, error) {
	if s.Preset.Shader.IsSet() && !c.Matcap && options.Term != preview.Normals {
		return c.own.draw(ctx, s, options)
	}
	if !c.Matcap {
		return renderer.Draw(ctx, s, options)
	}
	material := slices.IndexFunc(s.Preset.Materials, func(m presets.Material) bool { return c.Material == "" || m.Name == c.Material })
	if material < 0 {
		return nil, fmt.Errorf("no material is named %q", c.Material)
	}
	console.Warn(figure.MatcapLosses(s, material)...)
	return figure.Matcap(ctx, renderer, s, material, options)
}

// needExtension stops a typing mistake from overwriting a file of another type.
func needExtension(path, extension string) error {
	if found := filepath.Ext(path); found != "" && !strings.EqualFold(found, extension) {
		return usageError{fmt.Errorf("%s: this command writes a %s file, not %s", path, extension, found)}
	}
	return nil
}

// openToDraw loads the file while the context opens. The renderer lasts until the program ends.
func openToDraw(name string, options scene.Options) (s *scene.Scene, renderer *preview.Renderer, err error) {
	loaded := make(chan struct{})
	go func() {
		defer close(loaded)
		s, err = scene.Open(context.Background(), name, options)
	}()
	surface, noSurface := offscreen.Open()
	if noSurface == nil {
		renderer = preview.New(surface)
	}
	if <-loaded; err != nil {
		return nil, nil, err
	}
	return s, renderer, noSurface
}
