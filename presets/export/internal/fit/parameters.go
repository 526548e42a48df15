package fit

import (
	"math"

	"github.com/lucasb-eyer/go-colorful"

	"phonglab/internal/solver"
)

// Parameters hands out the fit's unknowns: bounded numbers, and colours.
type Parameters struct{ *solver.Parameters }

// initialGuesses leaves every parameter at its guess.
func initialGuesses() *Parameters { return &Parameters{&solver.Parameters{}} }

// NoCeiling is for Near and Color.
const NoCeiling = math.MaxFloat32

// How far a colour's hue may turn, in degrees, and by what factor its saturation may change.
const (
	hueTurn    = 18
	saturation = 2
)

// Color is a colour whose brightest channel is Near the guess's. It keeps its hue, near enough, and grey stays grey.
func (k *Parameters) Color(guess Color, factor, ceiling float64) Color {
	brightest := k.Near(guess.Max(), factor, ceiling)
	if brightest == 0 {
		return Color{}
	}
	if guess[0] == guess[1] && guess[1] == guess[2] {
		return Color{brightest, brightest, brightest}
	}
	hue, chroma, _ := colorful.Color{R: guess[0], G: guess[1], B: guess[2]}.Hsv()
	hue = math.Mod(hue+360+k.Between(-hueTurn, 0, hueTurn), 360)
	chroma = 1 - math.Pow(1-chroma, k.Near(1, saturation, NoCeiling))
	turned := colorful.Hsv(hue, chroma, brightest)
	tuned := Color{turned.R, turned.G, turned.B}
	for c := range tuned {
		if guess[c] == 0 || tuned[c] < 0 { // pure red stays pure
			tuned[c] = 0
		}
	}
	return tuned
}
