package link

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"

	"phonglab/internal/textfile"
	"phonglab/presets/export"
)

// Propose gives the options for linking a preset to the folder that the user chose: a bare export for the project's
// engine, lit if the engine has that. name is the preset's file name without its extension. If no project is
// recognised, the options are for three.js.
func Propose(folder, name string) (options export.Options, recognised bool) {
	project := export.FindProject(folder)
	options = export.Options{Target: cmp.Or(project.Engine, "threejs"), Bare: true, Name: name, Dir: destination(project, folder, name)}
	for _, target := range export.Targets() {
		options.Lit = options.Lit || (target.Name == options.Target && target.OffersLit)
	}
	return options, project.Engine != ""
}

// destination gives the preset a folder of its own, where the engine will find it.
func destination(project export.Project, chosen, name string) string {
	own := textfile.SafeName(name, "preset")
	entries, err := os.ReadDir(chosen)
	switch {
	case export.IsExport(chosen):
		return chosen
	case strings.HasPrefix(project.Engine, "unity") && !strings.HasPrefix(project.Folder, "Assets/") &&
		!strings.HasPrefix(project.Folder, "Packages/"):
		return filepath.Join(project.Root, "Assets", "PhongLab", own)
	case err != nil || len(entries) == 0:
		return chosen
	case project.Engine == "" || project.Folder != "":
		return filepath.Join(chosen, own)
	}
	if info, err := os.Stat(filepath.Join(chosen, "src")); err == nil && info.IsDir() && !project.ImportsAssets() {
		chosen = filepath.Join(chosen, "src")
	}
	return filepath.Join(chosen, "phonglab", own)
}
