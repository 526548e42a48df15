// Package panorama treats a 360° picture as light: it finds the picture's mean under a cosine lobe.
package panorama

import (
	"math"
	"sync"

	"phonglab/internal/geom"
	"phonglab/internal/parallel"
	"phonglab/internal/srgb"
)

// Light is a picture, with smaller copies of it for lobes that are too broad to need every pixel.
type Light struct {
	Picture Grid
	sizes   [Sizes]Grid
	levels  *[LevelCount]lazyLevel
}

// The smaller copies halve from Finest pixels across.
const (
	Sizes  = 4
	Finest = 512
)

// New takes red, green and blue from the top row down, and decodes them from sRGB if asked. pix is not changed.
func New(width, height int, pix []float32, decode bool) *Light {
	l := &Light{Picture: Grid{Width: width, Height: height, Pix: pix}, levels: new([LevelCount]lazyLevel)}
	if decode {
		l.Picture = decoded(l.Picture)
	}
	larger := l.Picture
	for i := range l.sizes {
		l.sizes[i] = larger.Resized(Finest>>i, Finest>>i/2)
		larger = l.sizes[i]
	}
	return l
}

func decoded(g Grid) Grid {
	var ofByte [256]float32
	for i := range ofByte {
		ofByte[i] = float32(srgb.Decode(float64(i) / 255))
	}
	out := newGrid(g.Width, g.Height)
	parallel.For(g.Height, func(y int) {
		for i := 3 * y * g.Width; i < 3*(y+1)*g.Width; i++ {
			if level := uint8(min(g.Pix[i], 1)*255 + 0.5); float32(level)/255 == g.Pix[i] {
				out.Pix[i] = ofByte[level]
			} else {
				out.Pix[i] = float32(srgb.Decode(float64(g.Pix[i])))
			}
		}
	})
	return out
}

// Mean is E(axis, exponent): the picture's mean over the directions ω with axis·ω > 0, weighted by (axis·ω)^exponent.
func (l *Light) Mean(axis geom.Vec, exponent float64) [3]float64 {
	grid := l.sizes[max(0, sizeFor(exponent)-1)]
	azimuth, polar := angles(axis)
	return lobeWeights(grid, azimuth, polar, exponent).mean(grid, 0)
}

// Exponent is that of the lobe by which a surface reflects the picture. Blinn's highlight is twice as wide as Phong's.
func Exponent(shininess float64, blinn bool) float64 {
	if blinn {
		return shininess / 4
	}
	return shininess
}

// Brightest is the direction that most light comes from.
func (l *Light) Brightest() geom.Vec {
	g, best := l.sizes[Sizes-1], 0
	sum := func(pixel int) float32 { return g.Pix[3*pixel] + g.Pix[3*pixel+1] + g.Pix[3*pixel+2] }
	for pixel := range g.Width * g.Height {
		if sum(pixel) > sum(best) {
			best = pixel
		}
	}
	sinAzimuth, cosAzimuth := math.Sincos(2 * math.Pi * ((float64(best%g.Width)+0.5)/float64(g.Width) - 0.5))
	sinPolar, cosPolar := math.Sincos(math.Pi * (float64(best/g.Width) + 0.5) / float64(g.Height))
	return geom.V(sinAzimuth*sinPolar, cosPolar, -cosAzimuth*sinPolar)
}

// sizeFor picks the smallest copy whose pixels are no wider than the lobe.
func sizeFor(exponent float64) int {
	switch {
	case exponent <= 4:
		return 3
	case exponent <= 64:
		return 2
	case exponent <= 1024:
		return 1
	}
	return 0
}

// lobe holds the weights, which sum to 1, of a run of pixels in each row that it reaches.
type lobe []run

type run struct {
	row, first int
	weights    []float32
}

func lobeWeights(g Grid, azimuth, polar, exponent float64) lobe {
	const negligible = 1e-4 // of the peak's weight
	leastCos := math.Pow(negligible, 1/max(exponent, 1e-9))
	step := 2 * math.Pi / float64(g.Width)
	sinAxis, cosAxis := math.Sincos(polar)
	var runs lobe
	total := 0.0
	for row := range g.Height {
		sin, cos := math.Sincos((float64(row) + 0.5) * math.Pi / float64(g.Height))
		// axis·ω = level + swing·cos(the angle around, from the axis)
		level, swing := cos*cosAxis, max(sin*sinAxis, 1e-12)
		if level+swing <= leastCos {
			continue
		}
		halfWidth := math.Acos(max(-1, (leastCos-level)/swing))
		first := int(math.Ceil((azimuth-halfWidth)/step - 0.5))
		weights := make([]float32, min(g.Width, max(0, int(math.Floor((azimuth+halfWidth)/step-0.5))-first+1)))
		for i := range weights {
			weight := sin * math.Pow(max(0, level+swing*math.Cos((float64(first+i)+0.5)*step-azimuth)), exponent)
			weights[i], total = float32(weight), total+weight
		}
		runs = append(runs, run{row: row, first: first + g.Width, weights: weights})
	}
	for _, r := range runs {
		for i := range r.weights {
			r.weights[i] /= float32(total)
		}
	}
	return runs
}

// mean applies the weights, moved right by some pixels.
func (l lobe) mean(g Grid, shift int) (color [3]float64) {
	for _, r := range l {
		row := g.Pix[3*r.row*g.Width : 3*(r.row+1)*g.Width]
		at := 3 * ((r.first + shift) % g.Width)
		var red, green, blue float32
		for _, weight := range r.weights {
			pixel := row[at : at+3 : at+3]
			red, green, blue = red+weight*pixel[0], green+weight*pixel[1], blue+weight*pixel[2]
			if at += 3; at == len(row) {
				at = 0
			}
		}
		color = [3]float64{color[0] + float64(red), color[1] + float64(green), color[2] + float64(blue)}
	}
	return color
}

// Level is Mean for one exponent, in every direction. Unlike a picture's, its first and last rows lie on the poles
// themselves, so that nothing pinches there.
type Level struct {
	Grid
	Exponent float64
}

// LevelsPerSize levels share each size.
const LevelsPerSize = 4

// LevelCount levels have the exponents 0, 1, 2, 4 and so on to 16384. shaders/environment.glsl reads them.
const LevelCount = Sizes * LevelsPerSize

type lazyLevel struct {
	once sync.Once
	Level
}

// Filter prefilters the environment, and gives every level.
func (l *Light) Filter() []Level {
	levels := make([]Level, LevelCount)
	for i := range levels {
		levels[i] = LevelOf(l, i)
	}
	return levels
}

// LevelOf gives one level. It is worked out on first use, and then kept.
func LevelOf(l *Light, index int) Level {
	l.levels[index].once.Do(func() {
		exponent := float64(int(1) << index >> 1)
		source := l.sizes[sizeFor(exponent)]
		out := newGrid(source.Width, source.Height)
		parallel.For(out.Height, func(y int) {
			// Along a row the lobe keeps its shape.
			weights := lobeWeights(source, math.Pi/float64(out.Width), math.Pi*float64(y)/float64(out.Height-1), exponent)
			for x := range out.Width {
				for c, value := range weights.mean(source, x) {
					out.Pix[3*(y*out.Width+x)+c] = float32(value)
				}
			}
		})
		l.levels[index].Level = Level{Grid: out, Exponent: exponent}
	})
	return l.levels[index].Level
}
