package document

import (
	"slices"

	"phonglab/presets"
)

const mostSteps = 1000

type history struct {
	past, future []step
	open         bool // the last step is a drag that goes on
	latest       int  // the newest version given out
	saved        int
}

// step leads to a state. One that did not move the camera leaves it where the user has it now.
type step struct {
	state
	movesCamera bool
}

// record notes a change from a state, and gives the new version.
func (h *history) record(from state, to *presets.Preset) int {
	if !h.open {
		h.past = append(slices.Delete(h.past, 0, max(0, len(h.past)+1-mostSteps)), step{state: from})
	}
	if from.preset.Stage.Camera != to.Stage.Camera {
		h.past[len(h.past)-1].movesCamera = true
	}
	h.future, h.open = nil, true
	h.latest++
	return h.latest
}

// CanUndo tells whether Undo would do anything.
func (d *Document) CanUndo() bool { return len(d.history.past) > 0 }

// CanRedo tells whether Redo would do anything.
func (d *Document) CanRedo() bool { return len(d.history.future) > 0 }

// Undo takes back the last edit.
func (d *Document) Undo() { d.travel(&d.history.past, &d.history.future) }

// Redo takes back the last Undo.
func (d *Document) Redo() { d.travel(&d.history.future, &d.history.past) }

func (d *Document) travel(from, to *[]step) {
	last := len(*from) - 1
	if last < 0 {
		return
	}
	next := (*from)[last]
	*from, *to = slices.Delete(*from, last, last+1), append(*to, step{state: d.state, movesCamera: next.movesCamera})
	if !next.movesCamera {
		next.preset = next.preset.Clone()
		next.preset.Stage.Camera = d.preset.Stage.Camera
	}
	d.state, d.history.open = next.state, false
	d.notify()
}

// Modified tells whether there are edits that have not been saved.
func (d *Document) Modified() bool { return d.version != d.history.saved }

// SetSaved says whether a file holds the document as it is now.
func (d *Document) SetSaved(saved bool) {
	d.history.saved, d.history.open = d.version, false
	if saved {
		d.detached = false
	} else {
		d.history.saved = -1
	}
	d.notify()
}

// Detach marks the last edit as one that put something else in the document's place, such as a lesson.
func (d *Document) Detach() {
	d.detached = true
	d.notify()
}

// Detached tells that the document must not be saved over the file that it came from. Undo brings the tie back.
func (d *Document) Detached() bool { return d.detached }

// Version changes with every edit.
func (d *Document) Version() int { return d.version }
