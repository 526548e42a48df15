package link

import (
	"context"
	"errors"
	"image"
	"slices"

	"phonglab/presets/export"
	"phonglab/presets/scene"
)

func (l *Link) export(ctx context.Context, s *scene.Scene) {
	changed := !s.Same(l.exported)
	err := l.prepare(ctx, s)
	var preview image.Image
	if err == nil && !l.started && l.config.Preview != nil {
		preview, err = l.config.Preview(ctx, s)
	}
	switch {
	case ctx.Err() != nil || errors.Is(err, context.Canceled):
	case err != nil:
		l.tell(Status{Err: err})
	default:
		l.stalePreview = (l.stalePreview || changed) && preview == nil
		l.tell(l.save(preview))
	}
}

// prepare lets a newer edit interrupt only a stock export, which runs a fit. The others are quick, and if each were
// interrupted by the next, nothing would reach the game during a drag.
func (l *Link) prepare(ctx context.Context, s *scene.Scene) (err error) {
	if s.Same(l.exported) {
		return nil
	}
	options := l.config.Options
	alwaysExact := slices.ContainsFunc(export.Targets(), func(t export.Target) bool { return t.Name == options.Target && t.AlwaysExact })
	if !options.Lit && !options.Exact && !alwaysExact {
		var finish func()
		ctx, finish = l.interruptible(ctx, s)
		defer finish()
	}
	var result *export.Result
	if l.result == nil {
		options.Force = false
		result, err = export.Prepare(ctx, s, options)
	} else {
		result, err = l.result.Update(ctx, s)
	}
	if err == nil {
		l.result, l.exported = result, s
	}
	return err
}

func (l *Link) save(preview image.Image) Status {
	result := l.result
	if l.config.Options.Force && !l.started {
		result = result.Forced()
	}
	report, err := result.Save(l.config.Options.Dir, preview)
	if err != nil {
		return Status{Err: err, Losses: result.Losses}
	}
	// Leftovers stay in the folder, so each is reported once and not after every edit.
	all := report.Leftovers
	report.Leftovers = slices.DeleteFunc(slices.Clone(all), func(name string) bool { return slices.Contains(l.leftovers, name) })
	l.started, l.leftovers = true, all
	// If the folder was deleted, README.md is new, and the picture must follow.
	l.stalePreview = l.stalePreview || (preview == nil && slices.Contains(report.Written, "README.md"))
	return Status{Report: report, Losses: result.Losses}
}

// refreshPreview draws preview.png apart from the edits, because drawing takes far longer than a lit export does.
func (l *Link) refreshPreview(ctx context.Context) {
	if !l.stalePreview || l.err != nil || l.config.Preview == nil {
		return
	}
	ctx, finish := l.interruptible(ctx, l.exported)
	defer finish()
	preview, err := l.config.Preview(ctx, l.exported)
	if ctx.Err() != nil {
		return
	}
	status := Status{Err: err}
	l.stalePreview = false
	if err == nil {
		status = l.save(preview)
	}
	if status.Err != nil || len(status.Report.Warnings()) > 0 {
		l.tell(status)
	}
}

func (l *Link) tell(status Status) {
	l.err = status.Err
	if l.config.OnStatus != nil {
		l.config.OnStatus(status)
	}
}
