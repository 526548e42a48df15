package figure

import (
	"context"
	"errors"
	"fmt"
	"image"
	"image/draw"
	"slices"
	"strings"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"phonglab/app/internal/override"
	"phonglab/internal/limit"
	"phonglab/internal/plain"
	"phonglab/presets/scene"
	"phonglab/preview"
)

// Drawer draws one picture, as a preview.Renderer does.
type Drawer func(context.Context, *scene.Scene, preview.Options) (*image.RGBA, error)

// TermPath is the path by which a sweep goes over the terms of the equation, and not over a field.
const TermPath = "term"

// Terms are its values.
var Terms = []string{"ambient", "diffuse", "specular", "emissive", "normals", "all"}

// Sheet is a picture, a row of pictures for one sweep, or a grid for two.
type Sheet struct {
	preview.Options // of each picture
	Sweeps          []override.Sweep
}

// cells has the settings of each picture, row by row.
func (f Sheet) cells() (cells [][]override.Setting, columns int) {
	if len(f.Sweeps) == 1 {
		return slices.Collect(slices.Chunk([]override.Setting(f.Sweeps[0]), 1)), len(f.Sweeps[0])
	}
	for _, down := range f.Sweeps[1] {
		for _, across := range f.Sweeps[0] {
			cells = append(cells, []override.Setting{across, down})
		}
	}
	return cells, len(f.Sweeps[0])
}

// Check finds what is wrong with the sweeps whatever the scene.
func (f Sheet) Check() error {
	switch {
	case len(f.Sweeps) == 0:
		return nil
	case len(f.Sweeps) > 2:
		return errors.New("a figure has at most two sweeps: one across and one down")
	case len(f.Sweeps) == 2 && f.Sweeps[0][0].Path == f.Sweeps[1][0].Path:
		return fmt.Errorf("both sweeps change %s", f.Sweeps[0][0].Path)
	}
	for _, each := range slices.Concat(f.Sweeps...) {
		if each.Path == TermPath && !slices.Contains(Terms, each.Value) {
			return fmt.Errorf("%q is not a term; they are %s", each.Value, strings.Join(Terms, ", "))
		}
	}
	cells, columns := f.cells()
	if width, height := columns*f.Width, len(cells)/columns*f.Height; max(width, height) > limit.PictureSide {
		return fmt.Errorf("the figure would be %dx%d, over the limit of %d pixels a side", width, height, limit.PictureSide)
	}
	return nil
}

// Draw writes each picture's values in a strip below it.
func (f Sheet) Draw(ctx context.Context, drawer Drawer, s *scene.Scene) (*image.RGBA, error) {
	if len(f.Sweeps) == 0 {
		return drawer(ctx, s, f.Options)
	}
	cells, columns := f.cells()
	line := max(16, min(f.Height/12, f.Width/12))
	step := image.Pt(f.Width, f.Height+line*len(f.Sweeps)+line/2)
	sheet := image.NewRGBA(image.Rect(0, 0, columns*step.X, len(cells)/columns*step.Y))
	for i, settings := range cells {
		drawn, err := f.drawCell(ctx, drawer, s, settings)
		if err != nil {
			return nil, err
		}
		corner := image.Pt(i%columns*step.X, i/columns*step.Y)
		draw.Draw(sheet, drawn.Rect.Add(corner), drawn, image.Point{}, draw.Src)
		writeCaption(sheet, image.Rect(0, f.Height, step.X, step.Y).Add(corner), line, settings)
	}
	return sheet, nil
}

func (f Sheet) drawCell(ctx context.Context, drawer Drawer, s *scene.Scene, settings []override.Setting) (_ *image.RGBA, err error) {
	p, options := s.Preset, f.Options
	for _, setting := range settings {
		switch {
		case setting.Path != TermPath:
			p, err = override.Apply(p, setting)
		case setting.Value == "all":
			options.Term = preview.Whole
		default:
			options.Term = preview.Term(setting.Value)
		}
		if err != nil {
			return nil, err
		}
	}
	if s.Holds(p) {
		return drawer(ctx, s.With(p), options)
	}
	loaded, err := scene.Load(ctx, p, s, scene.Options{})
	if err != nil {
		return nil, err
	}
	return drawer(ctx, loaded.At(s.Time), options)
}

// writeCaption is black on white, which reads on any slide. A long line is made smaller until it fits.
func writeCaption(sheet *image.RGBA, strip image.Rectangle, line int, settings []override.Setting) {
	draw.Draw(sheet, strip, image.White, image.Point{}, draw.Src)
	typeface, _ := opentype.Parse(goregular.TTF) // it is built in
	for i, setting := range settings {
		text := plain.OneLine(setting.Path[strings.LastIndexByte(setting.Path, '.')+1:] + " = " + setting.Value)
		if setting.Path == TermPath {
			text = setting.Value
		}
		pen := font.Drawer{Dst: sheet.SubImage(strip).(*image.RGBA), Src: image.Black}
		for size := 0.75 * float64(line); pen.Face == nil || (pen.MeasureString(text).Ceil() > strip.Dx()-4 && size > 6); size *= 0.9 {
			pen.Face, _ = opentype.NewFace(typeface, &opentype.FaceOptions{Size: size, DPI: 72})
		}
		pen.Dot = fixed.P(strip.Min.X+(strip.Dx()-pen.MeasureString(text).Round())/2, strip.Min.Y+(i+1)*line)
		pen.DrawString(text)
	}
}
