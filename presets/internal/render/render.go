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
		return layer.clamped
	})
	nearest.Color = color
	nearest.explainColor(r.scene.Preset.ColorSpace)
	return nearest
}

// composite blends the hits, the ground and the backdrop from front to back in a colour space, and encodes the result.
func (r *Renderer) composite(ray geom.Ray, hits []mesh.Hit, space presets.ColorSpace, shade func(*Interaction) presets.Color) (sum presets.Color) {
	transmittance := 1.0
	add := func(at Interaction) {
		sum, transmittance = sum.Add(Clamp(shade(&at)).Scale(at.Opacity*transmittance)), transmittance*(1-at.Opacity)
	}
	for _, hit := range hits {
		if transmittance > 0 {
			add(r.describe(ray, hit))
		}
	}
	if transmittance > 0 {
		if at, hit := r.describeGround(ray); hit {
			add(at)
		}
		sum = sum.Add(Clamp(r.backdrop(ray.Direction)).Convert(r.scene.Preset.ColorSpace, space).Scale(transmittance))
	}
	return sum.Convert(space, presets.Direct)
}

func (r *Renderer) backdrop(direction geom.Vec) presets.Color {
	if sky, shown := r.scene.Sky(); shown {
		return sky.Environment.Picture.At(sky.PictureFromWorld().Direction(direction))
	}
	return r.scene.Preset.Stage.Background
}

// View is the camera's.
func (r *Renderer) View() scene.View { return r.view }
