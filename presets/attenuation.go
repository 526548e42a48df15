package presets

import "phonglab/internal/property"

// Attenuation is how a light weakens with distance: a polynomial's coefficients, or a fade's radius.
type Attenuation struct {
	Model                       AttenuationModel
	Constant, Linear, Quadratic float64
	Radius                      float64
}

// AttenuationModel names a formula; docs/lighting.md has them.
type AttenuationModel string

// The attenuation models.
const (
	Polynomial    AttenuationModel = "polynomial"
	FadeLinear    AttenuationModel = "fade-linear"
	FadeQuadratic AttenuationModel = "fade-quadratic"
	FadeSmooth    AttenuationModel = "fade-smooth"
	FadeGaussian  AttenuationModel = "fade-gaussian"
	Windowed      AttenuationModel = "windowed" // a polynomial that is eased out at a radius, as in three.js and Godot
)

// HasPolynomial tells whether the model uses Constant, Linear and Quadratic.
func (m AttenuationModel) HasPolynomial() bool { return m == Polynomial || m == Windowed }

func (a *Attenuation) properties() []field {
	coefficient := func(key, label, help string, at *float64, initial float64) field {
		return field{
			Key: key, Label: label, Help: help, Limits: property.NotNegative, Slider: span{Min: 0.001, Max: 10}, Log: true,
		}.NumberAt(at, initial)
	}
	used := func(key string) bool {
		return key == "model" || a.Model == Windowed || (key == "radius") != (a.Model == Polynomial)
	}
	return onlyWhereUsed([]field{
		property.ChoiceAt(field{
			Key: "model", Label: "Falloff",
			Help: "How the light weakens. A polynomial never reaches zero, unless it is windowed. A fade ends at about its radius.",
		}, &a.Model, Polynomial, FadeLinear, FadeQuadratic, FadeSmooth, FadeGaussian, Windowed),
		coefficient("constant", "Constant", "The light is divided by constant + linear·d + quadratic·d², where d is the distance.", &a.Constant, 1),
		coefficient("linear", "Linear", "Makes the light weaken in step with the distance.", &a.Linear, 0),
		coefficient("quadratic", "Quadratic", "Makes the light weaken with the square of the distance, as real light does.", &a.Quadratic, 0),
		field{
			Key: "radius", Label: "Radius", Limits: span{Min: tiny, Max: property.Huge}, Slider: span{Min: 0.5, Max: 100}, Log: true,
			Help: "The distance at which the fade ends; a Gaussian is down to 37% there.",
		}.NumberAt(&a.Radius, 10),
	}, used, "with the model "+string(a.Model))
}

func (a *Attenuation) fault() string {
	if a.Model.HasPolynomial() && max(a.Constant, a.Linear, a.Quadratic) < tiny {
		return "constant, linear and quadratic are all zero, which divides by zero"
	}
	return ""
}
