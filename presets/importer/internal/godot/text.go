package godot

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"phonglab/internal/limit"
	"phonglab/presets/importer/internal/game"
	"phonglab/presets/importer/internal/job"
)

// section is a heading such as [node name="Lamp"], and the properties under it.
type section struct {
	kind       string
	line       int
	attributes properties
	properties properties
}

// parser reads Godot's text format for scenes and resources.
type parser struct {
	text    string
	at      int
	values  int
	resolve func(kind, id string) *resource // for ExtResource and SubResource
}

// sections hands each to take as soon as it is read, since later ones refer to it.
func (p *parser) sections(take func(section) error) error {
	line, counted := 1, 0
	lineNow := func() int {
		line, counted = line+strings.Count(p.text[counted:p.at], "\n"), p.at
		return line
	}
	for p.skipSpace(); p.at < len(p.text); p.skipSpace() {
		s := section{line: lineNow(), attributes: properties{}, properties: properties{}}
		if err := p.section(&s); err != nil {
			return fmt.Errorf("%d: %w", lineNow(), err)
		}
		if err := take(s); err != nil {
			return fmt.Errorf("%d: %w", s.line, err)
		}
	}
	return nil
}

func (p *parser) section(s *section) error {
	if !p.accept('[') {
		return p.unexpected("a heading such as [gd_scene]")
	}
	s.kind = p.word()
	for !p.accept(']') {
		if err := p.property(s.attributes); err != nil {
			return err
		}
	}
	for p.skipSpace(); p.at < len(p.text) && p.text[p.at] != '['; p.skipSpace() {
		if err := p.property(s.properties); err != nil {
			return err
		}
	}
	return nil
}

func (p *parser) property(into properties) (err error) {
	var key string
	if p.accept('"') {
		key, err = p.quoted()
	} else {
		key = p.until(" \t\r\n=]")
	}
	if err == nil && (key == "" || !p.accept('=')) {
		err = p.unexpected("a name and =")
	}
	if err == nil {
		into[key], err = p.value(0)
	}
	return err
}

func (p *parser) value(depth int) (v value, err error) {
	if p.values++; depth > limit.Nesting || p.values > 4*game.MaxObjects {
		return v, errors.New("has too many values, or nests them too deeply")
	}
	_ = p.accept('&') || p.accept('^') // a StringName or a NodePath
	switch {
	case p.accept('"'):
		v.text, err = p.quoted()
		return v, err
	case p.accept('['):
		return p.list(']', depth)
	case p.accept('{'):
		return p.list('}', depth)
	}
	return p.named(depth)
}

// named reads a value that starts with a word: a number, null, or a constructor such as Color(1, 0, 0, 1).
func (p *parser) named(depth int) (v value, err error) {
	start := p.at
	word := p.word()
	if number, isNumber := parseNumber(word); isNumber {
		return value{numbers: []float64{number}}, nil
	}
	if word == "null" || word == "nil" {
		return v, nil
	}
	if (word == "Array" || word == "Dictionary") && p.accept('[') { // the types of its elements
		p.until("]")
		p.accept(']')
	}
	if word == "" || !p.accept('(') {
		p.at = start
		return v, p.unexpected("a value")
	}
	if word == "Object" { // its class comes before its properties
		p.word()
		p.accept(',')
	}
	v, err = p.list(')', depth)
	switch {
	case word == "ExtResource" || word == "SubResource":
		return value{resource: p.resolve(word, v.first().text)}, err
	case word == "Array" || word == "Dictionary" || word == "NodePath" || (word == "PackedByteArray" && v.items != nil):
		return v.first(), err
	}
	return v, err
}

// list reads the items of an array, a dictionary or a constructor. Plain numbers are kept apart, since there are millions.
func (p *parser) list(end byte, depth int) (v value, err error) {
	for !p.accept(end) {
		start := p.at
		if number, isNumber := parseNumber(p.word()); isNumber && end != '}' {
			v.numbers = append(v.numbers, number)
			p.accept(',')
			continue
		}
		p.at = start
		item, err := p.value(depth + 1)
		if err == nil && p.accept(':') {
			if v.fields == nil {
				v.fields = properties{}
			}
			v.fields[item.text], err = p.value(depth + 1)
		} else {
			v.items = append(v.items, item)
		}
		if err != nil {
			return v, err
		}
		p.accept(',')
	}
	return v, nil
}

func parseNumber(word string) (float64, bool) {
	switch word {
	case "true":
		return 1, true
	case "false", "nan":
		return 0, true
	case "inf":
		return job.MaxMagnitude, true
	case "-inf", "inf_neg":
		return -job.MaxMagnitude, true
	}
	if word == "" || word[0] > '9' {
		return 0, false
	}
	number, err := strconv.ParseFloat(word, 64)
	return number, err == nil && job.IsFinite(number)
}

// quoted reads the rest of a string, which may span lines.
func (p *parser) quoted() (string, error) {
	var text strings.Builder
	for {
		text.WriteString(p.until(`"\`))
		switch rest := p.text[p.at:]; {
		case strings.HasPrefix(rest, `"`):
			p.at++
			return text.String(), nil
		case len(rest) < 2:
			return "", job.ErrTruncated
		}
		letter, _, tail, err := strconv.UnquoteChar(p.text[p.at:], '"')
		if err != nil {
			letter, tail = rune(p.text[p.at+1]), p.text[p.at+2:]
		}
		text.WriteRune(letter)
		p.at = len(p.text) - len(tail)
	}
}

func (p *parser) skipSpace() {
	for p.at < len(p.text) && (p.text[p.at] <= ' ' || p.text[p.at] == ';') {
		if p.text[p.at] == ';' {
			p.until("\r\n")
		} else {
			p.at++
		}
	}
}

func (p *parser) accept(letter byte) bool {
	p.skipSpace()
	found := p.at < len(p.text) && p.text[p.at] == letter
	if found {
		p.at++
	}
	return found
}

func (p *parser) word() string {
	p.skipSpace()
	return p.until(" \t\r\n,:=;()[]{}\"")
}

func (p *parser) until(ends string) string {
	start := p.at
	p.at = len(p.text)
	if length := strings.IndexAny(p.text[start:], ends); length >= 0 {
		p.at = start + length
	}
	return p.text[start:p.at]
}

func (p *parser) unexpected(wanted string) error {
	if p.at == len(p.text) {
		return job.ErrTruncated
	}
	found, _, _ := strings.Cut(p.text[p.at:min(len(p.text), p.at+30)], "\n")
	return fmt.Errorf("%s is needed, not %s", wanted, job.Quote(found))
}
