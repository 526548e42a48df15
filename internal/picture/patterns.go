package picture

import (
	"math"

	"phonglab/internal/geom"
)

// The patterns that are laid out in rows.

// inset is how far a point lies inside a rectangle with rounded corners. x and y are shares of its sides.
func inset(x, y, width, height, corner float64) float64 {
	dx, dy := corner-min(x, 1-x)*width, corner-min(y, 1-y)*height
	if dx > 0 && dy > 0 {
		return corner - math.Sqrt(dx*dx+dy*dy)
	}
	return corner - max(dx, dy)
}

func bricks(u, v float64) texel {
	const across, up = 4, 10
	row, y := split(v, up)
	column, x := split(u+float64(row%2)/(2*across), across)
	blotch, grit := fbm(u, v, 12, 3, 1), noise(u, v, 170, 170, 5)
	depth := inset(x, y, 1.0/across, 1.0/up, 0.016) + 0.002*blotch
	clay := geom.V(0.55, 0.22, 0.16).Lerp(geom.V(0.78, 0.42, 0.27), random(column, row, 1))
	clay = clay.Scale(0.86 + 0.2*random(column, row, 2) + 0.12*blotch + 0.08*grit)
	mortar := geom.V(0.72, 0.68, 0.62).Scale(1 + 0.12*grit - 0.3*geom.Smoothstep(0.002, 0.007, depth))
	return texel{
		diffuse: mortar.Lerp(clay, geom.Smoothstep(0.0055, 0.0085, depth)),
		height:  0.005*geom.Smoothstep(0.004, 0.014, depth) + 0.0011*blotch + 0.0003*grit,
	}
}

func tiles(u, v float64) texel {
	const count = 6
	column, x := split(u, count)
	row, y := split(v, count)
	depth, ripple := inset(x, y, 1.0/count, 1.0/count, 0.018), fbm(u, v, 14, 2, 7)
	glazed := geom.Smoothstep(0.0035, 0.0065, depth)
	glaze := geom.V(0.04, 0.36, 0.52).Lerp(geom.V(0.2, 0.66, 0.68), random(column, row, 3)).Scale(1 + 0.1*ripple)
	glaze = glaze.Lerp(geom.V(0.55, 0.8, 0.82), 0.35*geom.Smoothstep(0.016, 0.005, depth)) // it runs thin at the edge
	tilt := (x-0.5)*(random(column, row, 4)-0.5) + (y-0.5)*(random(column, row, 5)-0.5)
	return texel{
		diffuse:  geom.V(0.84, 0.83, 0.78).Lerp(glaze, glazed),
		specular: mix(0.04, 1, glazed), shininess: mix(0.05, 0.85+0.15*ripple, glazed),
		height: geom.Smoothstep(0.002, 0.018, depth) * (0.005 + 0.004*tilt + 0.0005*ripple),
	}
}

func wood(u, v float64) texel {
	const planks = 4
	plank, y := split(v, planks)
	along := fract(u + 0.382*float64(plank) + 0.2)
	rings := fract(5*y + 2.2*noise(along, v, 2, 7, 10+plank) + 0.18*noise(along, v, 9, 40, 15))
	late := geom.Smoothstep(0.2, 0.85, rings) * geom.Smoothstep(1, 0.85, rings) // summer's wood is darker
	fibre := noise(along, v, 10, 230, 16)
	board := geom.Smoothstep(0, 0.004, inset(along, y, 1, 1.0/planks, 0.002))
	timber := geom.V(0.74, 0.5, 0.28).Lerp(geom.V(0.47, 0.26, 0.12), 0.6*late+0.3*random(plank, 0, 17)+0.25*fibre)
	return texel{
		diffuse:  timber.Scale(mix(0.35, 1, board)),
		specular: board * (0.85 - 0.3*late - 0.25*fibre),
		height:   0.0015*board - 0.00015*late - 0.00015*fibre,
	}
}

// weave is a two-over, two-under twill.
func weave(u, v float64) texel {
	const threads = 16
	column, x := split(u, threads)
	row, y := split(v, threads)
	phase := (column + row) % 4
	across, along, tone, strands := y, (float64(phase)+x)/2, 1.0, noise(u, v, 16, 200, 20)
	if phase >= 2 {
		across, along, tone, strands = x, (float64(phase-2)+y)/2, 0.6, noise(u, v, 200, 16, 21)
	}
	swell := math.Sqrt(math.Sin(math.Pi*across) * math.Sin(math.Pi*along))
	shade := tone * (0.35 + 0.6*swell + 0.15*strands)
	return texel{diffuse: grey(shade), specular: shade, height: 0.004*swell + 0.0002*strands}
}

func checker(u, v float64) texel {
	column, _ := split(u, 8)
	row, _ := split(v, 8)
	return texel{diffuse: grey(mix(0.25, 1, float64((column+row)%2)))}
}

// grille is a sheet with round holes in staggered rows.
func grille(u, v float64) texel {
	const across, up, hole = 12, 14, 0.029
	row, y := split(v, up)
	_, x := split(u+float64(row%2)/(2*across), across)
	metal := math.Hypot((x-0.5)/across, (y-0.5)/up) - hole
	return texel{opacity: geom.Smoothstep(-0.0015, 0.0015, metal), height: 0.004 * geom.Smoothstep(-0.006, 0.006, metal)}
}

// The patterns that are made from noise.

func marble(u, v float64) texel {
	swirl, haze := fbm(u, v, 3, 6, 30), fbm(u, v, 5, 3, 40)
	vein := func(phase, width float64) float64 { return width / (width + math.Abs(math.Sin(math.Pi*phase))) }
	broad, fine := vein(2*u+v+0.9*swirl, 0.09), vein(3*v-2*u+1.3*swirl+0.8*haze, 0.04)
	stone := geom.V(0.96, 0.95, 0.93).Scale(0.98 + 0.04*haze)
	return texel{diffuse: stone.Lerp(geom.V(0.3, 0.32, 0.37), geom.Clamp(broad*(0.75+0.5*haze)+0.4*fine, 0, 1))}
}

func rust(u, v float64) texel {
	spread, flakes := fbm(u, v, 4, 6, 50), fbm(u, v, 40, 3, 60)
	eaten := geom.Smoothstep(-0.06, 0.1, spread+0.12*flakes)
	steel := geom.V(0.42, 0.46, 0.5).Lerp(geom.V(0.45, 0.35, 0.27), geom.Smoothstep(-0.35, 0.05, spread))
	oxide := geom.V(0.66, 0.33, 0.13).Lerp(geom.V(0.3, 0.14, 0.09), geom.Clamp(1.3*spread+0.45*flakes+0.15, 0, 1))
	return texel{
		diffuse:  steel.Lerp(oxide, eaten),
		specular: mix(0.9+0.15*flakes, 0.06, eaten), shininess: mix(1, 0.1, eaten),
		height: eaten * (0.0004 + 0.0008*flakes),
	}
}

func lava(u, v float64) texel {
	rough, heat := fbm(u, v, 16, 4, 70), noise(u, v, 3, 3, 75)
	nearest, second := worley(u+0.02*noise(u, v, 9, 9, 76), v+0.02*noise(u, v, 9, 9, 77), 6, 78)
	fromCrack := max(second-nearest+0.05*rough, 0)
	glow := math.Exp(-fromCrack / (0.085 + 0.05*heat))
	crust := geom.Smoothstep(0.02, 0.3, fromCrack)
	return texel{
		diffuse:  geom.V(0.26, 0.23, 0.22).Scale(crust * (1 + 0.35*rough)),
		emissive: geom.V(1.7*glow, 0.85*glow*glow, 0.3*math.Pow(glow, 6)),
		height:   crust * (0.012 + 0.003*rough),
	}
}

func hammered(u, v float64) texel {
	nearest, _ := worley(u, v, 12, 80)
	return texel{height: 0.008 * nearest * nearest}
}

// facets are the flat faces of a cut stone: the lowest of several sets of ridges is made of planes.
func facets(u, v float64) texel {
	ridge := func(phase float64) float64 { return math.Abs(fract(phase) - 0.5) }
	return texel{height: 0.045*min(ridge(2*u+2*v), ridge(2*u-2*v)) + 0.03*max(ridge(4*u), ridge(2*v))}
}

// folds are those of hanging cloth.
func folds(u, v float64) texel {
	return texel{height: 0.02*math.Sin(2*math.Pi*(4*u+v)+2.2*noise(u, v, 3, 2, 85)) + 0.012*noise(u, v, 7, 2, 86)}
}

// scanlines are those of a flickering screen.
func scanlines(u, v float64) texel {
	return texel{opacity: (0.15 + 0.85*geom.Smoothstep(0.1, 0.6, math.Sin(2*math.Pi*20*v))) * (0.75 + 0.3*noise(u, v, 3, 8, 87))}
}

func leather(u, v float64) texel {
	nearest, second := worley(u, v, 36, 90)
	return texel{height: 0.0011*geom.Smoothstep(-0.05, 0.4, second-nearest) + 0.0012*noise(u, v, 12, 12, 91)}
}
