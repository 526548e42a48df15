package presets

import (
	"fmt"
	"path/filepath"

	"phonglab/internal/limit"
	"phonglab/internal/textfile"
)

// Load reads and checks a preset file. Warnings tell of what is legal but probably not meant. Like the error, which
// has a line for each fault, they name the file, the line and the field.
func Load(path string) (p *Preset, warnings []string, err error) {
	data, err := textfile.ReadBytes(path, limit.PresetBytes)
	if err != nil {
		return nil, nil, err
	}
	if p, warnings, err = Parse(path, data); err != nil {
		return nil, nil, err
	}
	p.Dir = realDir(filepath.Dir(path))
	return p, warnings, nil
}

// Save writes the preset, with paths that are valid from the file's folder. If it fails, the old file stays whole.
func (p *Preset) Save(path string) error {
	moved := p.Clone()
	moved.MoveTo(filepath.Dir(path))
	data := moved.JSON()
	if _, _, err := Parse(path, data); err != nil {
		return fmt.Errorf("the preset was not saved, because it would not open again: %w", err)
	}
	return textfile.Write(path, data)
}
