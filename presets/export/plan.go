package export

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"phonglab/presets/export/internal/folder"
)

func (r *Result) foresee(dir string) (*folder.Plan, error) {
	r.series.writing.Lock()
	defer r.series.writing.Unlock()
	return r.plan(dir, []byte("a picture that is yet to be drawn"))
}

func (r *Result) plan(dir string, preview []byte) (*folder.Plan, error) {
	files := slices.Clone(r.files)
	add := func(name string, data []byte) {
		files = append(files, folder.File{Name: name, Data: data, Digest: folder.Digest(data), Describes: true})
	}
	if preview != nil {
		add(previewFile, preview)
	}
	add(readmeName(dir), r.readme(preview != nil || folder.Wrote(dir, previewFile)))
	owner := folder.NewOwner(dir, r.bundle.Scene.Preset.Name, r.options.Name, r.options.File)
	plan, err := folder.NewPlan(filepath.Clean(dir), owner, files, r.series.verified)
	if err != nil {
		return nil, err
	}
	return plan, r.protectSources(dir, plan.Written)
}

// protectSources refuses, even when forced, to replace the preset, model or picture that the export was made from.
func (r *Result) protectSources(dir string, names []string) error {
	var sources []os.FileInfo
	for _, source := range append([]string{r.options.File}, r.bundle.Scene.Files()...) {
		if info, err := os.Stat(source); err == nil {
			sources = append(sources, info)
		}
	}
	for _, name := range names {
		path := filepath.Join(dir, filepath.FromSlash(name))
		old, err := os.Stat(path)
		if err == nil && slices.ContainsFunc(sources, func(source os.FileInfo) bool { return os.SameFile(source, old) }) {
			return fmt.Errorf("%s: the export is made from this file, and would replace it; choose another folder", path)
		}
	}
	return nil
}

func readmeName(dir string) string {
	if folder.Wrote(dir, otherReadmeFile) || len(folder.Clashes(dir, readmeFile)) > 0 {
		return otherReadmeFile
	}
	return readmeFile
}

func displacedPreset(plan *folder.Plan) string {
	if len(plan.Displaced) == 0 {
		return ""
	}
	return plan.Other.Title()
}
