package job

import (
	"fmt"
	"net/url"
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

	"phonglab/internal/textfile"
)

// Names hands out distinct names, so that two objects or materials that share one in the file can be told apart.
type Names map[string]int

// Unique gives the name itself the first time, then "name (2)", "name (3)" and so on.
func (n Names) Unique(name string) string {
	unique := name
	for n[unique] > 0 {
		n[name]++
		unique = fmt.Sprintf("%s (%d)", name, n[name])
	}
	n[unique] = 1
	return unique
}

// CleanName makes a name from a text file valid UTF-8, and removes quotes around it.
func CleanName(written string) string { return string(textfile.AsUTF8([]byte(Unquote(written)))) }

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
