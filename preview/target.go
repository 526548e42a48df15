package preview

import "github.com/go-gl/gl/v3.3-core/gl"

type targetShape struct {
	width, height int
	encoded       bool // to sRGB, after blending
	multisampled  bool
}

// target is the framebuffer that a picture is drawn in. A multisampled one has only renderbuffers.
type target struct {
	targetShape
	drawn, resolved uint32
	buffers         []uint32

	color    texture
	depths   [2]texture // the second, for transparent layers and overlays, is made when first needed
	surfaces gBuffer
}

func newTarget(shape targetShape) *target {
	t := &target{targetShape: shape}
	format := uint32(gl.RGBA8)
	if shape.encoded {
		format = gl.SRGB8_ALPHA8
	}
	if shape.multisampled {
		t.resolved = newFramebuffer()
		t.attach(gl.COLOR_ATTACHMENT0, format, 0)
		t.drawn = newFramebuffer()
		t.attach(gl.COLOR_ATTACHMENT0, format, multisamples)
		t.attach(gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT32F, multisamples)
		return t
	}
	t.surfaces.framebuffer, t.drawn = newFramebuffer(), newFramebuffer()
	t.color = t.newPlane(pictureUnit, int32(format), gl.RGBA, gl.UNSIGNED_BYTE)
	gl.FramebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, t.color.id, 0)
	return t
}

// newPlane makes a texture of the target's size.
func (t *target) newPlane(at unit, format int32, channels, kind uint32) texture {
	plane := newTexture(at, gl.TEXTURE_2D, gl.NEAREST, gl.CLAMP_TO_EDGE)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST) // or a texture of integers is incomplete
	gl.TexImage2D(gl.TEXTURE_2D, 0, format, int32(t.width), int32(t.height), 0, channels, kind, nil)
	return plane
}

func newFramebuffer() (id uint32) {
	gl.GenFramebuffers(1, &id)
	gl.BindFramebuffer(gl.FRAMEBUFFER, id)
	return id
}

func (t *target) attach(point, format uint32, samples int32) {
	var buffer uint32
	gl.GenRenderbuffers(1, &buffer)
	gl.BindRenderbuffer(gl.RENDERBUFFER, buffer)
	gl.RenderbufferStorageMultisample(gl.RENDERBUFFER, samples, format, int32(t.width), int32(t.height))
	gl.FramebufferRenderbuffer(gl.FRAMEBUFFER, point, gl.RENDERBUFFER, buffer)
	t.buffers = append(t.buffers, buffer)
}

func (t *target) begin() {
	gl.BindFramebuffer(gl.FRAMEBUFFER, t.drawn)
	setEnabled(gl.FRAMEBUFFER_SRGB, t.encoded)
	if !t.multisampled {
		t.testAgainst(0)
	}
}

// testAgainst makes one depth texture the depth buffer, and lets shaders read the other.
func (t *target) testAgainst(depth int) {
	t.attachDepth(t.surfaces.framebuffer, depth)
	t.attachDepth(t.drawn, depth)
	texture{id: t.depths[1-depth].id, kind: gl.TEXTURE_2D}.bind(lastLayerUnit)
}

func (t *target) attachDepth(framebuffer uint32, depth int) {
	if t.depths[depth].id == 0 {
		t.depths[depth] = t.newPlane(lastLayerUnit, gl.DEPTH24_STENCIL8, gl.DEPTH_STENCIL, gl.UNSIGNED_INT_24_8)
	}
	gl.BindFramebuffer(gl.FRAMEBUFFER, framebuffer)
	gl.FramebufferTexture2D(gl.FRAMEBUFFER, gl.DEPTH_STENCIL_ATTACHMENT, gl.TEXTURE_2D, t.depths[depth].id, 0)
}

// shareStencil copies the first depth texture, with its stencil, to the second.
func (t *target) shareStencil() {
	t.attachDepth(t.surfaces.framebuffer, 0)
	t.attachDepth(t.drawn, 1)
	gl.BindFramebuffer(gl.READ_FRAMEBUFFER, t.surfaces.framebuffer)
	width, height := int32(t.width), int32(t.height)
	gl.BlitFramebuffer(0, 0, width, height, 0, 0, width, height, gl.DEPTH_BUFFER_BIT|gl.STENCIL_BUFFER_BIT, gl.NEAREST)
}

// read fills pixels with the target's first rows.
func (t *target) read(pixels []byte) {
	width, rows := int32(t.width), int32(len(pixels)/4/t.width)
	if t.multisampled {
		gl.BindFramebuffer(gl.DRAW_FRAMEBUFFER, t.resolved)
		gl.BlitFramebuffer(0, 0, width, rows, 0, 0, width, rows, gl.COLOR_BUFFER_BIT, gl.NEAREST)
		gl.BindFramebuffer(gl.READ_FRAMEBUFFER, t.resolved)
	}
	gl.Disable(gl.FRAMEBUFFER_SRGB) // some drivers would decode what is read
	gl.ReadPixels(0, 0, width, rows, gl.RGBA, gl.UNSIGNED_BYTE, gl.Ptr(pixels))
}

func (t *target) release() {
	gl.DeleteFramebuffers(1, &t.drawn)
	gl.DeleteFramebuffers(1, &t.resolved)
	for i := range t.buffers {
		gl.DeleteRenderbuffers(1, &t.buffers[i])
	}
	t.surfaces.release()
	t.color.release()
	t.depths[0].release()
	t.depths[1].release()
}
