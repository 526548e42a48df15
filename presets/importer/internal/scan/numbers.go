package scan

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"regexp"
	"strconv"

	"phonglab/presets/importer/internal/job"
)

// Number reads the next word as a number, which may have a decimal comma, and may be NaN or infinite.
func Number(text []byte) (value float64, rest []byte, ok bool) {
	text = SkipSpace(text)
	at, sign := 0, 1.0
	if len(text) > 0 && text[0] == '-' {
		at, sign = 1, -1
	}
	var digits uint64
	first, places := at, 0
	for ; at < len(text) && IsDigit(text[at]); at++ {
		digits = 10*digits + uint64(text[at]-'0')
	}
	count := at - first
	if at < len(text) && text[at] == '.' {
		for at++; at < len(text) && IsDigit(text[at]); at++ {
			digits, places = 10*digits+uint64(text[at]-'0'), places+1
		}
	}
	// Up to 15 digits, both operands are exact, so the quotient is rounded correctly.
	if count += places; count == 0 || count > 15 || (at < len(text) && !IsSpace(text[at])) {
		return unusualNumber(text)
	}
	return sign * float64(int64(digits)) / powersOfTen[places], text[at:], true
}

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// microsoftNaN matches the end of 1.#IND00, 1.#QNAN0 and their kind, also when they were rounded to 1.#J or 1.#IO.
var microsoftNaN = regexp.MustCompile(`^((?i)ind|inf|[qs]nan|(I[ON]|J|R|[QS][ON]B?)0*$)`)

func unusualNumber(text []byte) (value float64, rest []byte, ok bool) {
	word, rest := NextWord(text)
	if hash := bytes.IndexByte(word, '#'); hash >= 0 {
		if after := word[hash+1:]; microsoftNaN.Match(after) && bytes.HasSuffix(word[:hash], []byte("1.")) {
			return math.NaN(), rest, true // as Microsoft's C library wrote it
		}
		word, rest = word[:hash], text[hash:]
	}
	if HasPrefix(bytes.TrimLeft(word, "+-"), "nan") {
		return math.NaN(), rest, true
	}
	var room [32]byte
	plain := append(room[:0], bytes.TrimSuffix(word, []byte(","))...)
	if comma := bytes.IndexByte(plain, ','); comma >= 0 {
		plain[comma] = '.'
	}
	value, err := strconv.ParseFloat(string(plain), 64)
	if (err != nil && !math.IsInf(value, 0)) || bytes.IndexByte(plain, '_') >= 0 {
		return 0, text, false
	}
	return value, rest, true
}

// Numbers reads a line's numbers, at least so many and at most len(into).
func Numbers(text []byte, least int, into []float64) (count int, err error) {
	for ; !AtEnd(text); count++ {
		value, rest, ok := Number(text)
		if !ok {
			return 0, NotANumber(text)
		}
		if count == len(into) {
			return 0, fmt.Errorf("has more than %s", job.Plural(len(into), "number"))
		}
		into[count], text = value, rest
	}
	if count < least {
		return 0, fmt.Errorf("needs %s, but has %d", job.Plural(least, "number"), count)
	}
	return count, nil
}

func NotANumber(text []byte) error {
	word, _ := NextWord(text)
	return fmt.Errorf("%s is not a number", job.Quote(word))
}

func CheckFinite(values ...float64) error {
	for _, value := range values {
		if !job.IsFinite(value) {
			return fmt.Errorf("must be a finite number within ±%g, not %g", job.MaxMagnitude, value)
		}
	}
	return nil
}

// Normal keeps a file's normal, or gives zero for one that is to be worked out from the faces.
func Normal(x, y, z float64) [3]float32 {
	if !job.IsFinite(x) || !job.IsFinite(y) || !job.IsFinite(z) {
		return [3]float32{}
	}
	return [3]float32{float32(x), float32(y), float32(z)}
}

// Type is how PLY and glTF store a number.
type Type int

const (
	Int8 Type = iota + 1
	Uint8
	Int16
	Uint16
	Int32
	Uint32
	Int64
	Uint64
	Float32
	Float64
)

func (k Type) Size() int { return [...]int{0, 1, 1, 2, 2, 4, 4, 8, 8, 4, 8}[k] }

// Max is the value that stands for 1.
func (k Type) Max() float64 {
	return [...]float64{0, math.MaxInt8, math.MaxUint8, math.MaxInt16, math.MaxUint16, math.MaxInt32, math.MaxUint32, math.MaxInt64, math.MaxUint64, 1, 1}[k]
}

// Decode reads a little-endian number.
func (k Type) Decode(data []byte) float64 {
	switch k {
	case Int8:
		return float64(int8(data[0]))
	case Uint8:
		return float64(data[0])
	case Int16:
		return float64(int16(binary.LittleEndian.Uint16(data)))
	case Uint16:
		return float64(binary.LittleEndian.Uint16(data))
	case Int32:
		return float64(int32(binary.LittleEndian.Uint32(data)))
	case Uint32:
		return float64(binary.LittleEndian.Uint32(data))
	case Int64:
		return float64(int64(binary.LittleEndian.Uint64(data)))
	case Uint64:
		return float64(binary.LittleEndian.Uint64(data))
	case Float32:
		return float64(Float32At(data))
	}
	return math.Float64frombits(binary.LittleEndian.Uint64(data))
}

func Float32At(data []byte) float32 { return math.Float32frombits(binary.LittleEndian.Uint32(data)) }
