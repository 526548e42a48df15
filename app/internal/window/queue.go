package window

import "fyne.io/fyne/v2"

// queue runs slow work off the window's goroutine, one piece after another.
type queue struct{ last chan struct{} }

// add calls work after what is already in the queue. The function that it returns is called on the window's goroutine.
func (q *queue) add(work func() (then func())) {
	previous, done := q.last, make(chan struct{})
	q.last = done
	go func() {
		defer close(done)
		if previous != nil {
			<-previous
		}
		fyne.Do(work())
	}()
}

// then calls next on the window's goroutine, once all the work so far is done.
func (q *queue) then(next func()) { q.add(func() func() { return next }) }
