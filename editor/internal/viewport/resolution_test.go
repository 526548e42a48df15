package viewport

import (
	"testing"
	"time"
)

// drag feeds in drafts that take a fixed time, and a further time in proportion to their pixels. It gives the last one's.
func (p *dynamicResolution) drag(fixed, atFullSize time.Duration, drafts int) (took time.Duration) {
	for range drafts {
		took = fixed + time.Duration(float64(atFullSize)*p.scale()*p.scale())
		p.note(took)
	}
	return took
}

func TestDraftsStaySharpWhileTheyFollowTheHand(t *testing.T) {
	var p dynamicResolution
	for range 20 {
		p.drag(0, 50*time.Millisecond, 4)
		if p.drag(3*time.Second, 0, 2); p.scale() != 1 {
			t.Fatalf("twenty pictures a second, with pauses for the compiler, were drawn at a scale of %v", p.scale())
		}
	}
}

func TestSlowDraftsGiveUpNoMoreResolutionThanTheyMust(t *testing.T) {
	var p dynamicResolution
	if took := p.drag(8*time.Millisecond, 160*time.Millisecond, 12); took > slowestBlurred || p.scale() != 0.4 {
		t.Errorf("drafts take %v at a scale of %v, though 0.4 is the largest that keeps up", took, p.scale())
	}
	if p.drag(time.Second, 0, 12); p.scale() != 0.25 {
		t.Errorf("a hopelessly slow scene is drawn at a scale of %v", p.scale())
	}
	if p.drag(time.Millisecond, 30*time.Millisecond, 3); p.scale() != 1 {
		t.Errorf("three drafts after the scene became light, the scale is still %v", p.scale())
	}
}
