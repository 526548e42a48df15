package cli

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
	return s.Preset.Save(c.Output)
}
