// Package link keeps an export up to date while its scene is edited. The editor's live link and export --watch both use it.
package link

import (
	"context"
	"image"
	"sync"
	"time"

	"phonglab/presets/export"
	"phonglab/presets/scene"
)

// Config says what a link writes, and whom it tells. Its functions are called on the link's own goroutine.
type Config struct {
	// Options must have Dir. Force holds only until the first export has been written.
	Options export.Options
	// Preview draws preview.png. It is called for the first export, and later only when the edits pause.
	Preview  func(context.Context, *scene.Scene) (image.Image, error)
	OnStatus func(Status)

	unpaced bool // for the benchmark
}

// Status is the outcome of one export.
type Status struct {
	Err    error // the folder still holds the last good export; it may be an *export.ConflictError
	Report export.Report
	Losses []string
}

// shortestInterval is the least time from the start of one export to that of the next.
const shortestInterval = 60 * time.Millisecond

// Link exports each scene that it is sent. If scenes come faster than they can be written, the newest one wins.
type Link struct {
	config Config
	wake   chan struct{}
	done   chan struct{}
	abort  context.CancelFunc

	lock      sync.Mutex
	pending   *scene.Scene
	working   *scene.Scene       // of the slow work that a different scene interrupts
	interrupt context.CancelFunc // for that work
	closing   bool

	// The rest belongs to the link's goroutine.
	result       *export.Result
	exported     *scene.Scene // the result's
	started      bool         // an export has been written
	stalePreview bool
	leftovers    []string
	err          error
}

// Start makes a link, which writes nothing until it is sent a scene.
func Start(config Config) *Link {
	ctx, abort := context.WithCancel(context.Background())
	l := &Link{config: config, wake: make(chan struct{}, 1), done: make(chan struct{}), abort: abort}
	go l.run(ctx)
	return l
}

// Send asks for a scene to be exported, and returns at once. It cancels a fit that is still running for another scene.
func (l *Link) Send(s *scene.Scene) {
	l.lock.Lock()
	defer l.lock.Unlock()
	l.pending = s
	if l.working != nil && !s.Same(l.working) {
		l.interrupt()
	}
	l.signal()
}

// Close writes the scene that was sent last, stops the link, and gives the last export's error.
func (l *Link) Close() error {
	l.lock.Lock()
	l.closing = true
	l.signal()
	l.lock.Unlock()
	<-l.done
	return l.err
}

// Abort stops the link without waiting for a fit. An export that is being written is finished first, so the folder is whole.
func (l *Link) Abort() {
	l.abort()
	<-l.done
}

func (l *Link) signal() {
	select {
	case l.wake <- struct{}{}:
	default:
	}
}

func (l *Link) run(ctx context.Context) {
	const pause, longestLastPreview = 500 * time.Millisecond, 2 * time.Second
	defer close(l.done)
	defer l.abort()
	for ctx.Err() == nil {
		l.lock.Lock()
		s, closing := l.pending, l.closing
		l.pending = nil
		l.lock.Unlock()
		switch {
		case s != nil:
			began := time.Now()
			l.export(ctx, s)
			l.rest(ctx, shortestInterval-time.Since(began))
			continue
		case closing:
			brief, cancel := context.WithTimeout(ctx, longestLastPreview)
			l.refreshPreview(brief)
			cancel()
			return
		}
		var paused <-chan time.Time
		if l.stalePreview && l.err == nil && l.config.Preview != nil {
			paused = time.After(pause)
		}
		select {
		case <-ctx.Done():
		case <-l.wake:
		case <-paused:
			l.refreshPreview(ctx)
		}
	}
}

// rest leaves the processor to the editor during a drag. A single edit is written at once, since no export precedes it.
func (l *Link) rest(ctx context.Context, duration time.Duration) {
	if !l.config.unpaced {
		select {
		case <-ctx.Done():
		case <-time.After(duration):
		}
	}
}

// interruptible gives a context that ends when a scene other than s is sent.
func (l *Link) interruptible(ctx context.Context, s *scene.Scene) (context.Context, func()) {
	ctx, cancel := context.WithCancel(ctx)
	l.lock.Lock()
	defer l.lock.Unlock()
	l.working, l.interrupt = s, cancel
	if l.pending != nil && !s.Same(l.pending) {
		cancel()
	}
	return ctx, func() {
		l.lock.Lock()
		defer l.lock.Unlock()
		l.working = nil
		cancel()
	}
}
