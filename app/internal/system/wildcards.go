package system

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
)

// ExpandWildcards does on Windows what the shell has already done on other systems: it replaces each argument that has
// * or ? with the files that it matches. The error names the first that matches none, and the files are those of the rest.
func ExpandWildcards(arguments []string) (files []string, err error) {
	if runtime.GOOS != "windows" {
		return arguments, nil
	}
	for _, argument := range arguments {
		matches := expand(argument)
		files = append(files, matches...)
		if matches == nil && err == nil {
			err = fmt.Errorf("%s: no file matches this pattern", argument)
		}
	}
	return files, err
}

// expand is not filepath.Glob, which minds case and takes the brackets of a name such as "ship [old].obj" for a pattern.
func expand(pattern string) (matches []string) {
	if !strings.ContainsAny(pattern[len(filepath.VolumeName(pattern)):], "*?") {
		return []string{pattern}
	}
	dir, name := filepath.Split(filepath.Clean(pattern))
	wanted := regexp.MustCompile("(?i)^" +
		strings.NewReplacer(`\*`, ".*", `\?`, ".").Replace(regexp.QuoteMeta(strings.ToValidUTF8(name, "?"))) + "$")
	for _, folder := range expand(dir) {
		entries, _ := os.ReadDir(cmp.Or(folder, ".")) // what is not a folder has no matches
		for _, entry := range entries {
			if wanted.MatchString(entry.Name()) {
				matches = append(matches, filepath.Join(folder, entry.Name()))
			}
		}
	}
	return matches
}
