package presets

import "phonglab/internal/property"

// Shading holds the choices of the lighting model.
type Shading struct {
	Specular         Highlight
	Interpolation    Interpolation
	GlobalAmbient    Color
	LocalViewer      bool
	TwoSided         bool
	AttenuateAmbient bool
}

// Highlight is the formula of the specular term.
type Highlight string

// The highlights.
const (
	Phong Highlight = "phong" // (r·v)^shininess
	Blinn Highlight = "blinn" // (n·h)^shininess
)

// Interpolation says where the equation is worked out.
type Interpolation string

// The interpolations.
const (
	PerPixel Interpolation = "phong"
	Gouraud  Interpolation = "gouraud"
	Flat     Interpolation = "flat"
)

// Properties describes the shading's fields, for PhongLab's own use.
func (s *Shading) Properties() []property.Property {
	return []field{
		property.ChoiceAt(field{
			Key: "specular", Label: "Highlight", Help: "The highlight's formula. Phong's uses r·v. Blinn's uses n·h, which is broader and stretches at grazing angles.",
		}, &s.Specular, Phong, Blinn),
		property.ChoiceAt(field{
			Key: "interpolation", Label: "Interpolation", Help: "The equation is worked out at each pixel (phong), each vertex (gouraud) or once a triangle (flat).",
		}, &s.Interpolation, PerPixel, Gouraud, Flat),
		field{
			Key: "globalAmbient", Label: "Ambient", Help: "Ambient light that comes from none of the lights.",
		}.ColorAt(s.GlobalAmbient[:], 0.2),
		field{
			Key: "localViewer", Label: "Local viewer", Help: "When this is off, the viewer is infinitely far away, so the view vector v is the same everywhere.",
		}.FlagAt(&s.LocalViewer, true),
		field{
			Key: "twoSided", Label: "Two-sided", Help: "Flips the normal on back faces, so that both sides of a surface are lit.",
		}.FlagAt(&s.TwoSided, false),
		field{
			Key: "attenuateAmbient", Label: "Attenuate ambient", Help: "A light's ambient fades with distance and cone, as in fixed-function OpenGL.",
		}.FlagAt(&s.AttenuateAmbient, false),
	}
}
