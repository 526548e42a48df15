package app

import (
	"context"
	"fmt"
	"image"
	"path/filepath"
	"strings"

	"phonglab/internal/picture"
	"phonglab/internal/textfile"
	"phonglab/presets/scene"
	"phonglab/preview"
	"phonglab/preview/offscreen"
)

type renderCommand struct {
	File    string       `arg:"" help:"${file}"`
	Output  string       `short:"o" required:"" placeholder:"OUT.png" help:"The picture to write."`
	Size    size         `default:"800x600" help:"The picture's width and height, in pixels."`
	Samples samples      `default:"${samples}" help:"Samples per pixel. 1 turns anti-aliasing off."`
	Time    seconds      `placeholder:"SECONDS" help:"The time at which to show orbiting lights."`
	Term    preview.Term `enum:",ambient,diffuse,specular,emissive,normals" default:"" placeholder:"TERM" help:"Show one term only: ambient, diffuse, specular, emissive or normals."`
	sceneFlags
}

func (c *renderCommand) Run() error {
	if err := needExtension(c.Output, ".png"); err != nil {
		return err
	}
	s, renderer, err := openToDraw(c.File, c.sceneOptions())
	if err != nil {
		return err
	}
	warn(s.Warnings)
	drawn, err := renderer.Draw(context.Background(), s.At(float64(c.Time)), preview.Options{
		Width: c.Size.width, Height: c.Size.height, Samples: int(c.Samples), Term: c.Term,
	})
	if err != nil {
		return fmt.Errorf("%s: %w", c.File, err)
	}
	return writePNG(c.Output, drawn)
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

func writePNG(path string, drawn image.Image) error {
	data, err := picture.EncodePNG(drawn)
	if err != nil {
		return textfile.Fault(path, err)
	}
	return textfile.Write(path, data)
}
