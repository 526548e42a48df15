// Package preview draws a scene by OpenGL 3.3 core. The editor and the command line both draw through it.
package preview

import (
	"context"
	"errors"
	"fmt"
	"image"
	"runtime"
	"sync"
	"sync/atomic"

	"phonglab/internal/limit"
	"phonglab/presets/scene"
	"phonglab/preview/offscreen"
)

// Term is the part of the equation that a picture shows.
type Term string

// The terms.
const (
	Whole    Term = ""
	Ambient  Term = "ambient"
	Diffuse  Term = "diffuse"
	Specular Term = "specular"
	Emissive Term = "emissive"
	Normals  Term = "normals"
)

// Options say what picture to draw.
type Options struct {
	Width, Height int
	Samples       int // a pixel; 1 turns anti-aliasing off
	Term          Term
	// Draft trades detail for speed: a lighter mesh, and fewer points for area lights and soft shadows.
	Draft bool
	// Once says that no picture like this one will follow, so it is not worth preparing for one.
	Once bool
	// MarkClipping stripes the pixels that have a channel at or over 1.
	MarkClipping bool
	// Wireframe draws the triangles' edges over the picture.
	Wireframe bool
	// Outline, if set, draws a line around some parts.
	Outline *Selection
	// Into is a picture whose memory may be used again.
	Into *image.RGBA
}

// Renderer owns a context, and the thread on which it is current. Any goroutine may draw with it.
type Renderer struct {
	context *offscreen.Context
	jobs    chan func(*worker)
	closing chan struct{}
	closed  chan struct{}

	lost     atomic.Bool // the context awaits renewal
	renewing sync.Mutex
}

// New starts a renderer. If the context turns out to be of no use, Draw says so.
func New(context *offscreen.Context) *Renderer {
	r := &Renderer{context: context, jobs: make(chan func(*worker)), closing: make(chan struct{}), closed: make(chan struct{})}
	go r.serve()
	return r
}

func (r *Renderer) serve() {
	runtime.LockOSThread()
	defer close(r.closed)
	w := &worker{Renderer: r, budget: drawBudget}
	defer w.stop()
	_ = w.start() // early, to save time; the first job tries again and reports any error
	for {
		select {
		case job := <-r.jobs:
			job(w)
		case <-r.closing:
			return
		}
	}
}

func (r *Renderer) do(work func(*device) error) error {
	result := make(chan error, 1)
	job := func(w *worker) { result <- w.run(work) }
	select {
	case r.jobs <- job:
		return <-result
	case <-r.closing:
		return errors.New("the renderer is closed")
	}
}

// Draw gives an opaque, tightly packed picture. A slow one stops early when ctx is cancelled.
func (r *Renderer) Draw(ctx context.Context, s *scene.Scene, options Options) (*image.RGBA, error) {
	if min(options.Width, options.Height) < 1 || max(options.Width, options.Height) > limit.RenderSide {
		return nil, fmt.Errorf("a picture's sides run from 1 to %d pixels, not %d × %d", limit.RenderSide, options.Width, options.Height)
	}
	bounds := image.Rect(0, 0, options.Width, options.Height)
	picture := options.Into
	if picture == nil || picture.Rect != bounds || picture.Stride != 4*options.Width {
		picture = image.NewRGBA(bounds)
	}
	if err := r.doOrRetry(func(d *device) error { return d.draw(ctx, s, options, picture) }); err != nil {
		return nil, err
	}
	return picture, nil
}

// Close waits for the picture in hand and destroys the context. Call it on the thread that made the context.
func (r *Renderer) Close() {
	close(r.closing)
	<-r.closed
	r.lost.Store(false) // so that nothing renews it now
	r.context.Close()
}
