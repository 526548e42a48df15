package app

import (
	"fmt"
	"os"
	"path/filepath"

	"phonglab/presets/export"
)

// chooseFolder asks for a folder, which need not exist yet. If suggested is "", the folder in view is the choice.
func (w *window) chooseFolder(title, verb, suggested string, chosen func(dir string)) {
	start, name := w.settings.Folder, ""
	if suggested != "" {
		start, name = filepath.Dir(suggested), filepath.Base(suggested)
	}
	c := &chooser{window: w, wantsDir: true}
	c.accept = func(dir string) error {
		if info, err := os.Stat(dir); err == nil && !info.IsDir() {
			return fmt.Errorf("%s is a file, not a folder", dir)
		}
		c.dialog.Hide()
		chosen(dir)
		return nil
	}
	// Inside an earlier export the suggested name goes away, or a second export would be nested in the first.
	c.onEntered = func() {
		switch inExport := export.IsExport(c.dir) && (c.dir != start || !isFolder(suggested)); {
		case inExport && c.name.Text == name:
			c.name.SetText("")
		case !inExport && c.name.Text == "":
			c.name.SetText(name)
		}
	}
	c.show(title, verb, start, name)
}
