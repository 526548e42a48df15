package fit

import (
	"slices"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/scene"
)

// patch is a submesh of an environment: its direction, and the light that it gives a surface that faces it.
type patch struct {
	direction geom.Vec
	light     Color
}

// sunsFor stands in for an environment with an even light, and a few directional lights for what is brighter than that.
func sunsFor(environment scene.Light) (suns []scene.Light, even Color) {
	const patches, count = 1024, 4
	if environment.Environment == nil {
		return nil, Color{}
	}
	picture, pictureFromWorld := environment.Environment.Picture.Resized(64, 32), environment.PictureFromWorld()
	sky := make([]patch, patches)
	for i := range sky {
		direction := geom.FibonacciSphere(i, patches)
		sky[i] = patch{direction: direction, light: picture.At(pictureFromWorld.Direction(direction))}
	}
	for c := range even {
		levels := make([]float64, patches)
		for i := range sky {
			levels[i] = sky[i].light[c]
		}
		slices.Sort(levels)
		even[c] = levels[patches/4]
		for i := range sky {
			sky[i].light[c] = max(0, sky[i].light[c]-even[c]) * 4 / patches // a patch's solid angle, over π
		}
	}
	clusters, total := cluster(sky, count), 0.0
	for _, c := range clusters {
		total += c.light.Max()
	}
	for _, c := range clusters {
		if share := c.light.Max() / total; share > 0.01 {
			sun := environment
			sun.Type, sun.Toward, sun.Intensity = presets.Directional, c.direction.Neg(), share
			sun.Diffuse, sun.Specular = sun.Diffuse.Mul(c.light).Scale(1/share), sun.Specular.Mul(c.light).Scale(1/share)
			suns = append(suns, sun)
		}
	}
	return suns, even
}

// cluster is k-means by brightness. Each new cluster starts at the patch that the others serve worst.
func cluster(sky []patch, count int) (clusters []patch) {
	nearest := func(p patch) (index int, cos float64) {
		cos = -2
		for i, c := range clusters {
			if near := c.direction.Dot(p.direction); near > cos {
				index, cos = i, near
			}
		}
		return index, cos
	}
	for range count {
		worst, most := sky[0], 0.0
		for _, p := range sky {
			if _, cos := nearest(p); (1-cos)*p.light.Max() > most {
				worst, most = p, (1-cos)*p.light.Max()
			}
		}
		clusters = append(clusters, worst)
		for range 8 {
			sums := make([]patch, len(clusters))
			for _, p := range sky {
				i, _ := nearest(p)
				sums[i] = patch{direction: sums[i].direction.Add(p.direction.Scale(p.light.Max())), light: sums[i].light.Add(p.light)}
			}
			for i, sum := range sums {
				clusters[i] = patch{direction: sum.direction.UnitOr(clusters[i].direction), light: sum.light}
			}
		}
	}
	return clusters
}
