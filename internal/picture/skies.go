package picture

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/internal/parallel"
)

// skies give a display colour for each direction, so they can have neither a seam nor a pinch.
var skies = []struct {
	name string
	at   func(direction geom.Vec) rgb
}{
	{"studio", studio},
	{"overcast", overcast},
	{"sunset", sunset},
	{"night", night},
	{"loft", loft},
	{"showroom", showroom},
	{"desert", desert},
}

// BuiltinPanoramaNames lists the panoramas that BuiltinPanorama makes.
func BuiltinPanoramaNames() (names []string) {
	for _, sky := range skies {
		names = append(names, sky.name)
	}
	return names
}

// BuiltinPanorama generates a panorama.
func BuiltinPanorama(name string) (*Panorama, bool) {
	for _, sky := range skies {
		if sky.name == name {
			return paintSky(sky.at), true
		}
	}
	return nil, false
}

func paintSky(at func(direction geom.Vec) rgb) *Panorama {
	const width, height = 1024, 512
	var level [width]geom.Vec
	for x := range level {
		level[x] = bearing(360*(float64(x)+0.5)/width-180, 0)
	}
	p := newPanorama(width, height)
	parallel.For(height, func(y int) {
		sin, cos := math.Sincos(math.Pi * (0.5 - (float64(y)+0.5)/height))
		for x := range level {
			c := at(geom.V(level[x].X*cos, sin, level[x].Z*cos)).Float32()
			copy(p.Pix[3*(y*width+x):], c[:])
		}
	})
	return p
}

// bearing is the direction so many degrees right of −Z, and so many above the horizon.
func bearing(right, up float64) geom.Vec {
	right, up = geom.Radians(right), geom.Radians(up)
	return geom.V(math.Sin(right)*math.Cos(up), math.Sin(up), -math.Cos(right)*math.Cos(up))
}

// halo is 1 towards the centre, and a half at about the given angle from it, in radians.
func halo(direction, centre geom.Vec, angle float64) float64 {
	return angle * angle / (angle*angle + 2*(1-direction.Dot(centre)))
}

// cloudAt is noise on a dome that flattens towards the horizon, as a layer of cloud does.
func cloudAt(d geom.Vec, octaves, seed int) float64 {
	reach := 0.12 / (math.Abs(d.Y) + 0.22)
	return fbm(d.X*reach, d.Z*reach, 8, octaves, seed)
}

// land is 1 below a skyline of low hills, and 0 above it.
func land(d geom.Vec) float64 {
	skyline := 0.025
	if math.Abs(d.Y) < 0.1 {
		skyline += 0.035 * fbm(d.X/4, d.Z/4, 8, 3, 100)
	}
	return geom.Smoothstep(0.008, -0.008, d.Y-skyline)
}

type softbox struct {
	facing, right, up geom.Vec // right and up reach 1 at the edges
	color             rgb
}

func newSoftbox(facing geom.Vec, halfWidth, halfHeight float64, color rgb) softbox {
	right := facing.Perpendicular()
	return softbox{facing: facing, right: right.Scale(1 / halfWidth), up: right.Cross(facing).Scale(1 / halfHeight), color: color}
}

var softboxes = []softbox{
	newSoftbox(bearing(-140, 35), 0.5, 0.42, geom.V(2.3, 2.26, 2.18)),
	newSoftbox(bearing(115, 12), 0.2, 0.62, geom.V(1.55, 1.62, 1.72)),
	newSoftbox(bearing(-65, 20), 0.1, 0.55, grey(1.8)),
	newSoftbox(bearing(20, 66), 0.5, 0.2, grey(1.7)),
}

func studio(d geom.Vec) rgb {
	wall := mix(0.2, 0.36, geom.Smoothstep(-0.7, 0.3, d.Y)) + 0.1*d.Z*d.Z*d.Z*d.Z + 0.06*d.Z
	c := geom.V(0.98, 1, 1.04).Scale(wall)
	for i := range softboxes {
		box := &softboxes[i]
		if ahead := d.Dot(box.facing); ahead > 0.6 {
			x, y := math.Abs(d.Dot(box.right))/ahead, math.Abs(d.Dot(box.up))/ahead
			c = c.Lerp(box.color, geom.Smoothstep(1.08, 0.92, x)*geom.Smoothstep(1.08, 0.92, y)*(1-0.1*(x*x+y*y)))
		}
	}
	return c
}

var hiddenSun, lowSun, moon = bearing(-140, 50), bearing(-62, 9), bearing(-125, 36)

func overcast(d geom.Vec) rgb {
	haze := geom.V(0.76, 0.79, 0.82)
	ground := haze.Lerp(geom.V(0.3, 0.32, 0.28), 0.45+0.55*geom.Smoothstep(0.1, -0.35, d.Y))
	if d.Y < -0.1 {
		return ground
	}
	cloud := geom.V(0.88, 0.91, 0.96).Scale(0.9 + 0.16*cloudAt(d, 4, 110) + 0.45*halo(d, hiddenSun, 0.5))
	return haze.Lerp(cloud, geom.Smoothstep(0, 0.3, d.Y)).Lerp(ground, land(d))
}

func sunset(d geom.Vec) rgb {
	warmth := halo(d, lowSun, 0.9)
	horizon := geom.V(0.85, 0.55, 0.55).Lerp(geom.V(1.35, 0.68, 0.26), warmth)
	ground := horizon.Scale(0.42).Lerp(geom.V(0.2, 0.15, 0.17), geom.Smoothstep(0.15, -0.4, d.Y))
	if d.Y < -0.1 {
		return ground
	}
	c := horizon.Lerp(geom.V(0.3, 0.4, 0.68), 1-math.Exp(-3.2*max(d.Y, 0)))
	cover := geom.Smoothstep(0, 0.7, cloudAt(d, 4, 120)) * geom.Smoothstep(0.04, 0.2, d.Y)
	c = c.Lerp(geom.V(0.85, 0.56, 0.6).Lerp(geom.V(1.4, 0.75, 0.45), warmth), 0.7*cover)
	c = c.Add(geom.V(1, 0.62, 0.25).Scale(0.9*halo(d, lowSun, 0.2) + 4*geom.Smoothstep(0.997, 0.999, d.Dot(lowSun))))
	return c.Lerp(ground, land(d))
}

func night(d geom.Vec) rgb {
	horizon := geom.V(0.2, 0.27, 0.42)
	ground := horizon.Scale(0.5).Lerp(geom.V(0.07, 0.08, 0.12), geom.Smoothstep(0.1, -0.4, d.Y))
	if d.Y < -0.1 {
		return ground
	}
	c := horizon.Lerp(geom.V(0.07, 0.1, 0.22), 1-math.Exp(-3*max(d.Y, 0)))
	moonlight := halo(d, moon, 0.35) * (0.75 + 0.25*cloudAt(d, 3, 130))
	c = c.Add(geom.V(0.72, 0.84, 1).Scale(moonlight + 4*geom.Smoothstep(0.995, 0.998, d.Dot(moon))))
	return c.Add(grey(star(d)*geom.Smoothstep(0.05, 0.3, d.Y))).Lerp(ground, land(d))
}

// desert has a blue sky over brown ground and a dark skyline: the picture that illustrators paint into chrome.
func desert(d geom.Vec) rgb {
	ground := geom.V(0.16, 0.1, 0.07).Lerp(geom.V(0.72, 0.55, 0.36), geom.Smoothstep(0, -0.75, d.Y))
	if d.Y < -0.1 {
		return ground
	}
	c := geom.V(1.15, 1.12, 1.05).Lerp(geom.V(0.16, 0.38, 0.82), 1-math.Exp(-3.4*max(d.Y, 0)))
	c = c.Lerp(grey(1.3), 0.85*geom.Smoothstep(0.3, 0.75, cloudAt(d, 4, 140))*geom.Smoothstep(0.08, 0.3, d.Y))
	c = c.Add(geom.V(1, 0.95, 0.8).Scale(0.7*halo(d, hiddenSun, 0.15) + 6*geom.Smoothstep(0.995, 0.998, d.Dot(hiddenSun))))
	return c.Lerp(ground, land(d))
}

// star is the light of the one star, if any, in the cube of space that a direction points into.
func star(d geom.Vec) float64 {
	const cubes = 22
	at := d.Scale(cubes).Add(grey(cubes))
	x, y, z := int(at.X), int(at.Y), int(at.Z)
	jitter := geom.V(random(x, y, z), random(x, y, z+100), random(x, y, z+200)).Scale(0.5)
	centre := geom.V(float64(x), float64(y), float64(z)).Add(grey(0.25)).Add(jitter)
	brightness := random(x, y, z+300)
	return brightness * brightness * geom.Smoothstep(0.2, 0, at.Sub(centre).Len())
}
