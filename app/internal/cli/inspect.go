package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"regexp"
	"strings"
	"text/tabwriter"

	"phonglab/app/internal/console"
	"phonglab/app/internal/figure"
	"phonglab/app/internal/system"
	"phonglab/internal/plain"
	"phonglab/presets/library"
	"phonglab/presets/lighting"
	"phonglab/presets/scene"
)

type probeCommand struct {
	File string      `arg:"" help:"${file}"`
	At   pixel       `required:"" placeholder:"X,Y" help:"The pixel to explain. 0,0 is the top left corner."`
	Size figure.Size `default:"800x600" help:"The picture's width and height, in pixels."`
	Time seconds     `placeholder:"SECONDS" help:"The time at which to show orbiting lights."`
	sceneFlags
}

var numberList = regexp.MustCompile(`\[\n[-+.,\de\s]+\]`)

func (c *probeCommand) Run() error {
	if c.At.x < 0 || c.At.y < 0 || c.At.x >= c.Size.Width || c.At.y >= c.Size.Height {
		return usageError{fmt.Errorf("--at: %d,%d is outside a picture of %dx%d", c.At.x, c.At.y, c.Size.Width, c.Size.Height)}
	}
	s, err := open(c.File, c.sceneOptions())
	if err != nil {
		return err
	}
	probe := lighting.New(s.At(float64(c.Time))).Probe(c.At.x, c.At.y, c.Size.Width, c.Size.Height)
	text, err := json.MarshalIndent(probe, "", "  ")
	if err != nil {
		return fmt.Errorf("%s: %w", c.File, err)
	}
	_, err = fmt.Println(numberList.ReplaceAllStringFunc(string(text), func(list string) string {
		return "[" + strings.Join(strings.Fields(list[1:len(list)-1]), " ") + "]"
	}))
	return err
}

type showCommand struct {
	File string `arg:"" help:"${file}"`
	importFlags
}

func (c *showCommand) Run() error {
	p, warnings, err := scene.ReadPreset(context.Background(), c.File, c.importOptions())
	if err != nil {
		return err
	}
	console.Warn(warnings...)
	_, err = os.Stdout.Write(p.FullJSON())
	return err
}

type checkCommand struct {
	Files []string `arg:"" name:"file" help:"Presets, models, or names of library presets."`
	setFlags
}

func (c *checkCommand) Run() error {
	files, err := system.ExpandWildcards(c.Files)
	errs := []error{err}
	for _, file := range files {
		_, err := open(file, scene.Options{Edit: c.edit})
		errs = append(errs, err)
	}
	return errors.Join(errs...)
}

type listCommand struct{}

func (listCommand) Run() error {
	entries, warnings := library.List()
	console.Warn(warnings...)
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	for _, entry := range entries {
		fmt.Fprintf(table, "%s\t%s\t%s\n", plain.OneLine(entry.Name), entry.Kind, plain.OneLine(entry.Title))
	}
	return table.Flush()
}
