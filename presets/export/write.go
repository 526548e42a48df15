package export

import (
	"fmt"
	"image"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"phonglab/internal/picture"
	"phonglab/presets/export/internal/folder"
)

const (
	previewFile     = "preview.png"
	readmeFile      = "README.md"
	otherReadmeFile = "README.phonglab.md" // for a folder that has the user's own readme.md
)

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
	other                    string            // the preset whose export was replaced
	clashes                  map[string]string // of new files' names with others in the folder
}

// Warnings are what the user should be told, a sentence or two each.
func (r Report) Warnings() (warnings []string) {
	if r.other != "" {
		warnings = append(warnings, fmt.Sprintf("The folder held the export of another preset, %s. The files of it that were replaced are kept in %s.",
			r.other, r.Backups))
	}
	if slices.Contains(r.Written, otherReadmeFile) {
		warnings = append(warnings, fmt.Sprintf("The folder has a readme of its own, so the export's is named %s.", otherReadmeFile))
	}
	for _, name := range slices.Sorted(maps.Keys(r.clashes)) {
		warnings = append(warnings, fmt.Sprintf("%s and your %s differ only by case, so Windows and macOS cannot hold both. Rename yours.",
			name, r.clashes[name]))
	}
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
// that has been edited since is first copied there, and so is a file of another preset's export. If it would replace any
// other file it fails with a *ConflictError, unless it is forced. After a failure the folder is as it was.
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
	unlock, err := folder.Lock(filepath.Clean(dir))
	if err != nil {
		return Report{}, err
	}
	defer unlock()
	plan, err := r.plan(dir, png)
	if err != nil {
		return Report{}, err
	}
	if len(plan.Foreign) > 0 && !r.options.Force {
		return Report{}, &ConflictError{Dir: dir, Files: plan.Foreign}
	}
	clashes := folder.Clashes(dir, plan.Written...)
	backups, err := plan.Apply()
	if err != nil {
		return Report{}, err
	}
	return Report{
		Written: plan.Written, Leftovers: slices.DeleteFunc(plan.Leftovers, func(name string) bool { return name == previewFile }),
		Backups: backups, foreign: plan.Foreign, edited: plan.Edited, unknown: plan.Unknown, other: displacedPreset(plan), clashes: clashes,
	}, nil
}

// Conflicts lists the files in a folder that Save, given a preview, would refuse to replace. It changes nothing.
func (r *Result) Conflicts(dir string) ([]string, error) {
	plan, err := r.foresee(dir)
	if err != nil {
		return nil, err
	}
	return plan.Foreign, nil
}

// Replaces names another preset whose export Save would replace in a folder, or gives "". It changes nothing.
func (r *Result) Replaces(dir string) (string, error) {
	plan, err := r.foresee(dir)
	if err != nil {
		return "", err
	}
	return displacedPreset(plan), nil
}

// Forced gives the same export with Options.Force set.
func (r *Result) Forced() *Result {
	forced := *r
	forced.options.Force = true
	return &forced
}
