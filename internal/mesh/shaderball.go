package mesh

import (
	"math"

	"phonglab/internal/geom"
)

// shaderBall is a grooved shell with a pearl in its hollow, on a turned stand. The hollow looks to the right of the
// usual camera, which leaves a broad smooth shoulder for the highlight of a light on the left.
func shaderBall(b *builder, detail int) {
	const floor, foot = -1.34, 0.86
	// Lifted so that the crown and the foot's rim are equally far from the origin.
	lift := geom.Translation(geom.Y.Scale((floor*floor + foot*foot - 1) / (2 - 2*floor)))
	axis := geom.V(0.74, 0.22, 0.64).Unit()
	side := axis.Cross(geom.Y).Unit()
	tilted := lift.Mul(geom.Basis(side, axis, side.Cross(axis), geom.Vec{}))

	b.place = tilted
	b.lathe(detail+detail/4, 3, shell()...)
	for i, uv := range b.UVs { // the shell lies on its side, so its map is turned upright
		b.UVs[i] = [2]float32{uv[1], 3 - uv[0]}
	}

	const pearl = 0.37
	b.place = lift.Mul(geom.Translation(axis.Scale(0.6)))
	b.lathe(detail, 2, circle{radius: pearl})

	b.place = lift
	b.lathe(detail, 3,
		circle{y: floor},
		circle{x: foot - 0.03, y: floor + 0.03, radius: 0.03},
		circle{x: foot - 0.04, y: floor + 0.09, radius: 0.04},
		circle{x: 0.73, y: floor + 0.13},
		circle{x: 0.69, y: floor + 0.16, radius: 0.03},
		circle{x: 0.56, y: floor + 0.31, radius: -0.11},
		circle{x: 0.54, y: -0.86, radius: 0.045},
		circle{y: -1.03},
	)
	b.fit()
}

// shell is a ball of radius 1 with two grooves, and a bowl sunk into its top.
func shell() []circle {
	ball := circle{radius: 1}
	polar := func(latitude, distance, radius float64) circle {
		sin, cos := math.Sincos(geom.Radians(latitude))
		return circle{x: distance * cos, y: distance * sin, radius: radius}
	}
	edge := func(latitude, radius float64) circle { return polar(latitude, 1-radius, radius) }
	return []circle{
		ball,
		edge(-32, 0.02), polar(-28, 0.965, -0.035), edge(-24, 0.02),
		ball,
		edge(42, 0.016), polar(44.6, 0.97, -0.02), edge(47.2, 0.016),
		ball,
		edge(53.5, 0.04),
		{y: 0.72, radius: -0.51},
	}
}
