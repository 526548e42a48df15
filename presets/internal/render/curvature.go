package render

import (
	"math"

	"phonglab/internal/geom"
)

// NormalChange is the most that a component of the eye-space normal changes over a step across or up the picture. The
// normal map is left out. It is what a fragment shader gets from dFdx and dFdy, if the step is the width of a pixel.
func (r *Renderer) NormalChange(at *Interaction, step float64) (most float64) {
	a, b, c := at.corners[0].position, at.corners[1].position, at.corners[2].position
	face, along := b.Sub(a).Cross(c.Sub(a)), at.Position.Sub(r.view.Eye)
	if face.Dot(along) == 0 {
		return 0
	}
	here := interpolate(at.corners, at.weights).normal
	for _, axis := range []geom.Vec{r.view.Right, r.view.Up} {
		p := at.Position.Add(axis.Sub(along.Scale(axis.Dot(face) / along.Dot(face))).Scale(step))
		weight := func(from, to geom.Vec) float64 { return from.Sub(p).Cross(to.Sub(p)).Dot(face) / face.Dot(face) }
		change := interpolate(at.corners, [3]float64{weight(b, c), weight(c, a), weight(a, b)}).normal.Sub(here)
		most = max(most, math.Abs(change.Dot(r.view.Right)), math.Abs(change.Dot(r.view.Up)), math.Abs(change.Dot(r.view.Back)))
	}
	return most
}
