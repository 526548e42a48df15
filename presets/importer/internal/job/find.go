package job

import (
	"io/fs"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/unicode/norm"
)

// finder knows the files under a model's folder. It lists them only once a name has led nowhere.
type finder struct {
	root   string
	byName map[string][]string // paths from root with slashes, shallow ones first, by their folded last part
}

// The search is bounded, since a model may lie in a home folder.
const (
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
	for _, name := range names {
		if matches := j.finder.search(name, j.Preset.Source(filepath.Join(dir, filepath.FromSlash(name)))); len(matches) > 0 {
			if len(matches) > 1 {
				j.Warn("%s could be %s or %s; the first is used", Quote(name), Quote(matches[0]), Quote(matches[1]))
			}
			return filepath.Join(j.finder.root, filepath.FromSlash(matches[0])), true
		}
	}
	for _, name := range names {
		// Looking up //host/share would contact that host.
		if file := filepath.FromSlash(name); filepath.IsAbs(file) && !strings.HasPrefix(name, "//") && j.IsFile(file) {
			return file, true
		}
	}
	return "", false
}

// PictureSource gives a picture's path for the preset. A missing picture keeps its name, without another computer's folders.
func (j *Job) PictureSource(written, dir string) string {
	file, ok := j.Find(written, dir)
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

// isAbsolute knows every system's absolute paths, and addresses too.
func isAbsolute(name string) bool {
	first, _, _ := strings.Cut(name, "/")
	return first == "" || strings.HasSuffix(first, ":")
}

var codePages = []encoding.Encoding{
	charmap.Windows1252, simplifiedchinese.GBK, japanese.ShiftJIS, korean.EUCKR, traditionalchinese.Big5,
	charmap.Windows1251, charmap.Windows1250,
}

// readings are what a name's bytes may mean, the likeliest first.
func readings(name string) (all []string) {
	if !strings.ContainsFunc(name, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return []string{name}
	}
	if utf8.ValidString(name) {
		all = append(all, name)
	}
	for _, page := range codePages {
		if decoded, err := page.NewDecoder().String(name); err == nil && !strings.ContainsRune(decoded, utf8.RuneError) {
			all = append(all, decoded)
		}
	}
	return append(all, strings.ToValidUTF8(name, "\uFFFD"))
}

// spellings are the paths, with slashes, that a name may stand for. Backslashes go last: Shift-JIS has that byte
// within characters.
func spellings(written string) (names []string) {
	for _, reading := range readings(Unquote(written)) {
		name := strings.ReplaceAll(reading, `\`, "/")
		names = append(names, name, StripComment(name))
		if unescaped, err := url.PathUnescape(name); err == nil {
			names = append(names, unescaped)
		}
	}
	return slices.Compact(names)
}

func Fold(name string) string { return strings.ToLower(norm.NFKC.String(name)) }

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
	for folders, seen := []string{"."}, 0; len(folders) > 0 && seen < searchEntries; folders = folders[1:] {
		entries, _ := os.ReadDir(filepath.Join(f.root, filepath.FromSlash(folders[0]))) // an unreadable folder counts as empty
		seen += len(entries)
		for _, entry := range entries {
			relative := path.Join(folders[0], entry.Name())
			switch {
			case entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") && strings.Count(relative, "/") < searchDepth:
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

func Unquote(name string) string {
	if len(name) >= 2 && name[0] == '"' && name[len(name)-1] == '"' {
		return name[1 : len(name)-1]
	}
	return name
}

// StripComment is the other way to read a name: up to the first # that starts a word.
func StripComment(name string) string {
	for i := 1; i < len(name); i++ {
		if name[i] == '#' && name[i-1] <= ' ' {
			return strings.TrimSpace(name[:i])
		}
	}
	return name
}
