package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"

	"phonglab/app/internal/system"
	"phonglab/app/internal/window"
	"phonglab/presets/scene"
)

type editCommand struct {
	Files []string `arg:"" optional:"" name:"file" help:"${file} A model's MTL file and pictures may be named with it."`
	importFlags
	shaderFlags
}

// Run keeps a misspelt command from opening a window. A file that is there has its errors shown in the window.
func (c *editCommand) Run(about fyne.AppMetadata) error {
	files, err := system.ExpandWildcards(c.Files)
	if err != nil {
		return err
	}
	if slices.Equal(files, []string{""}) {
		files = nil
	}
	for _, file := range files {
		if _, err := os.Stat(file); !scene.InLibrary(file) && !errors.Is(err, fs.ErrNotExist) {
			continue
		}
		if _, _, err := scene.ReadPreset(context.Background(), file, scene.Options{}); err != nil {
			if len(files) > 1 && filepath.Ext(files[0]) == "" {
				return usageError{fmt.Errorf("%w\n%s", err, seeHelp)}
			}
			return err
		}
	}
	return window.Run(about, files, c.withShader(c.importOptions()))
}
