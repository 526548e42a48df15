package preview

import (
	"math"
	"slices"

	"phonglab/internal/limit"
	"phonglab/presets/scene"
)

// DefaultSamples is the anti-aliasing of the editor at rest, of thumbnails and of the commands.
const DefaultSamples = 4

const (
	multisamples = 4       // what every OpenGL 3.3 driver has
	lightMesh    = 10_000  // triangles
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
	// highlights jagged. Nor can they tell transparent layers apart, or be used with deferred shading, which many lights need.
	shape.multisampled = samples > 1 && len(f.transparent) == 0 && (f.masked == nil || !perPixel) &&
		((slowPixels && !perPixel) || (!slowPixels && f.shape.mesh.Triangles() >= 2*draftTriangles))
	if shape.multisampled {
		return sampling{target: shape, jitters: spread((samples+multisamples-1)/multisamples, 0.75)} // so that no two samples share a row
	}
	// For one pass over a light mesh, a G-buffer and its program take longer to make than they save.
	oneQuickPass := f.options.Once && samples == 1 && !slowPixels && f.masked == nil &&
		len(f.transparent) == 0 && f.shape.mesh.Triangles() < lightMesh
	return sampling{
		target: shape, jitters: spread(samples, 1), deferred: perPixel && !oneQuickPass,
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
