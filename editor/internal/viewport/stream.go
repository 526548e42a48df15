package viewport

import (
	"context"
	"image"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"phonglab/editor/internal/shared"
	"phonglab/presets/scene"
	"phonglab/preview"
)

// stream keeps a raster showing the newest scene. It draws off the window's goroutine: first a draft, which is sharp
// unless that is too slow to follow the hand, and then, once nothing newer comes, the fine picture.
type stream struct {
	state  *shared.State
	raster *canvas.Raster
	size   image.Point // in the screen's own pixels
	shown  *image.RGBA
	last   request
	cancel context.CancelFunc

	blitter   blitter
	draft     bool      // shown is one
	unpainted bool      // shown has not reached the screen yet
	due       time.Time // a repaint waits until then for a draft; zero while shown is of the last request

	wanted  chan request     // holds the newest only
	drawn   chan frame       // waits for the window to take it
	spent   chan *image.RGBA // the frame that it replaced
	painted chan struct{}    // the window has painted the last frame
}

type frame struct {
	picture *image.RGBA
	filter  canvas.ImageScale
	serial  int // of its request
	draft   bool
}

type request struct {
	serial  int
	redraws int
	ctx     context.Context
	scene   *scene.Scene
	options preview.Options
}

func newStream(state *shared.State, renderer func() (*preview.Renderer, error)) *stream {
	s := &stream{
		state: state, shown: image.NewRGBA(image.Rectangle{}), cancel: func() {},
		wanted: make(chan request, 1), drawn: make(chan frame, 1), spent: make(chan *image.RGBA, 1), painted: make(chan struct{}, 1),
	}
	s.raster = canvas.NewRaster(s.onPaint)
	go s.run(renderer, state.Report)
	return s
}

// onPaint runs with Fyne's context current, so it must not use the renderer.
func (s *stream) onPaint(width, height int) image.Image {
	if size := image.Pt(width, height); size != s.size {
		s.size = size
		s.ask(s.last.scene, s.last.options)
	} else if wait := time.Until(s.due); wait > 0 && !s.unpainted {
		// Fyne repaints the whole window for each move of a slider or gizmo. With no GPU, a repaint that shows the old
		// picture again takes as long as drawing the new one, so it waits for it, as it would for the screen's refresh.
		select {
		case next := <-s.drawn:
			s.accept(next)
		case <-time.After(wait):
		}
	}
	fresh := s.unpainted
	s.unpainted = false
	select {
	case s.painted <- struct{}{}:
	default:
	}
	if fresh && s.draft && s.blitter.blit(s.shown, s.raster) {
		s.raster.Refresh() // Fyne has no copy to keep, so its next repaint must come here again
		return image.NewRGBA(image.Rectangle{})
	}
	return s.shown
}

// take puts a finished frame into the raster.
func (s *stream) take() {
	select {
	case next := <-s.drawn:
		s.accept(next)
		s.raster.Refresh()
	default:
	}
}

func (s *stream) accept(next frame) {
	select {
	case <-s.painted:
	default:
	}
	s.spent <- s.shown
	s.shown, s.raster.ScaleMode, s.draft, s.unpainted = next.picture, next.filter, next.draft, true
	s.due = (time.Time{})
	if next.serial != s.last.serial {
		s.due = time.Now().Add(longestWaitForDraft)
	}
}

func (s *stream) show(wanted *scene.Scene, options preview.Options) {
	s.take() // a busy Fyne may repaint before it runs what it has been posted, which would waste that repaint
	s.ask(wanted, options)
	if time.Now().Before(s.due) {
		s.raster.Refresh() // so that the next repaint calls onPaint
	}
}

// clear drops the picture, which would else be shown again while the next is drawn.
func (s *stream) clear() {
	s.cancel()
	s.shown, s.last.scene = image.NewRGBA(image.Rectangle{}), nil
}

func (s *stream) ask(wanted *scene.Scene, options preview.Options) {
	options.Width, options.Height = s.size.X, s.size.Y
	if wanted == nil || (options == s.last.options && wanted.Same(s.last.scene) && s.last.redraws == s.state.Redraws) {
		return
	}
	s.cancel()
	s.last = request{serial: s.last.serial + 1, redraws: s.state.Redraws, scene: wanted, options: options}
	if s.size.X < 1 || s.size.Y < 1 {
		return
	}
	s.last.ctx, s.cancel = context.WithCancel(context.Background())
	select {
	case <-s.wanted:
	default:
	}
	s.wanted <- s.last
	if s.due.IsZero() {
		s.due = time.Now().Add(longestWaitForDraft)
	}
}

const restBeforeRefining, longestWaitForDraft = 120 * time.Millisecond, 100 * time.Millisecond

func (s *stream) run(open func() (*preview.Renderer, error), report func(error)) {
	var resolution dynamicResolution
	var spare *image.RGBA
	draw := func(ctx context.Context, r request, filter canvas.ImageScale) (took time.Duration) {
		start := time.Now()
		renderer, err := open()
		if err == nil {
			r.options.Into = spare
			spare, err = s.state.OwnShader.Draw(ctx, renderer, r.scene, r.options)
		}
		took = time.Since(start)
		switch {
		case ctx.Err() != nil:
		case err != nil:
			fyne.Do(func() { report(err) })
		default:
			s.drawn <- frame{picture: spare, filter: filter, serial: r.serial, draft: r.options.Draft}
			fyne.Do(s.take)
			spare = <-s.spent
		}
		return took
	}
	for r := range s.wanted {
		blurred := false
		for drafting := true; drafting; {
			draft, filter, scale := r, canvas.ImageScalePixels, resolution.scale()
			blurred = scale < 1
			if blurred {
				draft.options.Width, draft.options.Height = 1+int(float64(r.options.Width)*scale), 1+int(float64(r.options.Height)*scale)
				filter = canvas.ImageScaleFastest
			}
			draft.options.Draft, draft.options.Samples = true, 1
			resolution.note(draw(context.Background(), draft, filter))
			if next, moved := s.nextUnlessRested(); moved {
				r = next
			} else {
				drafting = false
			}
		}
		if blurred { // the fine picture will be slow too, so a sharp draft comes first
			sharp := r
			sharp.options.Draft, sharp.options.Samples = true, 1
			draw(r.ctx, sharp, canvas.ImageScalePixels)
		}
		r.options.Samples = preview.DefaultSamples
		draw(r.ctx, r, canvas.ImageScalePixels)
	}
}

// nextUnlessRested waits for the draft to be painted, since a second one for that repaint would be wasted, and then for a
// newer request. No request can come while the window is painting, so that time does not count as rest.
func (s *stream) nextUnlessRested() (next request, moved bool) {
	select {
	case <-s.painted:
	case <-time.After(restBeforeRefining):
	}
	rested := make(chan struct{})
	fyne.Do(func() { time.AfterFunc(restBeforeRefining, func() { close(rested) }) })
	select {
	case next = <-s.wanted:
		return next, true
	case <-rested:
		return request{}, false
	}
}
