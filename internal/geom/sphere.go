package geom

import "math"

// FibonacciSphere is one of count directions that lie evenly on the sphere, on a spiral from +Z to −Z.
func FibonacciSphere(i, count int) Vec {
	z := 1 - (2*float64(i)+1)/float64(count)
	sin, cos := math.Sincos(2 * math.Pi * math.Phi * float64(i))
	return V(cos*math.Sqrt(1-z*z), sin*math.Sqrt(1-z*z), z)
}
