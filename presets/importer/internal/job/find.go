package job

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"phonglab/internal/picture"
)

// finder knows the files under a model's folder. It lists them only once a name has led nowhere.
type finder struct {
	root   string
	starts []string // the folders to list, from root
	depth  int
	byName map[string][]string // paths from root with slashes, shallow ones first, by their folded last part
}

// The search is bounded, since a model may lie in a home folder.
const (
	parentLevels  = 3
	textureDepth  = 4
	searchDepth   = 6
	searchEntries = 50_000
	longestPath   = 4096
)

// Find looks for a file that a model names. A relative name starts from dir.
func (j *Job) Find(written, dir string) (found string, ok bool) {
	if written == "" || len(written) > longestPath {
		return "", false
	}
	names := spellings(written)
	for _, name := range names {
		if file := filepath.Join(dir, filepath.FromSlash(name)); !isAbsolute(name) && j.IsFile(file) {
			return file, true
		}
	}
	if found, ok = j.search(&j.finder, names, dir); ok {
		return found, true
	}
	for _, name := range names {
		// Looking up //host/share would contact that host.
		if file := filepath.FromSlash(name); filepath.IsAbs(file) && !strings.HasPrefix(name, "//") && j.IsFile(file) {
			return file, true
		}
	}
	return "", false
}

// FindPicture also takes a picture of the same name in another format, as when t.psd was shipped as t.png.
func (j *Job) FindPicture(written, dir string) (found string, ok bool) {
	found, ok = j.findNearby(written, dir)
	name := Unquote(written)
	own := path.Ext(name)
	if ok || own == "" || strings.ContainsAny(own, `\ `) {
		return found, ok
	}
	for _, stem := range []string{strings.TrimSuffix(name, own), name} {
		for _, extension := range picture.Extensions() {
			if found, ok = j.findNearby(stem+extension, dir); ok {
				j.Warn("%s is missing, and %s is used instead", Quote(path.Base(spellings(name)[0])), Quote(j.Preset.Source(found)))
				return found, true
			}
		}
	}
	return "", false
}

// findNearby is Find, and then looks in the texture folders beside the model's folder and its parents.
func (j *Job) findNearby(written, dir string) (found string, ok bool) {
	if found, ok = j.Find(written, dir); ok || written == "" || len(written) > longestPath {
		return found, ok
	}
	if j.nearby == nil {
		j.nearby = textureFolders(j.Preset.Dir)
	}
	for _, level := range j.nearby {
		if found, ok = j.search(level, spellings(written), dir); ok {
			return found, true
		}
	}
	return "", false
}

func (j *Job) search(in *finder, names []string, dir string) (found string, ok bool) {
	for _, name := range names {
		if matches := in.search(name, j.Preset.Source(filepath.Join(dir, filepath.FromSlash(name)))); len(matches) > 0 {
			if len(matches) > 1 {
				j.Warn("%s could be %s or %s; the first is used", Quote(name), Quote(matches[0]), Quote(matches[1]))
			}
			return filepath.Join(in.root, filepath.FromSlash(matches[0])), true
		}
	}
	return "", false
}

var textureFolder = regexp.MustCompile(`(?i)texture|(^|[^a-z])(tex|maps?|images?|imgs?|bitmaps?|materials?|sourceimages)($|[^a-z])`)

// textureFolders gives a finder for each parent of dir, the nearest first. Other folders there are left alone:
// they belong to other models, which may well have a picture of the same name.
func textureFolders(dir string) (levels []*finder) {
	for up := "../"; len(levels) < parentLevels; up += "../" {
		level := &finder{root: dir, depth: textureDepth}
		for _, entry := range readFolder(filepath.Join(dir, up), searchEntries) {
			if !entry.Type().IsRegular() && textureFolder.MatchString(entry.Name()) {
				level.starts = append(level.starts, up+entry.Name())
			}
		}
		levels = append(levels, level)
	}
	return levels
}

// readFolder lists at most so many entries, by name. A folder that cannot be read counts as empty.
func readFolder(path string, most int) []fs.DirEntry {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		return nil
	}
	folder, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer folder.Close()
	entries, _ := folder.ReadDir(most)
	slices.SortFunc(entries, func(a, b fs.DirEntry) int { return strings.Compare(a.Name(), b.Name()) })
	return entries
}

// PictureSource gives a picture's path for the preset. A missing picture keeps its name, without another computer's folders.
func (j *Job) PictureSource(written, dir string) string {
	file, ok := j.FindPicture(written, dir)
	if !ok {
		name := spellings(written)[0]
		if isAbsolute(name) {
			name = path.Base(name)
		}
		file = filepath.Join(dir, filepath.FromSlash(name))
	}
	source := j.Preset.Source(file)
	j.CheckUnicode(source)
	return source
}

func (j *Job) CheckUnicode(source string) {
	if !utf8.ValidString(source) {
		j.Warn("the name of %s is not Unicode, so a saved preset cannot refer to it; rename the file", Quote(source))
	}
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// search gives the file at the expected place but for letter case, or else those whose folders match the name's best.
func (f *finder) search(name, expected string) (best []string) {
	if f.byName == nil {
		f.list()
	}
	wanted, most := strings.Split(Fold(name), "/"), 0
	for _, candidate := range f.byName[wanted[len(wanted)-1]] {
		if Fold(candidate) == Fold(expected) {
			return []string{candidate}
		}
		parts, shared := strings.Split(Fold(candidate), "/"), 1
		for shared < min(len(parts), len(wanted)) && parts[len(parts)-1-shared] == wanted[len(wanted)-1-shared] {
			shared++
		}
		if shared > most {
			best, most = []string{candidate}, shared
		} else if shared == most && strings.Count(candidate, "/") == strings.Count(best[0], "/") {
			best = append(best, candidate)
		}
	}
	return best
}

func (f *finder) list() {
	f.byName = map[string][]string{}
	for folders, seen := slices.Clone(f.starts), 0; len(folders) > 0 && seen < searchEntries; folders = folders[1:] {
		entries := readFolder(filepath.Join(f.root, filepath.FromSlash(folders[0])), searchEntries-seen)
		seen += len(entries)
		for _, entry := range entries {
			relative := path.Join(folders[0], entry.Name())
			switch {
			case entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") && strings.Count(relative, "/")-strings.Count(relative, "../") < f.depth:
				folders = append(folders, relative)
			case entry.Type().IsRegular(), entry.Type()&fs.ModeSymlink != 0 && isFile(filepath.Join(f.root, relative)):
				f.add(entry.Name(), relative)
			}
		}
	}
}

func (f *finder) add(name, relative string) {
	names := []string{name}
	if !utf8.ValidString(name) { // unpacked from an archive that did not say its code page
		names = readings(name)
	}
	for _, each := range names {
		if key := Fold(each); !slices.Contains(f.byName[key], relative) {
			f.byName[key] = append(f.byName[key], relative)
		}
	}
}
