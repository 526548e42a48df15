// Package stage sets up the first picture of an imported model: its camera, its lights, and which sides are lit.
package stage

import (
	"path/filepath"
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/presets"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/surface"
)

// Set fills in the stage from the mesh, and from the job's lights and camera.
func Set(j *job.Job, m *mesh.Mesh, winding mesh.Winding) {
	p := j.Preset
	p.Sections |= presets.StageSection
	p.Stage.Mesh = filepath.Base(j.Path)
	j.CheckUnicode(p.Stage.Mesh)
	p.Stage.Background = surface.Round(p.Stage.Background.Convert(presets.Direct, p.ColorSpace))
	setSides(j, m, winding)
	faces, view := sampleFaces(m), &p.Stage.Camera
	view.Position = viewpoint(faces, view.Position)
	if j.Camera == nil && len(j.Lights) == 0 {
		return
	}
	center, radius := m.Bounds()
	center, radius = center.Add(m.Origin), max(radius, 1e-4)
	if dropLeftovers(j, center, radius); j.Camera == nil && len(j.Lights) == 0 {
		return
	}
	p.Stage.Fit = false // lights and a camera are placed in the file's own coordinates
	if j.Camera == nil {
		view.Position, view.Target = surface.Round(center.Add(geom.From(view.Position).Scale(radius)).Array()), surface.Round(center.Array())
	} else {
		*view = ownCamera(j.Camera, center, radius)
	}
	if len(j.Lights) > 0 {
		setLights(j, center, radius)
		fillIfDark(j, faces)
	}
}

// setSides lights back faces wherever they can be seen, as modelling programs do. That is all that an inside-out
// model needs. Where every face has a reversed twin, only the one that faces the camera is drawn.
func setSides(j *job.Job, m *mesh.Mesh, winding mesh.Winding) {
	p := j.Preset
	drawsBacks := slices.ContainsFunc(p.Materials, func(m presets.Material) bool { return m.Cull != presets.CullBack })
	if !drawsBacks || j.Options.AsWritten || j.Trusted {
		return
	}
	if winding == mesh.Doubled && j.Correct("every face is in the file twice, so only the one that faces you is drawn") {
		for i := range p.Materials {
			p.Materials[i].Cull = presets.CullBack
		}
	} else if !m.Closed {
		p.Shading.TwoSided = true
		p.Sections |= presets.ShadingSection
	}
}

// Where Blender's start-up scene has its camera, before and since 2.80, and its light; with Y up.
var (
	blenderCameras = []geom.Vec{geom.V(7.4811, 5.3437, 6.5076), geom.V(7.3589, 4.9583, 6.9258)}
	blenderLight   = geom.V(4.0762, 5.9039, -1.0055)
)

// dropLeftovers ignores a start-up camera that nobody moved to suit the model: it is in or right beside it, or sees only a speck.
// The start-up light goes with it.
func dropLeftovers(j *job.Job, center geom.Vec, radius float64) {
	if j.Camera == nil {
		return
	}
	eye := j.Camera.WorldFromCamera.Column(3)
	untouched := slices.ContainsFunc(blenderCameras, func(start geom.Vec) bool { return start.Sub(eye).Len() < 1e-3 })
	if size := radius / eye.Sub(center).Len(); untouched && (size > 0.8 || size < 0.02) && j.Correct("Blender's start-up camera does not show the model, so it was left out") {
		j.Camera = nil
		j.Lights = slices.DeleteFunc(j.Lights, func(l job.Light) bool { return geom.From(l.Position).Sub(blenderLight).Len() < 1e-3 })
	}
}

func ownCamera(camera *job.Camera, center geom.Vec, radius float64) presets.Camera {
	eye, forward := camera.WorldFromCamera.Column(3), camera.WorldFromCamera.Column(2).Neg().UnitOr(geom.Z.Neg())
	depth := center.Sub(eye).Dot(forward)
	if depth < radius/10 {
		depth = radius
	}
	return presets.Camera{
		Position: surface.Round(eye.Array()), Target: surface.Round(eye.Add(forward.Scale(depth)).Array()),
		Up: surface.Round(camera.WorldFromCamera.Column(1).UnitOr(geom.Y).Array()), FOV: geom.Round(camera.FOV, 3),
	}
}
