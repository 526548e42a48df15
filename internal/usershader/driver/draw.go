package driver

import (
	"github.com/go-gl/gl/v3.3-core/gl"

	"phonglab/internal/usershader/sandbox"
)

// target is the framebuffer that is drawn into, and the one that its samples are averaged into.
type target struct {
	shape         shape
	framebuffers  [2]uint32
	renderbuffers [3]uint32
}

type shape struct {
	width, height, samples int32
	format                 uint32
}

func (t *target) bind(wanted shape) {
	if t.shape != wanted {
		gl.DeleteFramebuffers(2, &t.framebuffers[0])
		gl.DeleteRenderbuffers(3, &t.renderbuffers[0])
		gl.GenFramebuffers(2, &t.framebuffers[0])
		gl.GenRenderbuffers(3, &t.renderbuffers[0])
		attach := func(framebuffer, renderbuffer int, attachment, format uint32, samples int32) {
			gl.BindFramebuffer(gl.FRAMEBUFFER, t.framebuffers[framebuffer])
			gl.BindRenderbuffer(gl.RENDERBUFFER, t.renderbuffers[renderbuffer])
			gl.RenderbufferStorageMultisample(gl.RENDERBUFFER, samples, format, wanted.width, wanted.height)
			gl.FramebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, t.renderbuffers[renderbuffer])
		}
		attach(0, 0, gl.COLOR_ATTACHMENT0, wanted.format, wanted.samples)
		attach(0, 1, gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT24, wanted.samples)
		if wanted.samples > 0 {
			attach(1, 2, gl.COLOR_ATTACHMENT0, wanted.format, 0)
		}
		t.shape = wanted
	}
	gl.BindFramebuffer(gl.FRAMEBUFFER, t.framebuffers[0])
	gl.Viewport(0, 0, wanted.width, wanted.height)
}

func (t *target) read() []byte {
	width, height := t.shape.width, t.shape.height
	if t.shape.samples > 0 {
		gl.BindFramebuffer(gl.DRAW_FRAMEBUFFER, t.framebuffers[1])
		gl.BlitFramebuffer(0, 0, width, height, 0, 0, width, height, gl.COLOR_BUFFER_BIT, gl.NEAREST)
		gl.BindFramebuffer(gl.READ_FRAMEBUFFER, t.framebuffers[1])
	}
	channelType, pixelBytes := uint32(gl.UNSIGNED_BYTE), 4
	if t.shape.format == gl.RGBA32F {
		channelType, pixelBytes = gl.FLOAT, 16
	}
	pixels := make([]byte, int(width)*int(height)*pixelBytes)
	gl.ReadPixels(0, 0, width, height, gl.RGBA, channelType, gl.Ptr(pixels))
	return pixels
}

func (d *device) draw(frame sandbox.Frame) []byte {
	wanted := shape{width: int32(frame.Width), height: int32(frame.Height), format: gl.RGBA32F}
	if frame.Output == sandbox.Bytes {
		wanted.format = gl.RGBA8
	}
	if frame.Multisample {
		wanted.samples = 4 // what every OpenGL 3.3 driver has
	}
	d.target.bind(wanted)
	gl.ClearColor(float32(frame.Background[0]), float32(frame.Background[1]), float32(frame.Background[2]), 0)
	gl.Clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT)
	for _, pass := range frame.Passes {
		d.prepare(pass, d.meshes[frame.Mesh])
		if frame.Output == sandbox.ClipPositions {
			return clipPositions(pass)
		}
		gl.DrawElementsWithOffset(gl.TRIANGLES, int32(pass.Count), gl.UNSIGNED_INT, uintptr(4*pass.First))
	}
	return d.target.read()
}

func (d *device) prepare(pass sandbox.Pass, b *buffers) {
	const attributes = 16
	for location := range uint32(attributes) {
		gl.DisableVertexAttribArray(location)
	}
	gl.BindBuffer(gl.ELEMENT_ARRAY_BUFFER, b.indices)
	for _, value := range pass.Values {
		switch at, active := d.program.places[value.Name]; {
		case !active || at.Kind == sandbox.Other:
		case at.Attribute:
			b.setAttribute(at, value)
		case at.Kind == sandbox.Sampler:
			d.setSampler(at, value)
		case at.block >= 0:
			d.program.blocks[at.block].set(at, value.Numbers)
		default:
			setUniform(at, value.Numbers)
		}
	}
	d.program.uploadBlocks()
	for capability, on := range map[uint32]bool{gl.BLEND: pass.Blend, gl.CULL_FACE: pass.Cull} {
		if on {
			gl.Enable(capability)
		} else {
			gl.Disable(capability)
		}
	}
}

// clipPositions reads the vertex stage's result by transform feedback.
func clipPositions(pass sandbox.Pass) []byte {
	positions := make([]byte, 16*pass.Count)
	var buffer uint32
	gl.GenBuffers(1, &buffer)
	defer gl.DeleteBuffers(1, &buffer)
	gl.BindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, buffer)
	gl.BufferData(gl.TRANSFORM_FEEDBACK_BUFFER, len(positions), gl.Ptr(positions), gl.STREAM_READ)
	gl.Enable(gl.RASTERIZER_DISCARD)
	defer gl.Disable(gl.RASTERIZER_DISCARD)
	gl.BeginTransformFeedback(gl.TRIANGLES)
	gl.DrawElementsWithOffset(gl.TRIANGLES, int32(pass.Count), gl.UNSIGNED_INT, uintptr(4*pass.First))
	gl.EndTransformFeedback()
	gl.GetBufferSubData(gl.TRANSFORM_FEEDBACK_BUFFER, 0, len(positions), gl.Ptr(positions))
	return positions
}
