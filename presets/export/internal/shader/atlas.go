package shader

import (
	"image"
	"image/color"
	"math"
	"slices"
	"strings"

	"phonglab/internal/panorama"
	"phonglab/presets"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/scene"
)

// MaxPictures keeps the atlas within 4096 pixels across.
const MaxPictures = 4

// Atlas holds the environments' filtered levels in a plain 8-bit picture, the one kind that every engine loads alike.
// Levels lie one after another in the rows, and pictures side by side. A value is Peak · x⁴, and x has 16 bits: the
// high byte in one pixel, the low byte in the next.
type Atlas struct {
	Stride    int // pixels from one picture to the next
	LastLevel int
	Peak      float64
	Sampler   string // the uniform's name
	Texture   *scene.Texture
}

// Code is the functions environmentLevel and environmentMean, which read the atlas.
func (a *Atlas) Code() string { return strings.TrimSpace(code.Fill(templates, "atlas.tmpl", a)) }

// placePicture finds or adds a picture. It gives −1 for one that is missing or has no room.
func placePicture(pictures []*scene.Environment, picture *scene.Environment) (int, []*scene.Environment) {
	if at := slices.Index(pictures, picture); at >= 0 || picture == nil || len(pictures) == MaxPictures {
		return at, pictures
	}
	return len(pictures), append(pictures, picture)
}

// levelCount leaves out the sizes that only a shinier material would read.
func (p *Program) levelCount(levels []panorama.Level) int {
	sharpest := 0.0
	for _, m := range p.scene.Preset.Materials {
		sharpest = max(sharpest, panorama.Exponent(m.Shininess, p.Shading.Specular == presets.Blinn))
	}
	count := panorama.LevelsPerSize
	for count < len(levels) && levels[count-1].Exponent < sharpest {
		count += panorama.LevelsPerSize
	}
	return count
}

// NewAtlas packs the first count levels of each picture.
func NewAtlas(pictures []*scene.Environment, count int, topRowFirst bool) *Atlas {
	levels := make([][]panorama.Grid, len(pictures))
	for i, picture := range pictures {
		for _, level := range picture.Filtered()[:count] {
			levels[i] = append(levels[i], level.Grid)
		}
	}
	return PackGrids(levels, topRowFirst)
}

// PackGrids packs pictures whose levels have the same sizes, the largest last.
func PackGrids(pictures [][]panorama.Grid, topRowFirst bool) *Atlas {
	stride, height, peak := 0, 0, 1e-6
	for _, level := range pictures[0] {
		stride, height = 2*level.Width, height+level.Height
	}
	for _, level := range slices.Concat(pictures...) {
		peak = max(peak, float64(slices.Max(level.Pix)))
	}
	pixels := image.NewNRGBA(image.Rect(0, 0, stride*len(pictures), height))
	for i := 3; i < len(pixels.Pix); i += 4 {
		pixels.Pix[i] = 255
	}
	for i, picture := range pictures {
		row := 0
		for _, level := range picture {
			for values := range slices.Chunk(level.Pix, 3*level.Width) {
				y := row
				if row++; !topRowFirst {
					y = height - row
				}
				packRow(pixels, i*stride, y, values, peak)
			}
		}
	}
	return &Atlas{Stride: stride, LastLevel: len(pictures[0]) - 1, Peak: peak, Sampler: "environmentTable", Texture: &scene.Texture{Pixels: pixels, Source: "environment-table"}}
}

func packRow(pixels *image.NRGBA, left, y int, values []float32, peak float64) {
	for x := range len(values) / 3 {
		var high, low [3]uint8
		for c := range high {
			packed := uint16(math.Round(65535 * math.Pow(max(0, float64(values[3*x+c]))/peak, 0.25)))
			high[c], low[c] = uint8(packed>>8), uint8(packed)
		}
		pixels.SetNRGBA(left+2*x, y, color.NRGBA{R: high[0], G: high[1], B: high[2], A: 255})
		pixels.SetNRGBA(left+2*x+1, y, color.NRGBA{R: low[0], G: low[1], B: low[2], A: 255})
	}
}
