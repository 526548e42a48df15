package ply

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"phonglab/internal/mesh"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/scan"
)

// The names that each column goes by.
var (
	positionNames = [][]string{{"x"}, {"y"}, {"z"}}
	normalNames   = [][]string{{"nx", "normal_x"}, {"ny", "normal_y"}, {"nz", "normal_z"}}
	alphaNames    = [][]string{{"alpha", "a", "diffuse_alpha"}}
	uvNames       = [][]string{{"s", "u", "texture_u", "texture_s"}, {"t", "v", "texture_v", "texture_t"}}
	colorNames    = [][]string{{"red", "r", "diffuse_red"}, {"green", "g", "diffuse_green"}, {"blue", "b", "diffuse_blue"}}
)

// columns gives the places of all of the properties, or nil.
func columns(e *element, wanted [][]string) (places []int) {
	for _, names := range wanted {
		places = append(places, e.find(false, names...))
	}
	if slices.Contains(places, -1) {
		return nil
	}
	return places
}

func (r *rowReader) pick(places []int) (v [3]float64) {
	for i, place := range places {
		v[i] = r.values[place][0]
	}
	return v
}

func (r *rowReader) color(e *element, places []int) (c [3]float32) {
	for i, place := range places {
		value := r.values[place][0]
		if e.properties[place].kind == scan.Uint16 {
			value /= math.MaxUint16
		} else if e.properties[place].kind < scan.Float32 {
			value /= math.MaxUint8
		}
		if value > 0 {
			c[i] = float32(min(value, math.MaxUint8))
		}
	}
	return c
}

func (p *file) readVertices(rows *rowReader) error {
	e, d := p.vertices, &p.raw
	position, normal, uv, color := columns(e, positionNames), columns(e, normalNames), columns(e, uvNames), columns(e, colorNames)
	if p.faces.find(true, "texcoord") >= 0 {
		uv = nil // the faces bring their own
	}
	d.Positions = make([][3]float32, e.count)
	if normal != nil {
		d.Normals = make([][3]float32, e.count)
	}
	if uv != nil {
		d.UVs = make([][2]float32, e.count)
	}
	if color != nil {
		d.Colors = make([][3]float32, e.count)
	}
	alpha := columns(e, alphaNames)
	if color != nil && alpha != nil {
		d.Alphas = make([]float32, e.count)
	}
	return rows.each(e, len(e.properties)-1, func(row int) error {
		at, on := rows.pick(position), rows.pick(uv)
		d.Positions[row] = p.Position(at[0], at[1], at[2])
		if normal != nil {
			n := rows.pick(normal)
			d.Normals[row] = scan.Normal(n[0], n[1], n[2])
		}
		if uv != nil {
			d.UVs[row] = p.UV(on[0], on[1])
		}
		if color != nil {
			d.Colors[row] = rows.color(e, color)
		}
		if d.Alphas != nil {
			d.Alphas[row] = rows.color(e, alpha)[0]
		}
		return nil
	})
}

func (p *file) readFaces(rows *rowReader) error {
	e, d := p.faces, &p.raw
	texcoord, color := e.find(true, "texcoord"), columns(e, colorNames)
	return rows.each(e, len(e.properties)-1, func(int) error {
		corners := rows.values[p.corners]
		for _, index := range corners {
			if err := p.checkIndex(index); err != nil {
				return err
			}
		}
		switch {
		case len(corners) < 3:
			p.Warn("faces with fewer than three corners are skipped")
			return nil
		case len(d.Corners)+3*(len(corners)-2) > cap(d.Corners):
			return job.ErrChanged
		case len(corners) > 3:
			d.Polygons = append(d.Polygons, mesh.Polygon{First: uint32(len(d.Corners) / 3), Triangles: uint32(len(corners) - 2)})
		}
		for i := 2; i < len(corners); i++ {
			if d.Corners = append(d.Corners, uint32(corners[0]), uint32(corners[i-1]), uint32(corners[i])); color != nil {
				p.faceColors = append(p.faceColors, rows.color(e, color))
			}
		}
		if texcoord < 0 {
			return nil
		}
		return p.addCornerUVs(rows.values[texcoord], len(corners))
	})
}

// addCornerUVs takes the texture coordinates that MeshLab stores with a face.
func (p *file) addCornerUVs(pairs []float64, corners int) error {
	d, first := &p.raw, uint32(len(p.raw.UVs))
	if len(pairs) == 0 {
		pairs = make([]float64, 2*corners)
	}
	if len(pairs) != 2*corners {
		return errors.New("texcoord needs two numbers for each corner")
	}
	for i := range uint32(corners) {
		if d.UVs = append(d.UVs, p.UV(pairs[2*i], pairs[2*i+1])); i >= 2 {
			d.UVAt = append(d.UVAt, first, first+i-1, first+i)
		}
	}
	return nil
}

func (p *file) checkIndex(index float64) error {
	if index < 0 || index >= float64(p.vertices.count) || index != math.Trunc(index) {
		return fmt.Errorf("there is no vertex %.10g; the file has %d, counted from 0", index, p.vertices.count)
	}
	return nil
}
