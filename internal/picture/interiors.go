package picture

import (
	"math"

	"phonglab/internal/geom"
)

// Rooms have straight lines and sharp contrasts, by which the eye tells a mirror from a grey surface.

// inRoom is where a direction from the origin meets the inside of a box, and the axis that the wall there faces along.
func inRoom(d, low, high geom.Vec) (at geom.Vec, axis int) {
	nearest, lows, highs := math.Inf(1), low.Array(), high.Array()
	for i, along := range d.Array() {
		if distance := max(lows[i]/along, highs[i]/along); distance < nearest {
			nearest, axis = distance, i
		}
	}
	return d.Scale(nearest), axis
}

// between is 1 from low to high, with edges soft enough not to alias.
func between(x, low, high float64) float64 {
	const blur = 0.03
	return geom.Smoothstep(low-blur, low+blur, x) * geom.Smoothstep(high+blur, high-blur, x)
}

// window gives the view through a window of several panes, and how much of the wall it replaces. Its middle is at 0.
func window(across, height, halfWidth float64) (view rgb, share float64) {
	const pane, bar = 0.8, 0.05
	share = between(across, -halfWidth, halfWidth) * between(height, -0.2, 2.2)
	if share == 0 {
		return rgb{}, 0
	}
	glass := between(pane*fract((across+halfWidth)/pane), bar, pane-bar) * between(1.2*fract((height+0.2)/1.2), bar, 1.2-bar)
	sky := geom.V(2.7, 2.6, 2.4).Lerp(geom.V(1.9, 2.2, 2.7), geom.Smoothstep(0, 2.2, height))
	return grey(0.08).Lerp(sky, glass), share
}

// loft has tall windows to the left and behind the viewer, pale walls, a dark doorway and a wooden floor.
func loft(d geom.Vec) rgb {
	at, axis := inRoom(d, geom.V(-3.6, -1.5, -5), geom.V(4.4, 2.9, 4))
	daylight := 0.62 + 0.5*halo(d, bearing(-140, 0), 1)
	switch {
	case axis == 1 && d.Y < 0:
		plank := 0.92 + 0.08*math.Sin(7*at.X)*math.Sin(2.3*at.X)
		sunlit := between(at.X+0.35*at.Z, -2.3, -0.9) * (between(at.Z, -1.6, -0.1) + between(at.Z, 0.7, 3.1))
		return geom.V(0.27, 0.215, 0.17).Scale(plank * (daylight + 1.1*sunlit))
	case axis == 1:
		lamps := (between(at.X, 0.9, 1.3) + between(at.X, -1.5, -1.1)) * between(at.Z, -2.8, 2.4)
		return geom.V(0.5, 0.5, 0.52).Scale(daylight).Lerp(geom.V(1.9, 1.85, 1.7), lamps)
	}
	wall := geom.V(0.6, 0.59, 0.57).Scale(daylight * mix(0.62, 1, geom.Smoothstep(-1.5, 1.6, at.Y)))
	wall = wall.Lerp(geom.V(0.09, 0.095, 0.11), between(at.Y, -2, -0.75))
	switch {
	case axis == 0 && d.X < 0:
		return wall.Scale(0.55).Lerp(window(math.Abs(at.Z-0.3)-1.7, at.Y, 1.2))
	case axis == 0:
		return wall.Lerp(grey(0.04), between(at.Z, 1.2, 2.9)*between(at.Y, -2, 1.5)).Lerp(window(at.Z+1.6, at.Y, 0.8))
	case d.Z > 0:
		return wall.Lerp(geom.V(0.1, 0.13, 0.16), between(at.X, 1.6, 3.2)*between(at.Y, -0.1, 1.5)).Lerp(window(at.X+1.9, at.Y, 1.2))
	}
	return wall.Lerp(window(at.X-1, at.Y, 1.6))
}

// showroom is dark, with long strips of light overhead and a bright band round the walls, as for a photograph of a car.
func showroom(d geom.Vec) rgb {
	at, axis := inRoom(d, geom.V(-6, -1.2, -6), geom.V(6, 2.6, 6))
	switch {
	case axis == 1 && d.Y < 0:
		return grey(0.06 + 0.3*geom.Smoothstep(4.5, 0, math.Hypot(at.X, at.Z)))
	case axis == 1:
		strips := between(1.7*fract(at.Z/1.7+0.5), 0.1, 0.55) * between(at.X, -3.6, 3.6) * between(at.Z, -4.2, 4.2)
		return grey(0.1).Lerp(geom.V(2.5, 2.55, 2.7), strips)
	}
	return geom.V(0.95, 1, 1.1).Scale(0.05 + between(at.Y, 0.1, 3)*1.15*geom.Smoothstep(2.6, -0.2, at.Y))
}
