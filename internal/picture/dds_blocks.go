package picture

import (
	"encoding/binary"
	"image/color"

	"phonglab/internal/geom"
)

// Block compression (S3TC and RGTC) stores each 4 × 4 texels as two end values and an index a texel between them.

type block [16]color.NRGBA

type blockFormat struct {
	bytes  int
	decode func(data []byte, to *block)
}

var blockFormats = map[string]blockFormat{
	"DXT1": {8, func(data []byte, to *block) { to.setColors(data, true) }},
	"DXT2": {16, premultiplied(decodeBC2)}, "DXT3": {16, decodeBC2},
	"DXT4": {16, premultiplied(decodeBC3)}, "DXT5": {16, decodeBC3},
	"ATI1": bc4(false), "BC4U": bc4(false), "BC4S": bc4(true),
	"ATI2": bc5(false), "BC5U": bc5(false), "BC5S": bc5(true),
	"BC7L": {16, decodeBC7},
}

// setColors decodes a BC1 block. Only on its own can it have transparent texels.
func (b *block) setColors(data []byte, punchThrough bool) {
	first, second := binary.LittleEndian.Uint16(data), binary.LittleEndian.Uint16(data[2:])
	from565 := func(c uint16) rgb { return geom.V(float64(c>>11)/31, float64(c>>5&63)/63, float64(c&31)/31) }
	from, to := from565(first), from565(second)
	palette := [4]color.NRGBA{opaque(from), opaque(to), opaque(from.Lerp(to, 1.0/3)), opaque(from.Lerp(to, 2.0/3))}
	if punchThrough && first <= second {
		palette[2], palette[3] = opaque(from.Lerp(to, 0.5)), color.NRGBA{}
	}
	indices := binary.LittleEndian.Uint32(data[4:])
	for i := range b {
		b[i] = palette[indices>>(2*i)&3]
	}
}

// decodeChannel decodes a BC4 block to values from 0 to 1. Signed values from −1 to 1 are mapped to that range.
func decodeChannel(data []byte, signed bool) (values [16]float64) {
	var palette [8]float64
	for i := range 2 {
		if palette[i] = float64(data[i]) / 255; signed {
			palette[i] = (float64(int8(data[i]))/127 + 1) / 2
		}
	}
	steps := 7
	if palette[0] <= palette[1] {
		steps, palette[7] = 5, 1
	}
	for i := 1; i < steps; i++ {
		palette[i+1] = mix(max(0, palette[0]), max(0, palette[1]), float64(i)/float64(steps))
	}
	indices := binary.LittleEndian.Uint64(data) >> 16
	for i := range values {
		values[i] = palette[indices>>(3*i)&7]
	}
	return values
}

func decodeBC2(data []byte, to *block) {
	to.setColors(data[8:], false)
	for i := range to {
		to[i].A = data[i/2] >> (i % 2 * 4) & 15 * 17
	}
}

func decodeBC3(data []byte, to *block) {
	to.setColors(data[8:], false)
	for i, alpha := range decodeChannel(data, false) {
		to[i].A = toByte(alpha)
	}
}

func premultiplied(decode func([]byte, *block)) func([]byte, *block) {
	return func(data []byte, to *block) {
		decode(data, to)
		for i, c := range to {
			to[i] = opaque(geom.V(float64(c.R), float64(c.G), float64(c.B)).Scale(1 / float64(max(c.A, 1))))
			to[i].A = c.A
		}
	}
}

func bc4(signed bool) blockFormat {
	return blockFormat{8, func(data []byte, to *block) {
		for i, value := range decodeChannel(data, signed) {
			to[i] = opaque(grey(value))
		}
	}}
}

// bc5 holds a normal map's x and y, so blue is the z that makes a unit vector.
func bc5(signed bool) blockFormat {
	return blockFormat{16, func(data []byte, to *block) {
		green := decodeChannel(data[8:], signed)
		for i, red := range decodeChannel(data, signed) {
			to[i] = normalFrom(red, green[i])
		}
	}}
}
