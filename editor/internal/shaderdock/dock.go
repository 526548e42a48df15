// Package shaderdock is the editor's part of the user's own shader: it keeps the shader loaded, draws the viewport's
// picture with it, and shows its findings and bindings in a panel.
package shaderdock

import (
	"context"
	"image"
	"maps"
	"sync"
	"sync/atomic"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"phonglab/editor/internal/control"
	"phonglab/editor/internal/shared"
	"phonglab/internal/usershader"
	"phonglab/internal/usershader/diagnosis"
	"phonglab/internal/usershader/source"
	"phonglab/presets"
	"phonglab/presets/scene"
	"phonglab/preview"
)

// Dock is the panel, and the state behind it.
type Dock struct {
	control.Box
	state  *shared.State
	column *control.Column
	scroll *container.Scroll

	seen    *scene.Scene // the newest, whose shader is being read or has been
	reading bool
	loaded  load // what the study in progress, or the last one, is of
	cancel  context.CancelFunc

	checking      bool
	failure       *diagnosis.Diagnosis // of the newest text, if it cannot be run
	good          *diagnosis.Diagnosis // of the last text that could
	illustrations map[string]*diagnosis.Illustration
	losses        []string
	half          string // a file that waits for the other stage's

	view     atomic.Pointer[view]
	painting sync.Mutex // guards the rest
	painter  usershader.Painter
	probed   probed
}

// load is all that a study depends on.
type load struct {
	files    [2]string
	pair     source.Pair
	fault    string // why the files could not be read
	bindings map[string]string
}

func (l load) equal(other load) bool {
	return l.files == other.files && l.pair == other.pair && l.fault == other.fault && maps.Equal(l.bindings, other.bindings)
}

// New makes the dock. It is the state's OwnShader from then on.
func New(state *shared.State) *Dock {
	d := &Dock{state: state, column: control.NewColumn(), cancel: func() {}}
	d.view.Store(&view{})
	d.scroll = container.NewVScroll(d.column)
	d.Renderer = control.Renderer{Parts: []fyne.CanvasObject{d.scroll}, Arrange: d.scroll.Resize}
	d.Name = "shader"
	d.ExtendBaseWidget(d)
	state.OwnShader = d
	state.Listen(d.follow)
	return d
}

// Wanted tells whether the preset names a shader.
func (d *Dock) Wanted() bool { return d.state.Doc.Preset().Shader.IsSet() }

// follow reads the files after every change, off the window's goroutine. The document changes when they are saved, too.
func (d *Dock) follow() {
	s := d.state.Doc.WithoutSolo()
	if d.reading || (d.seen == nil && !s.Preset.Shader.IsSet()) || s.At(0).Same(d.seen) {
		return
	}
	offsetChanged := d.seen != nil && d.seen.Preset.Shader.Offset != s.Preset.Shader.Offset
	d.seen, d.reading = s.At(0), true
	go func() {
		next := read(s.Preset)
		fyne.Do(func() {
			d.reading = false
			if !next.equal(d.loaded) {
				d.start(next)
			} else if offsetChanged {
				d.show()
			}
			d.follow()
		})
	}()
}

func read(p *presets.Preset) (l load) {
	if !p.Shader.IsSet() {
		return l
	}
	pair, err := usershader.Read(p)
	l = load{files: [2]string{p.Path(p.Shader.Vertex), p.Path(p.Shader.Fragment)}, pair: pair, bindings: p.Shader.Bindings}
	if err != nil {
		l.fault = err.Error()
	}
	return l
}

// start drops any study in progress. The last good shader stays, unless the files are others.
func (d *Dock) start(next load) {
	d.cancel()
	if next.files != d.loaded.files {
		d.state.Library = d.state.Library && next.files[0] == "" // the dock takes its place
		d.adopt(nil)
	}
	d.loaded, d.failure, d.checking = next, nil, next.files[0] != "" && next.fault == ""
	if next.fault != "" {
		d.fail(unreadable(next.fault))
	}
	if d.checking {
		ctx, cancel := context.WithCancel(context.Background())
		d.cancel = cancel
		go d.study(ctx, next)
	}
	d.show()
	d.state.Changed()
}

func (d *Dock) study(ctx context.Context, of load) {
	post := func(update func()) {
		fyne.Do(func() {
			if ctx.Err() == nil {
				update()
				d.show()
			}
		})
	}
	shader, err := usershader.Study(ctx, of.pair, of.bindings)
	if err != nil {
		post(func() { d.fail(failureOf(of.pair, err)) })
		return
	}
	found := diagnosis.Of(shader)
	post(func() {
		d.checking = false
		d.state.Report(nil)
		d.adopt(found)
	})
	drawn := d.illustrate(ctx, found)
	post(func() { d.illustrations = drawn })
}

func (d *Dock) illustrate(ctx context.Context, found *diagnosis.Diagnosis) map[string]*diagnosis.Illustration {
	illustrator := diagnosis.Illustrator{Painter: &usershader.Painter{}, Side: 160}
	defer illustrator.Painter.Close()
	illustrator.Reference = func(ctx context.Context, s *scene.Scene, size image.Point) (*image.RGBA, error) {
		renderer, err := d.state.Aside()
		if err != nil {
			return nil, err
		}
		return renderer.Draw(ctx, s, preview.Options{Width: size.X, Height: size.Y, Samples: 1})
	}
	drawn := map[string]*diagnosis.Illustration{}
	for _, finding := range found.Findings {
		illustration, err := illustrator.Illustrate(ctx, found, finding.ID)
		if err != nil {
			break // the findings stand without their pictures
		}
		drawn[finding.ID] = illustration
	}
	return drawn
}
