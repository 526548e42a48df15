package driver

import (
	"image"

	"github.com/go-gl/gl/v3.3-core/gl"

	"phonglab/internal/srgb"
	"phonglab/internal/usershader/sandbox"
	"phonglab/presets"
)

// samplers gives each type's target, and whether it compares depths.
var samplers = map[uint32]struct {
	target uint32
	shadow bool
}{
	gl.SAMPLER_1D: {target: gl.TEXTURE_1D}, gl.SAMPLER_2D: {target: gl.TEXTURE_2D}, gl.SAMPLER_3D: {target: gl.TEXTURE_3D},
	gl.SAMPLER_2D_RECT: {target: gl.TEXTURE_RECTANGLE}, gl.SAMPLER_2D_ARRAY: {target: gl.TEXTURE_2D_ARRAY},
	gl.SAMPLER_CUBE: {target: gl.TEXTURE_CUBE_MAP}, gl.SAMPLER_CUBE_SHADOW: {gl.TEXTURE_CUBE_MAP, true},
	gl.SAMPLER_2D_SHADOW: {gl.TEXTURE_2D, true}, gl.SAMPLER_2D_ARRAY_SHADOW: {gl.TEXTURE_2D_ARRAY, true},
}

var wrapModes = map[presets.Wrap]int32{presets.WrapClamp: gl.CLAMP_TO_EDGE, presets.WrapMirror: gl.MIRRORED_REPEAT}

// texture is what one unit holds.
type texture struct {
	id      uint32
	content content
}

type content struct {
	glType  uint32
	picture *image.NRGBA // nil is white
	tint    [4]float32
	sandbox.Map
}

func (d *device) setSampler(at place, value sandbox.Value) {
	wanted := content{glType: at.glType, picture: d.pictures[value.Map.ID], tint: four(value.Numbers), Map: value.Map}
	old := d.textures[at.unit]
	if old != nil && old.content == wanted {
		return
	}
	if old != nil {
		gl.DeleteTextures(1, &old.id)
	}
	t, sampler := &texture{content: wanted}, samplers[at.glType]
	d.textures[at.unit] = t
	gl.GenTextures(1, &t.id)
	gl.ActiveTexture(gl.TEXTURE0 + uint32(at.unit))
	gl.BindTexture(sampler.target, t.id)
	if sampler.target == gl.TEXTURE_2D && !sampler.shadow && wanted.picture != nil {
		wanted.uploadPicture()
	} else {
		uploadTexel(sampler.target, sampler.shadow, wanted.tint)
	}
}

// uploadTexel makes a texture of one colour, or a shadow map in which nothing is in shadow.
func uploadTexel(target uint32, shadow bool, color [4]float32) {
	stored, given, texel := int32(gl.RGBA32F), uint32(gl.RGBA), gl.Ptr(color[:])
	if shadow {
		stored, given = gl.DEPTH_COMPONENT24, gl.DEPTH_COMPONENT
		gl.TexParameteri(target, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE)
		gl.TexParameteri(target, gl.TEXTURE_COMPARE_FUNC, gl.ALWAYS)
	}
	gl.TexParameteri(target, gl.TEXTURE_MIN_FILTER, gl.NEAREST)
	gl.TexParameteri(target, gl.TEXTURE_MAG_FILTER, gl.NEAREST)
	switch target {
	case gl.TEXTURE_1D:
		gl.TexImage1D(target, 0, stored, 1, 0, given, gl.FLOAT, texel)
	case gl.TEXTURE_3D, gl.TEXTURE_2D_ARRAY:
		gl.TexImage3D(target, 0, stored, 1, 1, 1, 0, given, gl.FLOAT, texel)
	case gl.TEXTURE_CUBE_MAP:
		for face := range uint32(6) {
			gl.TexImage2D(gl.TEXTURE_CUBE_MAP_POSITIVE_X+face, 0, stored, 1, 1, 0, given, gl.FLOAT, texel)
		}
	default:
		gl.TexImage2D(target, 0, stored, 1, 1, 0, given, gl.FLOAT, texel)
	}
}

// uploadPicture puts the bottom row first, as a program that loads a picture for OpenGL does.
func (c content) uploadPicture() {
	var levels [4][256]float32
	for channel := range levels {
		for i := range 256 {
			level := float64(i) / 255
			if c.Encoded && channel < 3 {
				level = srgb.Decode(level)
			}
			levels[channel][i] = float32(level) * c.tint[channel]
		}
	}
	size := c.picture.Rect.Size()
	gl.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA16F, int32(size.X), int32(size.Y), 0, gl.RGBA, gl.FLOAT, nil)
	row := make([]float32, 4*size.X)
	for y := range size.Y {
		for i := range row {
			row[i] = levels[i%4][c.picture.Pix[y*c.picture.Stride+i]]
		}
		gl.TexSubImage2D(gl.TEXTURE_2D, 0, 0, int32(size.Y-1-y), int32(size.X), 1, gl.RGBA, gl.FLOAT, gl.Ptr(row))
	}
	gl.GenerateMipmap(gl.TEXTURE_2D)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR)
	if c.Nearest {
		gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST)
	}
	for axis, name := range []uint32{gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T} {
		if mode, set := wrapModes[c.Wrap[axis]]; set {
			gl.TexParameteri(gl.TEXTURE_2D, name, mode)
		}
	}
}

// four fills the missing components with 1.
func four(numbers []float64) [4]float32 {
	filled := [4]float32{1, 1, 1, 1}
	for i, number := range numbers[:min(4, len(numbers))] {
		filled[i] = float32(number)
	}
	return filled
}
