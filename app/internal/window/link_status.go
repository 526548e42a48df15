package window

import (
	"errors"
	"strings"

	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"phonglab/app/internal/link"
	"phonglab/internal/plain"
	"phonglab/presets/export"
)

func (l *liveLink) onStatus(status link.Status) {
	failure := ""
	if status.Err != nil {
		failure = status.Err.Error()
	}
	if failure != l.failure {
		l.failure = failure
		l.show()
		if status.Err != nil {
			l.reportFailure(status.Err)
		} else {
			l.window.editor.Notify("")
		}
	}
	if status.Err == nil && l.onWritten != nil {
		l.onWritten()
		l.onWritten = nil
	}
	if warnings := status.Report.Warnings(); len(warnings) > 0 {
		l.window.editor.Notify(strings.Join(warnings, " "))
	}
}

func (l *liveLink) toggle() {
	if l.live {
		l.stop()
		l.show()
	} else {
		l.start(false)
	}
}

// show keeps the button in the status bar up to date.
func (l *liveLink) show() {
	choice, b := l.window.exports.Link, l.button
	if choice.Dir == "" {
		l.window.editor.SetStatusItem(nil)
		return
	}
	switch to := targetTitle(choice.Target); {
	case !l.live:
		b.Text, b.Icon, b.Importance = "Link to "+to+" paused", theme.MediaPlayIcon(), widget.LowImportance
	case l.failure != "":
		b.Text, b.Icon, b.Importance = "Link to "+to+" failed", theme.ErrorIcon(), widget.DangerImportance
	default:
		b.Text, b.Icon, b.Importance = "Linked to "+to, theme.NewSuccessThemedResource(theme.MediaPauseIcon()), widget.LowImportance
	}
	b.Refresh()
	l.window.editor.SetStatusItem(b)
}

// linkButton explains itself in the status bar, as the editor's controls do.
type linkButton struct {
	widget.Button
	link *liveLink
}

func (b *linkButton) MouseIn(event *desktop.MouseEvent) {
	b.Button.MouseIn(event)
	switch w := b.link.window; {
	case !b.link.live:
		w.editor.Tell("Click to export every edit to " + w.exports.Link.Dir)
	case b.link.failure != "":
		w.editor.Tell(plain.OneLine(b.link.failure))
	default:
		w.editor.Tell("Click to pause. Every edit is exported to " + w.exports.Link.Dir)
	}
}

func (l *liveLink) reportFailure(err error) {
	w := l.window
	restart := func(force bool) {
		l.stop()
		l.start(force)
	}
	retry := offer("Try Again", func() { restart(false) })
	if conflict, ok := errors.AsType[*export.ConflictError](err); ok {
		retry = offer("Replace…", func() { w.askToReplace(conflict, func() { restart(true) }) })
	}
	w.editor.Notify("The link could not write to your project, which still has the last good export. "+err.Error(), retry)
}
