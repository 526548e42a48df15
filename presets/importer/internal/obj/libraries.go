package obj

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"

	"phonglab/internal/limit"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/scan"
)

// maxLibraries bounds the mtllib statements that are followed: some programs write a library for each material.
const maxLibraries = limit.Materials

// findLibraries falls back on the MTL that is named like the model: people rename the two files together.
func findLibraries(j *job.Job, statements []string, wanted bool) (paths []string) {
	var missing []string
	seen := map[string]bool{}
	for _, statement := range statements {
		if seen[statement] || len(seen) == maxLibraries {
			continue
		}
		seen[statement] = true
		for _, name := range libraryNames(j, statement) {
			if path, ok := j.Find(name, j.Preset.Dir); !ok {
				missing = append(missing, name)
			} else if path = displayPath(j, path); !slices.Contains(paths, path) {
				paths = append(paths, path)
			}
		}
	}
	outcome := "this material library was not found"
	if len(paths) == 0 && (wanted || len(missing) > 0) {
		if twin, ok := j.Find(job.Stem(j.Path)+".mtl", j.Preset.Dir); ok && filepath.Dir(twin) == j.Preset.Dir {
			paths, outcome = []string{displayPath(j, twin)}, outcome+"; "+job.Quote(filepath.Base(twin))+" is used instead"
		}
	}
	for _, name := range missing {
		j.WarnAbout(name, outcome)
	}
	return paths
}

// libraryNames tells several names on one line from one name with spaces.
func libraryNames(j *job.Job, statement string) (names []string) {
	if _, ok := j.Find(statement, j.Preset.Dir); ok {
		return []string{statement}
	}
	for rest := []byte(job.StripComment(statement)); len(rest) > 0; {
		end := len(rest)
		for tail := rest; len(tail) > 0; {
			var word []byte
			word, tail = scan.NextWord(tail)
			if word = bytes.TrimRight(word, `"`); len(word) >= 4 && scan.Is(word[len(word)-4:], ".mtl") {
				end = len(rest) - len(tail)
				break
			}
		}
		if names, rest = append(names, string(rest[:end])), scan.SkipSpace(rest[end:]); len(names) == maxLibraries {
			break
		}
	}
	return names
}

// displayPath writes a file's path the way the user wrote the model's, for messages.
func displayPath(j *job.Job, path string) string {
	spelt := filepath.Join(filepath.Dir(j.Path), filepath.FromSlash(j.Preset.Source(path)))
	one, _ := os.Stat(spelt)
	if other, _ := os.Stat(path); !os.SameFile(one, other) {
		return path
	}
	return spelt
}
