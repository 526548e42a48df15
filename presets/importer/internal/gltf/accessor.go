package gltf

import (
	"cmp"
	"errors"
	"fmt"

	"phonglab/internal/geom"
	"phonglab/internal/limit"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/scan"
)

var (
	componentTypes  = map[int]scan.Type{5120: scan.Int8, 5121: scan.Uint8, 5122: scan.Int16, 5123: scan.Uint16, 5125: scan.Uint32, 5126: scan.Float32}
	componentCounts = map[string]int{"SCALAR": 1, "VEC2": 2, "VEC3": 3, "VEC4": 4, "MAT4": 16}
)

// array is a run of elements that is known to lie within its buffer.
type array struct {
	from         job.Source // none for zeros
	kind         scan.Type
	count, width int
	stride       int64
	full         float64 // what stands for 1, or 0 where numbers are taken as they are
}

func (g *file) array(slice bufferRange, count, width int, normalized bool) (a array, err error) {
	a = array{kind: componentTypes[slice.ComponentType], count: count, width: width}
	switch {
	case a.kind == 0:
		return a, fmt.Errorf("componentType %d is unknown", slice.ComponentType)
	case count < 0 || count > limit.Vertices:
		return a, fmt.Errorf("its count of %d is not within the limit of %d", count, limit.Vertices)
	case slice.BufferView == nil && int64(count) > g.size:
		return a, fmt.Errorf("claims %d elements, but has no bufferView", count)
	case slice.BufferView == nil:
		return a, nil
	case normalized && a.kind != scan.Float32:
		a.full = a.kind.Max()
	}
	view, stride, err := g.view(*slice.BufferView)
	if err != nil {
		return a, err
	}
	size := int64(width * a.kind.Size())
	a.stride = max(stride, size)
	length := max(0, int64(count-1)*a.stride+size)
	if slice.ByteOffset < 0 || length > view.Size-slice.ByteOffset {
		return a, fmt.Errorf("its %d elements do not fit the %d bytes of its bufferView", count, view.Size)
	}
	a.from = view.Section(slice.ByteOffset, length)
	return a, nil
}

func (g *file) eachElement(a array, visit func(i int, v [4]float64) error) error {
	const batch = 16384
	buffer, size := make([]byte, min(a.from.Size, batch*a.stride)), a.kind.Size()
	for first := 0; first < a.count; first += batch {
		at := int64(first) * a.stride
		data := buffer[:min(int64(len(buffer)), a.from.Size-at)]
		if len(data) > 0 {
			if err := errors.Join(g.Ctx.Err(), a.from.ReadFull(data, at)); err != nil {
				return err
			}
		}
		g.elementsRead += min(batch, a.count-first)
		g.Report(job.Parsing, min(1, float64(g.elementsRead)/float64(g.elementsExpected)))
		for i := range min(batch, a.count-first) {
			var v [4]float64
			for c := 0; c < a.width && len(data) > 0; c++ {
				if v[c] = a.kind.Decode(data[i*int(a.stride)+c*size:]); a.full != 0 {
					v[c] = max(v[c]/a.full, -1)
				}
			}
			if err := visit(first+i, v); err != nil {
				return fmt.Errorf("element %d: %w", first+i, err)
			}
		}
	}
	return nil
}

// accessor checks an accessor whose elements have at least so many numbers.
func (g *file) accessor(index, width int) (array, error) {
	accessor, err := item(g.Accessors, "accessors", index)
	if err != nil {
		return array{}, err
	}
	has := componentCounts[accessor.Type]
	if has < width || ((width == 1 || has == 16) && has != width) {
		return array{}, fmt.Errorf("accessors[%d]: its type is %s, where %s are needed", index, job.Quote(accessor.Type), job.Plural(width, "number"))
	}
	a, err := g.array(accessor.bufferRange, accessor.Count, has, accessor.Normalized)
	return a, within("accessors", index, err)
}

// read visits an accessor's elements, and then again those that its sparse part replaces.
func (g *file) read(index, width int, visit func(i int, v [4]float64) error) error {
	a, err := g.accessor(index, width)
	if err != nil {
		return err
	}
	if err = g.eachElement(a, visit); err == nil && g.Accessors[index].Sparse != nil {
		err = g.readSparse(&g.Accessors[index], a.width, visit)
	}
	return within("accessors", index, err)
}

func (g *file) readSparse(accessor *accessor, width int, visit func(i int, v [4]float64) error) error {
	sparse := *accessor.Sparse
	sparse.Values.ComponentType = accessor.ComponentType
	indices, indexErr := g.array(sparse.Indices, sparse.Count, 1, false)
	values, valueErr := g.array(sparse.Values, sparse.Count, width, accessor.Normalized)
	if err := cmp.Or(indexErr, valueErr); err != nil {
		return fmt.Errorf("sparse: %w", err)
	}
	places := make([]int, sparse.Count)
	err := g.eachElement(indices, func(i int, v [4]float64) error {
		if !(v[0] >= 0 && v[0] < float64(accessor.Count)) {
			return fmt.Errorf("sparse: there is no element %.10g", v[0])
		}
		places[i] = int(v[0])
		return nil
	})
	if err != nil {
		return err
	}
	return g.eachElement(values, func(i int, v [4]float64) error { return visit(places[i], v) })
}

// readAll gives an accessor's elements, of which there must be so many.
func (g *file) readAll(index, width, count int) ([][4]float64, error) {
	a, err := g.accessor(index, width)
	if err != nil {
		return nil, err
	}
	if a.count != count {
		return nil, fmt.Errorf("accessors[%d]: has %d elements, where %d are needed", index, a.count, count)
	}
	values := make([][4]float64, count)
	return values, g.read(index, width, func(i int, v [4]float64) error {
		values[i] = v
		return nil
	})
}

// readMatrices reads the first matrices of an accessor into a list.
func (g *file) readMatrices(index int, into []geom.Mat) error {
	a, err := g.accessor(index, 16)
	if err != nil {
		return err
	}
	if a.count < len(into) || a.kind != scan.Float32 || a.from.Size == 0 {
		return fmt.Errorf("accessors[%d]: must hold %d matrices of floats", index, len(into))
	}
	var data [64]byte
	for i := range into {
		if err := a.from.ReadFull(data[:], int64(i)*a.stride); err != nil {
			return within("accessors", index, err)
		}
		for k := range into[i] {
			into[i][k] = a.kind.Decode(data[4*k:])
		}
	}
	return nil
}
