package fbx

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/scan"
)

// textParser reads records of the form `Name: value, value { children }`.
type textParser struct {
	*cursor
	budget
	line  int64
	token token // the next one
}

type token struct {
	kind byte // one of { } , and the constants below
	value
	line int64
}

const (
	endOfFile  = 0
	nameToken  = ':'
	valueToken = 'v'
	countToken = '*'
)

var versionComment = regexp.MustCompile(`^\s*; FBX (\d)\.(\d)`)

func parseText(j *job.Job, from job.Source) (*node, error) {
	// An old file has its arrays as plain values, which could pass the limit before its header is looked at.
	if digits := versionComment.FindSubmatch(from.Peek(64)); digits != nil {
		if err := checkVersion(1000*int64(digits[1][0]-'0') + 100*int64(digits[2][0]-'0')); err != nil {
			return nil, err
		}
	}
	p, root := textParser{cursor: newCursor(from), budget: budget{job: j}, line: 1}, &node{}
	err := p.advance()
	if err == nil {
		err = p.readChildren(root, endOfFile, 1)
	}
	if err != nil {
		return nil, fmt.Errorf("line %d: %w", p.line, err)
	}
	if version := root.child("FBXHeaderExtension").child("FBXVersion"); version != nil {
		return root, checkVersion(version.value(0).id)
	}
	return root, nil
}

func (p *textParser) readChildren(parent *node, closer byte, depth int) error {
	for p.token.kind != closer {
		switch p.token.kind {
		case nameToken:
		case endOfFile:
			return job.ErrTruncated
		default:
			return errors.New("a record such as `Name: value` should start here, so this is not FBX or it is damaged")
		}
		n := &node{name: p.token.text, place: place{line: p.token.line}}
		if err := p.readRecord(n, depth); err != nil {
			return err
		}
		if !isAnimation(n.name) {
			parent.children = append(parent.children, n)
		}
	}
	return nil
}

func (p *textParser) readRecord(n *node, depth int) error {
	for {
		if err := errors.Join(p.spend(depth), p.advance()); err != nil {
			return err
		}
		switch p.token.kind {
		case ',':
		case valueToken:
			n.values = append(n.values, p.token.value)
		case countToken:
			array, err := p.skipArray(p.token.id)
			if n.values = append(n.values, value{data: array}); err != nil {
				return err
			}
		case '{':
			if err := p.advance(); err != nil {
				return err
			}
			if err := p.readChildren(n, '}', depth+1); err != nil {
				return err
			}
			return p.advance()
		default:
			return nil
		}
	}
}

// skipArray passes over `{ a: 1,2,3 }`, and notes where the numbers are.
func (p *textParser) skipArray(count int64) (*data, error) {
	array := &data{kind: textArray, count: int(min(max(count, 0), 1<<40)), offset: p.offset}
	_, err := p.readThrough('}')
	array.size = p.offset - 1 - array.offset
	return array, truncated(err)
}

// readThrough passes the next delimiter. It gives what came before, or as much of it as shows that it is a long text.
func (p *textParser) readThrough(delimiter byte) (text []byte, err error) {
	for {
		chunk, err := p.buffer.ReadSlice(delimiter)
		p.offset, p.line = p.offset+int64(len(chunk)), p.line+int64(bytes.Count(chunk, []byte{'\n'}))
		if len(text) <= longestText {
			text = append(text, chunk...)
		}
		if !errors.Is(err, bufio.ErrBufferFull) {
			return bytes.TrimSuffix(text, []byte{delimiter}), err
		}
	}
}

func (p *textParser) advance() error {
	for {
		next, err := p.take(1)
		if errors.Is(err, job.ErrTruncated) {
			p.token = token{kind: endOfFile}
			return nil
		} else if err != nil {
			return err
		}
		switch p.token = (token{kind: next[0], line: p.line}); {
		case next[0] == '\n':
			p.line++
		case next[0] == ';':
			if _, err := p.readThrough('\n'); err != nil && !errors.Is(err, io.EOF) {
				return err
			}
		case next[0] == '{', next[0] == '}', next[0] == ',':
			return nil
		case next[0] == '"':
			return p.readString()
		case !scan.IsSpace(next[0]):
			return p.readWord(next[0])
		}
	}
}

func (p *textParser) readString() error {
	start := p.offset
	text, err := p.readThrough('"')
	p.token.kind, p.token.data = valueToken, &data{kind: base64Text, offset: start, size: p.offset - 1 - start}
	if len(text) <= longestText {
		p.token.text = strings.ReplaceAll(string(text), "&quot;", `"`)
	}
	return truncated(err)
}

// readWord reads a record's name, an array's count, a number, or a bare word such as T.
func (p *textParser) readWord(first byte) error {
	const longestWord = 256
	ahead, _ := p.buffer.Peek(longestWord) // it is shorter at the end of the file
	length := bytes.IndexFunc(ahead, func(r rune) bool { return r <= ' ' || strings.ContainsRune(`{},:;"`, r) })
	if length < 0 {
		length = len(ahead)
	}
	p.token.kind, p.token.text = valueToken, string([]byte{first})+string(ahead[:length])
	if length < len(ahead) && ahead[length] == ':' {
		p.token.kind = nameToken
		return p.skip(int64(length + 1))
	}
	digits, isCount := strings.CutPrefix(p.token.text, "*")
	if isCount {
		p.token.kind = countToken
	}
	p.token.number = parseNumber([]byte(digits))
	var notWhole error
	if p.token.id, notWhole = strconv.ParseInt(digits, 10, 64); notWhole != nil {
		p.token.id = int64(p.token.number)
	}
	return p.skip(int64(length))
}
