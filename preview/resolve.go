package preview

import (
	"unsafe"

	"github.com/go-gl/gl/v3.3-core/gl"
)

// A software renderer shades a triangle in blocks of 4 × 4 pixels, so a level's tiny triangles cost it ten times their
// area. A draft of one takes the culler's depth buffer as a visibility buffer (Burns and Hunt, 2013) instead: a pass over
// the screen stores each pixel's surface once.

// batchRange is the batches from first up to end.
type batchRange struct{ first, end int }

// resolvable gives a range for each pass over the screen. A pass serves materials that differ only in their colours.
func (f *frame) resolvable(batches []batch) (passes []batchRange) {
	const mostPasses = 12
	if !f.options.Draft || f.shape.mesh.Triangles() >= 1<<triangleBits {
		return nil
	}
	for i, each := range batches[:min(len(batches), notResolved>>triangleBits)] {
		m, last := f.materials[each.material], len(passes)-1
		switch {
		case m.AlphaCutoff > 0 || m.IsBoxMapped():
		case last >= 0 && passes[last].end == i && f.sameSurface(m, f.materials[batches[i-1].material]):
			passes[last].end++
		case len(passes) < mostPasses:
			passes = append(passes, batchRange{first: i, end: i + 1})
		}
	}
	return passes
}

// resolver holds the textures through which shaders/resolve.frag reads the visibility buffer and a shape.
type resolver struct {
	visibility texture
	buffers    [5]uint32 // the indices, and then the attributes by their locations
}

func newResolver() resolver {
	r := resolver{visibility: newTexture(visibilityUnit, gl.TEXTURE_2D, gl.NEAREST, gl.CLAMP_TO_EDGE)}
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST)
	gl.GenTextures(int32(len(r.buffers)), &r.buffers[0])
	return r
}

// resolveSurfaces stores what the culler has found.
func (f *frame) resolveSurfaces(batches []batch, passes []batchRange, layout gLayout) {
	c, area := &f.culler, f.culler.area
	if len(passes) == 0 || area.Empty() {
		return
	}
	f.resolver.visibility.bind(visibilityUnit)
	gl.TexImage2D(gl.TEXTURE_2D, 0, gl.RG32UI, int32(area.Dx()), int32(area.Dy()), 0, gl.RG_INTEGER, gl.UNSIGNED_INT, unsafe.Pointer(&c.nearest[0]))
	for i, format := range [...]uint32{gl.RGB32UI, gl.RGB32F, gl.RGB32F, gl.RG32F, gl.RGB32F} { // llvmpipe has the formats of three channels
		texture{id: f.resolver.buffers[i], kind: gl.TEXTURE_BUFFER}.bind(firstShapeUnit + unit(i))
		gl.TexBuffer(gl.TEXTURE_BUFFER, format, f.shape.buffers[i])
	}
	objectFromWorld := f.worldFromObject.Inverse()
	for _, pass := range passes {
		p := f.useSurface("resolve.vert", "resolve.frag", gBufferDefines(layout, false), batches[pass.first].material)
		gl.Uniform2ui(p.at("idRange"), uint32(pass.first)<<triangleBits, uint32(pass.end)<<triangleBits)
		p.triple("eyeInObject", objectFromWorld.Point(f.view.Eye).Array())
		gl.Uniform2i(p.at("firstPixel"), int32(area.Min.X), int32(area.Min.Y))
		f.inTiles(area.Add(f.band.Min), 1, func() { f.coverPictureIn(p, objectFromWorld) })
	}
}
