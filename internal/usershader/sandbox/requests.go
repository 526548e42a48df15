package sandbox

import (
	"context"
	"image"
	"time"

	"phonglab/internal/mesh"
)

// Build makes the program that later frames use. If the driver refuses it, there are logs, and the last program stays.
func (p *Process) Build(ctx context.Context, sources Sources) ([]Variable, *Logs, error) {
	reply, err := p.exchange(ctx, &Request{Build: &sources}, TimeLimit())
	return reply.Variables, reply.Logs, err
}

// Mesh gives the number by which the next Draw may refer to a mesh.
func (p *Process) Mesh(m *mesh.Mesh) int { return register(m, p.meshes, p.pending.Meshes) }

// Picture gives the number by which the next Draw may refer to a picture.
func (p *Process) Picture(picture *image.NRGBA) int {
	return register(picture, p.pictures, p.pending.Pictures)
}

func register[T comparable](item T, known map[T]int, pending map[int]T) int {
	if known[item] == 0 {
		id := len(known) + 1
		known[item], pending[id] = id, item
	}
	return known[item]
}

// Draw gives each frame's output.
func (p *Process) Draw(ctx context.Context, frames ...Frame) ([][]byte, error) {
	request := p.pending
	request.Frames = frames
	p.pending = noUploads()
	const mostMeshes, mostPictures = 8, 256
	if len(p.meshes) > mostMeshes || len(p.pictures) > mostPictures {
		p.forget()
	}
	reply, err := p.exchange(ctx, &request, limitFor(frames))
	return reply.Outputs, err
}

// limitFor allows more time for a very large picture or model, which is slow with any shader.
func limitFor(frames []Frame) time.Duration {
	const usualWork = 4 << 20
	work := 0
	for _, frame := range frames {
		work += frame.Width * frame.Height
		for _, pass := range frame.Passes {
			work += pass.Count
		}
	}
	return TimeLimit() * time.Duration(1+work/usualWork)
}

func (p *Process) forget() {
	p.meshes, p.pictures, p.pending = map[*mesh.Mesh]int{}, map[*image.NRGBA]int{}, noUploads()
	p.pending.Forget = true
}

func noUploads() Request {
	return Request{Meshes: map[int]*mesh.Mesh{}, Pictures: map[int]*image.NRGBA{}}
}
