// Package export writes a scene in the formats of other engines, so that it looks the same there. It needs neither
// cgo nor a window. docs/export.md describes the targets.
package export

import (
	"context"
	"fmt"
	"slices"

	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/scene"
)

// Options choose what is exported.
type Options struct {
	Target string // the Name of one of Targets
	Exact  bool   // a custom shader with PhongLab's equation, instead of the engine's stock material and lights
}

// Result is an export that has yet to be written.
type Result struct {
	Losses  []string // what was approximated or dropped, a sentence each
	Snippet string   // a few lines to paste into a project

	target Target
	bundle *bundle.Bundle
}

// Prepare builds an export in memory. It writes nothing.
func Prepare(ctx context.Context, s *scene.Scene, options Options) (*Result, error) {
	target, write, err := choose(options)
	if err != nil {
		return nil, err
	}
	b := bundle.New(s)
	if err = write(ctx, b); err == nil {
		err = b.Err()
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, fmt.Errorf("export to %s: %w", target.Name, err)
	}
	return &Result{Losses: slices.Clone(b.Losses()), Snippet: b.Snippet, target: target, bundle: b}, nil
}
