package textfile

import (
	"regexp"
	"slices"
)

var stringOrComment = regexp.MustCompile(`"(?:[^"\\\n]|\\.)*"|/[/*]`)

// HasComments tells whether a JSON file has any. One that cannot be read has none.
func HasComments(path string, limit int64) bool {
	data, _ := ReadBytes(path, limit)
	return slices.ContainsFunc(stringOrComment.FindAll(Decode(data), -1), func(found []byte) bool { return found[0] == '/' })
}
