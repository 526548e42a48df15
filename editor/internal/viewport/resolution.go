package viewport

import (
	"slices"
	"time"
)

// dynamicResolution chooses the size of drafts. A highlight cannot be judged in a blurred picture, so drafts keep the full
// resolution for as long as they come often enough to follow the hand, and give up no more of it than they must.
type dynamicResolution struct {
	step   int
	recent []time.Duration
}

var draftScales = [...]float64{1, 0.8, 0.64, 0.5, 0.4, 0.32, 0.25}

const (
	// A sharp draft is worth a longer wait than a blurred one. Painting the window takes time beside these.
	slowestSharp, slowestBlurred = 80 * time.Millisecond, 40 * time.Millisecond
	// pixelsPerStep is how many times more pixels a scale has than the next.
	pixelsPerStep = 1.6
)

func (p *dynamicResolution) scale() float64 { return draftScales[p.step] }

func slowest(step int) float64 {
	if step == 0 {
		return float64(slowestSharp)
	}
	return float64(slowestBlurred)
}

func (p *dynamicResolution) note(took time.Duration) {
	p.recent = append(p.recent, took)
	if len(p.recent) < 3 {
		return
	}
	// One slow draft may only have compiled a shader, and two may have met another program, so the quickest counts.
	quickest := float64(slices.Min(p.recent))
	p.recent = p.recent[:0]
	for ; quickest > slowest(p.step) && p.step < len(draftScales)-1; quickest /= pixelsPerStep {
		p.step++
	}
	for ; p.step > 0 && quickest*pixelsPerStep < slowest(p.step-1); quickest *= pixelsPerStep {
		p.step--
	}
}
