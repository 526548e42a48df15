package gltf

import "fmt"

// appendCorners adds three vertices a triangle, numbered from first.
func (g *file) appendCorners(corners []uint32, prim primitivePlan, first int) ([]uint32, error) {
	count := g.Accessors[prim.vertices.position].Count
	at := func(i int) uint32 { return uint32(first + i) }
	if prim.Indices != nil {
		indices := make([]uint32, g.Accessors[*prim.Indices].Count)
		err := g.read(*prim.Indices, 1, func(i int, v [4]float64) error {
			if !(v[0] >= 0 && v[0] < float64(count)) {
				return fmt.Errorf("there is no vertex %.10g; the primitive has %d, counted from 0", v[0], count)
			}
			indices[i] = uint32(first) + uint32(v[0])
			return nil
		})
		if err != nil {
			return nil, fmt.Errorf("indices: %w", err)
		}
		at = func(i int) uint32 { return indices[i] }
	}
	mode := or(prim.Mode, modeTriangles)
	for t := range prim.triangles {
		x, y, z := 3*t, 3*t+1, 3*t+2
		switch mode {
		case modeStrip:
			x, y, z = t, t+1+t%2, t+2-t%2
		case modeFan:
			x, y, z = t+1, t+2, 0
		}
		corners = append(corners, at(x), at(y), at(z))
	}
	return corners, nil
}

// cornerUVs gives a UV set at each corner of a material's triangles, or nil if one of them lacks it.
func (g *file) cornerUVs(primitives []primitivePlan, material, set int) (uvs [][2]float64) {
	for _, prim := range primitives {
		if prim.material != material {
			continue
		}
		index, ok := prim.Attributes[fmt.Sprint("TEXCOORD_", set)]
		if !ok {
			return nil
		}
		values, unreadable := g.readAll(index, 2, g.Accessors[prim.vertices.position].Count)
		corners, err := g.appendCorners(nil, prim, 0)
		if unreadable != nil || err != nil {
			return nil
		}
		for _, corner := range corners {
			uvs = append(uvs, [2]float64(values[corner][:]))
		}
	}
	return uvs
}
