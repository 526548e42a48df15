package job

import (
	"fmt"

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
