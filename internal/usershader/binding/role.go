// Package binding says what each of a shader's uniforms and attributes means, and works out their values for a scene.
package binding

import (
	"slices"
	"strings"
)

// Role is what an input means. docs/own-shader.md lists them.
type Role string

// The roles.
const (
	Unknown Role = "none"  // keeps its initialiser, or gets a neutral value
	Fixed   Role = "fixed" // keeps the numbers of its Meaning

	Position    Role = "position"
	Normal      Role = "normal"
	UV          Role = "uv"
	VertexColor Role = "vertex-color"
	Tangent     Role = "tangent"
	Bitangent   Role = "bitangent"

	Model               Role = "model"
	View                Role = "view"
	Projection          Role = "projection"
	ModelView           Role = "model-view"
	ViewProjection      Role = "view-projection"
	ModelViewProjection Role = "model-view-projection"
	NormalMatrix        Role = "normal-matrix"
	InverseModel        Role = "inverse-model"
	InverseView         Role = "inverse-view"
	InverseModelView    Role = "inverse-model-view"
	ShadowMatrix        Role = "shadow-matrix"
	Eye                 Role = "eye-position"
	FromEye             Role = "view-direction"
	ToEye               Role = "to-eye"

	Ambient       Role = "ambient"
	Diffuse       Role = "diffuse"
	Specular      Role = "specular"
	Emissive      Role = "emissive"
	Shininess     Role = "shininess"
	Opacity       Role = "opacity"
	Ka            Role = "ambient-strength"
	Kd            Role = "diffuse-strength"
	Ks            Role = "specular-strength"
	GlobalAmbient Role = "global-ambient"
	DiffuseMap    Role = "diffuse-map"
	SpecularMap   Role = "specular-map"
	EmissiveMap   Role = "emissive-map"
	NormalMap     Role = "normal-map"
	HasMap        Role = "has-diffuse-map"
	UseBlinn      Role = "use-blinn"

	LightPosition  Role = "light-position"
	LightDirection Role = "light-direction" // the way that the light travels
	ToLight        Role = "to-light"
	LightHalfway   Role = "light-halfway"
	LightColor     Role = "light-color"
	LightAmbient   Role = "light-ambient"
	LightDiffuse   Role = "light-diffuse"
	LightSpecular  Role = "light-specular"
	LightIntensity Role = "light-intensity"
	LightEnabled   Role = "light-enabled"
	LightType      Role = "light-type"
	LightCount     Role = "light-count"
	LightRange     Role = "light-range"
	Constant       Role = "light-constant"
	Linear         Role = "light-linear"
	Quadratic      Role = "light-quadratic"
	SpotDirection  Role = "spot-direction"
	SpotBackward   Role = "spot-backward"
	SpotCutoff     Role = "spot-cutoff"
	SpotInner      Role = "spot-inner-cutoff"
	SpotExponent   Role = "spot-exponent"
)

// The roles that each sort of variable may have.
var (
	attributeRoles = []Role{Position, Normal, UV, VertexColor, Tangent, Bitangent}
	matrixRoles    = []Role{
		Model, View, Projection, ModelView, ViewProjection, ModelViewProjection, NormalMatrix,
		InverseModel, InverseView, InverseModelView, ShadowMatrix,
	}
	samplerRoles = []Role{DiffuseMap, SpecularMap, EmissiveMap, NormalMap}
	colorRoles   = []Role{Ambient, Diffuse, Specular, Emissive, GlobalAmbient, LightColor, LightAmbient, LightDiffuse, LightSpecular}
	placeRoles   = []Role{Eye, ToEye, FromEye, LightPosition, LightDirection, ToLight, LightHalfway, SpotDirection, SpotBackward}
	numberRoles  = []Role{
		Shininess, Opacity, Ka, Kd, Ks, HasMap, UseBlinn, LightIntensity, LightEnabled, LightType, LightCount, LightRange,
		Constant, Linear, Quadratic, SpotCutoff, SpotInner, SpotExponent,
	}
)

// OfLight tells whether each light has an input of its own for the role.
func (r Role) OfLight() bool {
	return strings.HasPrefix(string(r), "light-") || strings.HasPrefix(string(r), "spot-") || r == ToLight
}

// IsColor tells whether the role is a colour of the material or of a light.
func (r Role) IsColor() bool { return slices.Contains(colorRoles, r) }

// IsPlace tells whether the role is a position or a direction.
func (r Role) IsPlace() bool { return slices.Contains(placeRoles, r) }

// PlacesLight tells whether the role says where a light comes from.
func (r Role) PlacesLight() bool { return r == LightPosition || r == LightDirection || r == ToLight }

// Unit is the space of a vector or of the normal matrix, or the unit of a cone's angle.
type Unit string

// The units. The default is world space, or the angle's cosine.
const (
	InView    Unit = "view"
	InObject  Unit = "object"
	InDegrees Unit = "degrees"
	InRadians Unit = "radians"
)

func (r Role) units() []Unit {
	switch {
	case r == SpotCutoff || r == SpotInner:
		return []Unit{"", InDegrees, InRadians}
	case r == NormalMatrix:
		return []Unit{"", InView}
	case r.IsPlace():
		return []Unit{"", InView, InObject}
	}
	return []Unit{""}
}
