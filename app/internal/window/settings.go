package window

import (
	"maps"
	"path/filepath"
	"slices"

	"phonglab/app/internal/config"
	"phonglab/app/internal/console"
	"phonglab/editor"
)

// settings are what is remembered between runs. A field that a file lacks keeps its default.
type settings struct {
	Version int           `json:"version"`
	Width   float32       `json:"width"`
	Height  float32       `json:"height"`
	Theme   string        `json:"theme"`
	Layout  editor.Layout `json:"layout"`
	Target  string        `json:"exportTarget"`
	Folder  string        `json:"folder"` // where a file was last chosen
	Recent  []string      `json:"recent"`

	// Exports are keyed by the path of the preset or model.
	Exports map[string]exports `json:"exports,omitempty"`

	firstRun bool
}

func loadSettings() settings {
	s := settings{Version: 1, Width: 1280, Height: 800, Theme: "system"}
	s.firstRun = !config.Read(config.Path("settings.json"), &s)
	s.Layout.Library = s.Layout.Library || s.firstRun
	s.Width, s.Height = max(800, min(s.Width, 8000)), max(440, min(s.Height, 8000))
	return s
}

// saveSettings leaves Exports as the file has them, since other windows keep theirs there too.
func (w *window) saveSettings() { w.writeSettings(loadSettings().Exports) }

// saveExports remembers where the document was exported and linked to. One that has no file yet is remembered when it is saved.
func (w *window) saveExports() {
	all, file := map[string]exports{}, w.workspace.File()
	maps.Copy(all, loadSettings().Exports)
	delete(all, file)
	if file != "" && w.exports != (exports{}) {
		all[file] = w.exports
	}
	w.writeSettings(all)
}

func (w *window) writeSettings(all map[string]exports) {
	if size := w.Canvas().Size(); size.Width > 0 && size.Height > 0 {
		w.settings.Width, w.settings.Height = size.Width, size.Height
	}
	w.settings.Layout, w.settings.Exports = w.editor.Layout(), all
	if err := config.Write(config.Path("settings.json"), w.settings); err != nil {
		console.Warn("the settings were not saved: " + err.Error())
	}
}

func (w *window) noteRecent(path string) {
	const maxRecent = 10
	if path == "" {
		return
	}
	recent := append([]string{path}, slices.DeleteFunc(w.settings.Recent, func(old string) bool { return old == path })...)
	w.settings.Recent, w.settings.Folder = recent[:min(len(recent), maxRecent)], filepath.Dir(path)
	w.setMenus()
	w.saveSettings()
}
