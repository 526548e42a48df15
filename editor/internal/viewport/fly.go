package viewport

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"phonglab/editor/internal/shared"
	"phonglab/internal/geom"
)

// flyKeys are directions in eye space, except that y is the world's vertical.
var flyKeys = map[fyne.KeyName]geom.Vec{
	fyne.KeyW: geom.Z.Neg(), fyne.KeyS: geom.Z, fyne.KeyA: geom.X.Neg(), fyne.KeyD: geom.X, fyne.KeyE: geom.Y, fyne.KeyQ: geom.Y.Neg(),
	fyne.KeyUp: geom.Z.Neg(), fyne.KeyDown: geom.Z, fyne.KeyLeft: geom.X.Neg(), fyne.KeyRight: geom.X,
}

// Steers tells whether a key moves the camera just now, and so has no other meaning.
func (v *Viewport) Steers(key fyne.KeyName) bool {
	_, steers := flyKeys[key]
	return steers && v.state.Tool == shared.FlyTool
}

// ToggleFly starts or ends flying with the keys.
func (v *Viewport) ToggleFly() {
	v.state.Window.Canvas().Unfocus() // or the keys would go to that control
	v.state.ToggleTool(shared.FlyTool)
}

func modifiers() fyne.KeyModifier {
	if driver, ok := fyne.CurrentApp().Driver().(desktop.Driver); ok {
		return driver.CurrentKeyModifiers()
	}
	return 0
}

// listenForFlying moves the camera for as long as a key is held, without the pause before a key repeats.
func (v *Viewport) listenForFlying() {
	keyboard, ok := v.state.Window.Canvas().(desktop.Canvas)
	if !ok {
		return
	}
	held := map[fyne.KeyName]bool{}
	var last time.Time
	move := func(seconds float64) {
		const radiiPerSecond = 0.8
		var direction geom.Vec
		for key := range held {
			direction = direction.Add(flyKeys[key])
		}
		if modifiers()&fyne.KeyModifierShift != 0 {
			seconds *= 3
		}
		last = time.Now()
		v.state.Doc.Fly(direction.Unit().Scale(radiiPerSecond * seconds))
	}
	clock := &fyne.Animation{Duration: time.Hour, RepeatCount: fyne.AnimationRepeatForever}
	clock.Tick = func(float32) {
		c := v.state.Window.Canvas()
		if c.Focused() != nil || c.Overlays().Top() != nil || v.state.Tool != shared.FlyTool {
			clear(held) // the release of the key goes elsewhere
		}
		if len(held) > 0 {
			move(min(time.Since(last).Seconds(), 0.1))
		} else {
			fyne.Do(func() {
				if len(held) == 0 {
					clock.Stop()
				}
			})
		}
	}
	keyboard.SetOnKeyUp(func(key *fyne.KeyEvent) { delete(held, shared.KeyName(key)) })
	keyboard.SetOnKeyDown(func(key *fyne.KeyEvent) {
		name := shared.KeyName(key)
		if !v.Steers(name) || modifiers()&^fyne.KeyModifierShift != 0 || v.state.Window.Canvas().Overlays().Top() != nil {
			return
		}
		held[name] = true
		move(0.05) // so that the shortest tap moves too
		clock.Stop()
		clock.Start()
	})
}
