package link

import (
	"context"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"phonglab/app/internal/output"
	"phonglab/app/internal/watch"
	"phonglab/presets/importer"
	"phonglab/presets/scene"
)

// A preset is saved in one go. A paint or modelling program may take a while over a large file.
const (
	presetQuiet = 5 * time.Millisecond
	assetQuiet  = 150 * time.Millisecond
)

// Source is a preset or a model on disk, with the files that it uses.
type Source struct {
	Name    string // as scene.Open takes it
	Options scene.Options
}

// Follow calls onScene whenever a save changes the scene, and onError whenever a save leaves it unreadable, until
// the context ends. current is the scene as it was last opened.
func (src Source) Follow(ctx context.Context, current *scene.Scene, onScene func(*scene.Scene), onError func(error)) {
	changes := watch.New(250 * time.Millisecond)
	defer changes.Close()
	own, paths := output.FileOf(src.Name), output.Inputs(src.Name, current)
	// The first pass finds what was saved between opening the scene and this call.
	known, changed := watch.StatesOf(paths), []string(nil)
	for ctx.Err() == nil {
		next, err := src.reopen(ctx, current, changed, known)
		var watched []string
		switch {
		case ctx.Err() != nil:
			return
		case err == nil:
			watched = output.Inputs(src.Name, next)
			if !next.Same(current) || changed != nil {
				onScene(next)
			}
			current = next
		default:
			// The fault may lie in a file that only the new preset names, or in a save that is not finished.
			watched = src.filesOfBroken(ctx, current)
			time.Sleep(assetQuiet)
			if known.Changed() == nil && ctx.Err() == nil {
				onError(err)
			}
		}
		if unseen := slices.ContainsFunc(watched, func(path string) bool { return !slices.Contains(paths, path) }); unseen && err == nil {
			paths, known, changed = watched, watch.StatesOf(watched), nil // a new file may have changed while it was being read
			continue
		}
		paths = watched
		now := watch.StatesOf(paths)
		maps.Copy(now, known)
		changed = changes.Wait(ctx, now)
		quiet := presetQuiet
		if importer.Reads(own) || slices.ContainsFunc(changed, func(path string) bool { return path != own }) {
			quiet = assetQuiet
		}
		known = changes.Settle(ctx, paths, quiet)
	}
}

func (src Source) reopen(ctx context.Context, current *scene.Scene, changed []string, known watch.States) (*scene.Scene, error) {
	options := src.Options
	if !slices.ContainsFunc(changed, isBuffer) {
		options.Previous = current
	}
	// A missing picture is only a warning, but one that has just gone is more likely a save in progress than a wish.
	for _, path := range changed {
		if known[path] == nil && !slices.Contains(changed, output.FileOf(src.Name)) && slices.Contains(current.Files(), path) {
			return nil, fmt.Errorf("%s: the file is gone", path)
		}
	}
	next, err := scene.Open(ctx, src.Name, options)
	if err != nil {
		return nil, err
	}
	// So is a map that cannot be read any more. The game keeps its picture until that is mended.
	before := unreadableMaps(current)
	for _, path := range unreadableMaps(next) {
		if !slices.Contains(before, path) {
			return nil, fmt.Errorf("%s: the picture cannot be read", path)
		}
	}
	return next, nil
}

func unreadableMaps(s *scene.Scene) (paths []string) {
	for i, t := range s.Textures {
		m := s.Preset.Materials[i].Maps
		loaded := []*scene.Texture{t.Diffuse, t.Specular, t.Emissive, t.Shininess, t.Opacity, t.Normal}
		for slot, source := range []string{m.Diffuse, m.Specular, m.Emissive, m.Shininess, m.Opacity, m.Normal} {
			if source == "" || loaded[slot] != nil {
				continue
			}
			if _, err := os.Stat(s.Preset.Path(source)); err == nil {
				paths = append(paths, s.Preset.Path(source))
			}
		}
	}
	return paths
}

func isBuffer(path string) bool { return strings.EqualFold(filepath.Ext(path), ".bin") }

func (src Source) filesOfBroken(ctx context.Context, current *scene.Scene) []string {
	options := src.Options
	options.Lenient, options.Previous = true, current
	if s, err := scene.Open(ctx, src.Name, options); err == nil {
		return append(output.Inputs(src.Name, current), output.Inputs(src.Name, s)...)
	}
	return output.Inputs(src.Name, current)
}
