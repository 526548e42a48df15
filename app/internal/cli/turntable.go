package cli

import (
	"context"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/schollz/progressbar/v3"

	"phonglab/app/internal/console"
	"phonglab/app/internal/figure"
	"phonglab/app/internal/output"
	"phonglab/internal/geom"
	"phonglab/internal/picture"
	"phonglab/internal/textfile"
	"phonglab/presets"
	"phonglab/presets/scene"
	"phonglab/preview"
)

type turntableCommand struct {
	File    string      `arg:"" help:"${file}"`
	Output  string      `short:"o" required:"" placeholder:"OUT.gif|DIR" help:"A GIF, or a folder for numbered PNGs."`
	Frames  frames      `default:"60" help:"The number of frames in one turn."`
	Size    figure.Size `default:"480x360" help:"Each frame's width and height, in pixels."`
	Samples samples     `default:"${samples}" help:"Samples per pixel. 1 turns anti-aliasing off."`
	sceneFlags
}

// A GIF's frames stay in memory until they share a palette.
const maxGIFPixels = 500 << 20

func (c *turntableCommand) Run() error {
	isGIF := strings.EqualFold(filepath.Ext(c.Output), ".gif")
	if isGIF && int(c.Frames)*c.Size.Width*c.Size.Height > maxGIFPixels {
		return usageError{fmt.Errorf("%s: a GIF is limited to %d million pixels over all frames; give a folder to write PNG files instead",
			c.Output, maxGIFPixels>>20)}
	}
	if err := c.checkFormat(); err != nil {
		return usageError{err}
	}
	s, renderer, err := openToDraw(c.File, c.sceneOptions())
	if err != nil {
		return err
	}
	console.Warn(s.Warnings...)
	if err := c.spare(output.Inputs(c.File, s)); err != nil {
		return err
	}
	turn := turnOf(s)
	each := func(take func(frame int, drawn *image.RGBA) error) error {
		bar := progressbar.NewOptions(int(c.Frames), progressbar.OptionSetWriter(os.Stderr), progressbar.OptionShowCount(),
			progressbar.OptionSetDescription("Drawing"), progressbar.OptionOnCompletion(func() { fmt.Fprintln(os.Stderr) }))
		options := preview.Options{Width: c.Size.Width, Height: c.Size.Height, Samples: int(c.Samples)}
		for frame := range int(c.Frames) {
			options.Into, err = renderer.Draw(context.Background(), turn.at(float64(frame)/float64(c.Frames)), options)
			if err != nil {
				return fmt.Errorf("%s: %w", c.File, err)
			}
			if err := take(frame, options.Into); err != nil {
				return err
			}
			_ = bar.Add(1) // a closed terminal is no reason to stop
		}
		return nil
	}
	if isGIF {
		return writeGIF(c.Output, min(turn.seconds/float64(c.Frames), 0.25), each)
	}
	return writeFrames(c.Output, each)
}

// checkFormat stops the name of a video or a picture from becoming a folder's, unless it is one already.
func (c *turntableCommand) checkFormat() error {
	extension := strings.ToLower(filepath.Ext(c.Output))
	formats := strings.Fields(".mp4 .m4v .mov .webm .mkv .avi .wmv .ogv .mpg .mpeg .png .apng .webp .avif .jpg .jpeg")
	if info, err := os.Stat(c.Output); !slices.Contains(formats, extension) || (err == nil && info.IsDir()) {
		return nil
	}
	return fmt.Errorf("%s: a turntable is a .gif file or a folder of numbered PNG files, not a %s file\n"+
		"for a video, write a folder and run: ffmpeg -framerate 20 -i FOLDER/frame-%%04d.png -pix_fmt yuv420p spin.mp4", c.Output, extension)
}

func (c *turntableCommand) spare(inputs []string) error {
	err := output.Spare(c.Output, inputs...)
	for frame := 0; frame < int(c.Frames) && err == nil; frame++ {
		err = output.Spare(filepath.Join(c.Output, frameName(frame)), inputs...)
	}
	return err
}

func frameName(frame int) string { return fmt.Sprintf("frame-%04d.png", frame) }

type eachFrame = func(take func(frame int, drawn *image.RGBA) error) error

func writeGIF(path string, secondsPerFrame float64, each eachFrame) error {
	animation := picture.NewAnimation(secondsPerFrame)
	if err := each(func(_ int, drawn *image.RGBA) error { animation.Add(drawn); return nil }); err != nil {
		return err
	}
	data, err := animation.GIF()
	if err != nil {
		return textfile.Fault(path, err)
	}
	return textfile.Write(path, data)
}

// turn is one loop of an animation.
type turn struct {
	seconds float64
	at      func(fraction float64) *scene.Scene
}

// turnOf follows the slowest orbiting light once round a still object. Where no light orbits, the object turns.
func turnOf(s *scene.Scene) turn {
	var speeds []float64
	for _, light := range s.Lights() {
		if light.Orbit != 0 {
			speeds = append(speeds, max(light.Orbit, -light.Orbit))
		}
	}
	if len(speeds) > 0 {
		period := 360 / slices.Min(speeds)
		return turn{seconds: period, at: func(fraction float64) *scene.Scene { return s.At(fraction * period) }}
	}
	return turn{seconds: 3, at: func(fraction float64) *scene.Scene { return s.With(turned(s.Preset, 360*fraction)) }}
}

// turned spins the object about the world's vertical axis.
func turned(p *presets.Preset, degrees float64) *presets.Preset {
	p = p.Clone()
	p.Stage.Rotation = geom.Rotation(geom.Y, degrees).Mul(geom.Euler(p.Stage.Rotation)).Angles()
	return p
}
