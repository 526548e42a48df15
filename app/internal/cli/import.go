package cli

import (
	"phonglab/app/internal/console"
	"phonglab/app/internal/output"
	"phonglab/presets"
)

type importCommand struct {
	File   string `arg:"" help:"An OBJ, MTL, glTF, GLB, FBX, PLY or STL file."`
	Output string `short:"o" required:"" placeholder:"OUT.json" help:"The preset to write."`
	importFlags
}

func (c *importCommand) Run() error {
	if err := needExtension(c.Output, ".json"); err != nil {
		return err
	}
	s, err := open(c.File, c.importOptions())
	if err != nil {
		return err
	}
	return savePreset(s.Preset, c.Output, output.Inputs(c.File, s)...)
}

func savePreset(p *presets.Preset, path string, inputs ...string) error {
	if err := output.Spare(path, inputs...); err != nil {
		return err
	}
	backup, err := output.SavePreset(p, path)
	if err == nil && backup != "" {
		console.Warn(path + " held something else, which is kept as " + backup)
	}
	return err
}
