package threejs

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"

	"phonglab/presets/importer/internal/game"
)

// geometry has its vertices, or else the parameters of its class.
type geometry struct {
	UUID, Type string
	Data       *buffers

	text json.RawMessage
	made *game.Geometry
}

type buffers struct {
	Attributes           map[string]attribute
	MorphAttributes      map[string][]attribute
	MorphTargetsRelative bool
	Index                *struct{ Array []uint32 }
	Groups               []struct {
		Start, MaterialIndex int
		Count                *int // null stands for Infinity
	}
	InterleavedBuffers map[string]struct {
		Buffer, Type string
		Stride       int
	}
	ArrayBuffers map[string][]uint32
}

type attribute struct {
	ItemSize, Offset int
	Type, Data       string
	Array            []float32
	Normalized       bool
}

// shape is nil for a class that cannot be built here.
func (g *geometry) shape(influences []float64) (shape *game.Geometry, err error) {
	morphed := slices.ContainsFunc(influences, func(weight float64) bool { return weight != 0 })
	switch {
	case g.Data != nil && morphed:
		return g.Data.shape(influences)
	case g.made != nil:
	case g.Data != nil:
		g.made, err = g.Data.shape(nil)
	default:
		g.made, err = primitive(g.Type, g.text)
	}
	return g.made, err
}

func (b *buffers) shape(influences []float64) (*game.Geometry, error) {
	var failure error
	read := func(name string) ([]float32, int) {
		values, err := b.morphed(name, influences)
		if err != nil {
			failure = fmt.Errorf("attribute %s: %w", name, err)
		}
		return values, b.Attributes[name].ItemSize
	}
	shape := &game.Geometry{
		Positions: game.Vectors[[3]float32](read("position")), Normals: game.Vectors[[3]float32](read("normal")),
		UVs:    [2][][2]float32{game.Vectors[[2]float32](read("uv")), game.Vectors[[2]float32](read("uv1"))},
		Colors: game.Vectors[[4]float32](read("color")),
	}
	if b.Index != nil {
		shape.Indices = b.Index.Array
	}
	for _, group := range b.Groups {
		count := game.Or(group.Count, math.MaxInt)
		shape.Groups = append(shape.Groups, game.Group{Start: group.Start, Count: count, Material: group.MaterialIndex})
	}
	return shape, failure
}

func (b *buffers) morphed(name string, influences []float64) ([]float32, error) {
	base, err := b.values(b.Attributes[name])
	values := slices.Clone(base)
	for i, target := range b.MorphAttributes[name] {
		if err != nil || i >= len(influences) || influences[i] == 0 {
			continue
		}
		var moved []float32
		moved, err = b.values(target)
		for at := range min(len(moved), len(values)) {
			change := moved[at]
			if !b.MorphTargetsRelative {
				change -= base[at]
			}
			values[at] += float32(influences[i]) * change
		}
	}
	return values, err
}

// numberTypes gives the bytes of a typed array's element, the value that stands for 1, and how to read it.
var numberTypes = map[string]struct {
	bytes int
	one   float32
	read  func([]byte) float32
}{
	"Float32Array":      {4, 1, func(b []byte) float32 { return math.Float32frombits(binary.LittleEndian.Uint32(b)) }},
	"Uint16Array":       {2, 65535, func(b []byte) float32 { return float32(binary.LittleEndian.Uint16(b)) }},
	"Int16Array":        {2, 32767, func(b []byte) float32 { return float32(int16(binary.LittleEndian.Uint16(b))) }},
	"Uint8Array":        {1, 255, func(b []byte) float32 { return float32(b[0]) }},
	"Uint8ClampedArray": {1, 255, func(b []byte) float32 { return float32(b[0]) }},
	"Int8Array":         {1, 127, func(b []byte) float32 { return float32(int8(b[0])) }},
}

func (b *buffers) values(a attribute) ([]float32, error) {
	values, kind := a.Array, numberTypes[a.Type]
	if a.Data != "" {
		interleaved := b.InterleavedBuffers[a.Data]
		kind = numberTypes[interleaved.Type]
		fits := a.ItemSize >= 1 && a.ItemSize <= 4 && a.Offset >= 0 && a.Offset <= interleaved.Stride-a.ItemSize
		if kind.read == nil || !fits || interleaved.Stride < 1 || interleaved.Stride > 255 {
			return nil, errors.New("its interleaved buffer is missing, or does not fit it")
		}
		var data []byte
		for _, word := range b.ArrayBuffers[interleaved.Buffer] {
			data = binary.LittleEndian.AppendUint32(data, word)
		}
		values = nil
		for at := a.Offset; (at+a.ItemSize)*kind.bytes <= len(data); at += interleaved.Stride {
			for c := range a.ItemSize {
				values = append(values, kind.read(data[(at+c)*kind.bytes:]))
			}
		}
	}
	if a.Normalized && kind.one > 1 {
		values = slices.Clone(values)
		for i := range values {
			values[i] = max(values[i]/kind.one, -1)
		}
	}
	return values, nil
}
