package window

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"phonglab/app/internal/console"
	"phonglab/app/internal/output"
	"phonglab/app/internal/system"
	"phonglab/internal/picture"
	"phonglab/internal/textfile"
	"phonglab/presets/export"
)

// findSystemDialogs looks for the system's file dialogs in the background, so that the answer is there when it is needed.
func (w *window) findSystemDialogs() {
	w.dialogsKnown, w.cancelChoosing = make(chan struct{}), func() {}
	go func() {
		w.hasDialogs = system.HasDialogs()
		close(w.dialogsKnown)
	}()
}

// startFolder is where a file was last chosen, or else Documents.
func startFolder(last string) string {
	home, _ := os.UserHomeDir()
	return system.FirstFolder(last, system.Documents.Path(), home, ".")
}

// askSystem shows the system's dialog, or calls instead where there is none. Meanwhile a message covers the editor, so
// that the document stays the one that the dialog is about. The function chosen also gets the folder that it started in.
func (w *window) askSystem(dialog system.Dialog, chosen func(path, start string), instead func()) {
	select {
	case <-w.dialogsKnown:
		if !w.hasDialogs {
			instead()
			return
		}
	default:
	}
	w.cancelChoosing()
	ctx, cancel := context.WithCancel(context.Background())
	cover := w.present(dialog.Title, widget.NewLabel("Choose in the file dialog, which has a window of its own."), offer("Cancel", nil))
	cover.SetOnClosed(cancel)
	w.cancelChoosing, dialog.Parent = cancel, nativeHandle(w.Window)
	go func() {
		var path string
		var err error
		if <-w.dialogsKnown; w.hasDialogs {
			dialog.Folder = startFolder(dialog.Folder)
			path, err = dialog.Show(ctx)
		}
		fyne.Do(func() {
			if ctx.Err() != nil {
				return
			}
			cover.Hide()
			switch {
			case err != nil:
				console.Warn("the system's file dialog failed: " + err.Error())
				instead()
			case !w.hasDialogs:
				instead()
			case path != "":
				chosen(path, dialog.Folder)
			}
		})
	}()
}

// rememberingFolder makes the next dialog start where a file was chosen.
func (w *window) rememberingFolder(chosen func(path string)) func(string) {
	return func(path string) {
		w.settings.Folder = filepath.Dir(path)
		chosen(path)
	}
}

func (w *window) chooseToOpen(title string, extensions []string, chosen func(path string)) {
	chosen = w.rememberingFolder(chosen)
	w.askSystem(system.Dialog{Purpose: system.OpenFile, Title: title, Folder: w.settings.Folder, Extensions: extensions},
		func(path, _ string) { chosen(path) }, func() { w.ownOpenDialog(title, extensions, chosen) })
}

// chooseToSave refuses the files that the document uses. Only a preset may take the place of the document's own file.
func (w *window) chooseToSave(title, stem, extension string, chosen func(path string)) {
	chosen = w.rememberingFolder(chosen)
	name := textfile.SafeName(stem, "untitled") + extension
	if _, err := w.savePath(filepath.Join(w.settings.Folder, name), extension); err != nil {
		name = textfile.SafeName(stem, "untitled") + ".phonglab" + extension
	}
	w.askSystem(system.Dialog{Purpose: system.SaveFile, Title: title, Folder: w.settings.Folder, Name: name, Extensions: []string{extension}},
		func(typed, _ string) {
			switch path, err := w.savePath(typed, extension); {
			case err != nil:
				w.fail("Nothing was saved", err)
			case path == typed: // the dialog has asked about replacing it
				chosen(path)
			default:
				w.confirmReplacing(path, chosen)
			}
		}, func() { w.ownSaveDialog(title, name, extension, chosen) })
}

func (w *window) savePath(typed, extension string) (string, error) {
	path, err := withExtension(typed, extension)
	if err != nil {
		return "", err
	}
	inputs := output.Inputs(w.workspace.Model, w.doc.WithoutSolo())
	return path, output.Spare(path, append(inputs, w.matchedPicture)...)
}

func withExtension(path, extension string) (string, error) {
	switch typed := strings.ToLower(filepath.Ext(path)); {
	case typed == extension:
		return path, nil
	case slices.Contains(picture.Extensions(), typed):
		return "", fmt.Errorf("this can only be saved as a %s file, not as %s", extension, filepath.Ext(path))
	}
	return path + extension, nil
}

func (w *window) confirmReplacing(path string, proceed func(path string)) {
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		proceed(path)
		return
	}
	w.ask("Replace it?", path+" already exists.", offer("Cancel", nil), offer("Replace", func() { proceed(path) }))
}

// chooseFolder asks for a folder, which need not exist yet. A system's dialog cannot suggest a new folder, so there one
// of the suggested name goes inside the chosen one, unless that is an earlier export or was made for the purpose.
func (w *window) chooseFolder(title, verb, suggested string, chosen func(dir string)) {
	dialog := system.Dialog{Purpose: system.PickFolder, Title: title, Folder: w.settings.Folder}
	if suggested != "" {
		dialog.Folder = filepath.Dir(suggested)
	}
	w.askSystem(dialog, func(dir, start string) {
		entries, _ := os.ReadDir(dir)
		if suggested != "" && dir != suggested && !export.IsExport(dir) && (len(entries) > 0 || dir == start) {
			dir = filepath.Join(dir, filepath.Base(suggested))
		}
		chosen(dir)
	}, func() { w.ownFolderDialog(title, verb, suggested, chosen) })
}
