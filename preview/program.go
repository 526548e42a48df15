package preview

import (
	"fmt"
	"strings"

	"github.com/go-gl/gl/v3.3-core/gl"

	"phonglab/internal/geom"
	"phonglab/shaders"
)

type programKey struct{ vertex, fragment, defines, material string }

// program is a pair of shaders. One that failed to build has an error, and takes uniforms without effect.
type program struct {
	id        uint32
	locations map[string]int32
	err       error
}

func newProgram(key programKey) *program {
	p := &program{id: gl.CreateProgram(), locations: map[string]int32{}}
	defines := key.defines + key.material
	vertex, fragment := compile(gl.VERTEX_SHADER, key.vertex, defines), compile(gl.FRAGMENT_SHADER, key.fragment, defines)
	for _, shader := range []uint32{vertex, fragment} {
		gl.AttachShader(p.id, shader)
		defer gl.DeleteShader(shader)
	}
	gl.LinkProgram(p.id)
	var linked int32
	if gl.GetProgramiv(p.id, gl.LINK_STATUS, &linked); linked == gl.FALSE {
		log := infoLog(gl.GetShaderInfoLog, vertex) + infoLog(gl.GetShaderInfoLog, fragment) + infoLog(gl.GetProgramInfoLog, p.id)
		p.err = fmt.Errorf("the OpenGL driver could not build %s and %s: %s", key.vertex, key.fragment, log)
		return p
	}
	gl.UseProgram(p.id)
	for at, name := range samplerNames {
		p.integer(name, at)
	}
	return p
}

func compile(kind uint32, file, defines string) uint32 {
	shader := gl.CreateShader(kind)
	source, free := gl.Strs("#version 330 core\n" + defines + shaders.Source(file) + "\x00")
	defer free()
	gl.ShaderSource(shader, 1, source, nil)
	gl.CompileShader(shader)
	return shader
}

func infoLog(get func(id uint32, size int32, length *int32, log *uint8), id uint32) string {
	log := make([]byte, 2048)
	get(id, int32(len(log)), nil, &log[0])
	return strings.TrimRight(string(log), "\x00")
}

func (p *program) release() { gl.DeleteProgram(p.id) }

func (p *program) at(name string) int32 {
	location, known := p.locations[name]
	if !known {
		location = gl.GetUniformLocation(p.id, gl.Str(name+"\x00"))
		p.locations[name] = location
	}
	return location
}

func (p *program) integer(name string, n int)     { gl.Uniform1i(p.at(name), int32(n)) }
func (p *program) number(name string, x float64)  { gl.Uniform1f(p.at(name), float32(x)) }
func (p *program) pair(name string, x, y float64) { gl.Uniform2f(p.at(name), float32(x), float32(y)) }

func (p *program) triple(name string, v [3]float64) {
	gl.Uniform3f(p.at(name), float32(v[0]), float32(v[1]), float32(v[2]))
}

func (p *program) matrix(name string, m geom.Mat) {
	values := m.Float32()
	gl.UniformMatrix4fv(p.at(name), 1, false, &values[0])
}
