package job

import (
	"math"

	"phonglab/internal/mesh"
)

// MaxMagnitude bounds a mesh's numbers, so that their squares fit a float32.
const MaxMagnitude = 1e18

// IsFinite is false for NaN, and for a number past MaxMagnitude.
func IsFinite(value float64) bool { return math.Abs(value) <= MaxMagnitude }

// Position stores a point relative to Origin. For a bad one it gives mesh.Invalid, and its faces are dropped later.
// Like Finite, it may be called from any goroutine.
func (j *Job) Position(x, y, z float64) [3]float32 {
	if !IsFinite(x) || !IsFinite(y) || !IsFinite(z) {
		j.badNumbers.Store(true)
		return mesh.Invalid
	}
	return [3]float32{float32(x - j.Origin.X), float32(y - j.Origin.Y), float32(z - j.Origin.Z)}
}

// Finite stores a texture coordinate or a colour channel, or the fallback for a bad one.
func (j *Job) Finite(value float64, fallback float32) float32 {
	if !IsFinite(value) {
		j.badNumbers.Store(true)
		return fallback
	}
	return float32(value)
}

// UV stores texture coordinates; a bad one becomes 0.
func (j *Job) UV(u, v float64) [2]float32 { return [2]float32{j.Finite(u, 0), j.Finite(v, 0)} }

// Color stores a vertex colour; a bad channel becomes 1.
func (j *Job) Color(r, g, b float64) [3]float32 {
	return [3]float32{max(0, j.Finite(r, 1)), max(0, j.Finite(g, 1)), max(0, j.Finite(b, 1))}
}

// Alpha stores a vertex's alpha.
func (j *Job) Alpha(a float64) float32 { return min(max(j.Finite(a, 1), 0), 1) }

// WarnOfBadNumbers gives a warning if a bad number has been stored and none has been given. The place is where the
// reader is in the file, such as "model.obj:12"; a reader that does not call this gets the file's name alone.
func (j *Job) WarnOfBadNumbers(place string) {
	if j.badNumbers.Swap(false) && !j.warnedOfNumbers {
		j.warnedOfNumbers = true
		j.Warnings.Add(place, "a number is NaN or infinite; such texture coordinates become 0, and faces with such a position are skipped", "")
	}
}

// HasBadNumbers tells whether WarnOfBadNumbers has anything to say.
func (j *Job) HasBadNumbers() bool { return j.badNumbers.Load() }
