package threejs

import "testing"

func TestHalfBits(t *testing.T) {
	for value, want := range map[float64]uint32{-1: 0, 0: 0, 0x1p-24: 1, 0x1p-14: 0x0400, 1.0 / 3: 0x3555, 1: 0x3c00, 65504: 0x7bff, 1e9: 0x7bff} {
		if got := halfBits(value); got != want {
			t.Errorf("%v is %#04x, want %#04x", value, got, want)
		}
	}
}
