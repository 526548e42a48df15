package library

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"phonglab/internal/textfile"
	"phonglab/presets"
)

// Dir is the folder of the user's own presets, which Save creates. It is "" for a user who has no configuration folder.
func Dir() string {
	config, err := os.UserConfigDir()
	if err != nil {
		return ""
	}
	return filepath.Join(config, "phonglab", "presets")
}

// Save adds a copy of p to the user's presets. It replaces nothing: a name that is taken gets a number.
func Save(title string, p *presets.Preset) (Entry, error) {
	title = strings.TrimSpace(title)
	switch {
	case title == "":
		return Entry{}, errNoTitle
	case Dir() == "":
		return Entry{}, errors.New("there is no configuration folder to save in, since the home folder is not set")
	}
	if err := os.MkdirAll(Dir(), 0o750); err != nil {
		return Entry{}, textfile.Fault(Dir(), err)
	}
	file, err := claim(title)
	if err != nil {
		return Entry{}, err
	}
	titled := p.Clone()
	titled.Name = title
	if err := titled.Save(file); err != nil {
		_ = os.Remove(file) // only the empty claim
		return Entry{}, err
	}
	return readOwn(file)
}

// Rename gives one of the user's presets a new title, and its file a name to match. It replaces nothing.
func (e Entry) Rename(title string) (Entry, error) {
	title = strings.TrimSpace(title)
	switch {
	case e.Path == "":
		return e, fmt.Errorf("%s is built in and cannot be renamed", e.Name)
	case title == "":
		return e, errNoTitle
	}
	p, _, err := e.Load()
	if err != nil {
		return e, err
	}
	p.Name = title
	if err := p.Save(e.Path); err != nil {
		return e, err
	}
	if stem(title) == stem(e.Title) || stem(title) == fold(e.Name) {
		return readOwn(e.Path)
	}
	file, err := claim(title)
	if err != nil {
		return e, err
	}
	if err := textfile.Rename(e.Path, file); err != nil {
		_ = os.Remove(file) // only the empty claim
		return e, textfile.Fault(e.Path, err)
	}
	return readOwn(file)
}

// Delete removes one of the user's presets. The pictures and the model that it names stay.
func (e Entry) Delete() error {
	if e.Path == "" {
		return fmt.Errorf("%s is built in and cannot be deleted", e.Name)
	}
	if err := os.Remove(e.Path); err != nil {
		return textfile.Fault(e.Path, err)
	}
	return nil
}

var errNoTitle = errors.New("a preset needs a name")

func stem(title string) string { return strings.ToLower(textfile.SafeName(title, "preset")) }

// claim creates an empty file under a name that no entry has, so that two editors saving at once cannot pick the same.
func claim(title string) (string, error) {
	files, err := ownFiles()
	if err != nil {
		return "", err
	}
	for number := 1; ; number++ {
		name := stem(title)
		if number > 1 {
			name = fmt.Sprintf("%s-%d", name, number)
		}
		if _, taken := findBuiltin(name); taken || slices.ContainsFunc(files, func(file string) bool { return fold(nameOf(file)) == name }) {
			continue
		}
		path := filepath.Join(Dir(), name+".json")
		file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		switch {
		case err == nil:
			return path, file.Close()
		case !errors.Is(err, fs.ErrExist):
			return "", textfile.Fault(path, err)
		}
	}
}

func ownFiles() (files []string, err error) {
	if Dir() == "" {
		return nil, nil
	}
	found, err := os.ReadDir(Dir())
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, textfile.Fault(Dir(), err)
	}
	for _, each := range found {
		if name := each.Name(); !each.IsDir() && !strings.HasPrefix(name, ".") && strings.EqualFold(filepath.Ext(name), ".json") {
			files = append(files, filepath.Join(Dir(), name))
		}
	}
	return files, nil
}

func listOwn() (entries []Entry, warnings []string) {
	files, err := ownFiles()
	if err != nil {
		return nil, []string{err.Error()}
	}
	for _, file := range files {
		if entry, err := readOwn(file); err != nil {
			warnings = append(warnings, err.Error())
		} else {
			entries = append(entries, entry)
		}
	}
	return entries, warnings
}

func readOwn(file string) (Entry, error) {
	p, _, err := presets.Load(file)
	if err != nil {
		return Entry{}, err
	}
	return Entry{Name: nameOf(file), Title: cmp.Or(p.Name, nameOf(file)), Description: p.Description, Kind: kindOf(p), Path: file}, nil
}

func nameOf(file string) string { return strings.TrimSuffix(filepath.Base(file), filepath.Ext(file)) }
