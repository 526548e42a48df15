package source

import (
	"regexp"
	"strconv"
	"strings"

	"phonglab/internal/plain"
	"phonglab/internal/usershader/sandbox"
)

// CompileError says why a pair does not compile or link. Its place is that of the first fault.
type CompileError struct {
	Place
	Faults []string // each as "file:line: cause"
}

func (e *CompileError) Error() string { return strings.Join(e.Faults, "\n") }

var (
	// Mesa writes "0:12(5): error: ", NVIDIA "0(12) : error C1008: ", and the others "ERROR: 0:12: ".
	logPrefix  = regexp.MustCompile(`^(?:ERROR: )?(?:\d+[:(](\d+)(?:\(\d+\))?\)? ?: *)?(?:(?:preprocessor )?error(?: \w+)?: *)?`)
	quotedName = regexp.MustCompile("[`'\"](\\w+)['\"]")
)

// Explain turns the driver's logs into faults with the user's file names.
func (p Pair) Explain(logs sandbox.Logs) *CompileError {
	e := &CompileError{}
	e.add(p.Vertex, logs.Vertex)
	e.add(p.Fragment, logs.Fragment)
	if strings.Contains(logs.Link, "gl_Position") || strings.Contains(logs.Link, "vertex shader lacks") {
		e.add(p.Vertex, logs.Link)
	} else {
		e.add(p.Fragment, logs.Link)
	}
	if e.Faults == nil {
		e.add(p.Fragment, "the driver refuses the shader, and gives no reason")
	}
	return e
}

func (e *CompileError) add(f File, log string) {
	const mostFaults = 3 // later ones mostly follow from these
	for line := range strings.Lines(Name(log)) {
		match := logPrefix.FindStringSubmatch(line)
		cause := plain.OneLine(strings.ToValidUTF8(line[len(match[0]):], "?"))
		if cause == "" || strings.Contains(strings.ToLower(line), "warning:") || len(e.Faults) == mostFaults {
			continue
		}
		at := Place{File: f.Path}
		at.Line, _ = strconv.Atoi(match[1]) // a linker's message has no line
		if name := quotedName.FindStringSubmatch(cause); at.Line == 0 && name != nil {
			declaration, _ := f.Find(regexp.MustCompile(`\b` + name[1] + `\b`))
			at.Line = declaration.Line
		}
		if e.Faults == nil {
			e.Place = at
		}
		e.Faults = append(e.Faults, at.String()+": "+cause)
	}
}
