package draco

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"strings"
)

// shapes have what Draco codes in different ways. It takes to the valence coding from 1,000 triangles on.
func shapes() map[string]string {
	onlyPositions := regexp.MustCompile(`(?m)^v[tn] .*\n|/\d+/\d+`)
	return map[string]string{
		"box": "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0\nv 0 0 1\nv 1 0 1\nv 0 1 1\nv 1 1 1\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n" +
			"vn 0 0 -1\nvn 0 0 1\nvn 0 -1 0\nvn 0 1 0\nvn -1 0 0\nvn 1 0 0\no lid\nf 1/1/1 3/2/1 4/3/1 2/4/1\no rest\n" +
			"f 5/1/2 6/2/2 8/3/2 7/4/2\nf 1/1/3 2/2/3 6/3/3 5/4/3\n" +
			"f 3/1/4 7/2/4 8/3/4 4/4/4\nf 1/1/5 5/2/5 7/3/5 3/4/5\nf 2/1/6 4/2/6 8/3/6 6/4/6\n",
		"small torus":       torus(12, 7, 0),
		"torus":             torus(40, 20, 0),
		"holes and islands": torus(50, 25, 0.3),
		"positions alone":   onlyPositions.ReplaceAllString(torus(40, 20, 0.1), ""),
		"coloured tangle":   tangle(),
	}
}

// torus is a bumpy OBJ with seams in its texture coordinates, a flat-shaded quarter, and a share of its triangles left out.
func torus(around, across int, missing float64) string {
	var obj strings.Builder
	random := rand.New(rand.NewPCG(1, 2))
	for i := range around * across {
		sinU, cosU := math.Sincos(2 * math.Pi * float64(i/across) / float64(around))
		sinV, cosV := math.Sincos(2 * math.Pi * float64(i%across) / float64(across))
		tube := 0.3 + random.Float64()/float64(around)
		fmt.Fprintf(&obj, "v %f %f %f\nvn %f %f %f\n", (1+tube*cosV)*cosU, tube*sinV, (1+tube*cosV)*sinU, cosV*cosU, sinV, cosV*sinU)
	}
	for i := range (around + 1) * (across + 1) {
		fmt.Fprintf(&obj, "vt %f %f\n", math.Abs(2*float64(i/(across+1))/float64(around)-0.7), float64(i%(across+1))/float64(across))
	}
	for cell := range around * across {
		for _, steps := range [][3][2]int{{{0, 0}, {0, 1}, {1, 1}}, {{0, 0}, {1, 1}, {1, 0}}} {
			if random.Float64() < missing {
				continue
			}
			obj.WriteString("f")
			for _, step := range steps {
				u, v := cell/across+step[0], cell%across+step[1]
				vertex := u%around*across + v%across
				normal := vertex
				if cell < around*across/4 {
					normal = cell
				}
				fmt.Fprintf(&obj, " %d/%d/%d", 1+vertex, 1+u*(across+1)+v, 1+normal)
			}
			obj.WriteString("\n")
		}
	}
	return obj.String()
}

// tangle is a PLY of random triangles, so it has degenerate ones, and edges that three or more share.
func tangle() string {
	const vertices, triangles = 300, 1200
	var ply strings.Builder
	random := rand.New(rand.NewPCG(3, 4))
	fmt.Fprintf(&ply, "ply\nformat ascii 1.0\nelement vertex %d\nproperty float x\nproperty float y\nproperty float z\n"+
		"property uchar red\nproperty uchar green\nproperty uchar blue\n"+
		"element face %d\nproperty list uchar int vertex_indices\nend_header\n", vertices, triangles)
	for range vertices {
		fmt.Fprintln(&ply, random.Float32(), random.Float32(), random.Float32(), random.IntN(256), random.IntN(256), random.IntN(4))
	}
	for range triangles {
		first := random.IntN(vertices - 8)
		fmt.Fprintln(&ply, 3, first+random.IntN(8), first+random.IntN(8), first+random.IntN(8))
	}
	return ply.String()
}
