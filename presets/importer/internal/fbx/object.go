package fbx

import (
	"math"
	"strings"

	"phonglab/internal/geom"
	"phonglab/internal/textfile"
)

// object is a model, a geometry, a material, a texture or the like. The file's connections make a graph of them.
type object struct {
	*node
	label    string // the name that the artist gave it
	subclass string
	index    int // among the objects of its class
	properties
	inputs []connection // in the file's order, which numbers a model's materials
	parent *object      // of a model
}

// connection leads from an object into another, or into one property of it.
type connection struct {
	from     *object
	property string
}

// properties are an object's P records, with the defaults of its class.
type properties struct{ own, template map[string]*node }

func propertiesOf(n *node) map[string]*node {
	byName := map[string]*node{}
	for _, record := range n.child("Properties70").all() {
		byName[canonical(record.value(0).text)] = record
	}
	return byName
}

// canonical evens out 3ds Max's spellings, which differ between its versions: basecolor, baseColor, Roughness_Map.
func canonical(property string) string {
	if rest, ok := strings.CutPrefix(property, "3dsMax|"); ok {
		return "3dsMax|" + strings.ToLower(strings.ReplaceAll(rest, "_", ""))
	}
	return property
}

// A P record has a name, two type names and some flags, and then its values.
const firstPropertyValue = 4

func (p properties) record(name string) *node {
	name = canonical(name)
	if record := p.own[name]; record != nil {
		return record
	}
	return p.template[name]
}

func (p properties) has(name string) bool { return p.own[canonical(name)] != nil }

func (p properties) component(name string, index int, fallback float64) float64 {
	record := p.record(name)
	if record == nil || len(record.values) <= firstPropertyValue+index {
		return fallback
	}
	if number := record.values[firstPropertyValue+index].number; math.Abs(number) < math.Inf(1) {
		return number
	}
	return fallback
}

func (p properties) number(name string, fallback float64) float64 {
	return p.component(name, 0, fallback)
}

func (p properties) vector(name string, fallback float64) geom.Vec {
	return geom.V(p.component(name, 0, fallback), p.component(name, 1, fallback), p.component(name, 2, fallback))
}

func (p properties) word(name string) string { return p.record(name).value(firstPropertyValue).text }

// linked lists the objects of a class that are connected to this one.
func (o *object) linked(class string) (objects []*object) {
	for _, each := range o.inputs {
		if each.from.name == class && each.property == "" {
			objects = append(objects, each.from)
		}
	}
	return objects
}

// first is the first of linked that has a subclass, or nil.
func (o *object) first(class, subclass string) *object {
	for _, each := range o.linked(class) {
		if each.subclass == subclass {
			return each
		}
	}
	return nil
}

// input is the object that is connected to a property, or nil.
func (o *object) input(property string) *object {
	for _, each := range o.inputs {
		if each.property == canonical(property) {
			return each.from
		}
	}
	return nil
}

// readObjects lists the objects in the file's order, and connects them.
func readObjects(root *node) (objects []*object) {
	templates := map[string]map[string]*node{}
	for _, class := range root.child("Definitions").all() {
		templates[class.value(0).text] = propertiesOf(class.child("PropertyTemplate"))
	}
	byID, counts := map[int64]*object{}, map[string]int{}
	for _, n := range root.child("Objects").all() {
		o := &object{node: n, label: labelOf(n.value(1).text), subclass: n.value(2).text, index: counts[n.name]}
		counts[n.name]++
		o.own, o.template = propertiesOf(n), templates[n.name]
		objects, byID[n.value(0).id] = append(objects, o), o
	}
	for _, link := range root.child("Connections").all() {
		from, to, property := byID[link.value(1).id], byID[link.value(2).id], link.value(3).text
		if from == nil || to == nil {
			continue
		}
		to.inputs = append(to.inputs, connection{from: from, property: canonical(property)})
		if from.name == "Model" && to.name == "Model" && property == "" && from.parent == nil {
			from.parent = to
		}
	}
	return objects
}

// labelOf drops the class, which the binary form writes after the name and the text form before it.
func labelOf(written string) string {
	label, _, isBinary := strings.Cut(written, "\x00\x01")
	if _, after, hasClass := strings.Cut(written, "::"); hasClass && !isBinary {
		label = after
	}
	return string(textfile.AsUTF8([]byte(label)))
}
