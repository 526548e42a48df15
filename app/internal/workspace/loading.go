package workspace

import (
	"context"
	"math"
	"path/filepath"
	"sync/atomic"

	"phonglab/presets"
	"phonglab/presets/importer"
	"phonglab/presets/library"
	"phonglab/presets/scene"
)

// Loading is a document being read in the background. Its results are set when done closes.
type Loading struct {
	origin    Origin
	asWritten bool
	recovered bool
	cancel    context.CancelFunc
	progress  atomic.Uint64
	done      chan struct{}

	digest string
	scene  *scene.Scene
	err    error
}

func startLoading(from Origin, options scene.Options, load func(context.Context, scene.Options) (*scene.Scene, error)) *Loading {
	ctx, cancel := context.WithCancel(context.Background())
	l := &Loading{origin: from, asWritten: options.AsWritten, cancel: cancel, done: make(chan struct{})}
	options.Lenient, options.Progress = true, func(done float64) { l.progress.Store(math.Float64bits(done)) }
	go func() {
		defer close(l.done)
		defer cancel()
		l.digest = digest(from.Path) // first, so that a change made during a long load is not taken for ours
		l.scene, l.err = load(ctx, options)
	}()
	return l
}

// LoadFile starts to read a preset, a model or a library preset. It needs no window, so it can run while one is built.
func LoadFile(name string, options scene.Options) *Loading {
	from := Origin{Name: filepath.Base(name)}
	switch path, _ := filepath.Abs(name); {
	case scene.InLibrary(name):
		if entry, err := library.Find(name); err == nil {
			from.Path = entry.Path
		}
	case importer.Reads(name):
		from.Model = path
	default:
		from.Path = path
	}
	return startLoading(from, options, func(ctx context.Context, options scene.Options) (*scene.Scene, error) {
		return scene.Open(ctx, name, options)
	})
}

func loadPreset(p *presets.Preset, title string) *Loading {
	return startLoading(Origin{Name: title}, scene.Options{}, func(ctx context.Context, options scene.Options) (*scene.Scene, error) {
		return scene.Load(ctx, p, nil, options)
	})
}

func loadRecovered(file *recoveryFile) *Loading {
	l := startLoading(file.Origin, scene.Options{AsWritten: file.AsWritten},
		func(ctx context.Context, options scene.Options) (*scene.Scene, error) {
			p := file.restored.Clone()
			p.Dir = file.Dir
			return scene.Load(ctx, p, nil, options)
		})
	l.recovered = true
	return l
}
