package study

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"phonglab/internal/usershader/binding"
)

var subscript = regexp.MustCompile(`\[(\d+)\]`)

// element gives the array that a name is in, and its index there.
func element(label string) (array string, index int) {
	at := strings.IndexByte(label, '[')
	if at < 0 {
		return "", 0
	}
	if match := subscript.FindStringSubmatch(label); match != nil {
		index, _ = strconv.Atoi(match[1]) // the driver wrote it
	}
	return label[:at], index
}

// lastStudied is the last element of an array that is experimented on. The later ones follow it.
const lastStudied = 1

// IsLaterElement tells whether a name is in an array, beyond the elements that are studied.
func IsLaterElement(label string) bool {
	_, index := element(label)
	return index > lastStudied
}

func follows(in *binding.Input) bool { return in.Written == nil && IsLaterElement(in.Label) }

func (l *lab) studied(light int) bool {
	placer := l.Placer(light)
	return placer == nil || !follows(placer)
}

// sibling finds the same member of another element of an input's array, or gives the input itself.
func (l *lab) sibling(input, index int) int {
	label := l.Inputs[input].Label
	array, own := element(label)
	wanted := strings.Replace(label, array+"["+strconv.Itoa(own)+"]", array+"["+strconv.Itoa(index)+"]", 1)
	if found := slices.IndexFunc(l.Inputs, func(in binding.Input) bool { return in.Label == wanted }); found >= 0 {
		return found
	}
	return input
}

// kinship is how strongly two names suggest the same light.
func kinship(a, b string) (score int) {
	structA, _, inStruct := strings.Cut(a, ".")
	if structB, _, _ := strings.Cut(b, "."); inStruct && structA == structB {
		score += 4
	}
	familyA, numberA := binding.ParseName(a).Owner()
	familyB, numberB := binding.ParseName(b).Owner()
	if numberA == numberB {
		score += 2
	}
	if familyA == familyB {
		score += 3
	}
	return score
}

func (l *lab) nearestKin(input int, among []int) int {
	best, bestScore := 0, -1
	for n, other := range among {
		if score := kinship(l.Inputs[input].Label, l.Inputs[other].Label); score > bestScore {
			best, bestScore = n, score
		}
	}
	return best
}

// groupLights makes a slot for each input that places a light, and gives every other input of a light to one of them.
func (l *lab) groupLights() {
	for i := range l.Inputs {
		if in := &l.Inputs[i]; follows(in) && in.Basis != binding.ByUser {
			leader := l.Inputs[l.sibling(i, lastStudied)]
			in.Meaning, in.Basis = leader.Meaning, leader.Basis
			if in.Basis == binding.ByUser {
				in.Basis = binding.ByName
			}
		}
	}
	l.findSpotDirections()
	placers := l.Find(binding.LightPosition, binding.LightDirection, binding.ToLight)
	slices.SortStableFunc(placers, func(a, b int) int {
		arrayA, indexA := element(l.Inputs[a].Label)
		arrayB, indexB := element(l.Inputs[b].Label)
		return cmp.Or(cmp.Compare(cmp.Or(arrayA, l.Inputs[a].Label), cmp.Or(arrayB, l.Inputs[b].Label)), indexA-indexB)
	})
	for _, input := range slices.Clone(placers) {
		if light, given := l.numbered[input]; given && light < len(placers) {
			at := slices.Index(placers, input)
			placers[at], placers[light] = placers[light], input
		}
	}
	l.Slots = append(l.Slots, make([]binding.Slot, len(placers)+1)...)[:max(1, len(placers))]
	for light, input := range placers {
		l.Inputs[input].Light = light
		l.Slots[light].Array, l.Slots[light].Element = element(l.Inputs[input].Label)
	}
	for i := range l.Inputs {
		in := &l.Inputs[i]
		if light, given := l.numbered[i]; given && !in.PlacesLight() {
			in.Light = light
		} else if in.OfLight() && !in.PlacesLight() {
			in.Light = l.nearestKin(i, placers)
		}
	}
	for _, i := range l.Find(binding.SpotCutoff) {
		outer := func(other int) bool { return binding.ParseName(l.Inputs[other].Label).Means("outer") }
		if in := &l.Inputs[i]; in.Basis != binding.ByUser && !outer(i) && slices.ContainsFunc(l.OfLight(in.Light, binding.SpotCutoff), outer) {
			in.Role = binding.SpotInner
		}
	}
}

// findSpotDirections takes a direction for a cone's axis if it goes with a position and a cutoff, or a type.
func (l *lab) findSpotDirections() {
	positions, cones := l.Find(binding.LightPosition), l.Find(binding.SpotCutoff, binding.LightType)
	for _, i := range l.Find(binding.LightDirection) {
		in := &l.Inputs[i]
		if positions == nil || in.Basis == binding.ByUser {
			continue
		}
		const sameFamilyAndNumber = 5
		akin := func(other int) bool { return kinship(in.Label, l.Inputs[other].Label) >= sameFamilyAndNumber }
		position := l.nearestKin(i, positions)
		if akin(positions[position]) && slices.ContainsFunc(cones, func(cone int) bool { return l.nearestKin(cone, positions) == position }) {
			in.Role = binding.SpotDirection
		}
	}
}

// copyToFollowers gives the later elements of an array of lights what was found for the last one that was studied.
func (l *lab) copyToFollowers() {
	l.groupLights()
	studied := slices.Clone(l.Terms)
	for light, slot := range l.Slots {
		leader := slices.IndexFunc(l.Slots, func(s binding.Slot) bool { return s.Array == slot.Array && s.Element == lastStudied })
		if l.studied(light) || leader < 0 {
			continue
		}
		l.Slots[light] = l.Slots[leader]
		l.Slots[light].Element = slot.Element
		for _, term := range studied {
			own, factors := false, slices.Clone(term.Factors)
			for n, factor := range factors {
				if in := l.Inputs[factor]; in.OfLight() && in.Light == leader {
					factors[n], own = l.sibling(factor, slot.Element), true
					l.Inputs[factors[n]].Light = light
				}
			}
			if term.Light == leader && (own || term.Kind != binding.AmbientTerm) {
				term.Light, term.Factors = light, factors
				l.Terms = append(l.Terms, term)
			}
		}
	}
}
