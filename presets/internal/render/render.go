// Package render is the CPU renderer behind the probe, an export's prediction and the fit. As in pbrt it takes three
// steps: intersect a ray with the mesh, describe the surface there as an Interaction, and shade that.
// shaders/equation.glsl is the same equation for the GPU.
package render

import (
	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/presets"
	"phonglab/presets/scene"
)

// Renderer draws one scene. It may be used from several goroutines.
type Renderer struct {
	scene           *scene.Scene
	shading         presets.Shading
	view            scene.View
	lights          []scene.Light
	worldFromObject geom.Mat
	objectFromWorld geom.Mat
	ground          *scene.Ground
	parts           []scene.Assignment

	// Two approximations that pay off over many pixels.
	prefiltered bool                // environments are read from their prefiltered levels
	shadowMaps  map[int][]shadowMap // by the light's index in the preset; a light without any traces rays
}

// New prepares an exact renderer for a scene, as its own camera sees it.
func New(s *scene.Scene) *Renderer {
	r := &Renderer{scene: s, shading: s.Preset.Shading, view: s.View(), lights: s.Lights(), worldFromObject: s.WorldFromObject()}
	r.objectFromWorld, r.parts = r.worldFromObject.Inverse(), s.Assignments()
	if s.Preset.Stage.Ground {
		r.ground = new(s.Ground())
	}
	return r
}

// Prefiltered reads environments as the preview does. The exact sum over a whole picture takes seconds for a small image.
func (r Renderer) Prefiltered() *Renderer {
	r.prefiltered = true
	return &r
}

// Probe follows the ray through the centre of a pixel; 0,0 is top left.
func (r *Renderer) Probe(x, y, width, height int) Probe {
	return r.Trace(pixelRay(r.view, x, y, width, height))
}

// Trace follows a ray from the camera.
func (r *Renderer) Trace(ray geom.Ray) Probe {
	nearest := Probe{Material: -1, Part: -1, Lights: []Share{}}
	color := r.composite(ray, r.intersect(ray, cameraRay), r.scene.Preset.ColorSpace, func(at *Interaction) presets.Color {
		layer := r.Shade(at)
		if !nearest.Hit {
			nearest = layer
			r.explain(&nearest, at)
		}
		return layer.lit
	})
	nearest.Color = color
	r.explainColor(&nearest)
	return nearest
}

// composite blends the hits and the ground over the backdrop in a colour space, and encodes the result. It shades the
// nearest first.
func (r *Renderer) composite(ray geom.Ray, hits []mesh.Hit, space presets.ColorSpace, shade func(*Interaction) presets.Color) presets.Color {
	return r.blended(ray, hits, space, shade).Convert(space, presets.Direct)
}

func (r *Renderer) blended(ray geom.Ray, hits []mesh.Hit, space presets.ColorSpace, shade func(*Interaction) presets.Color) presets.Color {
	over := func(at Interaction, behind func() presets.Color) presets.Color {
		coverage, weight := 1.0, at.Opacity
		if at.material.PreserveSpecular { // Shade has faded the body already
			coverage, weight = at.Opacity, 1
		}
		color := r.fogged(r.toneMapped(shade(&at), space), space, at.Position, coverage).Scale(weight)
		if at.Opacity == 1 {
			return color
		}
		return Clamp(color.Add(behind().Scale(1 - at.Opacity)))
	}
	backdrop := func() presets.Color { return r.backdrop(ray.Direction).Convert(r.scene.Preset.ColorSpace, space) }
	if len(hits) > 0 {
		return over(r.describe(ray, hits[0]), func() presets.Color { return r.blended(ray, hits[1:], space, shade) })
	}
	if at, hit := r.describeGround(ray); hit {
		return over(at, backdrop)
	}
	return backdrop()
}

func (r *Renderer) backdrop(direction geom.Vec) presets.Color {
	if sky, shown := r.scene.Sky(); shown {
		return r.toneMapped(sky.Environment.Picture.At(sky.PictureFromWorld().Direction(direction)), r.scene.Preset.ColorSpace)
	}
	return Clamp(r.scene.Preset.Stage.Background)
}

// View is the camera's.
func (r *Renderer) View() scene.View { return r.view }
