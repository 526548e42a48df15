package stage

import (
	"bytes"
	"encoding/json"
	"regexp"

	"phonglab/presets/export/internal/bundle"
)

// A string holds no line break, so this cannot match within one.
var listOfNumbers = regexp.MustCompile(`\[\n[-+.\de,\s]+\]`)

// JSON is indented to be read, with each list of numbers on one line.
func JSON[Document any](b *bundle.Bundle, document Document) []byte {
	text, err := json.MarshalIndent(document, "", "  ")
	b.Fail(err)
	return listOfNumbers.ReplaceAllFunc(text, func(list []byte) []byte {
		return []byte("[" + string(bytes.Join(bytes.Fields(list[1:len(list)-1]), []byte(" "))) + "]")
	})
}
