package cli

import (
	"context"
	"errors"
	"fmt"
	"image"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/schollz/progressbar/v3"

	"phonglab/app/internal/console"
	"phonglab/app/internal/figure"
	"phonglab/internal/geom"
	"phonglab/internal/picture"
	"phonglab/internal/textfile"
	"phonglab/presets"
	"phonglab/presets/scene"
	"phonglab/preview"
)

type turntableCommand struct {
	File    string  `arg:"" help:"${file}"`
	Output  string  `short:"o" required:"" placeholder:"OUT.gif|DIR" help:"A GIF, or a folder for numbered PNGs."`
	Frames  frames  `default:"60" help:"The number of frames in one turn."`
	Size    size    `default:"480x360" help:"Each frame's width and height, in pixels."`
	Samples samples `default:"${samples}" help:"Samples per pixel. 1 turns anti-aliasing off."`
	sceneFlags
}

// A GIF's frames stay in memory until they share a palette.
const maxGIFPixels = 500 << 20

func (c *turntableCommand) Run() error {
	isGIF := strings.EqualFold(filepath.Ext(c.Output), ".gif")
	if isGIF && int(c.Frames)*c.Size.width*c.Size.height > maxGIFPixels {
		return usageError{fmt.Errorf("%s: a GIF is limited to %d million pixels over all frames; give a folder to write PNG files instead", c.Output, maxGIFPixels>>20)}
	}
	s, renderer, err := openToDraw(c.File, c.sceneOptions())
	if err != nil {
		return err
	}
	console.Warn(s.Warnings...)
	turn := turnOf(s)
	each := func(take func(frame int, drawn *image.RGBA) error) error {
		bar := progressbar.NewOptions(int(c.Frames), progressbar.OptionSetWriter(os.Stderr), progressbar.OptionShowCount(),
			progressbar.OptionSetDescription("Drawing"), progressbar.OptionOnCompletion(func() { fmt.Fprintln(os.Stderr) }))
		options := preview.Options{Width: c.Size.width, Height: c.Size.height, Samples: int(c.Samples)}
		for frame := range int(c.Frames) {
			if options.Into, err = renderer.Draw(context.Background(), turn.at(float64(frame)/float64(c.Frames)), options); err != nil {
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

// writeFrames renders into a temporary folder first, so that a failure leaves the folder as it was.
func writeFrames(dir string, each eachFrame) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return textfile.Fault(dir, err)
	}
	staging, err := os.MkdirTemp(dir, ".turntable")
	if err != nil {
		return textfile.Fault(dir, err)
	}
	keep := false
	defer func() {
		if !keep {
			_ = os.RemoveAll(staging)
		}
	}()
	var names []string
	if err := each(func(frame int, drawn *image.RGBA) error {
		names = append(names, fmt.Sprintf("frame-%04d.png", frame))
		return figure.WritePNG(filepath.Join(staging, names[frame]), drawn)
	}); err != nil {
		return err
	}
	for i, name := range names {
		if err := moveFrameIn(staging, dir, name); err != nil {
			for _, moved := range names[:i+1] {
				if err := restoreFrame(staging, dir, moved); err != nil {
					keep = true
					return fmt.Errorf("%w\nthe earlier frames that could not be put back are in %s", textfile.Fault(filepath.Join(dir, moved), err), staging)
				}
			}
			return textfile.Fault(filepath.Join(dir, name), err)
		}
	}
	return nil
}

// moveFrameIn keeps the frame that it replaces in the staging folder.
func moveFrameIn(staging, dir, name string) error {
	path := filepath.Join(dir, name)
	if old, err := os.Lstat(path); err == nil {
		if old.IsDir() {
			return errors.New("is a folder, not a file")
		}
		if err := textfile.Rename(path, filepath.Join(staging, "old-"+name)); err != nil {
			return err
		}
	}
	return textfile.Rename(filepath.Join(staging, name), path)
}

// restoreFrame undoes as much of moveFrameIn as was done.
func restoreFrame(staging, dir, name string) error {
	path, old := filepath.Join(dir, name), filepath.Join(staging, "old-"+name)
	if _, err := os.Lstat(old); err == nil {
		return textfile.Rename(old, path)
	}
	if _, err := os.Lstat(filepath.Join(staging, name)); errors.Is(err, fs.ErrNotExist) {
		return os.Remove(path)
	}
	return nil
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
