package app

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/tailscale/hujson"

	"phonglab/editor"
	"phonglab/internal/textfile"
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
}

// configPath lies in the user's configuration folder. It is "" for a user who has none.
func configPath(name string) string {
	config, err := os.UserConfigDir()
	if err != nil {
		return ""
	}
	return filepath.Join(config, "phonglab", name)
}

// readConfig only warns of a broken file, since the editor can start without it.
func readConfig[T settings | recoveryFile](path string, into *T) bool {
	const maxBytes = 64 << 20
	data, err := textfile.ReadBytes(path, maxBytes)
	if err != nil {
		return false
	}
	if data, err = hujson.Standardize(append(textfile.Decode(data), '\n')); err == nil {
		err = json.Unmarshal(data, into)
	}
	if err != nil {
		warn([]string{fmt.Sprintf("%s: %v", path, err)})
	}
	return err == nil
}

func writeConfig[T settings | recoveryFile](path string, content T) error {
	data, err := json.MarshalIndent(content, "", "  ")
	if err != nil || path == "" {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return textfile.Fault(filepath.Dir(path), err)
	}
	return textfile.Write(path, append(data, '\n'))
}

func loadSettings() settings {
	s := settings{Version: 1, Width: 1280, Height: 800, Theme: "system"}
	readConfig(configPath("settings.json"), &s)
	s.Width, s.Height = max(800, min(s.Width, 8000)), max(440, min(s.Height, 8000))
	return s
}

func (w *window) saveSettings() {
	if size := w.Canvas().Size(); size.Width > 0 && size.Height > 0 {
		w.settings.Width, w.settings.Height = size.Width, size.Height
	}
	w.settings.Layout = w.editor.Layout()
	if err := writeConfig(configPath("settings.json"), w.settings); err != nil {
		warn([]string{"the settings were not saved: " + err.Error()})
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
