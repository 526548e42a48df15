package preview

import (
	"bytes"
	"math"
	"slices"
	"sync"

	"phonglab/internal/limit"
	"phonglab/internal/srgb"
	"phonglab/presets/scene"
)

const (
	multisamples = 4       // what every OpenGL 3.3 driver has
	bandPixels   = 2 << 20 // a larger picture is drawn in bands, to bound the memory
)

// jitter moves one pass of a picture by a part of a pixel.
type jitter struct{ x, y float64 }

// sampling is how a picture is anti-aliased.
type sampling struct {
	target   targetShape
	jitters  []jitter // one for each pass
	adaptive bool     // the passes draw only the edges of a first picture
	deferred bool
}

// chooseSampling shares a pixel's samples between the framebuffer's own and whole passes.
func (f *frame) chooseSampling() sampling {
	width, samples := f.options.Width, min(max(f.options.Samples, 1), limit.Samples)
	shape := targetShape{width: width, height: min(f.options.Height, max(f.bandPixels/width, 1)), encoded: f.encoded}
	perPixel, slowPixels := !litAtVertices(f.scene.Preset.Shading), slices.ContainsFunc(f.lights, isSlow)
	// The framebuffer's samples save passes over a large mesh, but they share one colour and so leave shadows and thin
	// highlights jagged. Nor can they tell transparent layers apart, or be used with deferred shading.
	shape.multisampled = samples > 1 && len(f.transparent) == 0 &&
		((slowPixels && !perPixel) || (!slowPixels && f.shape.mesh.Triangles() >= 2*draftTriangles))
	if shape.multisampled {
		return sampling{target: shape, jitters: spread((samples+multisamples-1)/multisamples, 0.75)} // so that no two samples share a row
	}
	return sampling{
		target: shape, jitters: spread(samples, 1), deferred: perPixel,
		adaptive: samples > 1 && slowPixels && min(shape.width, shape.height) > 2,
	}
}

func isSlow(light scene.Light) bool { return light.Type.HasSize() || light.CastsSoftShadows() }

// spread places passes evenly over a square about the pixel's centre, no two in one row or column.
func spread(passes int, width float64) []jitter {
	jitters := make([]jitter, passes)
	golden := make([]float64, passes)
	for i := range golden {
		_, golden[i] = math.Modf(0.5 + float64(i)*math.Phi)
	}
	rows := slices.Sorted(slices.Values(golden))
	place := func(i int) float64 { return ((float64(i)+0.5)/float64(passes) - 0.5) * width }
	for i := range jitters {
		jitters[i] = jitter{x: place(i), y: place(slices.Index(rows, golden[i]))}
	}
	return jitters
}

// mean averages passes, as light and not as encoded levels. Most pixels are alike in every pass, so it keeps the first
// pass, and sums only how the others differ from it. Its memory is used again for the next picture.
type mean struct {
	first   []byte
	changes []int32
	passes  int32 // added so far
	scale   *levelScale
}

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
		m.first = append(m.first[:0], levels...)
		m.changes = append(m.changes[:0], make([]int32, len(levels))...)
		return
	}
	const block = 64
	for from := 0; from < len(levels); from += block {
		to := min(from+block, len(levels))
		if first, changes := m.first[from:to], m.changes[from:to]; !bytes.Equal(first, levels[from:to]) {
			for i, level := range levels[from:to] {
				changes[i] += m.scale.light[level] - m.scale.light[first[i]]
			}
		}
	}
}

func (m *mean) write(levels []byte) {
	copy(levels, m.first)
	for i, change := range m.changes {
		if change != 0 {
			levels[i] = m.scale.level[(m.scale.light[levels[i]]*m.passes+change)/m.passes]
		}
	}
}
