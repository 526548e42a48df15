package preview

import (
	"math"

	"github.com/go-gl/gl/v3.3-core/gl"

	"phonglab/internal/geom"
	"phonglab/presets/scene"
)

// shadowView is how a light sees the mesh. shaders/shadow.glsl says what a depth's key is.
type shadowView struct {
	origin, right, up, ahead geom.Vec
	halfWidth                float64
	nearKey, perKey          float64
	parallel, cube           bool
}

func shadowViewOf(light *scene.Light, center geom.Vec, radius float64) shadowView {
	radius *= 1.02 // keeps the mesh off the map's edges
	v := shadowView{origin: light.At, ahead: center.Sub(light.At).UnitOr(geom.Z)}
	distance := center.Sub(light.At).Len()
	near, far := distance-radius, distance+radius
	switch {
	case !light.Type.HasPosition():
		v = shadowView{origin: center.Sub(light.Toward.Scale(radius)), ahead: light.Toward, halfWidth: radius, perKey: 1 / (2 * radius), parallel: true}
	case distance < 1.2*radius: // too near for one map to hold the mesh
		v.cube, v.halfWidth, near = true, 1.25, radius/100
	default:
		v.halfWidth = radius / math.Sqrt(near*far)
	}
	if !v.parallel {
		v.nearKey, v.perKey = -1/near, 1/(1/near-1/far)
	}
	v.right = v.ahead.Perpendicular()
	v.up = v.ahead.Cross(v.right)
	return v
}

// faces gives a matrix from the world to each of the view's maps.
func (v shadowView) faces() []geom.Mat {
	clipFromMap := geom.Mat{0: 1 / v.halfWidth, 5: 1 / v.halfWidth, 10: -2*v.nearKey*v.perKey - 1, 11: 1, 14: -2 * v.perKey}
	if v.parallel {
		clipFromMap[10], clipFromMap[11], clipFromMap[14], clipFromMap[15] = 2*v.perKey, 0, -1, 1
	}
	if !v.cube {
		return []geom.Mat{clipFromMap.Mul(geom.Basis(v.right, v.up, v.ahead, v.origin).Inverse())}
	}
	var faces []geom.Mat
	for _, axis := range []geom.Vec{geom.X, geom.Y, geom.Z} {
		for _, ahead := range []geom.Vec{axis, axis.Neg()} {
			faces = append(faces, clipFromMap.Mul(geom.Basis(geom.V(axis.Z, axis.X, axis.Y), geom.V(axis.Y, axis.Z, axis.X), ahead, v.origin).Inverse()))
		}
	}
	return faces
}

func (v shadowView) describe(light *scene.Light, firstLayer int, block *lightBlock) {
	block.position = pack(v.origin, 0)
	block.shadowRight, block.shadowUp, block.shadowAhead = pack(v.right, v.halfWidth), pack(v.up, v.nearKey), pack(v.ahead, v.perKey)
	block.shadowMap = vec4{0: float32(firstLayer), 3: float32(math.Tan(geom.Radians(min(light.Angle, 170) / 2)))}
	if v.cube {
		block.shadowMap[1] = 1
	}
	if light.CastsSoftShadows() {
		block.shadowMap[2] = 1
	}
}

type shadowShape struct{ side, layers int }

// shadowMaps are the layers of one texture, each kept until its light or the mesh moves.
type shadowMaps struct {
	texture
	framebuffer uint32
	drawn       []shadowContent
}

type shadowContent struct {
	shape          *shape
	casters        string
	clipFromObject geom.Mat
	reach          sphere // of the light, in the world
}

func newShadowMaps(shape shadowShape) *shadowMaps {
	maps := &shadowMaps{drawn: make([]shadowContent, shape.layers), framebuffer: newFramebuffer()}
	gl.DrawBuffer(gl.NONE)
	gl.ReadBuffer(gl.NONE)
	maps.texture = newTexture(shadowDepthsUnit, gl.TEXTURE_2D_ARRAY, gl.NEAREST, gl.CLAMP_TO_EDGE)
	gl.TexImage3D(maps.kind, 0, gl.DEPTH_COMPONENT32F, int32(shape.side), int32(shape.side), int32(shape.layers), 0, gl.DEPTH_COMPONENT, gl.FLOAT, nil)
	return maps
}

func (m *shadowMaps) release() {
	m.texture.release()
	gl.DeleteFramebuffers(1, &m.framebuffer)
}

// bindShadowSamplers lets one unit read depths, and another compare with them.
func bindShadowSamplers() {
	for at, filter := range map[unit]int32{shadowDepthsUnit: gl.NEAREST, shadowTestsUnit: gl.LINEAR} {
		var sampler uint32
		gl.GenSamplers(1, &sampler)
		gl.SamplerParameteri(sampler, gl.TEXTURE_MIN_FILTER, filter)
		gl.SamplerParameteri(sampler, gl.TEXTURE_MAG_FILTER, filter)
		gl.SamplerParameteri(sampler, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE)
		gl.SamplerParameteri(sampler, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE)
		if at == shadowTestsUnit {
			gl.SamplerParameteri(sampler, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE)
		}
		gl.BindSampler(uint32(at), sampler)
	}
}

// castShadows draws the maps of the first lights, and tells their blocks how to read them.
func (f *frame) castShadows(blocks []lightBlock) {
	if len(blocks) == 0 {
		return
	}
	center, radius := f.scene.Bounds()
	var faces []shadowContent
	casters := f.describeCasters()
	for i := range blocks {
		view := shadowViewOf(&f.lights[i], center, radius)
		view.describe(&f.lights[i], len(faces), &blocks[i])
		reach := sphere{center: f.lights[i].At, radius: reachOf(&f.lights[i])}
		for _, clipFromWorld := range view.faces() {
			faces = append(faces, shadowContent{shape: f.shape, casters: casters, clipFromObject: clipFromWorld.Mul(f.worldFromObject), reach: reach})
		}
	}
	shape := shadowShape{side: min(f.quality.shadowSide, f.largestTexture), layers: len(faces)}
	for shape.side*shape.side*shape.layers > 8*f.quality.shadowSide*f.quality.shadowSide {
		shape.side /= 2
	}
	f.shadowSide = shape.side
	maps := f.shadows.get(shape, func() *shadowMaps { return newShadowMaps(shape) })
	for layer, content := range faces {
		if maps.drawn[layer] == content {
			continue
		}
		maps.drawn[layer] = content
		gl.BindFramebuffer(gl.FRAMEBUFFER, maps.framebuffer)
		gl.FramebufferTextureLayer(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, maps.id, 0, int32(layer))
		gl.Viewport(0, 0, int32(shape.side), int32(shape.side))
		f.startOpaque()
		f.drawCasters(content.clipFromObject, content.reach)
	}
	maps.bind(shadowDepthsUnit)
	maps.bind(shadowTestsUnit)
}
