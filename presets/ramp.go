package presets

import (
	"cmp"
	"slices"

	"github.com/tailscale/hujson"

	"phonglab/internal/property"
)

// Ramp colours the diffuse light by n·l. With no stops, that light is max(0, n·l) as usual.
type Ramp struct {
	stops [property.MaxStops]RampStop
	count int
}

// RampStop is a ramp's colour where n·l is At, from −1 to 1.
type RampStop struct {
	At    float64
	Color Color
}

// NewRamp sorts the stops, and keeps the first eight. Two at one place make a step, from the first to the second.
func NewRamp(stops ...RampStop) Ramp {
	var r Ramp
	r.count = copy(r.stops[:], stops)
	slices.SortStableFunc(r.stops[:r.count], func(a, b RampStop) int { return cmp.Compare(a.At, b.At) })
	return r
}

// Stops are in order of their places.
func (r Ramp) Stops() []RampStop { return r.stops[:r.count] }

// At is the factor on the diffuse light for a cosine n·l.
func (r *Ramp) At(cosine float64) Color {
	if r.count == 0 {
		return Color{1, 1, 1}.Scale(max(0, cosine))
	}
	next := slices.IndexFunc(r.stops[:r.count], func(stop RampStop) bool { return stop.At >= cosine })
	if next <= 0 {
		return r.stops[(next+r.count)%r.count].Color
	}
	from, to := r.stops[next-1], r.stops[next]
	share := (cosine - from.At) / (to.At - from.At)
	return from.Color.Scale(1 - share).Add(to.Color.Scale(share))
}

func (r *Ramp) numbers() (numbers []float64) {
	for _, stop := range r.Stops() {
		numbers = append(numbers, stop.At, stop.Color[0], stop.Color[1], stop.Color[2])
	}
	return numbers
}

func (r *Ramp) setNumbers(numbers []float64) {
	var stops []RampStop
	for each := range slices.Chunk(numbers, 4) {
		stops = append(stops, RampStop{At: each[0], Color: Color(each[1:])})
	}
	*r = NewRamp(stops...)
}

func (s *RampStop) properties() []field {
	return []field{
		field{Key: "at", Limits: span{Min: -1, Max: 1}, Help: "The value of n·l: −1 faces away from the light, and 1 faces it."}.NumberAt(&s.At, 0),
		field{Key: "color", Help: "What multiplies the diffuse light there."}.ColorAt(s.Color[:], 1),
	}
}

func (r *reader) ramp(list node) ([]float64, bool) {
	var stops []RampStop
	before := len(r.faults)
	for _, item := range r.list(list, property.MaxStops) {
		var stop RampStop
		members := r.readObject(item, stop.properties())
		if _, isObject := item.Value.Value.(*hujson.Object); isObject && (members["at"].path == "" || members["color"].path == "") {
			r.fault(item, `needs both "at" and "color"`)
		}
		stops = append(stops, stop)
	}
	return new(NewRamp(stops...)).numbers(), len(r.faults) == before
}
