package preview

import (
	"image"
	"slices"
	"unsafe"

	"github.com/go-gl/gl/v3.3-core/gl"

	"phonglab/internal/parallel"
)

// culler drops triangles before a software renderer gets them. A GPU has no need of it. Its memory is used again for
// the next picture.
type culler struct {
	buffer   uint32 // holds the indices that are left, in place of the shape's own
	vertices []screenVertex
	indices  []uint32
	area     image.Rectangle // in the target's pixels

	nearest []nearestTriangle // over that area
	shows   [4][]bool         // for each worker
}

// screenVertex is in pixels from the centre of the area's first pixel. z runs from 0 to 1, and is negative before the near plane.
type screenVertex struct{ x, y, z float32 }

// projectVertices starts the culler on the pass in hand.
func (f *frame) projectVertices() {
	const chunk = 1 << 15
	c, positions, t := &f.culler, f.shape.mesh.Positions, &f.clipFromObject
	c.area = f.objectRectangle().Intersect(f.band)
	halfWidth, halfHeight := float64(f.options.Width)/2, float64(f.options.Height)/2
	left, top := float64(c.area.Min.X)+0.5, float64(c.area.Min.Y)+0.5
	c.area = c.area.Sub(f.band.Min)
	c.vertices, c.indices = slices.Grow(c.vertices[:0], len(positions))[:len(positions)], c.indices[:0]
	parallel.For((len(positions)+chunk-1)/chunk, func(part int) {
		for i := part * chunk; i < min((part+1)*chunk, len(positions)); i++ {
			x, y, z := float64(positions[i][0]), float64(positions[i][1]), float64(positions[i][2])
			c.vertices[i] = screenVertex{z: -1}
			if w := t[3]*x + t[7]*y + t[11]*z + t[15]; w > 0 {
				shrink := 1 / w
				c.vertices[i] = screenVertex{
					x: float32(((t[0]*x+t[4]*y+t[8]*z+t[12])*shrink+1)*halfWidth - left),
					y: float32(((t[1]*x+t[5]*y+t[9]*z+t[13])*shrink+1)*halfHeight - top),
					z: float32(((t[2]*x+t[6]*y+t[10]*z+t[14])*shrink + 1) / 2),
				}
			}
		}
	})
}

// pixelSpan gives the pixels of a row or a column whose centres lie among three places, or within a margin of them.
func pixelSpan(a, b, c, margin float32, size int) (first, end int) {
	// The builtin min and max take several times as long, since they look out for NaN.
	if a > b {
		a, b = b, a
	}
	if c < a {
		a = c
	} else if c > b {
		b = c
	}
	a, b = a-margin, b+margin
	if !(b >= 0 && a < float32(size)) {
		return 0, 0
	}
	first, end = 0, size
	if a > 0 {
		first = int(a) + 1
	}
	if b < float32(size) {
		end = int(b) + 1
	}
	return first, end
}

func (c *culler) upload(s *shape) {
	gl.BindVertexArray(s.array)
	gl.BindBuffer(gl.ELEMENT_ARRAY_BUFFER, c.buffer)
	gl.BufferData(gl.ELEMENT_ARRAY_BUFFER, 4*len(c.indices), unsafe.Pointer(unsafe.SliceData(c.indices)), gl.STREAM_DRAW)
}

func (f *frame) stopCulling() {
	gl.BindVertexArray(f.shape.array)
	gl.BindBuffer(gl.ELEMENT_ARRAY_BUFFER, f.shape.buffers[0])
}

// readDepths gives an area of the bound depth buffer, with the stencil in the lowest byte. It is good until the next call.
func (d *device) readDepths(area image.Rectangle) []uint32 {
	d.depths = slices.Grow(d.depths[:0], area.Dx()*area.Dy())[:area.Dx()*area.Dy()]
	x, y, width, height := int32(area.Min.X), int32(area.Min.Y), int32(area.Dx()), int32(area.Dy())
	gl.ReadPixels(x, y, width, height, gl.DEPTH_STENCIL, gl.UNSIGNED_INT_24_8, unsafe.Pointer(unsafe.SliceData(d.depths)))
	return d.depths
}
