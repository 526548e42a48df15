package driver

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/go-gl/gl/v3.3-core/gl"

	"phonglab/internal/usershader/sandbox"
)

// program is a linked pair of shaders, with the place of each of its variables.
type program struct {
	id        uint32
	variables []sandbox.Variable
	places    map[string]place
	blocks    []block
}

func build(sources sandbox.Sources) (*program, *sandbox.Logs) {
	p := &program{id: gl.CreateProgram(), places: map[string]place{}}
	logs := sandbox.Logs{Vertex: p.attach(gl.VERTEX_SHADER, sources.Vertex), Fragment: p.attach(gl.FRAGMENT_SHADER, sources.Fragment)}
	if logs != (sandbox.Logs{}) {
		return nil, &logs
	}
	if strings.Contains(sources.Vertex, "gl_Position") {
		captured, free := gl.Strs("gl_Position\x00")
		defer free()
		gl.TransformFeedbackVaryings(p.id, 1, captured, gl.INTERLEAVED_ATTRIBS)
	}
	gl.LinkProgram(p.id)
	if p.parameter(gl.LINK_STATUS) == gl.FALSE {
		return nil, &sandbox.Logs{Link: infoLog(gl.GetProgramInfoLog, p.id)}
	}
	gl.UseProgram(p.id)
	p.listAttributes()
	p.listUniforms()
	return p, nil
}

// attach gives the log of a stage that does not compile.
func (p *program) attach(stage uint32, text string) (log string) {
	shader := gl.CreateShader(stage)
	defer gl.DeleteShader(shader)
	source, free := gl.Strs(text + "\x00")
	defer free()
	gl.ShaderSource(shader, 1, source, nil)
	gl.CompileShader(shader)
	var compiled int32
	gl.GetShaderiv(shader, gl.COMPILE_STATUS, &compiled)
	if compiled == gl.FALSE {
		return infoLog(gl.GetShaderInfoLog, shader)
	}
	gl.AttachShader(p.id, shader)
	return ""
}

func infoLog(get func(id uint32, size int32, length *int32, log *uint8), id uint32) string {
	return cmp.Or(text(func(size int32, into *uint8) { get(id, size, nil, into) }), "the driver gives no reason")
}

func text(get func(size int32, into *uint8)) string {
	buffer := make([]byte, 8192)
	get(int32(len(buffer)), &buffer[0])
	return gl.GoStr(&buffer[0])
}

func (p *program) parameter(name uint32) (value int32) {
	gl.GetProgramiv(p.id, name, &value)
	return value
}

func (p *program) add(at place) {
	p.variables, p.places[at.Name] = append(p.variables, at.Variable), at
}

func (p *program) listAttributes() {
	var found []place
	for i := range uint32(p.parameter(gl.ACTIVE_ATTRIBUTES)) {
		var count int32
		var glType uint32
		name := text(func(size int32, into *uint8) { gl.GetActiveAttrib(p.id, i, size, nil, &count, &glType, into) })
		at := newPlace(name, glType)
		at.Attribute, at.location = true, gl.GetAttribLocation(p.id, gl.Str(name+"\x00"))
		if at.location >= 0 { // gl_VertexID has none
			found = append(found, at)
		}
	}
	slices.SortFunc(found, func(a, b place) int { return int(a.location - b.location) })
	for _, at := range found {
		p.add(at)
	}
}

func (p *program) listUniforms() {
	for i := range uint32(p.parameter(gl.ACTIVE_UNIFORM_BLOCKS)) {
		p.blocks = append(p.blocks, newBlock(p.id, i))
	}
	units := int32(0)
	for i := range uint32(p.parameter(gl.ACTIVE_UNIFORMS)) {
		var count int32
		var glType uint32
		name := text(func(size int32, into *uint8) { gl.GetActiveUniform(p.id, i, size, nil, &count, &glType, into) })
		ask := func(what uint32) int {
			var value int32
			gl.GetActiveUniformsiv(p.id, 1, &i, what, &value)
			return int(value)
		}
		array, isArray := strings.CutSuffix(name, "[0]")
		for element := range int(count) {
			if isArray {
				name = fmt.Sprintf("%s[%d]", array, element)
			}
			at := newPlace(name, glType)
			at.location, at.block = gl.GetUniformLocation(p.id, gl.Str(name+"\x00")), ask(gl.UNIFORM_BLOCK_INDEX)
			switch {
			case at.block >= 0:
				at.Block, at.offset = p.blocks[at.block].name, ask(gl.UNIFORM_OFFSET)+element*ask(gl.UNIFORM_ARRAY_STRIDE)
				at.stride, at.rowMajor = ask(gl.UNIFORM_MATRIX_STRIDE), ask(gl.UNIFORM_IS_ROW_MAJOR) != 0
			case at.location < 0:
				continue
			case at.Kind == sandbox.Sampler:
				at.unit = units
				gl.Uniform1i(at.location, units)
				units++
			case at.Kind != sandbox.Other:
				at.Initial = initialValue(p.id, at)
			}
			p.add(at)
		}
	}
}

func initialValue(program uint32, at place) []float64 {
	var read [16]float32
	gl.GetUniformfv(program, at.location, &read[0])
	if read == [16]float32{} || at.Kind == sandbox.Matrix {
		return nil
	}
	value := make([]float64, at.Size)
	for i := range value {
		value[i] = float64(read[i])
	}
	return value
}
