package preview

import (
	"fmt"
	"slices"
	"strings"

	"github.com/go-gl/gl/v3.3-core/gl"

	"phonglab/internal/uniforms"
	"phonglab/presets"
)

// materialLayout packs the parameters that a scene uses into rows of four numbers, for shaders/parameters.glsl.
type materialLayout struct {
	parameters []uniforms.Parameter
	places     map[string]struct{ row, column int } // by field
	rows       int
	defines    string
}

func newMaterialLayout(materials []uniforms.Material) materialLayout {
	l := materialLayout{parameters: uniforms.Used(materials), places: map[string]struct{ row, column int }{}}
	var filled []int
	for _, p := range l.parameters {
		row := slices.IndexFunc(filled, func(count int) bool { return count+p.Size <= 4 })
		if row < 0 {
			row, filled = len(filled), append(filled, 0)
		}
		l.places[p.Field] = struct{ row, column int }{row, filled[row]}
		filled[row] += p.Size
	}
	statements := uniforms.Assignments(l.parameters, func(p uniforms.Parameter) string {
		at := l.places[p.Field]
		return fmt.Sprintf("ROW(%d).%s", at.row, "xyzw"[at.column:][:p.Size])
	})
	l.rows = len(filled)
	l.defines = fmt.Sprintf("#define MATERIAL_ROWS %d\n#define UNPACK_MATERIAL(ROW) %s\n", l.rows, strings.Join(statements, " "))
	return l
}

// appendRows packs a material after the rows.
func (l *materialLayout) appendRows(rows []vec4, m uniforms.Material) []vec4 {
	first := len(rows)
	rows = append(rows, make([]vec4, l.rows)...)
	for _, p := range l.parameters {
		at, value := l.places[p.Field], p.Value(m)
		for i := range p.Size {
			rows[first+at.row][at.column+i] = float32(value[i])
		}
	}
	return rows
}

// shown is a material without the terms that the picture leaves out.
func (f *frame) shown(m uniforms.Material) uniforms.Material {
	if f.options.Term == Whole {
		return m
	}
	m.Material = new(*m.Material)
	m.Rim = presets.Color{}
	if f.options.Term != Specular {
		m.Fresnel = 0
	}
	for term, color := range map[Term]*presets.Color{Ambient: &m.Ambient, Diffuse: &m.Diffuse, Specular: &m.Specular, Emissive: &m.Emissive} {
		if term != f.options.Term {
			*color = presets.Color{}
		}
	}
	return m
}

// useMaterial switches to a program that includes shaders/parameters.glsl, and gives it a material's numbers.
func (f *frame) useMaterial(key programKey, m uniforms.Material) *program {
	key.material = f.layout.defines
	p := f.use(key)
	rows := f.layout.appendRows(nil, f.shown(m))
	gl.Uniform4fv(p.at("materialRows"), int32(len(rows)), &rows[0][0])
	return p
}

// useMaps is useMaterial for a program that draws the mesh, and reads the material's maps with shaders/texels.glsl.
func (f *frame) useMaps(key programKey, m uniforms.Material) *program {
	shape, samples := f.shape.mesh, ""
	f.bindMaps(m)
	for i, texture := range m.Pictures() {
		if texture != nil {
			samples += uniforms.Maps[i].Store("texture(" + samplerNames[i] + ", at)")
		}
	}
	key.defines += "#define BOX_MAPPING " + map[bool]string{false: "0", true: "1"}[m.IsBoxMapped()] + "\n"
	key.defines += "#define SAMPLE_MAPS " + samples + "\n" + flag("ALPHA_CUTOFF", m.AlphaCutoff > 0) +
		flag("VERTEX_COLORS", m.VertexColors && shape.Colors != nil) + flag("VERTEX_ALPHA", m.VertexColors && shape.Alphas != nil)
	return f.useMaterial(key, m)
}

func (f *frame) bindMaps(m uniforms.Material) {
	linear := f.scene.Preset.ColorSpace == presets.Linear
	for i, texture := range m.Pictures() {
		if texture != nil {
			f.bindMap(unit(i), mapKey{pixels: texture.Pixels, encoded: linear && uniforms.Maps[i].Color}, m.Material)
		}
	}
}

// keepMaps stops the cache from releasing the maps of batches that this picture need not draw.
func (f *frame) keepMaps(batches []batch) {
	for _, each := range batches {
		f.bindMaps(f.materials[each.material])
	}
}
