// Package export writes a scene in the formats of other engines, so that it looks the same there. It needs neither
// cgo nor a window. docs/export.md describes the targets.
package export

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"sync"

	"phonglab/internal/textfile"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/folder"
	"phonglab/presets/export/internal/project"
	"phonglab/presets/scene"
)

// Options choose what is exported. With neither Exact nor Lit, the export uses the engine's stock material and lights.
type Options struct {
	Target string // the Name of one of Targets
	Exact  bool   // a custom shader that holds PhongLab's equation and its lights
	Lit    bool   // a custom material that runs PhongLab's equation on the engine's own lights
	Bare   bool   // only what a project needs: no demonstration and no built-in mesh
	Force  bool   // replace files that no export wrote; copies of them are kept

	// Dir is the folder that the export is meant for. If it lies in a Godot or Unity project, the export is bare, and
	// follows that project's paths and settings. It may be left empty.
	Dir string
	// Name is the name of the preset's file, without its extension. It tells presets apart that have no name of their own.
	Name string
	// File is the path of the preset or model that is exported, if it has one. The export never replaces it, and the
	// folder's record tells presets apart by it.
	File string
	// Reader is the program that will read a glTF export: one of Target.Readers, or "" for the default.
	Reader string
}

// Project is the game that a folder lies in.
type Project = project.Project

// FindProject recognises a three.js, Babylon.js, Godot or Unity project in a folder or above it. If there is none, Engine is "".
func FindProject(dir string) Project { return project.Find(dir) }

// IsExport tells whether an export has been written into a folder.
func IsExport(dir string) bool {
	return folder.Wrote(dir, readmeFile) || folder.Wrote(dir, otherReadmeFile)
}

// Result is an export that has yet to be written.
type Result struct {
	Losses  []string // what was approximated or dropped, a sentence each
	Snippet string   // a few lines to paste into a project
	Bare    bool     // as the options asked, or as their Dir implied

	title   string
	display string // a section of the README
	options Options
	bundle  *bundle.Bundle
	files   []folder.File
	series  *series
}

// series is what an export shares with those that Update makes from it.
type series struct {
	cache    bundle.Cache
	writing  sync.Mutex
	verified folder.Verified
}

// Prepare builds an export in memory. It writes nothing.
func Prepare(ctx context.Context, s *scene.Scene, options Options) (*Result, error) {
	return build(ctx, s, options, &series{verified: folder.Verified{}})
}

// Update is Prepare with the same options for an edited scene. Maps and meshes that have not changed are not encoded
// again. Force is not carried over, since it was given for the files that were in the way then.
func (r *Result) Update(ctx context.Context, s *scene.Scene) (*Result, error) {
	options := r.options
	options.Force = false
	return build(ctx, s, options, r.series)
}

func build(ctx context.Context, s *scene.Scene, options Options, shared *series) (*Result, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	target, _ := find(options.Target)
	mode, write := options.mode(target)
	// A game needs a model at its real size, so the lights and the camera are scaled instead.
	b := bundle.Start(s.WithFit(false), options.settings(s, target, mode), &shared.cache)
	noteProject(b, target)
	display := leaveDisplayToGame(b, target)
	if mode == bundle.Stock {
		b.KeepCarried(target)
	}
	err := write(ctx, b)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err = cmp.Or(err, b.Err()); err != nil {
		return nil, fmt.Errorf("export to %s: %w", target.Name, err)
	}
	files := b.Ordered()
	shared.cache.Sweep()
	return &Result{
		Losses: slices.Clone(b.Losses()), Snippet: b.Snippet, Bare: b.Bare,
		title: target.Title, display: display, options: options, bundle: b, files: files, series: shared,
	}, nil
}

func (o Options) settings(s *scene.Scene, target bundle.Target, mode bundle.Mode) bundle.Settings {
	settings := bundle.Settings{Mode: mode, Name: textfile.SafeName(s.Preset.Name, textfile.SafeName(o.Name, "preset")), Source: o.Name, Reader: o.Reader}
	if o.Dir != "" {
		settings.Dir, _ = filepath.Abs(o.Dir) // without a working folder, the destination is simply not known
		settings.Project = project.Find(o.Dir)
	}
	settings.Bare = o.Bare || settings.Project.ImportsAssets()
	switch {
	case o.Reader != "" || target.Readers == nil:
	case slices.Contains(target.Readers, settings.Project.Engine):
		settings.Reader = settings.Project.Engine
	default:
		settings.Reader = target.Readers[0]
	}
	return settings
}

// noteProject warns of a project in which the export will not work.
func noteProject(b *bundle.Bundle, target bundle.Target) {
	switch engine := b.Project.Engine; {
	case target.Name == project.Godot && b.Project.Godot3:
		b.Lose("The folder is in a Godot 3 project, but this export needs Godot 4.")
	case engine == project.Godot && b.Project.Folder != "" && b.Existing("project.godot") != nil:
		b.Lose("The folder holds the project.godot of an earlier export. Delete that file, or Godot's editor will skip the folder.")
	case target.Name == project.Unity && engine == project.UnityURP:
		b.Lose("The project has the Universal Render Pipeline, but this shader is for the built-in one. Export to unity-urp instead.")
	case target.Name == project.UnityURP && engine == project.Unity:
		b.Lose("The project does not list the Universal Render Pipeline, which these materials need. For the built-in pipeline, export to unity.")
	}
}
