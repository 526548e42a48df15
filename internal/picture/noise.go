package picture

import "math"

// hash gives well-mixed bits for a lattice point.
func hash(x, y, seed int) uint32 {
	h := uint32(x)*0x9e3779b1 + uint32(y)*0x7feb352d + uint32(seed)*0x846ca68b
	h = (h ^ h>>15) * 0x2c1b3c6d
	h = (h ^ h>>13) * 0x297a2d39
	return h ^ h>>16
}

// random is a lattice point's own number, from 0 to 1.
func random(x, y, seed int) float64 { return float64(hash(x, y, seed)) / (1 << 32) }

// split gives the cell that u falls in, of count cells that repeat, and the place within it.
func split(u float64, count int) (cell int, within float64) {
	at := fract(u) * float64(count)
	cell = min(int(at), count-1)
	return cell, at - float64(cell)
}

func fract(x float64) float64 { return x - math.Floor(x) }

func mix(a, b, t float64) float64 { return a + (b-a)*t }

// noise is Perlin gradient noise, within about ±1, on a lattice of across × up cells. It repeats where u or v passes 1.
func noise(u, v float64, across, up, seed int) float64 {
	left, x := split(u, across)
	bottom, y := split(v, up)
	right, top := left+1, bottom+1
	if right == across {
		right = 0
	}
	if top == up {
		top = 0
	}
	ramp := func(h uint32, x, y float64) float64 { return float64(int8(h))*x + float64(int8(h>>8))*y }
	ease := func(t float64) float64 { return t * t * t * (t*(6*t-15) + 10) }
	return mix(
		mix(ramp(hash(left, bottom, seed), x, y), ramp(hash(right, bottom, seed), x-1, y), ease(x)),
		mix(ramp(hash(left, top, seed), x, y-1), ramp(hash(right, top, seed), x-1, y-1), ease(x)),
		ease(y)) / 80
}

// fbm is fractional Brownian motion: octaves of ever finer and fainter noise.
func fbm(u, v float64, cells, octaves, seed int) (sum float64) {
	strength := 1.0
	for octave := range octaves {
		shift := 0.137 * float64(octave) // or the octaves would all be zero at the same points
		sum += strength * noise(u+shift, v+shift, cells<<octave, cells<<octave, seed+octave)
		strength *= 0.55
	}
	return sum
}

// worley is cellular noise. It scatters a point in each of count × count cells, and gives the distances, in cells, to the nearest two.
func worley(u, v float64, count, seed int) (nearest, second float64) {
	column, x := split(u, count)
	row, y := split(v, count)
	wrap := func(cell int) int {
		switch cell {
		case -1:
			return count - 1
		case count:
			return 0
		}
		return cell
	}
	nearest, second = 9, 9
	for j := -1; j <= 1; j++ {
		for i := -1; i <= 1; i++ {
			h := hash(wrap(column+i), wrap(row+j), seed)
			dx, dy := float64(i)+0.1+0.8*float64(uint8(h))/255-x, float64(j)+0.1+0.8*float64(uint8(h>>8))/255-y
			if d := dx*dx + dy*dy; d < nearest {
				nearest, second = d, nearest
			} else if d < second {
				second = d
			}
		}
	}
	return math.Sqrt(nearest), math.Sqrt(second)
}
