package window

import (
	"os"
	"path/filepath"
	"runtime"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"phonglab/app/internal/system"
	"phonglab/internal/plain"
)

type place struct{ name, dir string }

// places are the folders that the chooser keeps one click away.
func places() []place {
	home, _ := os.UserHomeDir()
	list := []place{{"Home", home}}
	for _, folder := range []system.Folder{system.Desktop, system.Documents, system.Downloads} {
		if dir := folder.Path(); dir != home { // which stands for a folder that the user does not want
			list = append(list, place{filepath.Base(dir), dir})
		}
	}
	if runtime.GOOS != "windows" {
		list = append(list, place{"Computer", "/"})
	} else {
		for drive := 'C'; drive <= 'Z'; drive++ {
			list = append(list, place{string(drive) + ":", string(drive) + `:\`})
		}
	}
	return slices.DeleteFunc(list, func(p place) bool { return !isFolder(p.dir) })
}

func isFolder(path string) bool { return system.FirstFolder(path) != "" }

type chooserRow struct {
	widget.BaseWidget
	chooser *chooser
	index   int
	icon    *widget.Icon
	label   *widget.Label
}

func newChooserRow(c *chooser) *chooserRow {
	r := &chooserRow{chooser: c, icon: widget.NewIcon(theme.FileIcon()), label: &widget.Label{Truncation: fyne.TextTruncateEllipsis}}
	r.ExtendBaseWidget(r)
	return r
}

func (r *chooserRow) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.NewBorder(nil, nil, container.NewPadded(r.icon), nil, r.label))
}

func (r *chooserRow) Tapped(*fyne.PointEvent) { r.chooser.onTapped(r.index) }

func (r *chooserRow) display(index int) {
	entry := r.chooser.entries[index]
	r.index = index
	r.label.SetText(plain.OneLine(entry.name))
	if entry.isDir {
		r.icon.SetResource(theme.FolderIcon())
	} else {
		r.icon.SetResource(theme.FileIcon())
	}
}

// dialogEntry also answers to Escape.
type dialogEntry struct {
	widget.Entry
	dismiss func()
}

func newDialogEntry(dismiss func()) *dialogEntry {
	e := &dialogEntry{dismiss: dismiss}
	e.Wrapping = fyne.TextWrap(fyne.TextTruncateClip)
	e.ExtendBaseWidget(e)
	return e
}

func (e *dialogEntry) TypedKey(key *fyne.KeyEvent) {
	if key.Name == fyne.KeyEscape {
		e.dismiss()
	} else {
		e.Entry.TypedKey(key)
	}
}
