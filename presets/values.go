package presets

import (
	"encoding/hex"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/tailscale/hujson"

	"phonglab/internal/property"
)

func (r *reader) readField(at node, f field) {
	var value property.Value
	var ok bool
	switch f.Kind {
	case property.Group:
		r.readGroup(at, f)
		return
	case property.Number, property.Integer:
		value.Numbers = make([]float64, 1)
		value.Numbers[0], ok = r.number(at)
	case property.Vector:
		value.Numbers, ok = r.numbers(at, len(f.Default.Numbers))
	case property.Color:
		value.Numbers, ok = r.color(at)
	case property.Ramp:
		value.Numbers, ok = r.ramp(at)
	case property.Flag:
		value.Flag, ok = r.flag(at)
	case property.Text, property.Choice, property.Source:
		value.Text, ok = r.words(at, f)
	}
	if !ok {
		return
	}
	if cause := f.Refuses(value); cause != "" {
		r.fault(at, "%s", cause)
		return
	}
	f.Set(value)
}

func (r *reader) readGroup(at node, f field) {
	if !f.Tuple {
		given := r.readObject(at, slices.DeleteFunc(slices.Clone(f.Members), func(member field) bool { return member.Implied }))
		if f.OnRead != nil {
			f.OnRead(func(key string) bool { return given[key].path != "" })
		}
		return
	}
	array, ok := at.Value.Value.(*hujson.Array)
	if !ok || len(array.Elements) != len(f.Members) {
		r.fault(at, "must be a list such as %s, not %s", f.JSON(), at.describe())
		return
	}
	for i, element := range array.Elements {
		r.readField(node{Value: element, path: at.path}, f.Members[i])
	}
}

// scalar is a string's content, or a number or a word as it is written; "" for a list or an object.
func (n node) scalar() (text string, quoted bool) {
	literal, ok := n.Value.Value.(hujson.Literal)
	if !ok {
		return "", false
	}
	return literal.String(), literal.Kind() == '"'
}

func (r *reader) number(at node) (float64, bool) {
	text, _ := at.scalar()
	n, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if (err != nil && !errors.Is(err, strconv.ErrRange)) || strings.ContainsAny(text, "_xX") {
		r.fault(at, "must be a number such as 0.5, not %s", at.describe())
		return 0, false
	}
	return n, true
}

func (r *reader) numbers(at node, count int) ([]float64, bool) {
	array, ok := at.Value.Value.(*hujson.Array)
	if !ok || len(array.Elements) != count {
		r.fault(at, "must be a list of %d numbers, not %s", count, at.describe())
		return nil, false
	}
	numbers := make([]float64, count)
	for i, element := range array.Elements {
		if numbers[i], ok = r.number(node{Value: element, path: at.path}); !ok {
			return nil, false
		}
	}
	return numbers, true
}

func (r *reader) color(at node) ([]float64, bool) {
	if text, _ := at.scalar(); text != "" {
		digits, marked := strings.CutPrefix(strings.TrimSpace(text), "#")
		bytes, err := hex.DecodeString(digits)
		if !marked || err != nil || len(bytes) != 3 {
			r.fault(at, `must be a colour, as [r, g, b] or "#rrggbb", not %s`, at.describe())
			return nil, false
		}
		c := Color{float64(bytes[0]) / 255, float64(bytes[1]) / 255, float64(bytes[2]) / 255}.Convert(Direct, r.preset.ColorSpace)
		return c[:], true
	}
	numbers, ok := r.numbers(at, 3)
	const looksLikeBytes = 16 // brighter than anyone sets a light on purpose
	if ok && slices.Max(numbers) >= looksLikeBytes {
		r.warn(at, "colours run from 0 to 1, not to 255; [%s] is far brighter than white", property.Join(numbers))
	}
	return numbers, ok
}

func (r *reader) flag(at node) (value, ok bool) {
	text, _ := at.scalar()
	if value = sameKey(text, "true"); !value && !sameKey(text, "false") {
		r.fault(at, "must be true or false, not %s", at.describe())
		return false, false
	}
	return value, true
}

func (r *reader) words(at node, f field) (string, bool) {
	text, quoted := at.scalar()
	if !quoted {
		r.fault(at, "must be text in quotes, not %s", at.describe())
		return "", false
	}
	if f.Kind == property.Source {
		if text == "" && f.Default.Text != "" {
			r.fault(at, "is empty; it is a built-in's name, such as %q, or a path", f.Default.Text)
			return "", false
		}
		return strings.ReplaceAll(text, `\`, "/"), true
	}
	if index := slices.IndexFunc(f.Choices, func(choice string) bool { return sameKey(text, choice) }); index >= 0 {
		return f.Choices[index], true
	}
	return text, true
}
