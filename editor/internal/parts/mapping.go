package parts

import (
	"math"
	"slices"
	"strconv"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/scene"
)

// CarriesMaps tells whether a repeating map would show on a part. It would not where the part has no texture
// coordinates, or where they only point into a palette, with each face a dot or a thin line there.
func CarriesMaps(m *scene.Mesh, part int) bool {
	const samples, mostStretch, leastCover = 256, 12, 0.02
	corners := m.Indices[m.Parts[part].First:][:m.Parts[part].Count]
	stride := 1 + len(corners)/3/samples
	var area, soundArea, cover float64
	for i := 0; m.UVs != nil && i+2 < len(corners); i += 3 * stride {
		var edges, uvEdges [2]geom.Vec
		for j := range edges {
			from, to := corners[i], corners[i+j+1]
			edges[j] = geom.From(m.Positions[to]).Sub(geom.From(m.Positions[from]))
			uvEdges[j] = geom.V(float64(m.UVs[to][0]-m.UVs[from][0]), float64(m.UVs[to][1]-m.UVs[from][1]), 0)
		}
		inSpace, inMap := edges[0].Cross(edges[1]).Len()/2, uvEdges[0].Cross(uvEdges[1]).Len()/2
		// These lie along the map's two axes on the surface, and are as long as each other where it is not stretched.
		alongU := edges[0].Scale(uvEdges[1].Y).Sub(edges[1].Scale(uvEdges[0].Y))
		alongV := edges[1].Scale(uvEdges[0].X).Sub(edges[0].Scale(uvEdges[1].X))
		if alongU.Dot(alongU)+alongV.Dot(alongV) < mostStretch*4*inSpace*inMap {
			soundArea += inSpace
		}
		area, cover = area+inSpace, cover+inMap*float64(stride)
	}
	return soundArea > area/2 && cover > leastCover
}

// SuitMapping projects the maps of a material that was made for the ball, if some of the chosen parts cannot carry
// them. They repeat as often across a typical part's width as they did across the ball. It tells whether it did.
func SuitMapping(material *presets.Material, m *scene.Mesh, chosen []int) bool {
	boxed := material.Mapping == presets.BoxMapping
	if material.Maps == (presets.Maps{}) || (!boxed && !slices.ContainsFunc(chosen, func(i int) bool { return !CarriesMaps(m, i) })) {
		return false
	}
	var widths []float64
	for _, part := range chosen {
		low, high := Box(m, []int{part})
		sides := high.Sub(low).Array()
		slices.Sort(sides[:])
		if sides[1] > 0 { // the middle one: a wall's height, and neither its length nor its thickness
			widths = append(widths, sides[1])
		}
	}
	if len(widths) == 0 {
		return false
	}
	slices.Sort(widths)
	acrossTheBall := max(1, 2*math.Abs(material.UVScale[1])/math.Pi)
	if boxed {
		acrossTheBall = 2 * material.UVScale[1]
	}
	scale, _ := strconv.ParseFloat(strconv.FormatFloat(acrossTheBall/widths[len(widths)/2], 'g', 2, 64), 64)
	material.Mapping, material.UVScale = presets.BoxMapping, [2]float64{scale, scale}
	return true
}
