package match

import (
	"fmt"
	"image"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/mat"

	"phonglab/internal/geom"
)

// Circle is a ball's outline in pixels, measured from the picture's top left corner.
type Circle struct{ X, Y, Radius float64 }

// SmallestRadius leaves enough pixels to solve for a light.
const SmallestRadius = 6

// Inscribed is the largest circle in the middle of a picture. A matcap's ball fills it.
func Inscribed(size image.Point) Circle {
	return Circle{X: float64(size.X) / 2, Y: float64(size.Y) / 2, Radius: float64(min(size.X, size.Y)) / 2}
}

// String is the circle as --circle takes it.
func (c Circle) String() string {
	return fmt.Sprintf("%v,%v,%v", geom.Round(c.X, 1), geom.Round(c.Y, 1), geom.Round(c.Radius, 1))
}

// UnmarshalText reads what String writes.
func (c *Circle) UnmarshalText(text []byte) error {
	parts, numbers := strings.Split(string(text), ","), []float64{}
	for _, part := range parts {
		if number, err := strconv.ParseFloat(strings.TrimSpace(part), 64); err == nil && math.Abs(number) < 1e9 {
			numbers = append(numbers, number)
		}
	}
	if len(parts) != 3 || len(numbers) != 3 || numbers[2] <= 0 {
		return fmt.Errorf("%q is not a circle such as 320,240,100, which gives its centre and its radius in pixels", text)
	}
	*c = Circle{X: numbers[0], Y: numbers[1], Radius: numbers[2]}
	return nil
}

// normal is the ball's normal at a place in the picture, if that is within a fraction of the radius from the centre.
func (c Circle) normal(x, y, within float64) (normal geom.Vec, on bool) {
	x, y = (x-c.X)/c.Radius, (c.Y-y)/c.Radius
	return geom.V(x, y, math.Sqrt(max(0, 1-x*x-y*y))), x*x+y*y < within*within
}

// Check tells why a circle cannot be matched. It allows a ball that the picture's edge cuts a little off.
func (c Circle) Check(size image.Point) error {
	if !(c.Radius >= SmallestRadius) {
		return fmt.Errorf("the circle %v is too small: its radius must be at least %d pixels", c, SmallestRadius)
	}
	if margin := 0.75 * c.Radius; !(min(c.X, c.Y, float64(size.X)-c.X, float64(size.Y)-c.Y) >= margin) {
		return fmt.Errorf("the circle %v lies outside the picture, which is %d × %d pixels", c, size.X, size.Y)
	}
	return nil
}

type point struct{ x, y float64 }

// outside is how far a point lies beyond the circle.
func (c Circle) outside(p point) float64 {
	return math.Sqrt((p.x-c.X)*(p.x-c.X)+(p.y-c.Y)*(p.y-c.Y)) - c.Radius
}

// at is the point at an angle and at a distance from the centre.
func (c Circle) at(radians, distance float64) point {
	sin, cos := math.Sincos(radians)
	return point{c.X + distance*cos, c.Y + distance*sin}
}

// fitCircle is Kåsa's algebraic least-squares fit.
func fitCircle(points []point) (Circle, bool) {
	if len(points) < 3 {
		return Circle{}, false
	}
	a, b := mat.NewDense(len(points), 3, nil), mat.NewVecDense(len(points), nil)
	for i, p := range points {
		a.SetRow(i, []float64{2 * p.x, 2 * p.y, 1})
		b.SetVec(i, p.x*p.x+p.y*p.y)
	}
	var solved mat.VecDense
	if solved.SolveVec(a, b) != nil {
		return Circle{}, false
	}
	x, y := solved.AtVec(0), solved.AtVec(1)
	radius := math.Sqrt(solved.AtVec(2) + x*x + y*y)
	return Circle{X: x, Y: y, Radius: radius}, radius > 0
}
