package app

import (
	"context"
	"fmt"

	"phonglab/presets/export"
	"phonglab/presets/scene"
	"phonglab/preview"
)

type importCommand struct {
	File   string `arg:"" help:"An OBJ, MTL, glTF, GLB, PLY or STL file."`
	Output string `short:"o" required:"" placeholder:"OUT.json" help:"The preset to write."`
	importFlags
}

func (c *importCommand) Run() error {
	if err := needExtension(c.Output, ".json"); err != nil {
		return err
	}
	s, err := open(c.File, scene.Options{ColorSpace: c.ColorSpace})
	if err != nil {
		return err
	}
	return s.Preset.Save(c.Output)
}

type exportCommand struct {
	File   string `arg:"" help:"${file}"`
	To     string `required:"" enum:"${targets}" placeholder:"TARGET" help:"One of ${targets}."`
	Output string `short:"o" required:"" placeholder:"DIR" help:"The folder to write into."`
	Exact  bool   `help:"Export PhongLab's equation and lights as a custom shader (threejs, babylon, godot)."`
	sceneFlags
}

func (c *exportCommand) Run() error {
	for _, target := range export.Targets() {
		if c.Exact && target.Name == c.To && !target.OffersExact && !target.AlwaysExact {
			return usageError{fmt.Errorf("--exact: %s cannot carry a shader", c.To)}
		}
	}
	s, renderer, err := openToDraw(c.File, c.sceneOptions())
	if err != nil {
		return err
	}
	result, err := export.Prepare(context.Background(), s, export.Options{Target: c.To, Exact: c.Exact})
	if err != nil {
		return fmt.Errorf("%s: %w", c.File, err)
	}
	warn(result.Losses) // they include the scene's own warnings
	return writeExport(result, s, renderer, c.Output)
}

func writeExport(result *export.Result, s *scene.Scene, renderer *preview.Renderer, dir string) error {
	drawn, err := renderer.Draw(context.Background(), s, preview.Options{Width: 800, Height: 600, Samples: preview.DefaultSamples})
	if err != nil {
		return err
	}
	return result.Write(dir, drawn)
}
