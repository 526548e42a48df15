package window

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"phonglab/internal/textfile"
)

// chooser is the file dialog for a system that has none. It asks for a path, and touches no file. Fyne's own save dialog
// empties the chosen file, and neither of its dialogs takes a typed path.
type chooser struct {
	window     *window
	extensions []string
	wantsDir   bool
	creates    bool // offers New Folder
	accept     func(path string) error
	onEntered  func() // may be nil

	dialog                *dialog.CustomDialog
	pathLabel, errorLabel *widget.Label
	list                  *widget.List
	name                  *dialogEntry
	dir                   string
	made                  string // by New Folder
	entries               []dirEntry
	tappedAt              time.Time
}

type dirEntry struct {
	name  string
	isDir bool
}

func (w *window) ownOpenDialog(title string, extensions []string, chosen func(path string)) {
	c := &chooser{window: w, extensions: extensions}
	c.accept = func(path string) error {
		if _, err := os.Stat(path); err != nil {
			return textfile.Fault(path, err)
		}
		c.dialog.Hide()
		chosen(path)
		return nil
	}
	c.show(title, "Open", w.settings.Folder, "")
}

func (w *window) ownSaveDialog(title, name, extension string, chosen func(path string)) {
	c := &chooser{window: w, extensions: []string{extension}, creates: true}
	c.accept = func(typed string) error {
		path, err := w.savePath(typed, extension)
		if err == nil {
			w.confirmReplacing(path, func(path string) {
				c.dialog.Hide()
				chosen(path)
			})
		}
		return err
	}
	c.show(title, "Save", w.settings.Folder, name)
}

func (c *chooser) show(title, verb, dir, suggested string) {
	c.pathLabel, c.errorLabel = &widget.Label{Truncation: fyne.TextTruncateEllipsis},
		&widget.Label{Truncation: fyne.TextTruncateEllipsis, Importance: widget.DangerImportance}
	c.list = widget.NewList(func() int { return len(c.entries) }, func() fyne.CanvasObject { return newChooserRow(c) },
		func(i widget.ListItemID, row fyne.CanvasObject) { row.(*chooserRow).display(i) })
	c.list.HideSeparators, c.list.OnSelected = true, c.onSelected
	c.name = newDialogEntry(func() { c.dialog.Hide() })
	c.name.PlaceHolder, c.name.OnSubmitted = "A name or a full path", func(string) { c.submit() }
	c.name.SetText(suggested)
	if c.wantsDir {
		c.name.PlaceHolder = "Leave this empty to choose the folder shown above"
	}

	shortcuts := container.NewVBox()
	for _, place := range places() {
		shortcuts.Add(&widget.Button{Text: place.name, Icon: theme.FolderIcon(), Importance: widget.LowImportance,
			Alignment: widget.ButtonAlignLeading, OnTapped: func() { c.enter(place.dir) }})
	}
	up := widget.NewButtonWithIcon("", theme.MoveUpIcon(), func() { c.enter(filepath.Dir(c.dir)) })
	newFolder := widget.NewButtonWithIcon("New Folder", theme.FolderNewIcon(), c.onNewFolder)
	newFolder.Hidden = !c.creates
	content := container.NewBorder(container.NewBorder(nil, nil, up, newFolder, c.pathLabel),
		container.NewVBox(container.NewBorder(nil, nil, widget.NewLabel("Name"), nil, c.name), c.errorLabel),
		container.NewHBox(shortcuts, widget.NewSeparator()), nil, c.list)
	c.dialog = dialog.NewCustomWithoutButtons(title, content, c.window.Window)
	accept := newDialogButton(verb, c.dialog.Hide, c.submit)
	accept.Importance = widget.HighImportance
	c.dialog.SetButtons([]fyne.CanvasObject{newDialogButton("Cancel", c.dialog.Hide, c.dialog.Hide), accept})
	c.enter(startFolder(dir))
	if c.dir == "" {
		c.enter(".")
	}
	c.dialog.Resize(fyne.NewSize(720, 500).Min(c.window.Canvas().Size().SubtractWidthHeight(20, 20)))
	c.dialog.Show()
	c.window.setDefault(accept)
	c.window.Canvas().Focus(c.name)
	c.name.TypedShortcut(&fyne.ShortcutSelectAll{})
}

func (c *chooser) enter(dir string) {
	found, err := os.ReadDir(dir)
	if err != nil {
		c.errorLabel.SetText(textfile.Fault(dir, err).Error())
		return
	}
	c.dir, _ = filepath.Abs(dir)
	var folders, files []dirEntry
	for _, entry := range found {
		isDir := entry.IsDir()
		if entry.Type()&fs.ModeSymlink != 0 {
			isDir = isFolder(filepath.Join(dir, entry.Name()))
		}
		switch {
		case strings.HasPrefix(entry.Name(), "."):
		case isDir:
			folders = append(folders, dirEntry{name: entry.Name(), isDir: true})
		case !c.wantsDir && slices.Contains(c.extensions, strings.ToLower(filepath.Ext(entry.Name()))):
			files = append(files, dirEntry{name: entry.Name()})
		}
	}
	c.entries = slices.Concat(folders, files)
	c.pathLabel.SetText(c.dir)
	c.errorLabel.SetText("")
	c.list.UnselectAll()
	c.list.ScrollToTop()
	c.list.Refresh()
	if c.onEntered != nil {
		c.onEntered()
	}
}

func (c *chooser) onSelected(i widget.ListItemID) {
	if entry := c.entries[i]; entry.isDir {
		c.enter(filepath.Join(c.dir, entry.name))
	} else {
		c.name.SetText(entry.name)
	}
}

// onTapped detects double clicks itself, because Fyne would delay every single click to wait for one.
func (c *chooser) onTapped(i widget.ListItemID) {
	double := time.Since(c.tappedAt) < fyne.CurrentApp().Driver().DoubleTapDelay()
	c.tappedAt = time.Now()
	switch {
	case !double:
		c.list.Select(i)
	case c.entries[i].name == c.name.Text:
		c.submit()
	}
}

func (c *chooser) submit() {
	path := strings.Trim(strings.TrimSpace(c.name.Text), `"`)
	if home, err := os.UserHomeDir(); err == nil && (path == "~" || strings.HasPrefix(path, "~/")) {
		path = home + path[1:]
	}
	if !filepath.IsAbs(path) {
		path = filepath.Join(c.dir, path)
	}
	if isFolder(path) && !c.wantsDir {
		c.name.SetText("")
		c.enter(path)
	} else if err := c.accept(filepath.Clean(path)); err != nil {
		c.errorLabel.SetText(err.Error())
	}
}
