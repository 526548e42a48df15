package driver

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/go-gl/gl/v3.3-core/gl"

	"phonglab/internal/usershader/sandbox"
)

// place is where a variable's value goes.
type place struct {
	sandbox.Variable
	glType   uint32
	location int32
	unit     int32 // a sampler's

	block, offset, stride int // in a uniform block; the stride is a matrix's
	rowMajor              bool
}

// typesOf lists each kind's types by their size, from 1.
var typesOf = map[sandbox.Kind][]uint32{
	sandbox.Float:    {gl.FLOAT, gl.FLOAT_VEC2, gl.FLOAT_VEC3, gl.FLOAT_VEC4},
	sandbox.Integer:  {gl.INT, gl.INT_VEC2, gl.INT_VEC3, gl.INT_VEC4},
	sandbox.Unsigned: {gl.UNSIGNED_INT, gl.UNSIGNED_INT_VEC2, gl.UNSIGNED_INT_VEC3, gl.UNSIGNED_INT_VEC4},
	sandbox.Boolean:  {gl.BOOL, gl.BOOL_VEC2, gl.BOOL_VEC3, gl.BOOL_VEC4},
	sandbox.Matrix:   {0, gl.FLOAT_MAT2, gl.FLOAT_MAT3, gl.FLOAT_MAT4},
}

func newPlace(name string, glType uint32) place {
	at := place{Variable: sandbox.Variable{Name: name, Kind: sandbox.Other}, glType: glType, block: -1}
	for kind, types := range typesOf {
		if i := slices.Index(types, glType); i >= 0 {
			at.Kind, at.Size = kind, i+1
		}
	}
	if _, isSampler := samplers[glType]; isSampler {
		at.Kind, at.Size = sandbox.Sampler, 4
	}
	return at
}

// block is a uniform block's buffer, and the copy in memory that is filled first.
type block struct {
	name   string
	buffer uint32
	data   []byte
}

func newBlock(program, index uint32) block {
	var size int32
	gl.GetActiveUniformBlockiv(program, index, gl.UNIFORM_BLOCK_DATA_SIZE, &size)
	b := block{data: make([]byte, max(size, 16))}
	b.name = text(func(size int32, into *uint8) { gl.GetActiveUniformBlockName(program, index, size, nil, into) })
	gl.GenBuffers(1, &b.buffer)
	gl.UniformBlockBinding(program, index, index)
	return b
}

func (p *program) uploadBlocks() {
	for i, b := range p.blocks {
		gl.BindBufferBase(gl.UNIFORM_BUFFER, uint32(i), b.buffer)
		gl.BufferData(gl.UNIFORM_BUFFER, len(b.data), gl.Ptr(b.data), gl.STREAM_DRAW)
	}
}

func (b block) set(at place, numbers []float64) {
	for i, number := range numbers {
		offset, bits := at.offset+4*i, math.Float32bits(float32(number))
		switch column, row := i/at.Size, i%at.Size; {
		case at.Kind == sandbox.Matrix && at.rowMajor:
			offset = at.offset + row*at.stride + 4*column
		case at.Kind == sandbox.Matrix:
			offset = at.offset + column*at.stride + 4*row
		case at.Kind != sandbox.Float:
			bits = uint32(int32(number))
		}
		if offset+4 <= len(b.data) {
			binary.NativeEndian.PutUint32(b.data[offset:], bits)
		}
	}
}

func setUniform(at place, numbers []float64) {
	var floats [16]float32
	var integers [16]int32
	var unsigned [16]uint32
	for i, number := range numbers {
		floats[i], integers[i], unsigned[i] = float32(number), int32(number), uint32(max(number, 0))
	}
	switch n := at.Size - 1; at.Kind {
	case sandbox.Float:
		[]func(int32, int32, *float32){gl.Uniform1fv, gl.Uniform2fv, gl.Uniform3fv, gl.Uniform4fv}[n](at.location, 1, &floats[0])
	case sandbox.Integer, sandbox.Boolean:
		[]func(int32, int32, *int32){gl.Uniform1iv, gl.Uniform2iv, gl.Uniform3iv, gl.Uniform4iv}[n](at.location, 1, &integers[0])
	case sandbox.Unsigned:
		[]func(int32, int32, *uint32){gl.Uniform1uiv, gl.Uniform2uiv, gl.Uniform3uiv, gl.Uniform4uiv}[n](at.location, 1, &unsigned[0])
	case sandbox.Matrix:
		setters := []func(int32, int32, bool, *float32){nil, gl.UniformMatrix2fv, gl.UniformMatrix3fv, gl.UniformMatrix4fv}
		setters[n](at.location, 1, false, &floats[0])
	}
}
