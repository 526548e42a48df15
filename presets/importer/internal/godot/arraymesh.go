package godot

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"phonglab/internal/geom"
	"phonglab/presets/importer/internal/game"
)

// The bits of a surface's format.
const (
	hasNormals, hasTangents, hasColors, hasUV, hasUV2 = 2, 4, 8, 16, 32
	isCompressed, isVersion2                          = 1 << 29, 1 << 35
)

var little = binary.LittleEndian

func (r *reader) arrayMesh(from *resource) (*shape, error) {
	const triangles = 3
	s := &shape{clockwise: true}
	for i, surface := range from.properties["_surfaces"].items {
		g := &game.Geometry{Indices: []uint32{}}
		if surface.fields.choice("primitive", triangles) != triangles {
			r.LeaveOut(from.name, "a surface of points, lines or strips")
		} else if err := readSurface(surface.fields, g); err != nil {
			return nil, fmt.Errorf("surface %d: %w", i, err)
		}
		s.geometries, s.materials = append(s.geometries, g), append(s.materials, r.material(surface.fields["material"]))
	}
	return s, nil
}

// readSurface unpacks the buffers that the renderer takes as they are.
func readSurface(p properties, g *game.Geometry) error {
	format, count := int64(p.number("format", 0)), p.choice("vertex_count", 0)
	vertices, attributes := p["vertex_data"].bytes(), p["attribute_data"].bytes()
	size := func(bit int64, bytes int) int { return bytes * int(min(format&bit, 1)) }
	compressed := format&isCompressed != 0
	positionSize, frameSize, uvSize := 12, size(hasNormals, 4)+size(hasTangents, 4), 8
	if compressed {
		positionSize, frameSize, uvSize = 8, size(hasNormals, 4), 4
	}
	attributeSize := size(hasColors, 4) + size(hasUV, uvSize) + size(hasUV2, uvSize)
	if format < 0 || count < 1 || len(vertices)/count < positionSize+frameSize || len(attributes)/count < attributeSize {
		return errors.New("its data is shorter than its format and its vertex count need")
	}
	box, uvScale := p.vector("aabb", 0, 0, 0, 1, 1, 1), p.vector("uv_scale", 0, 0, 0, 0)
	for i := range count {
		position, frame := vertices[i*positionSize:], vertices[count*positionSize+i*frameSize:]
		if format&isVersion2 == 0 { // before Godot 4.2, each normal follows its position
			position = vertices[i*(positionSize+frameSize):]
			frame = position[positionSize:]
		}
		var point [3]float32
		for axis := range point {
			if compressed {
				point[axis] = float32(box[axis] + box[3+axis]*unorm(position[2*axis:]))
			} else {
				point[axis] = float(position[4*axis:])
			}
		}
		g.Positions = append(g.Positions, point)
		if format&hasNormals != 0 {
			normal := octahedral(unorm(frame), unorm(frame[2:]))
			if compressed { // that is an axis, about which Z is turned into the normal
				normal = geom.Rotation(normal, -180*math.Abs(2*unorm(position[6:])-1)).Column(2)
			}
			g.Normals = append(g.Normals, normal.Float32())
		}
		readAttributes(attributes[i*(len(attributes)/count):], format, uvScale, g)
	}
	g.Indices = readIndices(p["index_data"].bytes(), count)
	return nil
}

func readAttributes(data []byte, format int64, uvScale []float64, g *game.Geometry) {
	if format&hasColors != 0 {
		color := [4]float32{float32(data[0]) / 255, float32(data[1]) / 255, float32(data[2]) / 255, float32(data[3]) / 255}
		g.Colors = append(g.Colors, color)
		data = data[4:]
	}
	if format&hasUV == 0 {
		return
	}
	var uv [2]float32
	for axis := range uv {
		switch {
		case format&isCompressed == 0:
			uv[axis] = float(data[4*axis:])
		case uvScale[axis] == 0:
			uv[axis] = float32(unorm(data[2*axis:]))
		default:
			uv[axis] = float32((unorm(data[2*axis:]) - 0.5) * uvScale[axis])
		}
	}
	g.UVs[0] = append(g.UVs[0], uv)
}

func readIndices(data []byte, vertices int) (indices []uint32) {
	for ; vertices <= 1<<16 && len(data) >= 2; data = data[2:] {
		indices = append(indices, uint32(little.Uint16(data)))
	}
	for ; len(data) >= 4; data = data[4:] {
		indices = append(indices, little.Uint32(data))
	}
	return indices
}

func float(data []byte) float32 { return math.Float32frombits(little.Uint32(data)) }

func unorm(data []byte) float64 { return float64(little.Uint16(data)) / 65535 }

// octahedral decodes a direction from the unit square (Cigolle et al. 2014).
func octahedral(u, v float64) geom.Vec {
	x, y := 2*u-1, 2*v-1
	z := 1 - math.Abs(x) - math.Abs(y)
	fold := max(-z, 0)
	return geom.V(x-math.Copysign(fold, x), y-math.Copysign(fold, y), z).Unit()
}
