package export

import (
	"fmt"
	"image"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"phonglab/internal/picture"
	"phonglab/presets/export/internal/folder"
)

const previewFile = "preview.png"

// ConflictError says that an export would replace files that no export wrote. Nothing has been changed.
type ConflictError struct {
	Dir   string
	Files []string // relative to Dir, with forward slashes
}

func (e *ConflictError) Error() string {
	return fmt.Sprintf("%s: the export would replace files that PhongLab did not write: %s", e.Dir, strings.Join(e.Files, ", "))
}

// Report says what Save did. Names are relative to the folder, with forward slashes.
type Report struct {
	Written   []string // the files that were new or had changed, in the order of writing
	Leftovers []string // files of an earlier export that this one does not have; they are not deleted
	Backups   string   // the folder with copies of replaced files that held, or may have held, the user's work; or ""

	foreign, edited, unknown []string
}

// Warnings are what the user should be told, a sentence or two each.
func (r Report) Warnings() (warnings []string) {
	for _, name := range r.edited {
		warnings = append(warnings, fmt.Sprintf("%s had been changed since the last export. Your version is kept as %s.", name, filepath.Join(r.Backups, name)))
	}
	for _, name := range r.foreign {
		warnings = append(warnings, fmt.Sprintf("%s was replaced. Your version is kept as %s.", name, filepath.Join(r.Backups, name)))
	}
	if len(r.unknown) > 0 {
		warnings = append(warnings, fmt.Sprintf("The folder had no record of its last export, so in case you had changed them, copies of %s are kept in %s.",
			strings.Join(r.unknown, ", "), r.Backups))
	}
	if len(r.Leftovers) > 0 {
		warnings = append(warnings, "These files of an earlier export are no longer written, and can be deleted if nothing uses them: "+strings.Join(r.Leftovers, ", "))
	}
	return warnings
}

// Write is Save without the report.
func (r *Result) Write(dir string, preview image.Image) error {
	_, err := r.Save(dir, preview)
	return err
}

// Save puts the export into a folder, which it makes if need be, with README.md and with preview as preview.png. If
// preview is nil, the picture of an earlier export stays.
//
// It writes only the files that differ, records them in the folder's .phonglab, and deletes nothing. A recorded file
// that has been edited since is first copied there. If it would replace any other file it fails with a *ConflictError,
// unless it is forced. After a failure the folder is as it was.
func (r *Result) Save(dir string, preview image.Image) (Report, error) {
	var png []byte
	if preview != nil {
		var err error
		if png, err = picture.EncodePNG(preview); err != nil {
			return Report{}, fmt.Errorf("%s: %w", previewFile, err)
		}
	}
	r.series.writing.Lock()
	defer r.series.writing.Unlock()
	plan, err := r.plan(dir, png)
	if err != nil {
		return Report{}, err
	}
	if len(plan.Foreign) > 0 && !r.options.Force {
		return Report{}, &ConflictError{Dir: dir, Files: plan.Foreign}
	}
	backups, err := plan.Apply()
	if err != nil {
		return Report{}, err
	}
	return Report{
		Written: plan.Written, Leftovers: slices.DeleteFunc(plan.Leftovers, func(name string) bool { return name == previewFile }),
		Backups: backups, foreign: plan.Foreign, edited: plan.Edited, unknown: plan.Unknown,
	}, nil
}

// Conflicts lists the files in a folder that Save, given a preview, would refuse to replace. It changes nothing.
func (r *Result) Conflicts(dir string) ([]string, error) {
	r.series.writing.Lock()
	defer r.series.writing.Unlock()
	plan, err := r.plan(dir, []byte("a picture that is yet to be drawn"))
	if err != nil {
		return nil, err
	}
	return plan.Foreign, nil
}

// Forced gives the same export with Options.Force set.
func (r *Result) Forced() *Result {
	forced := *r
	forced.options.Force = true
	return &forced
}

func (r *Result) plan(dir string, preview []byte) (*folder.Plan, error) {
	files := slices.Clone(r.files)
	add := func(name string, data []byte) {
		files = append(files, folder.File{Name: name, Data: data, Digest: folder.Digest(data)})
	}
	if preview != nil {
		add(previewFile, preview)
	}
	add("README.md", r.readme(preview != nil || folder.Wrote(dir, previewFile)))
	plan, err := folder.NewPlan(filepath.Clean(dir), files, r.series.verified)
	if err != nil {
		return nil, err
	}
	return plan, r.protectSources(dir, plan.Written)
}

// protectSources refuses, even when forced, to replace a model or a picture that the export was made from.
func (r *Result) protectSources(dir string, names []string) error {
	var sources []os.FileInfo
	for _, source := range r.bundle.Scene.Files() {
		if info, err := os.Stat(source); err == nil {
			sources = append(sources, info)
		}
	}
	for _, name := range names {
		path := filepath.Join(dir, filepath.FromSlash(name))
		if old, err := os.Stat(path); err == nil && slices.ContainsFunc(sources, func(source os.FileInfo) bool { return os.SameFile(source, old) }) {
			return fmt.Errorf("%s: the preset uses this file, and the export would replace it; choose another folder", path)
		}
	}
	return nil
}
