package window

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"

	"phonglab/internal/textfile"
	"phonglab/presets/export"
)

// ownFolderDialog asks for a folder, which need not exist yet. If suggested is "", the folder in view is the choice.
func (w *window) ownFolderDialog(title, verb, suggested string, chosen func(dir string)) {
	start, name := w.settings.Folder, ""
	if suggested != "" {
		start, name = filepath.Dir(suggested), filepath.Base(suggested)
	}
	c := &chooser{window: w, wantsDir: true, creates: true}
	c.accept = func(dir string) error {
		if info, err := os.Stat(dir); err == nil && !info.IsDir() {
			return fmt.Errorf("%s is a file, not a folder", dir)
		}
		c.dialog.Hide()
		chosen(dir)
		return nil
	}
	// Inside an earlier export the suggested name goes away, or a second export would be nested in the first.
	// A folder that the user has just made counts as one.
	c.onEntered = func() {
		switch inExport := c.dir == c.made || (export.IsExport(c.dir) && (c.dir != start || !isFolder(suggested))); {
		case inExport && c.name.Text == name:
			c.name.SetText("")
		case !inExport && c.name.Text == "":
			c.name.SetText(name)
		}
	}
	c.show(title, verb, start, name)
}

func (c *chooser) onNewFolder() {
	var question dialog.Dialog
	name := newDialogEntry(func() {
		question.Hide()
		c.window.Canvas().Focus(c.name)
	})
	create := func() {
		if err := c.makeFolder(strings.TrimSpace(name.Text)); err != nil {
			c.errorLabel.SetText(err.Error())
		}
		c.window.Canvas().Focus(c.name)
	}
	name.PlaceHolder, name.OnSubmitted = "The folder's name", func(string) {
		question.Hide()
		create()
	}
	question = c.window.present("New Folder", container.NewGridWrap(fyne.NewSize(320, name.MinSize().Height), name),
		offer("Cancel", nil), offer("Create", create))
	c.window.Canvas().Focus(name)
}

// makeFolder makes one in the folder that is in view, and enters it.
func (c *chooser) makeFolder(name string) error {
	if !filepath.IsLocal(name) || filepath.Base(name) != name {
		return fmt.Errorf("%q cannot be the name of a folder", name)
	}
	dir := filepath.Join(c.dir, name)
	if err := os.Mkdir(dir, 0o777); err != nil {
		return textfile.Fault(dir, err)
	}
	c.made = dir
	c.enter(dir)
	return nil
}
