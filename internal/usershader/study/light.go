package study

import (
	"slices"

	"phonglab/internal/usershader/binding"
	"phonglab/internal/usershader/formula"
)

// Light is what the pictures show of one of the shader's lights.
type Light struct {
	Slot               int
	Placer             binding.Meaning // of the input that places it; empty for a light at the camera
	Diffuse, Highlight formula.Fit
	HasHighlight       bool

	shots []formula.Shot
}

// Explained tells whether both terms have a formula.
func (l Light) Explained() bool {
	return l.Diffuse.Explains() && (!l.HasHighlight || l.Highlight.Explains())
}

// Formulas are those that can be trusted: the diffuse term's, and then the highlight's.
func (l Light) Formulas() (formulas []formula.Formula) {
	if l.Diffuse.Explains() {
		formulas = append(formulas, l.Diffuse.Formula)
	}
	if l.HasHighlight && l.Highlight.Explains() {
		formulas = append(formulas, l.Highlight.Formula)
	}
	return formulas
}

// Vector is one of the vectors of the equation, with the space that it is in.
type Vector struct {
	Name  string
	Space string // "world", "view", "clip", or "neither"; "" for the model's own
}

var spaceNames = map[uint8]string{
	formula.World: "world", formula.Unmoved: "world", formula.Clip: "clip",
	formula.View: "view", formula.ViewOfObject: "view", formula.UnmovedView: "view",
}

// InObjectSpace tells whether the shader brings the eye into the model's own space, and lights there on purpose.
func (l Light) InObjectSpace() bool {
	f := l.Highlight.Formula
	return len(l.Formulas()) == 2 && f[formula.Viewer] == formula.EyeInObject && f[formula.ViewerPositionSpace] == formula.Object &&
		f[formula.NormalSpace] == formula.Object
}

// Vectors lists those whose space the pictures show, the most telling first.
func (l Light) Vectors() (vectors []Vector) {
	formulas := l.Formulas()
	if l.InObjectSpace() {
		return nil
	}
	add := func(name, space string) {
		if space != "" && !slices.Contains(vectors, Vector{name, space}) {
			vectors = append(vectors, Vector{name, space})
		}
	}
	for _, f := range formulas {
		if f[formula.LightKind] == formula.Point {
			add("position", spaceNames[f[formula.PositionSpace]])
		}
	}
	if len(formulas) == 2 && !formulas[1].IsDistant() {
		add("position", spaceNames[formulas[1][formula.ViewerPositionSpace]])
		add("eye", map[uint8]string{formula.EyeInWorld: "world", formula.EyeAtOrigin: "view"}[formulas[1][formula.Viewer]])
	}
	for _, f := range formulas {
		add("normal", spaceNames[f[formula.NormalSpace]])
		add("light", l.lightSpace(f[formula.LightCarry]))
	}
	return vectors
}

func (l Light) lightSpace(carry uint8) string {
	switch unit := l.Placer.Unit; {
	case carry == formula.AtEye, carry == formula.AsGiven && unit == "", carry == formula.ByModel && unit == binding.InObject:
		return "world"
	case carry == formula.AtOrigin, carry == formula.AsGiven && unit == binding.InView,
		carry == formula.ByView && unit == "", carry == formula.ByModelView && unit == binding.InObject:
		return "view"
	}
	return "neither"
}

// Space is the one that the light is worked out in. Shown is false if only the normal and the light speak for it.
func (l Light) Space() (space binding.Unit, shown bool) {
	if l.InObjectSpace() {
		return binding.InObject, true
	}
	for _, v := range l.Vectors() {
		shown = v.Name == "position" || v.Name == "eye"
		if v.Space == "view" || (!shown && l.HasHighlight && l.Highlight.Formula[formula.Viewer] == formula.AlongZ) {
			return binding.InView, shown
		}
		if v.Space == "world" {
			return "", shown
		}
	}
	return "", false
}

// Mistake is an error that the pictures show. Its ID is one of those in docs/own-shader.md.
type Mistake struct {
	ID      string
	Variant string // tells forms of one mistake apart
}

// Mistakes lists each ID once.
func (l Light) Mistakes() (mistakes []Mistake) {
	add := func(holds bool, id, variant string) {
		if holds && !slices.ContainsFunc(mistakes, func(m Mistake) bool { return m.ID == id }) {
			mistakes = append(mistakes, Mistake{id, variant})
		}
	}
	short := func(length uint8) bool { return length == formula.Raw || length == formula.UnitAtVertices }
	unplaced := func(space uint8) bool { return space >= formula.Object && space != formula.Clip && !l.InObjectSpace() }
	for term, f := range l.Formulas() {
		carry, point := f[formula.NormalCarry], f[formula.LightKind] == formula.Point
		add(unplaced(f[formula.NormalSpace]), "normal-not-transformed", "")
		add(carry == formula.SameMatrix, "no-normal-matrix", "")
		add(carry == formula.InverseOnly || carry == formula.TransposeOnly, "no-normal-matrix", "half")
		add(carry == formula.AsPoint || carry == formula.InverseTransposeMoved, "normal-translated", "")
		add(short(f[formula.NormalLength]), "normal-not-normalized", "")
		add(point && unplaced(f[formula.PositionSpace]), "position-not-transformed", "")
		add((f[formula.LightSign] == formula.Minus) != (l.Placer.Role == binding.LightDirection), "light-reversed", "")
		add(point && short(f[formula.LightLength]), "vector-not-normalized", "l")
		add(term == 0 && f[formula.Clamp] == formula.Unclamped, "diffuse-not-clamped", "")
		if term == 1 {
			lobe, local := f[formula.Lobe], !f.IsDistant()
			add(local && unplaced(f[formula.ViewerPositionSpace]), "position-not-transformed", "")
			add(f[formula.ViewerSign] == formula.Minus, "view-reversed", "")
			add(local && short(f[formula.ViewerLength]), "vector-not-normalized", "v")
			add(lobe == formula.BlinnRaw || lobe == formula.BlinnAtVerticesRaw, "vector-not-normalized", "h")
			add(lobe == formula.PhongAtVerticesRaw, "vector-not-normalized", "r")
			add(f[formula.Clamp] == formula.Unclamped, "specular-not-clamped", "")
			add(f[formula.Clamp] == formula.Absolute && l.Diffuse.Formula[formula.Clamp] != formula.Absolute, "specular-not-clamped", "abs")
		}
	}
	vectors := l.Vectors()
	add(slices.ContainsFunc(vectors, func(v Vector) bool { return v.Space != vectors[0].Space }), "mixed-spaces", "")
	return mistakes
}
