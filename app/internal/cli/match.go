package cli

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"phonglab/app/internal/console"
	"phonglab/app/internal/match"
	"phonglab/internal/picture"
	"phonglab/internal/plain"
	"phonglab/presets"
)

type matchCommand struct {
	Picture    string             `arg:"" help:"A picture of a ball: a matcap, a figure or a photograph."`
	Output     string             `short:"o" required:"" placeholder:"OUT.json" help:"The preset to write."`
	Circle     *match.Circle      `placeholder:"X,Y,RADIUS" help:"The ball's centre and radius, in pixels. By default the ball is found in the picture."`
	Lights     *int               `placeholder:"N" help:"Use exactly this many lights, from 1 to 6. By default the fewest that explain the picture are used."`
	ColorSpace presets.ColorSpace `enum:",direct,linear" default:"" placeholder:"SPACE" help:"The preset's colour space: direct or linear. By default it is the one that fits better."`
}

func (c *matchCommand) Run() error {
	options := match.Options{ColorSpace: c.ColorSpace}
	if c.Lights != nil {
		if err := fromOneTo(*c.Lights, match.MaxLights); err != nil {
			return usageError{fmt.Errorf("--lights: %w", err)}
		}
		options.Lights = *c.Lights
	}
	if err := needExtension(c.Output, ".json"); err != nil {
		return err
	}
	photo, err := picture.ReadPhoto(c.Picture)
	if err != nil {
		return err
	}
	if c.Circle == nil {
		found, err := match.FindBall(photo)
		if err != nil {
			return fmt.Errorf("%s: %w; if there is one, give its outline with --circle X,Y,RADIUS", c.Picture, err)
		}
		c.Circle = &found
		fmt.Fprintf(os.Stderr, "The ball was found at --circle %v.\n", found)
	}
	result, err := match.Solve(context.Background(), photo, *c.Circle, options)
	if err != nil {
		return fmt.Errorf("%s: %w", c.Picture, err)
	}
	name := plain.OneLine(strings.ToValidUTF8(filepath.Base(c.Picture), "?"))
	result.Preset.Name = strings.TrimSuffix(name, filepath.Ext(name))
	result.Preset.Description = fmt.Sprintf("Matched to %s, with a mean error of %.1f levels.", name, result.Levels)
	if err := savePreset(result.Preset, c.Output, c.Picture); err != nil {
		return err
	}
	fmt.Println(result.Summary())
	if result.Poor {
		console.Warn(match.PoorMatch)
	}
	return nil
}
