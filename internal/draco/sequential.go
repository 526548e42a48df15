package draco

import "phonglab/internal/bitstream"

// readSequential reads a plain list of indices, which keeps the order that the encoder was given.
func (d *decoder) readSequential() {
	corners, points := 3*d.readTriangleCount(), d.in.Varint()
	const entropyCoded = 0
	if d.in.U8() == entropyCoded {
		d.mesh.Indices = readSymbols(&d.in, corners, 1)
		last := uint32(0)
		for i, step := range d.mesh.Indices {
			last += step >> 1 * (1 - 2*(step&1)) // the lowest bit is the sign
			d.mesh.Indices[i] = last
		}
	} else {
		requireRoom(corners/3, len(d.in)/3, "triangles")
		read := d.in.U32
		switch {
		case points < 1<<8:
			read = d.in.U8
		case points < 1<<16:
			read = d.in.U16
		case points < 1<<21:
			read = d.in.Varint
		}
		d.mesh.Indices = make([]uint32, corners)
		for i := range d.mesh.Indices {
			d.mesh.Indices[i] = uint32(read())
		}
	}
	for _, index := range d.mesh.Indices {
		bitstream.Require(int(index) < points, "a triangle uses a point that is not there")
	}
	// A few points may be unused. An attribute that is the same everywhere takes no bytes, so nothing else bounds them.
	requireRoom(points, corners+64*len(d.in), "points")
	d.mesh.Points = points
}
