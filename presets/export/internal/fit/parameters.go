package fit

import (
	"math"

	"github.com/lucasb-eyer/go-colorful"

	"phonglab/internal/geom"
)

// Parameters hands out the fit's unknowns in turn. A knob at 0 gives its usual value, and no setting takes it past its bounds.
type Parameters struct {
	settings []float64 // those that are missing are 0
	used     int
}

func (k *Parameters) next() float64 {
	if k.used++; k.used > len(k.settings) {
		return 0
	}
	return k.settings[k.used-1]
}

// Between is a value within two bounds.
func (k *Parameters) Between(low, usual, high float64) float64 {
	if low >= high {
		return high
	}
	const margin = 0.03 // on a bound itself, the knob would have no effect
	share := geom.Clamp((usual-low)/(high-low), margin, 1-margin)
	return low + (high-low)*share/(share+(1-share)*math.Exp(-2*k.next()))
}

// Near is a value within a factor of the usual one, and no more than the ceiling. Zero stays zero.
func (k *Parameters) Near(usual, factor, ceiling float64) float64 {
	if usual = min(usual, ceiling); !(usual > 0) {
		return 0
	}
	return math.Exp(k.Between(math.Log(usual/factor), math.Log(usual), math.Log(min(usual*factor, ceiling))))
}

// NoCeiling is for Near and Color.
const NoCeiling = math.MaxFloat32

// How far a colour's hue may turn, in degrees, and by what factor its saturation may change.
const (
	hueTurn    = 18
	saturation = 2
)

// Color is a colour whose brightest channel is Near the usual one's. It keeps its hue, near enough, and grey stays grey.
func (k *Parameters) Color(usual Color, factor, ceiling float64) Color {
	brightest := k.Near(usual.Max(), factor, ceiling)
	if brightest == 0 {
		return Color{}
	}
	if usual[0] == usual[1] && usual[1] == usual[2] {
		return Color{brightest, brightest, brightest}
	}
	hue, pure, _ := colorful.Color{R: usual[0], G: usual[1], B: usual[2]}.Hsv()
	hue = math.Mod(hue+360+k.Between(-hueTurn, 0, hueTurn), 360)
	pure = 1 - math.Pow(1-pure, k.Near(1, saturation, NoCeiling))
	turned := colorful.Hsv(hue, pure, brightest)
	tuned := Color{turned.R, turned.G, turned.B}
	for c := range tuned {
		if usual[c] == 0 || tuned[c] < 0 { // pure red stays pure
			tuned[c] = 0
		}
	}
	return tuned
}
