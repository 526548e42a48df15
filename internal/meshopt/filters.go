package meshopt

import (
	"encoding/binary"
	"math"
	"math/bits"

	"phonglab/internal/bitstream"
)

// applyFilter turns elements from a form that compresses well into the form that glTF describes.
func applyFilter(name string, elements []byte, stride int) {
	small := stride == 4 || stride == 8
	switch {
	case name == "NONE":
	case name == "EXPONENTIAL":
		for at := 0; at < len(elements); at += 4 {
			word := int32(binary.LittleEndian.Uint32(elements[at:]))
			binary.LittleEndian.PutUint32(elements[at:], math.Float32bits(float32(math.Ldexp(float64(word<<8>>8), int(word>>24)))))
		}
	case name == "OCTAHEDRAL" && small:
		eachVector(elements, stride, octahedral)
	case name == "QUATERNION" && stride == 8:
		eachVector(elements, stride, quaternion)
	case name == "COLOR" && small:
		eachVector(elements, stride, color)
	default:
		bitstream.Fail("there is no filter %.40q for elements of %d bytes", name, stride)
	}
}

// eachVector rewrites elements of four signed numbers. The filter is also told the highest such number.
func eachVector(elements []byte, stride int, filter func(v [4]int, highest int) [4]float64) {
	for at := 0; at < len(elements); at += stride {
		var v [4]int
		for i := range v {
			if v[i] = int(int8(elements[at+i])); stride == 8 {
				v[i] = int(int16(binary.LittleEndian.Uint16(elements[at+2*i:])))
			}
		}
		for i, value := range filter(v, 1<<(2*stride-1)-1) {
			if rounded := int(math.Round(value)); stride == 8 {
				binary.LittleEndian.PutUint16(elements[at+2*i:], uint16(rounded))
			} else {
				elements[at+i] = byte(rounded)
			}
		}
	}
}

// octahedral unfolds a direction from its place on a square, whose half side is the third number.
func octahedral(v [4]int, highest int) [4]float64 {
	x, y := float64(v[0]), float64(v[1])
	z := float64(v[2]) - math.Abs(x) - math.Abs(y)
	x, y = x-math.Copysign(min(z, 0), x), y-math.Copysign(min(z, 0), y)
	scale := float64(highest) / max(math.Sqrt(x*x+y*y+z*z), 0.5)
	return [4]float64{x * scale, y * scale, z * scale, float64(v[3])}
}

// quaternion restores the largest component from the other three. The fourth number holds its place, and their scale.
func quaternion(v [4]int, highest int) (q [4]float64) {
	largest, scale, rest := v[3]&3, 1/(math.Sqrt2*float64(v[3]|3)), 1.0
	for i := range 3 {
		part := float64(v[i]) * scale
		q[(largest+1+i)%4], rest = part*float64(highest), rest-part*part
	}
	q[largest] = math.Sqrt(max(rest, 0)) * float64(highest)
	return q
}

// color converts from YCoCg. The top bit that is set in alpha tells how many bits the numbers have.
func color(v [4]int, highest int) [4]float64 {
	unsigned := 2*highest + 1
	luma, orange, green, alpha := v[0]&unsigned, v[1], v[2], v[3]&unsigned
	full := 1<<bits.Len(uint(alpha|1)) - 1
	alpha = alpha<<1&full | alpha&1
	scale := float64(unsigned) / float64(full)
	return [4]float64{
		float64(luma+orange-green) * scale, float64(luma+green) * scale, float64(luma-orange-green) * scale, float64(alpha) * scale,
	}
}
