// Package property describes a preset's fields once. Reading, checking, writing, the schema and the editor's panels
// all work from these descriptions.
package property

import (
	"cmp"
	"math"
	"slices"
)

// Kind is what a property holds.
type Kind int

const (
	Number Kind = iota
	Integer
	Vector
	Color
	Flag
	Text
	Choice
	Source // a built-in's name, or a path
	Group
	Ramp // up to MaxStops stops of four numbers each: a place from −1 to 1, and a colour
)

// MaxStops is the most that a ramp has.
const MaxStops = 8

// Range is the closed interval from Min to Max.
type Range struct{ Min, Max float64 }

// Property is one field's description, bound to the variable that holds it.
type Property struct {
	Key, Label, Help string
	Kind             Kind

	Limits  Range // what a file may hold
	Slider  Range // what a slider covers
	Log     bool  // the slider is logarithmic
	Choices []string
	Members []Property
	Inline  bool // a group that is written on one line
	Tuple   bool // a group that is written as a list of its members' values

	// Implied is for a group's first member, if a file does not hold it. The group's OnRead sets it from the keys that the
	// file has there, and while it has its default the whole group is left out.
	Implied bool
	OnRead  func(has func(key string) bool)

	Required bool
	// Optional is for a field that the first release lacks. It is saved only when it differs from its default, so that
	// an older PhongLab still opens the presets that don't use it.
	Optional bool
	// Unused says why the field has no effect just now, such as "on a point light"; it is empty for a field in use.
	Unused string
	// Rule gives the cause where a value within the limits still makes no sense, else "".
	Rule func() string

	Default Value
	get     func() Value
	set     func(Value)
}

// Value is a property's content: Numbers for numbers, vectors and colours, else Text or Flag.
type Value struct {
	Numbers []float64
	Text    string
	Flag    bool
}

// Numbers makes a value of them.
func Numbers(numbers ...float64) Value { return Value{Numbers: numbers} }

// Equal compares two values.
func (v Value) Equal(other Value) bool {
	return v.Text == other.Text && v.Flag == other.Flag && slices.Equal(v.Numbers, other.Numbers)
}

// Get gives a copy of the bound variable.
func (p Property) Get() Value { return p.get() }

// Set changes the bound variable.
func (p Property) Set(value Value) { p.set(value) }

// IsDefault tells whether the property, or each member of a group, holds its default.
func (p Property) IsDefault() bool {
	if p.Kind == Group {
		return !slices.ContainsFunc(p.Members, func(member Property) bool { return !member.IsDefault() })
	}
	return p.Get().Equal(p.Default)
}

// Reset gives the properties their defaults.
func Reset(properties ...Property) {
	for _, p := range properties {
		if p.Kind == Group {
			Reset(p.Members...)
		} else {
			p.Set(p.Default)
		}
	}
}

// Walk visits every property and every member of a group, with its dotted path.
func Walk(properties []Property, visit func(path string, p Property)) {
	for _, p := range properties {
		visit(p.Key, p)
		Walk(p.Members, func(path string, member Property) { visit(p.Key+"."+path, member) })
	}
}

// Find gives the property at a dotted path. Paths are constants in the code, so an unknown one is a bug.
func Find(properties []Property, path string) Property {
	var found Property
	Walk(properties, func(at string, p Property) {
		if at == path {
			found = p
		}
	})
	if found.Key == "" {
		panic("no property " + path)
	}
	return found
}

// Huge bounds every number that has no limit of its own, so that its square still fits a shader's float.
const Huge = 1e12

// Common limits.
var (
	AnyNumber   = Range{Min: -Huge, Max: Huge}
	NotNegative = Range{Max: Huge}
	ZeroToOne   = Range{Max: 1}
)

// NumberAt binds a number. Like the other binders, it completes the description p.
func (p Property) NumberAt(at *float64, initial float64) Property {
	p.Kind, p.Default = Number, Numbers(initial)
	p.get = func() Value { return Numbers(*at) }
	p.set = func(v Value) { *at = v.Numbers[0] }
	return p
}

// IntegerAt binds a whole number.
func (p Property) IntegerAt(at *int, initial int) Property {
	p.Kind, p.Default = Integer, Numbers(float64(initial))
	p.get = func() Value { return Numbers(float64(*at)) }
	p.set = func(v Value) { *at = int(math.Round(v.Numbers[0])) }
	return p
}

// VectorAt binds two or three numbers.
func (p Property) VectorAt(at []float64, initial ...float64) Property {
	p.Kind, p.Default = Vector, Numbers(initial...)
	p.get = func() Value { return Numbers(slices.Clone(at)...) }
	p.set = func(v Value) { copy(at, v.Numbers) }
	return p
}

// ColorAt binds a colour whose default is a grey.
func (p Property) ColorAt(at []float64, grey float64) Property {
	p = p.VectorAt(at, grey, grey, grey)
	p.Kind, p.Limits = Color, NotNegative
	return p
}

// RampOf binds a ramp, whose default has no stops.
func (p Property) RampOf(get func() []float64, set func([]float64)) Property {
	p.Kind, p.Limits = Ramp, Range{Min: -1, Max: Huge}
	p.get = func() Value { return Numbers(get()...) }
	p.set = func(v Value) { set(v.Numbers) }
	return p
}

// FlagAt binds a switch.
func (p Property) FlagAt(at *bool, initial bool) Property {
	p.Kind, p.Default = Flag, Value{Flag: initial}
	p.get = func() Value { return Value{Flag: *at} }
	p.set = func(v Value) { *at = v.Flag }
	return p
}

// TextAt binds free text.
func (p Property) TextAt(at *string) Property { return bindText(p, Text, at, "") }

// SourceAt binds a built-in's name or a path.
func (p Property) SourceAt(at *string, initial string) Property {
	return bindText(p, Source, at, initial)
}

// ChoiceAt binds one of a few words; the first is the default.
func ChoiceAt[T ~string](p Property, at *T, choices ...T) Property {
	for _, choice := range choices {
		p.Choices = append(p.Choices, string(choice))
	}
	p = bindText(p, Choice, at, choices[0])
	if p.Optional { // a program that is older than the field leaves it empty
		p.get = func() Value { return Value{Text: string(cmp.Or(*at, choices[0]))} }
	}
	return p
}

// Of makes p a group of members.
func (p Property) Of(members ...Property) Property {
	p.Kind, p.Members = Group, members
	return p
}

func bindText[T ~string](p Property, kind Kind, at *T, initial T) Property {
	p.Kind, p.Default = kind, Value{Text: string(initial)}
	p.get = func() Value { return Value{Text: string(*at)} }
	p.set = func(v Value) { *at = T(v.Text) }
	return p
}

// Computed makes a number that stands for other fields, such as a colour's temperature. get gives NaN where no number
// does. It has no default.
func (p Property) Computed(get func() float64, set func(float64)) Property {
	p.Kind = Number
	p.get = func() Value { return Numbers(get()) }
	p.set = func(v Value) { set(v.Numbers[0]) }
	return p
}

// IsComputed tells whether Computed made the property.
func (p Property) IsComputed() bool { return p.Kind == Number && p.Default.Numbers == nil }
