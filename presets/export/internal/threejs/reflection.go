package threejs

import (
	"fmt"
	"math"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/fit"
	"phonglab/presets/export/internal/script"
	"phonglab/presets/export/internal/stage"
)

// scene.json can hold no code, and MeshPhongMaterial does not reflect scene.environment by itself. So there each material
// has an envMap of its own, blurred for its shininess, and a light probe gives the environment's diffuse light.

// reflection is a MeshPhongMaterial's members for its envMap.
type reflection struct {
	EnvMap       string  `json:"envMap"`
	Combine      int     `json:"combine"`
	Reflectivity float64 `json:"reflectivity"`
}

func (d *document) reflection(e *fit.Environment, m fit.Material) *reflection {
	const addOperation = 2
	if e == nil || m.Reflectivity.Max() == 0 || !d.bundle.HasMesh() {
		return nil
	}
	// Both are rounded, so that similar materials share a picture.
	tint, strength := stage.Split(m.Reflectivity.Mul(e.Specular))
	for c := range tint {
		tint[c] = geom.Round(tint[c], 2)
	}
	exponent := reflectionExponent(m.Exponent)
	exponent = math.Round(math.Exp2(math.Round(4*math.Log2(max(exponent, 1))) / 4))
	blurred := e.Blurred(d.bundle, tint, exponent, 2/strength)
	file := script.NewPicture(d.bundle, d.bundle.Picture(fmt.Sprint("reflection-", exponent), blurred.Pixels)).File
	return &reflection{Combine: addOperation, Reflectivity: stage.Short(strength * blurred.Peak), EnvMap: d.addPanorama(file, linearFilter)}
}

func reflectionExponent(blinn float64) float64 { return blinn / 4 }

// lightProbe holds the environment as nine spherical harmonics (Ramamoorthi and Hanrahan, 2001), in three.js's order.
func (d *document) lightProbe(e *fit.Environment) *object {
	harmonics := bundle.Cached(d.bundle, e.Key, func() (sums [9]presets.Color) {
		const directions = 8192
		picture := e.Picture(fit.Color{1, 1, 1}, 128)
		for i := range directions {
			v := geom.FibonacciSphere(i, directions)
			color := fit.Color(picture.At(v)).Scale(4 * math.Pi / directions)
			for n, basis := range [9]float64{
				0.282095, 0.488603 * v.Y, 0.488603 * v.Z, 0.488603 * v.X,
				1.092548 * v.X * v.Y, 1.092548 * v.Y * v.Z, 0.315392 * (3*v.Z*v.Z - 1), 1.092548 * v.X * v.Z, 0.546274 * (v.X*v.X - v.Y*v.Y),
			} {
				sums[n] = sums[n].Add(color.Scale(basis))
			}
		}
		return sums
	})
	probe := &light{Color: 0xffffff, Intensity: 1}
	for _, harmonic := range harmonics {
		probe.Harmonics = append(probe.Harmonics, new(stage.Shorts(harmonic.Mul(e.Diffuse)))[:]...)
	}
	return &object{UUID: d.id("probe", 0), Type: "LightProbe", Name: "environment", light: probe}
}
