package preview

import (
	"math"
	"slices"

	"github.com/go-gl/gl/v3.3-core/gl"

	"phonglab/internal/limit"
	"phonglab/internal/panorama"
	"phonglab/presets"
	"phonglab/presets/scene"
)

// environmentSet lists each picture that lights the scene once, and then nils.
type environmentSet [limit.Lights]*scene.Environment

func environmentsOf(lights []scene.Light) (set environmentSet) {
	for _, light := range lights {
		if light.Environment != nil && !slices.Contains(set[:], light.Environment) {
			set[slices.Index(set[:], nil)] = light.Environment
		}
	}
	return set
}

func (set *environmentSet) firstLayer(environment *scene.Environment) int {
	return panorama.LevelsPerSize * slices.Index(set[:], environment)
}

// environmentTexture has the filtered pictures laid out as shaders/environment.glsl reads them.
type environmentTexture struct {
	texture
	filled [panorama.LevelCount]bool
}

// levelsRead tells which levels the scene's materials can read. Filtering them all would delay a first picture by a third of a second.
func (f *frame) levelsRead() (read [panorama.LevelCount]bool) {
	levelBelow := func(exponent float64) int { return min(int(math.Floor(math.Log2(max(exponent, 0.5))))+1, len(read)-2) }
	read[0], read[1], read[2] = true, true, true // for diffuse light, and the ground's reflection
	for _, m := range f.materials {
		exponent := panorama.Exponent(m.Shininess, f.scene.Preset.Shading.Specular == presets.Blinn)
		first := levelBelow(exponent)
		if m.Textures.Shininess != nil {
			first = 0
		}
		for level := first; level <= levelBelow(exponent)+1; level++ {
			read[level] = true
		}
	}
	return read
}

func (f *frame) bindEnvironments(set environmentSet) {
	used := slices.DeleteFunc(slices.Clone(set[:]), func(e *scene.Environment) bool { return e == nil })
	if len(used) == 0 {
		return
	}
	t := f.environments.get(set, func() *environmentTexture { return newEnvironmentTexture(len(used)) })
	t.bind(environmentsUnit)
	for i, read := range f.levelsRead() {
		if !read || t.filled[i] {
			continue
		}
		t.filled[i] = true
		for _, environment := range used {
			level := panorama.LevelOf(environment.Light, i)
			mip, layer := int32(panorama.Sizes-1-i/panorama.LevelsPerSize), int32(set.firstLayer(environment)+i%panorama.LevelsPerSize)
			gl.TexSubImage3D(t.kind, mip, 0, 0, layer, int32(level.Width), int32(level.Height), 1, gl.RGB, gl.FLOAT, gl.Ptr(level.Pix))
		}
	}
}

func newEnvironmentTexture(pictures int) *environmentTexture {
	t, layers := newTexture(environmentsUnit, gl.TEXTURE_2D_ARRAY, gl.LINEAR_MIPMAP_NEAREST, gl.CLAMP_TO_EDGE), pictures*panorama.LevelsPerSize
	gl.TexParameteri(t.kind, gl.TEXTURE_MAX_LEVEL, panorama.Sizes-1)
	// A shader that rounds an exponent the other way gives the next level no weight, but that must still hold a number.
	black := make([]float32, 4*panorama.Finest*panorama.Finest/2*layers)
	for mip := range int32(panorama.Sizes) {
		width := int32(panorama.Finest) >> mip
		gl.TexImage3D(t.kind, mip, gl.RGBA32F, width, width/2, int32(layers), 0, gl.RGBA, gl.FLOAT, gl.Ptr(black))
	}
	return &environmentTexture{texture: t}
}
