//go:build windows || darwin

package system

import (
	"errors"

	"github.com/sqweek/dialog"
)

// HasDialogs tells whether the system has file dialogs, which this one always does.
func HasDialogs() bool { return true }

// ShowError shows a message box, and waits until it is closed.
func ShowError(title, text string) { dialog.Message("%s", text).Title(title).Error() }

func (d Dialog) run() (path string, err error) {
	var extensions []string
	for _, extension := range d.Extensions {
		extensions = append(extensions, extension[1:])
	}
	file := dialog.File().Title(d.Title).SetStartDir(d.Folder).SetStartFile(d.Name).Filter(d.filterName(), extensions...)
	switch d.Purpose {
	case OpenFile:
		path, err = file.Load()
	case SaveFile:
		path, err = file.Save()
	case PickFolder:
		path, err = dialog.Directory().Title(d.Title).SetStartDir(d.Folder).Browse()
	}
	if errors.Is(err, dialog.ErrCancelled) {
		return "", nil
	}
	return path, err
}
