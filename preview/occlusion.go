package preview

import (
	"image"
	"math"
	"unsafe"

	"github.com/go-gl/gl/v3.3-core/gl"

	"phonglab/internal/geom"
)

// peelCuller drops the triangles that depth peeling has finished with: those wholly behind the last layer. A software
// renderer takes far longer to find that out for itself, for each layer again. A GPU has no need of it.
type peelCuller struct {
	buffer   uint32 // holds the indices that are left, in place of the shape's own
	vertices []screenVertex
	indices  []uint32
	area     image.Rectangle // in the target's pixels
	depths   []uint32        // over that area, with the stencil in the lowest byte
}

// screenVertex is in pixels from the centre of the area's first pixel. z runs from 0 to 1, and is negative before the near plane.
type screenVertex struct{ x, y, z float32 }

const (
	// fewTriangles are drawn again more quickly than a layer is read back.
	fewTriangles = 2000
	// largeTriangle is the most pixels around a triangle that are worth searching.
	largeTriangle = 4096
)

// startCulling gives the batches as runs of the culler's own indices. The shape draws those until stopCulling.
func (f *frame) startCulling(batches []batch) (own []batch) {
	c, m := &f.culler, f.shape.mesh
	c.area = f.objectRectangle().Intersect(f.band)
	halfWidth, halfHeight := float64(f.options.Width)/2, float64(f.options.Height)/2
	left, top, t := float64(c.area.Min.X)+0.5, float64(c.area.Min.Y)+0.5, &f.clipFromObject
	c.area = c.area.Sub(f.band.Min)
	c.vertices, c.indices = c.vertices[:0], c.indices[:0]
	for _, position := range m.Positions {
		p := geom.From(position)
		row := func(i int) float64 { return t[i]*p.X + t[4+i]*p.Y + t[8+i]*p.Z + t[12+i] }
		v := screenVertex{z: -1}
		if w := row(3); w > 0 {
			v = screenVertex{x: float32((row(0)/w+1)*halfWidth - left), y: float32((row(1)/w+1)*halfHeight - top), z: float32(row(2)/w+1) / 2}
		}
		c.vertices = append(c.vertices, v)
	}
	for _, each := range batches {
		first := len(c.indices)
		for _, run := range each.runs {
			c.indices = append(c.indices, m.Indices[run.first:][:run.count]...)
		}
		own = append(own, batch{material: each.material, runs: []indexRun{{first: first, count: len(c.indices) - first}}})
	}
	c.upload(f.shape)
	return own
}

func (f *frame) stopCulling() {
	gl.BindVertexArray(f.shape.array)
	gl.BindBuffer(gl.ELEMENT_ARRAY_BUFFER, f.shape.buffers[0])
}

func (c *peelCuller) upload(s *shape) {
	gl.BindVertexArray(s.array)
	gl.BindBuffer(gl.ELEMENT_ARRAY_BUFFER, c.buffer)
	gl.BufferData(gl.ELEMENT_ARRAY_BUFFER, 4*len(c.indices), unsafe.Pointer(unsafe.SliceData(c.indices)), gl.STREAM_DRAW)
}

// cull shortens the batches to what may lie in front of the bound depth buffer.
func (c *peelCuller) cull(s *shape, batches []batch) {
	size := c.area.Size()
	if cap(c.depths) < size.X*size.Y {
		c.depths = make([]uint32, size.X*size.Y)
	}
	gl.ReadPixels(int32(c.area.Min.X), int32(c.area.Min.Y), int32(size.X), int32(size.Y), gl.DEPTH_STENCIL, gl.UNSIGNED_INT_24_8, unsafe.Pointer(unsafe.SliceData(c.depths)))
	kept := c.indices[:0]
	for _, each := range batches {
		run, first := &each.runs[0], len(kept)
		for at := run.first; at < run.first+run.count; at += 3 {
			if corners := c.indices[at : at+3]; c.mayShow(c.vertices[corners[0]], c.vertices[corners[1]], c.vertices[corners[2]]) {
				kept = append(kept, corners...)
			}
		}
		run.first, run.count = first, len(kept)-first
	}
	c.indices = kept
	c.upload(s)
}

// mayShow errs towards true: its margins cover the driver's rounding of places and depths.
func (c *peelCuller) mayShow(p, q, r screenVertex) bool {
	const placeMargin, depthMargin = 1.0 / 32, 1e-4
	nearest := min(p.z, q.z, r.z) - depthMargin
	if nearest <= 0 {
		return true
	}
	span := func(a, b, c float32, size int) (first, end int) {
		low, high := max(min(a, b, c)-placeMargin, 0), min(max(a, b, c)+placeMargin, float32(size-1))
		return int(math.Ceil(float64(min(low, float32(size))))), int(math.Floor(float64(max(high, -1)))) + 1
	}
	left, right := span(p.x, q.x, r.x, c.area.Dx())
	top, bottom := span(p.y, q.y, r.y, c.area.Dy())
	if left >= right || top >= bottom {
		return false
	}
	if (right-left)*(bottom-top) > largeTriangle {
		return true
	}
	depth := uint32(float64(min(nearest, 1)) * math.MaxUint32)
	for y := top; y < bottom; y++ {
		for _, last := range c.depths[y*c.area.Dx():][left:right] {
			if depth < last {
				return true
			}
		}
	}
	return false
}
