package preview

import (
	"cmp"
	"image"
	"math"

	"github.com/go-gl/gl/v3.3-core/gl"
)

// Windows resets a GPU that spends two seconds on one submission, so costly draws are split. Costs are counted in
// evaluations of a point light. The pieces are also where a picture that is no longer wanted is given up.
const (
	drawBudget = 16 << 20
	// Forward shading sends the whole mesh again for each tile, so its tiles are larger.
	forwardTiles = 4
)

// pixelCost is the most that lighting one pixel takes.
func (f *frame) pixelCost() int { return f.lightCost() + f.shadowCost() }

func (f *frame) lightCost() int {
	cost := 1
	for _, light := range f.lights {
		switch {
		case light.Type.HasSize():
			cost += f.quality.areaPoints * f.quality.areaPoints * 5 / 4
		case light.Type.HasImage():
			cost += 4
		default:
			cost++
		}
	}
	return cost
}

func (f *frame) shadowCost() (cost int) {
	for _, light := range f.lights[:f.shadowed] {
		if cost += 2; light.CastsSoftShadows() {
			cost += 2 * f.quality.shadowTaps
		}
	}
	return cost
}

// tilesOf cuts an area into rectangles of at most so many pixels: strips, unless even a thin strip is too large.
func tilesOf(area image.Rectangle, pixels int) (tiles []image.Rectangle) {
	const block = 8 // drivers shade blocks of pixels, which a tile should not cut
	if area.Empty() {
		return nil
	}
	rows := max(pixels/area.Dx()/block, 1) * block
	columns := max(pixels/rows, 1)
	for y := area.Min.Y; y < area.Max.Y; y += rows {
		for x := area.Min.X; x < area.Max.X; x += columns {
			tiles = append(tiles, image.Rect(x, y, x+columns, y+rows).Intersect(area))
		}
	}
	return tiles
}

// inTiles draws the part of an area of the picture that lies in the band, with each tile as a submission of its own.
func (f *frame) inTiles(area image.Rectangle, pixelCost int, draw func()) {
	gl.Enable(gl.SCISSOR_TEST)
	defer gl.Disable(gl.SCISSOR_TEST)
	for i, tile := range tilesOf(area.Intersect(f.band), f.budget/max(pixelCost, 1)) {
		if i > 0 {
			gl.Finish()
		}
		if f.err = cmp.Or(f.err, f.ctx.Err()); f.err != nil {
			return
		}
		gl.Scissor(int32(tile.Min.X), int32(tile.Min.Y-f.band.Min.Y), int32(tile.Dx()), int32(tile.Dy()))
		draw()
	}
}

// objectRectangle holds every pixel that the mesh can cover: it is the outline of its bounding sphere.
func (f *frame) objectRectangle() image.Rectangle {
	center, radius := f.scene.Bounds()
	center, radius = f.view.WorldFromEye().Inverse().Point(center), 1.01*radius
	if -center.Z <= radius {
		return f.band
	}
	span := func(offset float64, pixels int) (low, high int) {
		middle, half := math.Atan2(offset, -center.Z), math.Asin(radius/math.Hypot(offset, center.Z))
		pixel := func(angle float64) int {
			return int(max(0, min(float64(pixels)/2+f.view.Focal(float64(f.options.Height))*math.Tan(angle), float64(pixels))))
		}
		return (pixel(middle-half) - 2) &^ 7, pixel(middle+half) + 3 // with room for a jitter, and from the start of a block
	}
	left, right := span(center.X, f.options.Width)
	top, bottom := span(-center.Y, f.options.Height)
	return image.Rect(left, top, right, bottom)
}
