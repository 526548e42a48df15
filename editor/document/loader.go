package document

import (
	"context"
	"math"
	"sync/atomic"

	"phonglab/presets/scene"
)

// loader reads the mesh and pictures that an edit names, while the document stays in use.
type loader struct {
	scene   *scene.Scene
	post    func(func())
	running *load
	again   bool // the files changed while it ran
}

type load struct {
	mesh     string
	cancel   context.CancelFunc
	progress atomic.Uint64
}

func (l *loader) abandon() {
	if l.running != nil {
		l.running.cancel()
	}
	l.running, l.again = nil, false
}

func (d *Document) load(filesChanged bool) {
	l := &d.loader
	if l.running != nil && l.running.mesh != d.preset.Stage.Mesh {
		l.abandon()
	}
	held := l.scene.Holds(d.preset)
	if held {
		l.scene = l.scene.With(d.preset)
	}
	if l.running != nil || (held && !filesChanged) {
		l.again = l.again || filesChanged
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	running, preset, previous := &load{mesh: d.preset.Stage.Mesh, cancel: cancel}, d.preset, l.scene
	l.running = running
	go func() {
		defer cancel()
		// Being lenient, it fails only when it is cancelled.
		loaded, err := scene.Load(ctx, preset, previous, scene.Options{
			Lenient: true, Progress: func(done float64) { running.progress.Store(math.Float64bits(done)) },
		})
		l.post(func() {
			if l.running != running || err != nil {
				return
			}
			again := l.again
			l.scene, l.running, l.again = loaded, nil, false
			d.load(again)
			d.notify()
		})
	}()
}

// Reload reads again those of the mesh and pictures that have changed on disk.
func (d *Document) Reload() {
	d.load(true)
	d.notify()
}

// Loading tells whether a mesh or a picture is being read, and what fraction of it is done.
func (d *Document) Loading() (done float64, busy bool) {
	if d.loader.running == nil {
		return 0, false
	}
	return math.Float64frombits(d.loader.running.progress.Load()), true
}

// CancelLoading stops it, and undoes the edits that wait for it.
func (d *Document) CancelLoading() {
	for d.CanUndo() && !d.loader.scene.Holds(d.preset) {
		d.Undo()
	}
	d.loader.abandon()
	d.notify()
}
