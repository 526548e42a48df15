package formula

import (
	"cmp"
	"maps"
	"math"
	"slices"
)

// term is the search for one term of one light.
type term struct {
	Shots   []Shot
	diffuse *Formula // set in a search for the highlight
	channel int

	seen      map[[2]uint8][][]float64 // by encoding and floor
	fits      map[Formula]Fit
	rowSpace  []columns
	seenSpace []float64
}

func newTerm(shots []Shot, diffuse *Formula) (t *term, size float64) {
	t = &term{Shots: shots, diffuse: diffuse, seen: map[[2]uint8][][]float64{}, fits: map[Formula]Fit{}}
	for channel := range 3 {
		sum := 0.0
		for i := range shots {
			sum += Size(Formula{}.Term(&shots[i], diffuse != nil, channel))
		}
		if sum > size {
			t.channel, size = channel, sum
		}
	}
	return t, size
}

// places is 1 for a light that no input moves.
func (t *term) places() int {
	if t.Shots[0].Matte[1] == nil {
		return 1
	}
	return 2
}

func (t *term) observed(f Formula) [][]float64 {
	key := [2]uint8{f[Encoding], f[Floor]}
	for i := len(t.seen[key]); i < len(t.Shots); i++ {
		t.seen[key] = append(t.seen[key], f.Term(&t.Shots[i], t.diffuse != nil, t.channel))
	}
	return t.seen[key]
}

// grid gives some choices for some steps. A search tries every combination of them.
type grid map[Step][]uint8

// These grids hold the choices that change a picture too much for a descent to find them one by one.
var (
	spaces      = []uint8{World, View, Object, ViewOfObject}
	diffuseGrid = grid{
		NormalSpace: spaces[:3], NormalCarry: {InverseTranspose, AsPoint}, PositionSpace: spaces,
		LightCarry: {AsGiven, ByView, ByModelView, AtOrigin, AtEye},
		LightKind:  {Point, Direction}, LightSign: {Plus, Minus}, Clamp: {Clamped, Unclamped},
	}
	highlightGrid = grid{
		Viewer: {EyeInWorld, EyeAtOrigin, EyeAsDirection, AlongZ, EyeInObject}, ViewerPositionSpace: spaces, ViewerSign: {Plus, Minus},
		ViewerLength: {Unit, Raw}, Lobe: {Phong, Blinn}, Guard: {Tested, Untested}, Clamp: {Clamped, Unclamped},
	}
)

// Diffuse finds the formula of a light's diffuse term. The hint is tried first.
func Diffuse(shots []Shot, hint Formula) Fit {
	t, _ := newTerm(shots, nil)
	if t.places() == 1 {
		hint[LightCarry] = max(hint[LightCarry], AtOrigin)
	}
	return t.search(hint, diffuseGrid)
}

// Highlight finds the formula of a light's highlight, if it has one. It also gives the diffuse formula in the space
// that the highlight turns out to be in, since the diffuse term alone cannot tell the world from view space.
func Highlight(shots []Shot, diffuse Fit, hint Formula) (highlight, inSameSpace Fit, found bool) {
	t, size := newTerm(shots, &diffuse.Formula)
	if size < 1e-4 {
		return Fit{}, diffuse, false
	}
	search := func(t *term) (Fit, float64) {
		start := *t.diffuse
		copy(start[Viewer:], hint[Viewer:])
		if start[Clamp] = hint[Clamp]; hint == (Formula{}) && start[NormalSpace] == View {
			start[ViewerPositionSpace], start[Viewer] = View, EyeAtOrigin
		}
		best := t.search(start, highlightGrid)
		return best, t.score(best)
	}
	highlight, score := search(t)
	matte, _ := newTerm(shots, nil)
	other, flawless := matte.fit(diffuse.inOtherSpace(), 1), highlight.exact() && t.cost(highlight.Formula) < 0.9
	if other.Error < diffuse.Error+1e-4 && !flawless {
		t, _ = newTerm(shots, &other.Formula)
		if second, secondScore := search(t); secondScore < score-0.01 {
			return second, other, true
		}
	}
	return highlight, diffuse, true
}

// choices are those that this search may make at a step.
func (t *term) choices(f Formula, step Step) (choices []uint8) {
	fixed := t.diffuse == nil && step >= Viewer || t.diffuse != nil && (step == Encoding || step == LightKind)
	for choice := range uint8(len(costs[step])) {
		if (!fixed || choice == f[step]) && (step != LightCarry || (choice >= AtOrigin) == (t.places() == 1)) {
			choices = append(choices, choice)
		}
	}
	return choices
}

// cost makes the highlight follow the diffuse term unless the pictures say otherwise.
func (t *term) cost(f Formula) (cost float64) {
	for step, choice := range f {
		switch shared := t.diffuse != nil && Step(step) < Viewer && Step(step) != Clamp && Step(step) != Ceiling; {
		case shared && choice == t.diffuse[step]:
		case shared:
			cost += 0.7 + costs[step][choice]
		case Step(step) == ViewerPositionSpace && choice == f[PositionSpace]:
		default:
			cost += costs[step][choice]
		}
	}
	return cost
}

// score lets a mistake in only if it removes about a third of the error.
func (t *term) score(fit Fit) float64 {
	const rounding, perCost = 7e-4, 0.4
	return math.Log(fit.Error+rounding) + perCost*t.cost(fit.Formula)
}

func (t *term) better(a, b Fit) int { return cmp.Compare(t.score(a), t.score(b)) }

// search descends from the start. If that finds no exact formula, it tries every combination of the steps that change
// the picture most, and then changes two steps at a time.
func (t *term) search(start Formula, coarse grid) Fit {
	best := t.descend(start)
	if !best.exact() {
		if best.Error < 0.3 { // near enough to trust its encoding and its stage
			start = best.Formula
		}
		best = t.descendFromBest(best, t.combinations(start, coarse))
	}
	// These choices change a picture so much that, without them, the right point of the grid does not stand out.
	for _, harsh := range []struct {
		step   Step
		choice uint8
	}{{LightLength, Raw}, {Floor, IgnoreBlack}, {Stage, PerVertex}} {
		if other := start; !best.Explains() && t.diffuse == nil {
			other[harsh.step] = harsh.choice
			best = t.descendFromBest(best, t.combinations(other, coarse))
		}
	}
	for range 2 {
		if best.exact() && t.cost(best.Formula) < 2.5 {
			break
		}
		var pairs []Formula
		for a := range steps {
			for b := range a {
				pairs = append(pairs, t.combinations(best.Formula, grid{a: nil, b: nil})...)
			}
		}
		before := best
		if best = t.descendFromBest(best, pairs); best == before {
			break
		}
	}
	return best
}

// combinations varies the steps of a grid. A step with no choices listed gets them all.
func (t *term) combinations(start Formula, g grid) []Formula {
	all := []Formula{start}
	for _, step := range slices.Sorted(maps.Keys(g)) {
		choices := slices.DeleteFunc(t.choices(start, step),
			func(choice uint8) bool { return g[step] != nil && !slices.Contains(g[step], choice) })
		wider := make([]Formula, 0, len(all)*len(choices))
		for _, f := range all {
			for _, f[step] = range choices {
				wider = append(wider, f)
			}
		}
		all = wider
	}
	return slices.DeleteFunc(all, func(f Formula) bool { return f != start && t.redundant(f) })
}

// redundant is true for a formula with a choice that plays no part in it.
func (t *term) redundant(f Formula) bool {
	if t.diffuse != nil {
		return (f.IsDistant() && f[ViewerPositionSpace] > View) || (f[Viewer] == EyeInObject && f[ViewerPositionSpace] != Object)
	}
	return (f[LightKind] == Direction && f[PositionSpace] > View) || (f[NormalSpace] == Object && f[NormalCarry] != InverseTranspose)
}

// descendFromBest ranks the candidates on a few samples.
func (t *term) descendFromBest(best Fit, candidates []Formula) Fit {
	const sampleStep, starts = 6, 4
	var ranked []Fit
	tried := map[Formula]bool{}
	for _, f := range candidates {
		if _, known := t.fits[f]; !known && !tried[f] {
			ranked, tried[f] = append(ranked, t.fit(f, sampleStep)), true
		}
	}
	slices.SortStableFunc(ranked, t.better)
	for _, start := range ranked[:min(starts, len(ranked))] {
		if found := t.descend(start.Formula); t.better(found, best) < 0 {
			best = found
		}
		if best.exact() {
			break
		}
	}
	return best
}

// descend changes one step at a time, for as long as that helps.
func (t *term) descend(start Formula) Fit {
	full := func(f Formula) Fit {
		if _, known := t.fits[f]; !known {
			t.fits[f] = t.fit(f, 1)
		}
		return t.fits[f]
	}
	for best := full(start); ; {
		here := best
		for step := range steps {
			for _, f := range t.combinations(here.Formula, grid{step: nil}) {
				// A few samples are enough to see that most changes make things much worse.
				const sampleStep = 8
				if _, known := t.fits[f]; !known && best.Error < 0.3 && t.fit(f, sampleStep).Error > 2*best.Error+0.01 {
					continue
				}
				if fit := full(f); t.better(fit, best) < 0 {
					best = fit
				}
			}
		}
		if best == here {
			return best
		}
	}
}
