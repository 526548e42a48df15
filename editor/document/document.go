// Package document holds the open preset, its edits and their history. It knows nothing of windows.
package document

import (
	"reflect"
	"slices"

	"phonglab/presets"
	"phonglab/presets/scene"
)

// Document is used from one goroutine. The presets and scenes that it hands out never change, so any other may keep them.
type Document struct {
	state
	history   history
	solo      bool
	time      float64
	listeners []func()
	loader    loader
}

// state is what undo brings back.
type state struct {
	preset          *presets.Preset
	material, light int   // the selected ones
	otherLights     []int // selected with light
	version         int
	detached        bool
}

// Change alters a copy of the preset.
type Change = func(*presets.Preset)

// New starts a document. post runs a function on the document's goroutine, some time later.
func New(s *scene.Scene, post func(func())) *Document {
	return &Document{state: state{preset: s.Preset}, loader: loader{scene: s, post: post}}
}

// Listen calls changed after every change, of any kind.
func (d *Document) Listen(changed func()) { d.listeners = append(d.listeners, changed) }

func (d *Document) notify() {
	d.material = min(d.material, len(d.preset.Materials)-1)
	d.light, d.solo = max(0, min(d.light, len(d.preset.Lights)-1)), d.solo && len(d.preset.Lights) > 0
	d.load(false)
	for _, changed := range d.listeners {
		changed()
	}
}

// Preset is the document's content.
func (d *Document) Preset() *presets.Preset { return d.preset }

// Replace starts afresh on another scene, with no history.
func (d *Document) Replace(s *scene.Scene, modified bool) {
	d.loader.abandon()
	d.state, d.history, d.loader.scene, d.solo, d.time = state{preset: s.Preset}, history{}, s, false, 0
	if modified {
		d.history.saved = -1
	}
	d.notify()
}

// Edit makes a change as one step of the history. A change that would make the preset invalid is refused.
func (d *Document) Edit(change Change) error {
	d.history.open = false
	defer d.Finish()
	return d.Adjust(change)
}

// Adjust is Edit for the many small changes of a drag, which stay one step until Finish.
func (d *Document) Adjust(change Change) error {
	changed := d.preset.Clone()
	change(changed)
	if reflect.DeepEqual(changed, d.preset) {
		return nil
	}
	if err := fault(d.preset, changed); err != nil {
		return err
	}
	if !d.history.open { // the rest of a drag changes only digits
		if err := unsavable(changed); err != nil {
			return err
		}
	}
	d.version = d.history.record(d.state, changed)
	d.preset = changed
	d.notify()
	return nil
}

// Finish ends a drag.
func (d *Document) Finish() { d.history.open = false }

// Look moves the camera. Like scrolling a page it is not an edit, but the camera is saved with the rest.
func (d *Document) Look(camera presets.Camera) {
	moved := d.preset.Clone()
	moved.Stage.Camera = camera
	if fault(d.preset, moved) == nil {
		d.preset = moved
		d.notify()
	}
}

// Time is how long the lights have orbited, in seconds.
func (d *Document) Time() float64 { return d.time }

// SetTime is not an edit.
func (d *Document) SetTime(seconds float64) {
	d.time = seconds
	d.notify()
}

// Scene is what to show: the newest preset whose mesh and pictures are loaded, under the selected lights alone during a solo.
func (d *Document) Scene() *scene.Scene {
	s := d.loader.scene.At(d.time)
	if !d.solo && s.Preset == d.preset {
		return s
	}
	shown := s.Preset.Clone()
	shown.Stage.Camera = d.preset.Stage.Camera
	for i := range shown.Lights {
		if d.solo {
			shown.Lights[i].Enabled = i == d.light || slices.Contains(d.otherLights, i)
		}
	}
	return s.With(shown)
}

// WithoutSolo is Scene with every light that the preset switches on.
func (d *Document) WithoutSolo() *scene.Scene { return d.loader.scene.At(d.time) }

// Whole is an earlier name of WithoutSolo.
func (d *Document) Whole() *scene.Scene { return d.WithoutSolo() }
