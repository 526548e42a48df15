package shaderdock

import (
	"context"
	"errors"
	"image"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"phonglab/internal/usershader"
	"phonglab/internal/usershader/diagnosis"
	"phonglab/internal/usershader/source"
	"phonglab/presets"
	"phonglab/presets/scene"
	"phonglab/preview"
)

// mode is whose picture the viewport shows.
type mode int

const (
	theirs mode = iota
	ours
	difference
)

// view is what the viewport's goroutine needs to know. It is replaced, never changed.
type view struct {
	shader *usershader.Shader // nil if there is none that runs
	mode   mode
}

func (d *Dock) setView(v view) {
	d.view.Store(&v)
	d.state.Redraws++
	d.state.Changed()
}

// adopt makes a diagnosis, or none, the one that is shown and drawn with.
func (d *Dock) adopt(found *diagnosis.Diagnosis) {
	d.good, d.illustrations, d.losses = found, nil, nil
	if found != nil {
		d.setView(view{shader: found.Shader, mode: d.view.Load().mode})
		return
	}
	d.setView(view{})
	go func() {
		d.painting.Lock()
		defer d.painting.Unlock()
		d.painter.Close()
	}()
}

func (d *Dock) fail(failure *diagnosis.Diagnosis) {
	d.failure, d.checking = failure, false
	message := failure.Findings[0].Message
	d.state.Report(errors.New(message[strings.IndexByte(message, '\n')+1:])) // the dock may be hidden by the library
}

func unreadable(cause string) *diagnosis.Diagnosis {
	return diagnosis.OfUnreadable(source.Paths{}, errors.New(cause))
}

func failureOf(pair source.Pair, err error) *diagnosis.Diagnosis {
	if failure, shadersFault := diagnosis.OfFailure(pair, err); shadersFault {
		return failure
	}
	return unreadable(err.Error())
}

// paint gives nil if the shader has failed. It is then not tried again until it changes.
func (d *Dock) paint(v *view, s *scene.Scene, size image.Point, smooth bool) *image.RGBA {
	d.painting.Lock()
	defer d.painting.Unlock()
	if d.view.Load().shader != v.shader {
		return nil
	}
	// To cancel would end the process, and the next picture would have to wait for a new one.
	picture, losses, err := d.painter.Draw(context.Background(), v.shader, s, size, smooth)
	if err != nil {
		d.view.CompareAndSwap(v, &view{mode: v.mode})
	}
	fyne.Do(func() {
		switch {
		case d.good == nil || d.good.Shader != v.shader:
		case err != nil:
			d.adopt(nil)
			d.fail(failureOf(v.shader.Pair, err))
			d.show()
		case !slices.Equal(losses, d.losses):
			d.losses = losses
			d.show()
		}
	})
	return picture
}

// Draw gives the viewport's picture. Any goroutine may call it.
func (d *Dock) Draw(ctx context.Context, renderer *preview.Renderer, s *scene.Scene, options preview.Options) (*image.RGBA, error) {
	v := d.view.Load()
	if v.shader == nil || v.mode == ours || options.Term == preview.Normals {
		return renderer.Draw(ctx, s, options)
	}
	smooth := options.Samples > 1 && v.mode == theirs
	own := d.paint(v, usershader.OnlyTerm(s, string(options.Term)), image.Pt(options.Width, options.Height), smooth)
	switch {
	case own == nil:
		return renderer.Draw(ctx, s, options)
	case v.mode == theirs:
		return own, nil
	}
	plain := preview.Options{Width: options.Width, Height: options.Height, Samples: 1, Term: options.Term, Into: options.Into}
	reference, err := renderer.Draw(ctx, usershader.WithoutBackdrop(s), plain)
	if err != nil {
		return nil, err
	}
	apart, _ := usershader.Difference(own, reference)
	return apart, nil
}

// probed is the picture that the probe last read.
type probed struct {
	view    *view
	scene   *scene.Scene
	picture *image.RGBA
}

// Pixel gives the colour that the shader draws at a pixel. One goroutine at a time may call it.
func (d *Dock) Pixel(s *scene.Scene, at, size image.Point) (presets.Color, bool) {
	v := d.view.Load()
	if v.shader == nil || !at.In(image.Rectangle{Max: size}) {
		return presets.Color{}, false
	}
	if last := d.probed; last.view != v || !s.Same(last.scene) || last.picture == nil || last.picture.Rect.Max != size {
		d.probed = probed{view: v, scene: s, picture: d.paint(v, s, size, false)}
	}
	if d.probed.picture == nil {
		return presets.Color{}, false
	}
	c := d.probed.picture.RGBAAt(at.X, at.Y)
	return presets.Color{float64(c.R), float64(c.G), float64(c.B)}.Scale(1.0 / 255), true
}
