//go:build bench

package main

import (
	"bufio"
	"fmt"
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"os"
	"strings"

	"phonglab/internal/geom"
	"phonglab/internal/picture"
)

// level writes a dungeon as an asset pack would give it: faceted pieces whose colours come from one small atlas.
type level struct {
	out              *bufio.Writer
	vertices, pieces int
	worldFromPiece   geom.Mat
	random           *rand.Rand
}

const tileSide, atlasCells = 4, 8

// writeLevel writes NAME.obj and NAME.json, with 24 fading point lights of which 4 cast shadows. As with the ball,
// only its background has any blue.
func writeLevel(name string, columns, rows, props int) {
	file, err := os.Create(name + ".obj")
	check(err)
	l := level{out: bufio.NewWriter(file), random: rand.New(rand.NewPCG(1, 2))}
	center := func(column, row float64) geom.Vec {
		return geom.V(tileSide*(column-float64(columns-1)/2), 0, tileSide*(row-float64(rows-1)/2))
	}
	for i := range columns * rows {
		column, row := i%columns, i/columns
		at := center(float64(column), float64(row))
		l.floor(at)
		if row%4 == 0 && column%4 != 2 {
			l.wall(at.Add(geom.V(0, 0, -2)), 0)
		}
		if column%4 == 0 && row%4 != 2 {
			l.wall(at.Add(geom.V(-2, 0, 0)), 90)
		}
	}
	for range props {
		l.barrel(center(l.random.Float64()*float64(columns-1), l.random.Float64()*float64(rows-1)))
	}
	check(l.out.Flush())
	check(file.Close())

	var lights []string
	for i := range 24 {
		at := center((float64(i%6)+0.5)*float64(columns-1)/6, (float64(i/6)+0.5)*float64(rows-1)/4)
		lights = append(lights, fmt.Sprintf(`{"type": "point", "position": [%.1f, 2.5, %.1f], "diffuse": [1, 0.7, 0], "specular": [1, 0.7, 0], "intensity": 1.5,
			"shadows": %t, "attenuation": {"model": "fade-smooth", "radius": 11}}`, at.X, at.Z, i == 8 || i == 9 || i == 14 || i == 15))
	}
	far := float64(tileSide * rows)
	check(os.WriteFile(name+".json", fmt.Appendf(nil, `{"version": 1, "lights": [%s],
		"materials": [{"ambient": [1, 1, 1], "specular": [0.2, 0.2, 0.2], "maps": {"diffuse": "atlas.png"}}],
		"shading": {"globalAmbient": [0.2, 0.2, 0]},
		"stage": {"mesh": "%s.obj", "fit": false, "background": [0, 0, 0.15], "camera": {"position": [%v, %v, %v], "fov": 45}}}`,
		strings.Join(lights, ",\n"), name, 0.35*far, 0.8*far, 0.7*far), 0o666))
	writeAtlas()
}

// writeAtlas has a hue in each column, from light to dark.
func writeAtlas() {
	const side = 512
	atlas := image.NewNRGBA(image.Rect(0, 0, side, side))
	for i := range side * side {
		shade, hue := 250-float64(i/side)*120/side, float64(i%side*atlasCells/side)
		channel := func(phase float64) uint8 { return uint8(shade * (0.75 + 0.25*math.Cos(hue*0.5+phase))) }
		atlas.SetNRGBA(i%side, i/side, color.NRGBA{R: channel(0), G: channel(1), B: channel(2), A: 255})
	}
	data, err := picture.EncodePNG(atlas)
	check(err)
	check(os.WriteFile("atlas.png", data, 0o666))
}

func (l *level) start(kind string, at geom.Vec, degrees float64) {
	l.pieces++
	l.worldFromPiece = geom.Translation(at).Mul(geom.Rotation(geom.Y, degrees))
	fmt.Fprintf(l.out, "o %s.%03d\n", kind, l.pieces)
}

func (l *level) floor(at geom.Vec) {
	l.start("floor", at, 0)
	for i := range 16 {
		l.stone(geom.V(float64(i%4)-1.5, -0.3, float64(i/4)-1.5), geom.V(0.5, 0.3+0.03*l.random.Float64(), 0.5), 5+i%2)
	}
}

func (l *level) wall(at geom.Vec, degrees float64) {
	l.start("wall", at, degrees)
	for i := range 32 {
		l.stone(geom.V(float64(i%4)-1.5+0.2*float64(i/4%2), float64(i/4)/2, 0), geom.V(0.5, 0.5, 0.3+0.06*l.random.Float64()), 3+i%3)
	}
}

// stone is a block with a bevelled top. Its size has half of its width and depth, and all of its height.
func (l *level) stone(at, size geom.Vec, hue int) {
	const corner = math.Sqrt2
	l.lathe(at, size, 4, [][2]float64{{corner, 0}, {corner, 0.8}, {0.88 * corner, 1}, {0, 1}}, func(int) int { return hue })
}

func (l *level) barrel(at geom.Vec) {
	l.start("barrel", at, 360*l.random.Float64())
	var profile [][2]float64
	for ring := range 14 {
		height := float64(ring/2)/6 + 0.01*float64(ring%2)
		profile = append(profile, [2]float64{0.8 + 0.2*math.Sin(math.Pi*height) + 0.04*float64((ring+1)/2%2), height})
	}
	l.lathe(geom.Vec{}, geom.V(0.7, 1.7, 0.7), 18, append(profile, [2]float64{0, 0.95}), func(ring int) int { return 7 * (ring / 2 % 2) })
}

// lathe turns a profile of radii and heights about the vertical.
func (l *level) lathe(at, size geom.Vec, sides int, profile [][2]float64, hueOf func(ring int) int) {
	point := func(ring, side int) geom.Vec {
		sin, cos := math.Sincos((float64(side) + 0.5) * 2 * math.Pi / float64(sides))
		return l.worldFromPiece.Point(at.Add(geom.V(size.X*profile[ring][0]*sin, size.Y*profile[ring][1], size.Z*profile[ring][0]*cos)))
	}
	for i := range (len(profile) - 1) * sides {
		ring, side := i/sides, i%sides
		corners := []geom.Vec{point(ring, side), point(ring, side+1), point(ring+1, side+1), point(ring+1, side)}
		if profile[ring+1][0] == 0 {
			corners = corners[:3]
		}
		n := corners[1].Sub(corners[0]).Cross(corners[2].Sub(corners[0])).Unit()
		face := "f"
		for _, p := range corners {
			l.vertices++
			fmt.Fprintf(l.out, "v %.4f %.4f %.4f\nvn %.3f %.3f %.3f\n", p.X, p.Y, p.Z, n.X, n.Y, n.Z)
			fmt.Fprintf(l.out, "vt %.4f %.3f\n", (float64(hueOf(ring))+0.5)/atlasCells, 0.3+p.Y/8)
			face += fmt.Sprintf(" %d/%[1]d/%[1]d", l.vertices)
		}
		fmt.Fprintln(l.out, face)
	}
}
