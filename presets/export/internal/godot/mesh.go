package godot

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/stage"
)

// The bits of a surface's format.
const (
	hasPositions, hasNormals, hasTangents, hasColors, hasUVs, hasSecondUVs = 1, 2, 4, 8, 16, 32
	hasIndices, formatVersion2                                             = 1 << 12, 1 << 35
)

var little = binary.LittleEndian

// meshResource is an ArrayMesh with one surface, in the layout that the renderer takes as it is.
// Its texture coordinates are those that the material turns back into ours.
func meshResource(p *stage.Geometry, c coordinates) []byte {
	format := int64(hasPositions | hasNormals | hasTangents | hasIndices | formatVersion2)
	if p.Colors != nil {
		format |= hasColors
	}
	if p.UVs != nil {
		format |= hasUVs
	}
	if p.UVs != nil && c.second {
		format |= hasSecondUVs
	}
	var vertices, attributes, indices []byte
	for _, number := range stage.Flat(p.Positions) {
		vertices = little.AppendUint32(vertices, math.Float32bits(number))
	}
	toMesh := c.fromMesh.Inverse()
	for i := range p.Positions {
		vertices = appendTangentFrame(vertices, p, i)
		if p.Colors != nil {
			for _, value := range p.Colors[i] {
				attributes = append(attributes, uint8(value*255+0.5))
			}
		}
		if p.UVs != nil {
			uv := toMesh.Apply([2]float64{float64(p.UVs[i][0]), float64(p.UVs[i][1])})
			attributes = little.AppendUint32(little.AppendUint32(attributes, math.Float32bits(float32(uv[0]))), math.Float32bits(float32(uv[1])))
		}
		if format&hasSecondUVs != 0 {
			attributes = append(attributes, attributes[len(attributes)-8:]...)
		}
	}
	for corners := range slices.Chunk(p.Indices, 3) {
		for _, index := range slices.Backward(corners) { // Godot's fronts are clockwise
			if len(p.Positions) <= 1<<16 {
				indices = little.AppendUint16(indices, uint16(index))
			} else {
				indices = little.AppendUint32(indices, index)
			}
		}
	}
	low, high := p.Box()
	corner, size := geom.From(low), geom.From(high).Sub(geom.From(low))
	var f file
	f.resource()
	f.Set("_surfaces", fmt.Sprintf(`[{
"aabb": AABB(%s),
"format": %d,
"primitive": 3,
"vertex_count": %d,
"index_count": %d,
"vertex_data": %s,
"attribute_data": %s,
"index_data": %s
}]`, code.List(code.Number, corner.X, corner.Y, corner.Z, size.X, size.Y, size.Z), format, len(p.Positions), len(p.Indices),
		packedBytes(vertices), packedBytes(attributes), packedBytes(indices)))
	return f.asResource("ArrayMesh")
}

// appendTangentFrame adds a vertex's normal and tangent. The tangent's second number has the bitangent's sign in it.
func appendTangentFrame(data []byte, p *stage.Geometry, i int) []byte {
	normal := geom.From(p.Normals[i])
	tangent, sign := normal.Perpendicular(), 1.0
	if p.Tangents != nil {
		tangent, sign = geom.From([3]float32(p.Tangents[i][:3])), float64(p.Tangents[i][3])
	}
	nx, ny := octahedral(normal)
	tx, ty := octahedral(tangent)
	for _, value := range []float64{nx, ny, tx, 0.5 + sign*max(ty, 1.0/32767)/2} {
		data = little.AppendUint16(data, uint16(value*65535+0.5))
	}
	return data
}

// octahedral is the octahedral encoding of a direction (Cigolle et al. 2014), in the unit square.
func octahedral(v geom.Vec) (x, y float64) {
	v = v.Scale(1 / (math.Abs(v.X) + math.Abs(v.Y) + math.Abs(v.Z)))
	if x, y = v.X, v.Y; v.Z < 0 {
		x, y = math.Copysign(1-math.Abs(v.Y), v.X), math.Copysign(1-math.Abs(v.X), v.Y)
	}
	return x/2 + 0.5, y/2 + 0.5
}
