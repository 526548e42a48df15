package match

import (
	"image"
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/parallel"
	"phonglab/presets"
)

// plane is a working copy of a picture, in which the ball's outline is sought.
type plane struct {
	width, height int
	colors        []presets.Color
}

// newPlane shrinks a picture by a whole factor. If the picture has a transparent border, only its alpha is kept.
func newPlane(picture image.Image, factor int) plane {
	size := picture.Bounds().Size().Div(factor)
	p, alphas := plane{size.X, size.Y, make([]presets.Color, size.X*size.Y)}, plane{size.X, size.Y, make([]presets.Color, size.X*size.Y)}
	parallel.For(p.height, func(y int) {
		for x := range p.width {
			c, alpha := blockAt(picture, x*factor, y*factor, factor)
			p.colors[y*p.width+x], alphas.colors[y*p.width+x] = c, presets.Color{alpha, alpha, alpha}
		}
	})
	if alpha, _ := alphas.background(); alpha[0] < 0.1 {
		return alphas
	}
	return p
}

// at interpolates between the pixels' centres.
func (p plane) at(place point) (c presets.Color) {
	x, y := geom.Clamp(place.x-0.5, 0, float64(p.width)-1.001), geom.Clamp(place.y-0.5, 0, float64(p.height)-1.001)
	i, across, down := int(y)*p.width+int(x), x-math.Floor(x), y-math.Floor(y)
	upper := p.colors[i].Scale(1 - across).Add(p.colors[i+1].Scale(across))
	lower := p.colors[i+p.width].Scale(1 - across).Add(p.colors[i+p.width+1].Scale(across))
	return upper.Scale(1 - down).Add(lower.Scale(down))
}

// blurred averages each pixel with its eight neighbours.
func (p plane) blurred() plane {
	out := plane{p.width, p.height, make([]presets.Color, len(p.colors))}
	parallel.For(p.height, func(y int) {
		for x := range p.width {
			var sum presets.Color
			for i := range 9 {
				sum = sum.Add(p.colors[min(max(y+i/3-1, 0), p.height-1)*p.width+min(max(x+i%3-1, 0), p.width-1)])
			}
			out.colors[y*p.width+x] = sum.Scale(1.0 / 9)
		}
	})
	return out
}

// background is the median colour of the border, and how far two thirds of the border stay from it.
func (p plane) background() (median presets.Color, spread float64) {
	var border []presets.Color
	for x := range p.width {
		border = append(border, p.colors[x], p.colors[(p.height-1)*p.width+x])
	}
	for y := range p.height {
		border = append(border, p.colors[y*p.width], p.colors[y*p.width+p.width-1])
	}
	for c := range median {
		median[c] = quantile(border, 0.5, func(color presets.Color) float64 { return color[c] })
	}
	return median, quantile(border, 0.67, func(color presets.Color) float64 { return difference(color, median).Max() })
}

func quantile[T any](items []T, fraction float64, value func(T) float64) float64 {
	values := make([]float64, len(items))
	for i, item := range items {
		values[i] = value(item)
	}
	slices.Sort(values)
	return values[int(fraction*float64(len(values)-1))]
}

// largestRegion is the biggest connected set of pixels that differ from a colour by more than a threshold.
func (p plane) largestRegion(background presets.Color, threshold float64) (largest []int) {
	seen := make([]bool, len(p.colors))
	for start := range p.colors {
		var region []int
		visit := func(i int) {
			if !seen[i] && difference(p.colors[i], background).Max() > threshold {
				seen[i], region = true, append(region, i)
			}
		}
		visit(start)
		for n := 0; n < len(region); n++ { //nolint:intrange // the region grows
			x, y := region[n]%p.width, region[n]/p.width
			visit(y*p.width + max(x-1, 0))
			visit(y*p.width + min(x+1, p.width-1))
			visit(max(y-1, 0)*p.width + x)
			visit(min(y+1, p.height-1)*p.width + x)
		}
		if len(region) > len(largest) {
			largest = region
		}
	}
	return largest
}

// silhouette is the two ends of a region in each row and column, except where the picture's edge cuts it off.
func (p plane) silhouette(region []int) (points []point) {
	ends := func(lines, length int, split func(i int) (line, along int), place func(line, along float64) point) {
		first, last := slices.Repeat([]int{length}, lines), slices.Repeat([]int{-1}, lines)
		for _, i := range region {
			line, along := split(i)
			first[line], last[line] = min(first[line], along), max(last[line], along)
		}
		for line := range lines {
			for _, along := range []int{first[line], last[line] + 1} {
				if along > 0 && along < length {
					points = append(points, place(float64(line)+0.5, float64(along)))
				}
			}
		}
	}
	ends(p.height, p.width, func(i int) (int, int) { return i / p.width, i % p.width }, func(y, x float64) point { return point{x, y} })
	ends(p.width, p.height, func(i int) (int, int) { return i % p.width, i / p.width }, func(x, y float64) point { return point{x, y} })
	return points
}
