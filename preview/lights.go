package preview

import (
	"cmp"
	"math"
	"slices"
	"unsafe"

	"github.com/go-gl/gl/v3.3-core/gl"

	"phonglab/internal/geom"
	"phonglab/internal/limit"
	"phonglab/presets"
	"phonglab/presets/scene"
)

type vec4 [4]float32

func pack(v geom.Vec, w float64) vec4 {
	return vec4{float32(v.X), float32(v.Y), float32(v.Z), float32(w)}
}

// lightBlock is the struct Light of shaders/lights.glsl.
type lightBlock struct {
	position, direction, attenuation, cone        vec4
	halfWidth, halfHeight                         vec4
	ambient, diffuse, specular                    vec4
	shadowRight, shadowUp, shadowAhead, shadowMap vec4
}

// orderedLights puts those with shadows first, and like with like, so that more scenes share a program.
func orderedLights(s *scene.Scene) (lights []scene.Light, shadowed int) {
	lights = s.Lights()
	for i := range lights {
		if l := &lights[i]; l.Type.HasImage() && l.Environment == nil {
			// With its picture missing, only its ambient is left.
			l.Type, l.Diffuse, l.Specular, l.Shadows = presets.Directional, presets.Color{}, presets.Color{}, false
		}
		if lights[i].CastsShadows() {
			shadowed++
		}
	}
	rank := func(l scene.Light) int {
		if l.CastsShadows() {
			return 0
		}
		return 1
	}
	slices.SortStableFunc(lights, func(a, b scene.Light) int {
		return cmp.Or(rank(a)-rank(b), cmp.Compare(a.Type, b.Type), cmp.Compare(a.Attenuation.Model, b.Attenuation.Model))
	})
	return lights, shadowed
}

func blockOf(l *scene.Light, environments *environmentSet) lightBlock {
	color := func(c presets.Color) vec4 { return pack(geom.From(c.Scale(l.Intensity)), 0) }
	cos := func(degrees float64) float64 { return math.Cos(geom.Radians(degrees)) }
	a := l.Attenuation
	block := lightBlock{
		position: pack(l.At, 0), direction: pack(l.Toward, 0),
		attenuation: pack(geom.V(a.Constant, a.Linear, a.Quadratic), a.Radius),
		cone:        pack(geom.V(cos(l.Cutoff), cos(l.Cutoff*(1-l.Softness)), l.Exponent), 0),
		halfWidth:   pack(l.Across.Scale(l.Size[0]/2), 0), halfHeight: pack(l.Along.Scale(l.Size[1]/2), 0),
		ambient: color(l.Ambient), diffuse: color(l.Diffuse), specular: color(l.Specular),
	}
	if l.Environment != nil {
		turn := l.PictureFromWorld()
		block.halfWidth, block.halfHeight, block.direction = pack(turn.Column(0), 0), pack(turn.Column(1), 0), pack(turn.Column(2), 0)
		block.attenuation = vec4{float32(environments.firstLayer(l.Environment))}
	}
	if l.Type == presets.Hemisphere {
		block.halfWidth, block.halfHeight, block.diffuse = block.diffuse, color(l.GroundColor), vec4{1, 1, 1}
	}
	return block
}

func (f *frame) prepareLights() {
	environments := environmentsOf(f.lights)
	f.bindEnvironments(environments)
	var blocks [limit.Lights]lightBlock
	shading := f.scene.Preset.Shading
	f.ambient = shading.GlobalAmbient
	for i := range f.lights {
		l := &f.lights[i]
		blocks[i] = blockOf(l, &environments)
		if !shading.AttenuateAmbient || !l.Type.HasAttenuation() || l.Type.HasSize() {
			f.ambient, blocks[i].ambient = f.ambient.Add(l.Ambient.Scale(l.Intensity)), vec4{}
		}
	}
	f.castShadows(blocks[:f.shadowed])
	gl.BindBuffer(gl.UNIFORM_BUFFER, f.lightBuffer)
	gl.BufferData(gl.UNIFORM_BUFFER, int(unsafe.Sizeof(blocks)), unsafe.Pointer(&blocks), gl.STREAM_DRAW)
	// Some drivers note a buffer's size when it is bound, so it is bound only once it has one.
	gl.BindBufferBase(gl.UNIFORM_BUFFER, 0, f.lightBuffer)
}
