package viewport

import "fyne.io/fyne/v2"

// background runs slow work off the window's goroutine, one piece at a time. Of those that wait, only the newest runs.
type background struct {
	busy    bool
	waiting func() func()
}

// run calls work, and then on the window's goroutine the function that work returns.
func (b *background) run(work func() (then func())) {
	if b.busy {
		b.waiting = work
		return
	}
	b.busy, b.waiting = true, nil
	go func() {
		then := work()
		fyne.Do(func() {
			then()
			b.busy = false
			if b.waiting != nil {
				b.run(b.waiting)
			}
		})
	}()
}
