package property

import (
	"encoding/json"
	"slices"
	"strconv"
	"strings"
)

// Object writes properties as a JSON object, one to a line.
func Object(properties []Property) string { return Block("{", Members(properties), "}") }

// Members writes each property as `"key": value`. Empty text is left out, and so is a default that is optional or not in use.
func Members(properties []Property) []string {
	var members []string
	for _, p := range properties {
		empty := (p.Kind == Text || p.Kind == Source) && p.Get().Text == ""
		switchedOff := p.OnRead != nil && p.Members[0].IsDefault()
		if p.Implied || switchedOff || ((empty || p.Optional || p.Unused != "") && p.IsDefault()) {
			continue
		}
		members = append(members, Member(p.Key, p.JSON()))
	}
	return members
}

// Member joins a key and its value's JSON.
func Member(key, value string) string { return Quote(key) + ": " + value }

// Block writes items between brackets, each indented on lines of its own.
func Block(open string, items []string, end string) string {
	if len(items) == 0 {
		return open + end
	}
	return open + "\n  " + strings.ReplaceAll(strings.Join(items, ",\n"), "\n", "\n  ") + "\n" + end
}

// Quote writes text as a JSON string, with no more escapes than JSON needs.
func Quote(text string) string {
	var out strings.Builder
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(text) // a string always encodes
	return strings.TrimSuffix(out.String(), "\n")
}

// JSON is the property's value as a file holds it.
func (p Property) JSON() string {
	switch {
	case p.Kind != Group:
		return p.valueJSON(p.Get())
	case p.Tuple:
		values := make([]string, len(p.Members))
		for i, member := range p.Members {
			values[i] = member.JSON()
		}
		return "[" + strings.Join(values, ", ") + "]"
	case p.OnRead != nil: // the keys say what is in use
		return Inline(Members(slices.DeleteFunc(slices.Clone(p.Members), func(member Property) bool { return member.Unused != "" })))
	case p.Inline:
		return Inline(Members(p.Members))
	}
	return Object(p.Members)
}

// Inline writes members as an object on one line.
func Inline(members []string) string {
	if len(members) == 0 {
		return "{}"
	}
	return "{ " + strings.Join(members, ", ") + " }"
}

func (p Property) valueJSON(value Value) string {
	switch p.Kind {
	case Number, Integer:
		return Format(value.Numbers[0])
	case Vector, Color:
		return "[" + Join(value.Numbers) + "]"
	case Ramp:
		var stops []string
		for stop := range slices.Chunk(value.Numbers, 4) {
			stops = append(stops, Inline([]string{Member("at", Format(stop[0])), Member("color", "["+Join(stop[1:])+"]")}))
		}
		return Block("[", stops, "]")
	case Flag:
		return strconv.FormatBool(value.Flag)
	default:
		return Quote(value.Text)
	}
}

// Join writes numbers with commas between them.
func Join(numbers []float64) string {
	texts := make([]string, len(numbers))
	for i, n := range numbers {
		texts[i] = Format(n)
	}
	return strings.Join(texts, ", ")
}
