package preview

import (
	"image"

	"github.com/go-gl/gl/v3.3-core/gl"

	"phonglab/internal/uniforms"
	"phonglab/presets"
	"phonglab/presets/scene"
)

// unit is a texture unit. Each sampler in the shaders has its own.
type unit uint32

const (
	environmentsUnit unit = uniforms.MapCount + iota // the material's maps come first
	shadowDepthsUnit
	shadowTestsUnit
	skyUnit
	lastLayerUnit
	pictureUnit
	materialsUnit
	lightMasksUnit
	lightTexelsUnit
	firstPlaneUnit // the other planes of the G-buffer follow
	visibilityUnit = firstPlaneUnit + unit(planeCount)
	firstShapeUnit = visibilityUnit + 1 // the shape's other buffers follow
)

var samplerNames = [...]string{
	"diffuseMap", "specularMap", "emissiveMap", "shininessMap", "opacityMap", "normalMap",
	environmentsUnit: "environments", shadowDepthsUnit: "shadowDepths",
	shadowTestsUnit: "shadowTests", skyUnit: "sky", lastLayerUnit: "lastLayer", pictureUnit: "picture", materialsUnit: "materials",
	lightMasksUnit: "lightMasks", lightTexelsUnit: "lightTexels",
	firstPlaneUnit: "geometryPlane", "materialPlane", "receiverPlane", "albedoPlane", "specularPlane", "emissivePlane",
	visibilityUnit: "visibilityPlane", "triangles", "positions", "normals", "uvs", "colors",
}

type texture struct{ id, kind uint32 }

// newTexture leaves the texture bound. It repeats across, and wraps down as asked.
func newTexture(at unit, kind uint32, shrinking, down int32) texture {
	t := texture{kind: kind}
	gl.GenTextures(1, &t.id)
	t.bind(at)
	gl.TexParameteri(kind, gl.TEXTURE_MIN_FILTER, shrinking)
	gl.TexParameteri(kind, gl.TEXTURE_WRAP_T, down)
	return t
}

func (t texture) bind(at unit) {
	gl.ActiveTexture(gl.TEXTURE0 + uint32(at))
	gl.BindTexture(t.kind, t.id)
}

func (t texture) release() { gl.DeleteTextures(1, &t.id) }

type mapKey struct {
	pixels  *image.NRGBA
	encoded bool
}

func wrapMode(wrap presets.Wrap) int32 {
	switch wrap {
	case presets.WrapClamp:
		return gl.CLAMP_TO_EDGE
	case presets.WrapMirror:
		return gl.MIRRORED_REPEAT
	}
	return gl.REPEAT
}

// bindMap sets the sampling anew each time, since materials that wrap differently may share a picture.
func (d *device) bindMap(at unit, key mapKey, m *presets.Material) {
	d.maps.get(key, func() texture {
		t := newTexture(at, gl.TEXTURE_2D, gl.LINEAR_MIPMAP_LINEAR, gl.REPEAT)
		format := int32(gl.RGBA8)
		if key.encoded {
			format = gl.SRGB8_ALPHA8
		}
		pixels := shrunkToFit(key.pixels, d.largestTexture)
		size := pixels.Rect.Size()
		gl.TexImage2D(gl.TEXTURE_2D, 0, format, int32(size.X), int32(size.Y), 0, gl.RGBA, gl.UNSIGNED_BYTE, gl.Ptr(pixels.Pix))
		gl.GenerateMipmap(gl.TEXTURE_2D)
		return t
	}).bind(at)
	magnify := int32(gl.LINEAR)
	if m.Filter == presets.FilterNearest {
		magnify = gl.NEAREST
	}
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, magnify)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, wrapMode(m.Wrap[0]))
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, wrapMode(m.Wrap[1]))
}

func (d *device) bindSky(environment *scene.Environment) {
	widest := min(4096, d.largestTexture)
	d.skies.get(environment, func() texture {
		t := newTexture(skyUnit, gl.TEXTURE_2D, gl.LINEAR, gl.CLAMP_TO_EDGE)
		picture := environment.Picture.Resized(min(environment.Picture.Width, widest), min(environment.Picture.Height, widest/2))
		gl.TexImage2D(gl.TEXTURE_2D, 0, gl.RGB32F, int32(picture.Width), int32(picture.Height), 0, gl.RGB, gl.FLOAT, gl.Ptr(picture.Pix))
		return t
	}).bind(skyUnit)
}
