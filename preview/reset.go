package preview

import (
	"errors"

	"github.com/go-gl/gl/v3.3-core/gl"
)

var errContextLost = errors.New("the graphics driver was reset while it drew the picture; try a smaller picture or fewer lights, or update the driver")

// resetDetector tells whether the driver has thrown the context away, as it does after a hang, a sleep or an update.
func resetDetector() func() bool {
	var count int32
	gl.GetIntegerv(gl.NUM_EXTENSIONS, &count)
	for i := range uint32(count) {
		if gl.GoStr(gl.GetStringi(gl.EXTENSIONS, i)) == "GL_ARB_robustness" {
			return func() bool { return gl.GetGraphicsResetStatusARB() != gl.NO_ERROR }
		}
	}
	return func() bool { return false }
}

// worker is the renderer's use of its context. Only the renderer's thread touches it.
type worker struct {
	*Renderer
	device *device // nil until the context is bound, and after it is lost
	budget int
}

func (w *worker) run(work func(*device) error) error {
	if err := w.start(); err != nil {
		return err
	}
	err := work(w.device)
	if !w.device.wasReset() {
		return err
	}
	w.stop()
	w.lost.Store(true)
	w.budget = max(w.budget/4, drawBudget/64) // in case one of our draws took too long
	return errContextLost
}

func (w *worker) start() error {
	if w.device != nil {
		return nil
	}
	if w.lost.Load() {
		return errContextLost
	}
	err := w.context.Bind()
	if err == nil {
		w.device = newDevice(w.budget)
	}
	return err
}

func (w *worker) stop() {
	if w.device != nil {
		w.device = nil
		w.context.Unbind()
	}
}

// doOrRetry runs work, and runs it once more in a new context if the driver has lost the old one.
func (r *Renderer) doOrRetry(work func(*device) error) error {
	err := r.do(work)
	if !errors.Is(err, errContextLost) {
		return err
	}
	// The renderer's own thread must not wait for the main one, which may be waiting for it in Close.
	r.context.OnOwnThread(func() {
		r.renewing.Lock()
		defer r.renewing.Unlock()
		if err = nil; r.lost.Load() {
			err = r.context.Renew()
			r.lost.Store(err != nil)
		}
	})
	if err != nil {
		return errors.Join(errContextLost, err)
	}
	return r.do(work)
}
