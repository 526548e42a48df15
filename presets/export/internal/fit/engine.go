// Package fit finds the numbers with which an engine's stock material and lights come nearest to PhongLab's picture.
//
// It is robust least squares on displayed colours, over points seen from all sides. Each parameter is bounded, and is
// regularised towards the usual conversion, so that the result stays sound in another scene.
package fit

import (
	"math"

	"phonglab/presets"
)

// Color is in the engine's space, unless it is said to be the preset's.
type Color = presets.Color

// Engine is a model of an engine's stock shading.
type Engine interface {
	Traits() Traits
	// Material and Falloff give the engine's numbers for some values of the parameters. Each call for the same
	// arguments must ask for the same parameters in the same order.
	Material(k *Parameters, guess InitialGuess) Material
	Falloff(k *Parameters, source *Source) Falloff
	// Attenuation is the share of a point or spot light that arrives, at a distance and at a cosine off its axis.
	Attenuation(f Falloff, distance, cos float64) float64
	Lobes(exponent float64, a Angles) Lobes
	Shade(m *Material, at *Surface, light *IncomingLight) Color
}

// Traits are what an engine has.
type Traits struct {
	Name        string
	Space       presets.ColorSpace    // in which it adds light up
	VertexSpace presets.ColorSpace    // in which it interpolates vertex colours
	Show        func(float64) float64 // from Space to the screen

	Highlights         LightHighlights
	AmbientColor       bool // a material has an ambient colour of its own
	ScriptAmbientColor bool // the export's script gives one to a material that is exported without lights
	ShininessMap       bool
	Shadows            bool
	ShadowsAddAsShown  bool // a light with shadows is added after Show
	LinearBlending     bool // transparent surfaces are blended in linear light, in the order of the mesh's triangles
	KeepsOpacity       bool // the space of blending is not known, so the fit leaves opacity alone
	TurnsBackFaces     bool // the far side of a transparent object is lit as if the shading were two-sided

	Environment *EnvironmentTraits // nil if the engine has no environment map
}

// LightHighlights is how far a light's highlight can differ from its diffuse colour.
type LightHighlights int

// From not at all to a colour of its own.
const (
	SameHighlights LightHighlights = iota
	ScaledHighlights
	ColoredHighlights
)

// Material is the numbers of any of the engines' materials; each uses those that it has.
type Material struct {
	Ambient, Diffuse, Specular, Emissive Color
	Exponent                             float64 // Blinn's
	F90                                  float64 // the reflectance at a grazing angle
	Metallic                             float64
	Reflectivity                         Color   // the factor on the environment's reflection, where that is apart from Specular
	AmbientShare                         float64 // the factor on ambient light, where a material has no ambient colour
	Opacity                              float64
	Grazing
}

// Grazing is what a material gains towards its outline. An engine works it into its emissive and specular colours, so each
// part is left out where a map takes that colour's place.
type Grazing struct {
	Rim               Color
	RimPower, Fresnel float64
}

// Roughness gives GGX about the width of a Blinn highlight.
func Roughness(exponent float64) float64 { return math.Sqrt(math.Sqrt(2 / (exponent + 2))) }

// Falloff is how a light weakens with distance, and off its axis. Range and Angle are 0 where there is none.
type Falloff struct {
	Decay, Range float64
	Angle        float64 // half of the cone's, in radians
	Edge         float64 // the engine's own number for the cone's softness
	Setback      float64 // how far the light is moved away from the object
}

// Light is one of the engine's lights. A colour of 1 lights a surface that faces it to the surface's own colour.
type Light struct {
	*Source
	Falloff
	Diffuse, Specular Color
}

// Rig is the result of a fit.
type Rig struct {
	Materials   []Material // the preset's, and then the ground's if there is one
	UnderSky    []Material // the same for use under an environment map; only for lone materials, and only with OneReflectance
	Lights      []Light
	Ambient     Color
	Environment *Environment // nil if there is no environment map

	// HighlightGain is how much brighter the highlights should be than the engine's lights can make them.
	// Materials that were fitted under these lights already make up for it.
	HighlightGain float64
}

// Angles are the cosines between the normal, and the directions to the light, to the viewer and half way.
type Angles struct{ NL, NV, NH, VH float64 }

// Schlick is the Fresnel weight, by Schlick's approximation.
func (a Angles) Schlick() float64 {
	x := 1 - a.VH
	return x * x * x * x * x
}

// GGX is π times the share of a rough surface that faces half way, for alpha, the square of its roughness.
func (a Angles) GGX(alpha float64) float64 {
	root := alpha / (a.NH*a.NH*(alpha*alpha-1) + 1)
	return root * root
}

// Lobes are what a white light gives at some angles.
type Lobes struct {
	Diffuse, Specular float64
	Fresnel           float64 // the weight of the reflectance at a grazing angle, against that at normal incidence
}

// IncomingLight is the lights' colours times their lobes, summed. The Fresnel sums have the Fresnel weight too.
type IncomingLight struct {
	Diffuse, FresnelDiffuse   Color
	Specular, FresnelSpecular Color
	Ambient                   Color
	Emissive                  float64 // 0 in a pass that only adds a light, else 1

	// The environment map: its cosine-weighted mean about the normal, and its blurred colour in the mirror direction.
	Irradiance, Radiance Color
	NV                   float64 // the cosine between the normal and the direction to the viewer
}

// Reflected is the highlight of a surface with Schlick's Fresnel term.
func (a *IncomingLight) Reflected(f0 Color, f90 float64) Color {
	return a.Specular.Add(a.FresnelSpecular.Scale(-1)).Mul(f0).Add(a.FresnelSpecular.Scale(f90))
}

// Surface is what the maps and the vertex colours multiply a material by at one point.
type Surface struct {
	Diffuse, Specular, Emissive Color
	DiffuseMap                  Color // Diffuse, less the vertex colours
	Shininess                   float64
}
