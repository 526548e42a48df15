// Package lighting evaluates PhongLab's equation on the CPU, for a pixel or for any point.
package lighting

import (
	"phonglab/presets"
	"phonglab/presets/internal/render"
	"phonglab/presets/scene"
)

// Equation lights points of one scene. It may be used from several goroutines.
type Equation struct{ renderer render.Renderer }

// New prepares the equation for a scene, as its own camera sees it.
func New(s *scene.Scene) *Equation { return &Equation{*render.New(s)} }

// Probe follows the ray through the centre of a pixel; 0,0 is top left.
func (e *Equation) Probe(x, y, width, height int) Probe {
	return probeOf(e.renderer.Probe(x, y, width, height))
}

// Trace follows a ray from the camera.
func (e *Equation) Trace(ray scene.Ray) Probe { return probeOf(e.renderer.Trace(ray)) }

// ToViewer is the unit vector from a point to the viewer.
func (e *Equation) ToViewer(position scene.Vec) scene.Vec { return e.renderer.ToViewer(position) }

// Shade evaluates the equation at a point, without shadows.
func (e *Equation) Shade(s Surface) Terms { return Terms(e.renderer.Evaluate(s.internal())) }

// Share is one light's part of Shade.
func (e *Equation) Share(light *scene.Light, s Surface) Share {
	return shareOf(e.renderer.Share(light, s.internal()))
}

// Reflectance is a material's colours times their strengths.
func Reflectance(m *presets.Material) Terms { return Terms(render.Reflectance(m)) }

// Clamp keeps each channel within 0 and 1.
func Clamp(c presets.Color) presets.Color { return render.Clamp(c) }

// Attenuation is the fraction of a light that is left at a distance.
func Attenuation(a presets.Attenuation, distance float64) float64 {
	return render.Attenuation(a, distance)
}

// Cone is the fraction of a spot light that is sent off its axis by the angle with the given cosine.
func Cone(spot *presets.Light, cos float64) float64 { return render.Cone(spot, cos) }

// Highlight is the specular factor, for the unit normal and the unit vectors to the light and to the viewer.
func Highlight(model presets.Highlight, n, l, v scene.Vec, shininess float64) float64 {
	return render.Highlight(model, n, l, v, shininess)
}
