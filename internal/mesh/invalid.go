package mesh

import (
	"math"
	"slices"
)

// Invalid stands in a raw mesh for a position that the file gives as NaN or infinite.
var Invalid = [3]float32{math.MaxFloat32, math.MaxFloat32, math.MaxFloat32}

// DropInvalid removes the faces that use an Invalid position. It must be called before Finish.
func (r *Raw) DropInvalid() {
	if !slices.Contains(r.Positions, Invalid) {
		return
	}
	r.Repairs.DroppedFaces = true
	polygons, keptPolygons, kept, run := r.Polygons, r.Polygons[:0], 0, 0
	lists := []*[]uint32{&r.Corners, &r.NormalAt, &r.UVAt}
	for first := 0; first < len(r.Corners)/3; {
		count := 1
		if len(polygons) > 0 && int(polygons[0].First) == first {
			count, polygons = int(polygons[0].Triangles), polygons[1:]
		}
		for ; run < len(r.Runs) && r.Runs[run].First <= first; run++ {
			r.Runs[run].First = kept
		}
		if !slices.ContainsFunc(r.Corners[3*first:3*(first+count)], func(at uint32) bool { return r.Positions[at] == Invalid }) {
			for _, list := range lists {
				if *list != nil {
					copy((*list)[3*kept:], (*list)[3*first:3*(first+count)])
				}
			}
			if count > 1 {
				keptPolygons = append(keptPolygons, Polygon{First: uint32(kept), Triangles: uint32(count)})
			}
			kept += count
		}
		first += count
	}
	for _, list := range lists {
		if *list != nil {
			*list = (*list)[:3*kept]
		}
	}
	r.Polygons, r.Runs = keptPolygons, r.Runs[:run]
}
