package picture

import (
	"bytes"
	"errors"
	"image"
	"image/gif"
	"math"

	"github.com/klauspost/compress/s2"

	"phonglab/internal/parallel"
)

// Animation gathers frames for a looping GIF. They share one palette, so nothing flickers.
type Animation struct {
	secondsPerFrame float64
	size            image.Point
	frames          [][]byte // compressed, since all must wait for the palette
	counts          map[pixel]int
	err             error
}

// NewAnimation starts an empty animation.
func NewAnimation(secondsPerFrame float64) *Animation {
	return &Animation{secondsPerFrame: secondsPerFrame, counts: map[pixel]int{}}
}

// Add copies an opaque frame. All frames have the same size.
func (a *Animation) Add(frame *image.RGBA) {
	if len(a.frames) > 0 && frame.Rect.Size() != a.size {
		a.err = errors.New("the frames of an animation differ in size")
		return
	}
	a.size = frame.Rect.Size()
	packed := make([]byte, 0, 3*a.size.X*a.size.Y)
	for y := range a.size.Y {
		row := frame.Pix[y*frame.Stride:][:4*a.size.X]
		for x := 0; x < len(row); {
			run, length := pixel(row[x:]), 0
			for ; x < len(row) && pixel(row[x:]) == run; x += 4 {
				packed = append(packed, run[:]...)
				length++
			}
			a.counts[run] += length
		}
	}
	a.frames = append(a.frames, bytes.Clone(s2.Encode(nil, packed))) // the clone sheds the encoder's spare room
}

// GIF encodes the frames.
func (a *Animation) GIF() ([]byte, error) {
	if len(a.frames) == 0 {
		return nil, errors.New("an animation needs at least one frame")
	}
	if a.err != nil {
		return nil, a.err
	}
	colors := quantize(a.counts)
	blends, palette := blendsOf(a.counts, colors), toPalette(colors)
	movie := gif.GIF{
		Image:  make([]*image.Paletted, len(a.frames)),
		Delay:  make([]int, len(a.frames)),
		Config: image.Config{ColorModel: palette, Width: a.size.X, Height: a.size.Y},
	}
	var packed []byte
	for i := range a.frames {
		var err error
		if packed, err = s2.Decode(packed, a.frames[i]); err != nil {
			return nil, err
		}
		movie.Image[i], movie.Delay[i] = image.NewPaletted(image.Rectangle{Max: a.size}, palette), a.delay(i)
		dither(movie.Image[i], packed, blends)
	}
	var file bytes.Buffer
	err := gif.EncodeAll(&file, &movie)
	return file.Bytes(), err
}

// delay is in hundredths of a second, rounded so that the errors do not add up.
func (a *Animation) delay(frame int) int {
	const shortest = 2 // browsers slow anything shorter to a tenth of a second
	start := func(frame int) float64 { return math.Round(100 * a.secondsPerFrame * float64(frame)) }
	return int(min(max(start(frame+1)-start(frame), shortest), math.MaxUint16))
}

// dither picks one of each pixel's two palette colours by a pattern that stands still from frame to frame.
func dither(to *image.Paletted, packed []byte, blends map[pixel]blend) {
	width := to.Rect.Dx()
	parallel.For(to.Rect.Dy(), func(y int) {
		var last pixel
		var b blend
		for x := range width {
			if p := pixel(packed[3*(y*width+x):]); x == 0 || p != last {
				last, b = p, blends[p]
			}
			// Steps of 1/ρ and 1/ρ², ρ being the plastic number, spread the thresholds evenly with no visible grid.
			if threshold := fract(0.7548776662*float64(x) + 0.5698402910*float64(y)); threshold < float64(b.share) {
				to.Pix[y*to.Stride+x] = b.other
			} else {
				to.Pix[y*to.Stride+x] = b.nearest
			}
		}
	})
}
