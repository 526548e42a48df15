package fbx

import (
	"fmt"

	"phonglab/internal/limit"
	"phonglab/presets/importer/internal/job"
)

// node is one record of the file's tree. The binary and the text form give the same tree.
type node struct {
	name     string
	values   []value
	children []*node
	place    place
}

// place is a line of a text file, or else a byte of a binary one.
type place struct{ line, offset int64 }

func (p place) String() string {
	if p.line > 0 {
		return fmt.Sprint("line ", p.line)
	}
	return fmt.Sprint("byte ", p.offset)
}

// value is a number, a text or an array. Arrays, raw bytes and long texts stay in the file until they are needed.
type value struct {
	number float64
	id     int64 // the number, where it is whole; a float64 would round an object's ID
	text   string
	data   *data
}

// data is a stretch of the file.
type data struct {
	offset, size int64
	kind         byte // the binary form's letter for it, or textArray or base64Text
	count        int  // of an array's elements
	deflated     bool
}

const (
	textArray  = '*'
	base64Text = '"'
	// longestText is longer than any name or path.
	longestText = 4096
)

// child gives the first child of a name, or nil. Like the other accessors, it may be called on nil.
func (n *node) child(name string) *node {
	for _, each := range n.all() {
		if each.name == name {
			return each
		}
	}
	return nil
}

func (n *node) all() []*node {
	if n == nil {
		return nil
	}
	return n.children
}

func (n *node) value(index int) value {
	if n == nil || index >= len(n.values) {
		return value{}
	}
	return n.values[index]
}

// text is the first value of a child.
func (n *node) text(child string) string { return n.child(child).value(0).text }

// count is the length of the array that the node holds.
func (n *node) count() int {
	if array := n.value(0).data; array != nil {
		return array.count
	}
	return 0
}

func (n *node) errorf(format string, arguments ...any) error {
	return fmt.Errorf("%s: %s: %w", n.place, n.name, fmt.Errorf(format, arguments...))
}

// isAnimation names the records that are skipped unread. They are most of an animated file.
func isAnimation(name string) bool {
	return name == "Takes" || name == "AnimationCurve" || name == "AnimationCurveNode"
}

// budget bounds the tree before it is built.
type budget struct {
	job    *job.Job
	values int
}

func (b *budget) spend(depth int) error {
	switch b.values++; {
	case depth > limit.Nesting:
		return fmt.Errorf("is nested deeper than the limit of %d levels", limit.Nesting)
	case b.values > limit.SceneValues:
		return fmt.Errorf("has more values outside its arrays than the limit of %d", limit.SceneValues)
	case b.values%4096 == 0:
		return b.job.Ctx.Err()
	}
	return nil
}

// checkVersion takes a version such as 7400, which is 7.4.
func checkVersion(version int64) error {
	if version < 7000 || version >= 8000 {
		return fmt.Errorf("is FBX version %d.%d, and PhongLab reads only version 7 (FBX 2011 and later); export it again as that, or as glTF", version/1000, version%1000/100)
	}
	return nil
}
