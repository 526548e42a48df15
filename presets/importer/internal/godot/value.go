package godot

import (
	"encoding/base64"

	"phonglab/internal/geom"
	"phonglab/presets"
)

// value is a Variant. A number, a boolean, a vector, a colour and a packed array all have numbers.
type value struct {
	numbers  []float64
	text     string
	items    []value
	fields   properties
	resource *resource
}

func (v value) first() value {
	if len(v.items) == 0 {
		return value{}
	}
	return v.items[0]
}

// bytes reads a PackedByteArray, which is base64 in newer files.
func (v value) bytes() []byte {
	data, _ := base64.StdEncoding.DecodeString(v.text) // what is missing is reported by its reader
	for _, number := range v.numbers {
		data = append(data, byte(int64(number)))
	}
	return data
}

// properties leave out whatever has its default, so each reader gives that.
type properties map[string]value

func (p properties) number(key string, initial float64) float64 {
	if numbers := p[key].numbers; len(numbers) > 0 {
		return numbers[0]
	}
	return initial
}

func (p properties) choice(key string, initial int) int { return int(p.number(key, float64(initial))) }

func (p properties) isOn(key string) bool { return p.number(key, 0) != 0 }

// vector gives as many numbers as the default has.
func (p properties) vector(key string, initial ...float64) []float64 {
	copy(initial, p[key].numbers)
	return initial
}

// color decodes a colour from sRGB.
func (p properties) color(key string, initial ...float64) presets.Color {
	return presets.Color(p.vector(key, initial...)).Convert(presets.Direct, presets.Linear)
}

// transformOf reads a Transform3D, which lists its basis by rows and then its origin.
func transformOf(n []float64) geom.Mat {
	if len(n) < 12 {
		return geom.Identity()
	}
	return geom.Basis(geom.V(n[0], n[3], n[6]), geom.V(n[1], n[4], n[7]), geom.V(n[2], n[5], n[8]), geom.V(n[9], n[10], n[11]))
}

// transform is a node's. The editor writes the matrix, and people who type a scene write its parts.
func (p properties) transform() geom.Mat {
	if p["transform"].numbers != nil {
		return transformOf(p["transform"].numbers)
	}
	vector := func(key string, initial float64) geom.Vec {
		return geom.From([3]float64(p.vector(key, initial, initial, initial)))
	}
	turn := vector("rotation", 0).Scale(geom.Degrees(1)).Add(vector("rotation_degrees", 0))
	rotation := geom.Rotation(geom.Y, turn.Y).Mul(geom.Rotation(geom.X, turn.X)).Mul(geom.Rotation(geom.Z, turn.Z))
	return geom.Translation(vector("position", 0)).Mul(rotation).Mul(geom.Scaling(vector("scale", 1)))
}
