package cli

import (
	"context"
	"errors"
	"fmt"
	"image"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"
	"time"

	"phonglab/app/internal/console"
	"phonglab/app/internal/figure"
	"phonglab/app/internal/link"
	"phonglab/presets/export"
	"phonglab/presets/scene"
	"phonglab/preview"
)

// watch exports until it is interrupted. Only a failure of the first export ends it early.
func (c *exportCommand) watch(s *scene.Scene, renderer *preview.Renderer, options export.Options) error {
	interrupted, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	ctx, fail := context.WithCancel(interrupted)
	defer fail()
	log := watchLog{file: c.File, dir: c.Output, fail: fail}
	live := link.Start(link.Config{
		Options: options, OnStatus: log.onStatus,
		Preview: func(ctx context.Context, s *scene.Scene) (image.Image, error) {
			return figure.ExportPreview(ctx, renderer, s)
		},
	})
	live.Send(s)
	link.Source{Name: c.File, Options: c.withShader(c.sceneOptions())}.Follow(ctx, s, live.Send, reportAndKeepExport)
	live.Abort()
	return log.fatal
}

func reportAndKeepExport(err error) {
	console.Report(errors.Join(err, errors.New("the last good export is kept; waiting for the next change")))
}

// watchLog prints what each export did, without repeating the warnings of the one before.
type watchLog struct {
	file, dir string
	fail      func()
	started   bool
	losses    []string
	fatal     error
}

func (w *watchLog) onStatus(status link.Status) {
	switch {
	case status.Err != nil && !w.started:
		w.fatal = withForceHint(status.Err)
		w.fail()
		return
	case status.Err != nil:
		reportAndKeepExport(status.Err)
		return
	}
	console.Warn(slices.DeleteFunc(slices.Clone(status.Losses), func(loss string) bool { return slices.Contains(w.losses, loss) })...)
	console.Warn(status.Report.Warnings()...)
	w.losses = status.Losses
	if !w.started {
		w.started = true
		fmt.Fprintf(os.Stderr, "Exported to %s. Watching %s for changes; press Ctrl+C to stop.\n", w.dir, w.file)
		return
	}
	const mostNames = 6
	news := "wrote " + strings.Join(status.Report.Written, ", ")
	if count := len(status.Report.Written); count == 0 {
		news = "the export is up to date"
	} else if count > mostNames {
		news = fmt.Sprintf("wrote %d files", count)
	}
	fmt.Fprintln(os.Stderr, time.Now().Format(time.TimeOnly), news)
}
