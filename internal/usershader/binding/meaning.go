package binding

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"phonglab/internal/property"
	"phonglab/internal/usershader/sandbox"
)

// Meaning is a role in full.
type Meaning struct {
	Role
	Unit
	Light   int       // from 0
	Numbers []float64 // for Fixed
}

// String writes a meaning as a preset holds it: "light-position-in-view:2", say, or "0.5,0.5,1" for fixed numbers.
func (m Meaning) String() string {
	if m.Role == Fixed {
		return strings.ReplaceAll(property.Join(m.Numbers), " ", "")
	}
	text := string(m.Role)
	if m.Unit != "" {
		text += "-in-" + string(m.Unit)
	}
	if m.OfLight() && m.Light > 0 {
		text += ":" + strconv.Itoa(m.Light+1)
	}
	return text
}

// Choices lists the meanings that the input may have, for the light that it belongs to.
func (in *Input) Choices() (meanings []Meaning) {
	roles := slices.Concat(numberRoles, colorRoles)
	switch {
	case in.Kind == sandbox.Matrix:
		roles = matrixRoles
	case in.Kind == sandbox.Sampler:
		roles = samplerRoles
	case in.Attribute:
		roles = attributeRoles
	case in.IsVector():
		roles = slices.Concat(colorRoles, placeRoles)
	case !in.IsScalar():
		roles = nil
	}
	for _, role := range slices.Concat(roles, []Role{Unknown}) {
		for _, unit := range role.units() {
			meanings = append(meanings, Meaning{Role: role, Unit: unit, Light: in.Light})
		}
	}
	return meanings
}

// Parse is the opposite of Meaning.String, for the meanings that suit the input.
func (in *Input) Parse(text string) (Meaning, error) {
	if numbers, ok := parseNumbers(text); ok {
		return Meaning{Role: Fixed, Numbers: numbers}, nil
	}
	name, number, numbered := strings.Cut(strings.TrimSpace(text), ":")
	light, err := strconv.Atoi(number)
	if numbered && (err != nil || light < 1 || light > MostLights) {
		return Meaning{}, fmt.Errorf("in %q, a light's number from 1 to %d must follow the colon", text, MostLights)
	}
	var names []string
	for _, meaning := range in.Choices() {
		meaning.Light = 0
		if meaning.String() == name {
			meaning.Light = max(light-1, 0)
			return meaning, nil
		}
		names = append(names, meaning.String())
	}
	return Meaning{}, fmt.Errorf("%q is not a role for this variable; give it numbers, or one of %s", text, strings.Join(names, ", "))
}

func parseNumbers(text string) (numbers []float64, ok bool) {
	for part := range strings.SplitSeq(text, ",") {
		number, err := strconv.ParseFloat(strings.TrimSpace(part), 64)
		if err != nil || !(number >= -property.Huge && number <= property.Huge) {
			return nil, false
		}
		numbers = append(numbers, number)
	}
	return numbers, true
}
