package preview

import (
	"fmt"

	"github.com/go-gl/gl/v3.3-core/gl"
)

// plane is one texture of the G-buffer.
type plane int

const (
	geometryPlane plane = iota // the shading normal and the depth
	materialPlane              // where there are several
	receiverPlane              // the normals that shadows need
	albedoPlane                // the diffuse map times the vertex colour, and the coverage
	specularPlane              // the specular and shininess maps
	emissivePlane
	planeCount
)

// The planes are as small as they can be, since a software renderer spends much of its time waiting for memory.
var planeKinds = [planeCount]struct {
	define         string
	format         int32
	channels, kind uint32
}{
	geometryPlane: {"GEOMETRY_PLANE", gl.RG32UI, gl.RG_INTEGER, gl.UNSIGNED_INT},
	materialPlane: {"MATERIAL_PLANE", gl.R32UI, gl.RED_INTEGER, gl.UNSIGNED_INT},
	receiverPlane: {"RECEIVER_PLANE", gl.RG32UI, gl.RG_INTEGER, gl.UNSIGNED_INT},
	albedoPlane:   {"ALBEDO_PLANE", gl.RGBA16F, gl.RGBA, gl.FLOAT},
	specularPlane: {"SPECULAR_PLANE", gl.RGBA16F, gl.RGBA, gl.FLOAT},
	emissivePlane: {"EMISSIVE_PLANE", gl.RGBA16F, gl.RGBA, gl.FLOAT},
}

// gLayout is the planes that some batches need. Most scenes need only the first.
type gLayout [planeCount]bool

func (f *frame) layoutFor(batches []batch) gLayout {
	planes := gLayout{geometryPlane: true, materialPlane: len(batches) > 1, receiverPlane: f.shadowed > 0}
	for _, each := range batches {
		m, t := &f.scene.Preset.Materials[each.material], f.scene.Textures[each.material]
		planes[albedoPlane] = planes[albedoPlane] || t.Diffuse != nil || (t.Opacity != nil && m.AlphaCutoff == 0) || m.VertexColors
		planes[specularPlane] = planes[specularPlane] || t.Specular != nil || t.Shininess != nil
		planes[emissivePlane] = planes[emissivePlane] || t.Emissive != nil
	}
	return planes
}

// defines give each plane its output location, or 0 if it is not used.
func (l gLayout) defines() string {
	defines, next := "", 0
	for at, used := range l {
		location := 0
		if used {
			location, next = next, next+1
		}
		defines += fmt.Sprintf("#define %s %d\n", planeKinds[at].define, location)
	}
	return defines
}

// gBuffer holds the visible surface at each pixel of a target, and shares that target's depth.
type gBuffer struct {
	framebuffer uint32
	planes      [planeCount]texture // made when first needed
	tiles       []tileBox           // of what it holds; empty until lights are culled
	holds       *gContent           // nil unless it can be lit again
}

// bindGBuffer directs drawing into a layout's planes, and binds them to be read afterwards.
func (t *target) bindGBuffer(layout gLayout) {
	gl.BindFramebuffer(gl.FRAMEBUFFER, t.surfaces.framebuffer)
	var outputs []uint32
	for at, used := range layout {
		if !used {
			continue
		}
		stored, point := &t.surfaces.planes[at], gl.COLOR_ATTACHMENT0+uint32(at)
		if stored.id == 0 {
			kind := planeKinds[at]
			*stored = t.newPlane(firstPlaneUnit+unit(at), kind.format, kind.channels, kind.kind)
			gl.FramebufferTexture2D(gl.FRAMEBUFFER, point, gl.TEXTURE_2D, stored.id, 0)
		}
		stored.bind(firstPlaneUnit + unit(at))
		outputs = append(outputs, point)
	}
	gl.DrawBuffers(int32(len(outputs)), &outputs[0])
}

func (g *gBuffer) release() {
	gl.DeleteFramebuffers(1, &g.framebuffer)
	for _, stored := range g.planes {
		stored.release()
	}
}
