package fbx

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"math"

	"github.com/klauspost/compress/zlib"

	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/scan"
)

// readArray decodes a record's array, which may have up to maxCount elements. A missing record gives none.
func readArray[T int32 | float32 | float64](f *file, n *node, maxCount int) ([]T, error) {
	if err := checkArray(n, maxCount); err != nil || n.count() == 0 {
		return nil, err
	}
	elements := make([]T, 0, n.count())
	err := f.stream(n, func(numbers []float64) {
		for _, number := range numbers {
			elements = append(elements, T(number))
		}
	})
	return elements, err
}

// checkArray comes before any allocation, since an array's count is only a claim.
func checkArray(n *node, maxCount int) error {
	const bestDeflateRatio = 1032
	array := n.value(0).data
	if n.count() == 0 {
		return nil
	}
	room := array.size / int64(elementSize(array.kind))
	if array.deflated {
		room = (room + 1) * bestDeflateRatio
	}
	switch {
	case array.count > maxCount:
		return n.errorf("has %d numbers, over the limit of %d", array.count, maxCount)
	case int64(array.count) > room:
		return n.errorf("claims %d numbers, which its %d bytes cannot hold", array.count, array.size)
	}
	return nil
}

// stream hands an array's elements over in blocks, without holding them all.
func (f *file) stream(n *node, visit func([]float64)) error {
	array := n.value(0).data
	var in io.Reader = io.NewSectionReader(f.source, array.offset, array.size)
	if array.deflated {
		inflated, err := zlib.NewReader(bufio.NewReaderSize(in, int(min(array.size, bufferSize))))
		if err != nil {
			return n.errorf("cannot be decompressed: %w", err)
		}
		in = inflated
	}
	block := make([]float64, min(array.count, 8192))
	fill := binaryDecoder(in, array.kind, len(block))
	if array.kind == textArray {
		fill = textDecoder(in)
	}
	for left := array.count; left > 0; left -= len(block) {
		block = block[:min(left, len(block))]
		if err := errors.Join(truncated(fill(block)), f.Ctx.Err()); errors.Is(err, job.ErrTruncated) {
			return n.errorf("has fewer numbers than the %d that it claims", array.count)
		} else if err != nil {
			return n.errorf("cannot be read: %w", err)
		}
		visit(block)
	}
	return nil
}

func binaryDecoder(in io.Reader, kind byte, blockSize int) func([]float64) error {
	size := elementSize(kind)
	raw := make([]byte, size*blockSize)
	return func(block []float64) error {
		if _, err := io.ReadFull(in, raw[:size*len(block)]); err != nil {
			return err
		}
		for i := range block {
			switch element := raw[size*i:]; kind {
			case 'd':
				block[i] = math.Float64frombits(binary.LittleEndian.Uint64(element))
			case 'i':
				block[i] = float64(int32(binary.LittleEndian.Uint32(element)))
			case 'f':
				block[i] = float64(scan.Float32At(element))
			case 'l':
				block[i] = float64(int64(binary.LittleEndian.Uint64(element)))
			default:
				block[i] = float64(element[0])
			}
		}
		return nil
	}
}

// textDecoder reads the numbers of `{ a: 1,2,3`.
func textDecoder(in io.Reader) func([]float64) error {
	words := bufio.NewReader(in)
	_, noStart := words.ReadSlice(':')
	return func(block []float64) error {
		for i := range block {
			word, err := words.ReadSlice(',')
			if word = bytes.Trim(word, ", \t\r\n"); len(word) == 0 || noStart != nil {
				return errors.Join(err, io.EOF)
			}
			block[i] = parseNumber(word)
		}
		return nil
	}
}

// parseNumber gives NaN for a word that is no number, such as -1.#IND00.
func parseNumber(word []byte) float64 {
	if number, rest, ok := scan.Number(word); ok && len(rest) == 0 {
		return number
	}
	return math.NaN()
}
