package picture

import (
	"cmp"
	"image/color"
	"maps"
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/parallel"
)

type pixel [3]uint8

func (p pixel) rgb() rgb { return geom.V(float64(p[0]), float64(p[1]), float64(p[2])) }

type swatch struct {
	color  rgb
	weight float64
}

// cluster is the swatches that one palette entry stands for.
type cluster struct {
	swatches     []swatch
	mean, spread rgb // spread is the weighted squared error of each channel
}

func newCluster(swatches []swatch) cluster {
	c, total := cluster{swatches: swatches}, 0.0
	for _, s := range swatches {
		c.mean, total = c.mean.Add(s.color.Scale(s.weight)), total+s.weight
	}
	c.mean = c.mean.Scale(1 / total)
	for _, s := range swatches {
		d := s.color.Sub(c.mean)
		c.spread = c.spread.Add(geom.V(d.X*d.X, d.Y*d.Y, d.Z*d.Z).Scale(s.weight))
	}
	return c
}

// halves parts a cluster at its mean, across its widest channel.
func (c cluster) halves() (cluster, cluster) {
	spread := c.spread.Array()
	widest, below := slices.Index(spread[:], slices.Max(spread[:])), 0
	for i, s := range c.swatches {
		if s.color.Array()[widest] < c.mean.Array()[widest] {
			c.swatches[below], c.swatches[i] = s, c.swatches[below]
			below++
		}
	}
	return newCluster(c.swatches[:below]), newCluster(c.swatches[below:])
}

// quantize chooses up to 256 colours. The commonest, usually the background, is kept exactly and so stays plain.
func quantize(counts map[pixel]int) []rgb {
	const size = 256
	pixels := slices.SortedFunc(maps.Keys(counts), func(a, b pixel) int { return slices.Compare(a[:], b[:]) })
	swatches := make([]swatch, len(pixels))
	for i, p := range pixels {
		swatches[i] = swatch{color: p.rgb(), weight: math.Sqrt(float64(counts[p]))} // the root gives small highlights more weight
	}
	var colors []rgb
	if len(swatches) <= size {
		for _, s := range swatches {
			colors = append(colors, s.color)
		}
		return colors
	}
	colors = append(colors, slices.MaxFunc(swatches, func(a, b swatch) int { return cmp.Compare(a.weight, b.weight) }).color)
	clusters := []cluster{newCluster(swatches)}
	for len(clusters) < size-1 {
		slices.SortStableFunc(clusters, func(a, b cluster) int { return cmp.Compare(b.spread.Dot(grey(1)), a.spread.Dot(grey(1))) })
		low, high := clusters[0].halves()
		clusters = append(clusters[1:], low, high)
	}
	for _, c := range clusters {
		colors = append(colors, geom.V(math.Round(c.mean.X), math.Round(c.mean.Y), math.Round(c.mean.Z)))
	}
	return colors
}

func toPalette(colors []rgb) (palette color.Palette) {
	for _, c := range colors {
		palette = append(palette, opaque(c.Scale(1.0/255)))
	}
	return palette
}

// blend stands for a colour with two palette entries: the other one in the given share of the pixels.
type blend struct {
	nearest, other uint8
	share          float32
}

func blendsOf(counts map[pixel]int, colors []rgb) map[pixel]blend {
	pixels := slices.Collect(maps.Keys(counts))
	found := make([]blend, len(pixels))
	parallel.For(len(pixels), func(i int) { found[i] = bestBlend(pixels[i].rgb(), colors) })
	blends := make(map[pixel]blend, len(pixels))
	for i, p := range pixels {
		blends[p] = found[i]
	}
	return blends
}

func bestBlend(want rgb, colors []rgb) (best blend) {
	const grain = 0.1 // what speckle costs, beside a wrong mean
	least := math.Inf(1)
	for i, c := range colors {
		if d := c.Sub(want); d.Dot(d) < least {
			least, best.nearest = d.Dot(d), uint8(i)
		}
	}
	miss := want.Sub(colors[best.nearest])
	for i, c := range colors {
		step := c.Sub(colors[best.nearest])
		if toward := miss.Dot(step); toward > 0 {
			share := toward / step.Dot(step)
			if cost := miss.Dot(miss) - share*toward + grain*(1-share)*toward; cost < least {
				least, best.other, best.share = cost, uint8(i), float32(share)
			}
		}
	}
	return best
}
