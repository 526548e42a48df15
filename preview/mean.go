package preview

import (
	"bytes"
	"math"
	"slices"
	"sync"

	"phonglab/internal/srgb"
)

// mean averages passes, as light and not as encoded levels. Most pixels are alike in every pass, so it keeps the first
// pass, and sums only how the others differ from it. Its memory is used again for the next picture.
type mean struct {
	first   []byte
	slots   []int32 // for each block of levels, its place in changes plus one, or 0 if no pass differs there
	changes [][meanBlock]int32
	passes  int32 // added so far
	scale   *levelScale
}

const meanBlock = 64

// levelScale converts between 8-bit levels and 16-bit amounts of light.
type levelScale struct {
	light [256]int32
	level [1 << 16]uint8
}

var (
	plainScale   = sync.OnceValue(func() *levelScale { return newLevelScale(func(x float64) float64 { return x }) })
	encodedScale = sync.OnceValue(func() *levelScale { return newLevelScale(srgb.Decode) })
)

func newLevelScale(decode func(float64) float64) *levelScale {
	scale, light := &levelScale{}, 0
	for level := range 256 {
		scale.light[level] = int32(math.Round(decode(float64(level)/255) * 0xffff))
		for next := decode((float64(level)+0.5)/255) * 0xffff; light <= 0xffff && float64(light) < next; light++ {
			scale.level[light] = uint8(level)
		}
	}
	return scale
}

func (m *mean) start(encoded bool) {
	if m.passes = 0; encoded {
		m.scale = encodedScale()
	} else {
		m.scale = plainScale()
	}
}

func (m *mean) add(levels []byte) {
	if m.passes++; m.passes == 1 {
		m.first, m.changes = append(m.first[:0], levels...), m.changes[:0]
		m.slots = append(m.slots[:0], make([]int32, (len(levels)+meanBlock-1)/meanBlock)...)
		m.changes = slices.Grow(m.changes, len(m.slots)) // memory costs no time until it is written
		return
	}
	for block := range m.slots {
		from, to := block*meanBlock, min((block+1)*meanBlock, len(levels))
		first := m.first[from:to]
		if bytes.Equal(first, levels[from:to]) {
			continue
		}
		if m.slots[block] == 0 {
			m.changes = append(m.changes, [meanBlock]int32{})
			m.slots[block] = int32(len(m.changes))
		}
		changes := &m.changes[m.slots[block]-1]
		for i, level := range levels[from:to] {
			changes[i] += m.scale.light[level] - m.scale.light[first[i]]
		}
	}
}

func (m *mean) write(levels []byte) {
	copy(levels, m.first)
	for block, slot := range m.slots {
		if slot == 0 {
			continue
		}
		for i, change := range &m.changes[slot-1] {
			if at := block*meanBlock + i; change != 0 {
				levels[at] = m.scale.level[(m.scale.light[levels[at]]*m.passes+change)/m.passes]
			}
		}
	}
}
