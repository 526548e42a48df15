package threejs

import (
	"cmp"
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/importer/internal/game"
	"phonglab/presets/importer/internal/job"
)

// setCamera prefers the camera that is saved beside the scene. If it is in the scene too, its parents count.
func (r *reader) setCamera() {
	camera := r.file.Camera.Object
	if camera == nil {
		at := slices.IndexFunc(r.objects, func(o *object) bool { return o.Type == "PerspectiveCamera" })
		if at < 0 {
			return
		}
		camera = r.objects[at]
	} else if placed := r.byUUID[camera.UUID]; placed != nil && camera.UUID != "" {
		camera = placed
	} else {
		camera.world = game.Or(camera.Matrix, geom.Identity())
	}
	if camera.Type != "PerspectiveCamera" {
		r.LeaveOut(camera.Name, "an orthographic camera")
		return
	}
	half := math.Atan(math.Tan(geom.Radians(game.Or(camera.FOV, 50)/2)) / max(game.Or(camera.Zoom, 1), 1e-6))
	r.Camera = &job.Camera{WorldFromCamera: camera.world, FOV: geom.Degrees(2 * half)}
}

// setDisplay copies the fog and the tone mapping, for which PhongLab has three.js's formulas.
func (r *reader) setDisplay() {
	const cineon = 3
	stage, project := &r.Preset.Stage, r.file.Project
	operators := map[int]presets.ToneMapping{0: "none", 1: "linear", 2: "reinhard", 4: "aces", 6: "agx", 7: "neutral"}
	stage.ToneMapping = cmp.Or(operators[project.ToneMapping], "none")
	if project.ToneMapping != 0 {
		stage.Exposure = max(game.Or(project.ToneMappingExposure, 1), 0)
	}
	if project.ToneMapping == cineon {
		exposure := stage.Exposure
		r.FitToneMapping(append([]presets.ToneMapping{presets.ACESToneMapping}, game.PerChannelOperators...), func(linear float64) float64 {
			x := max(0, linear*exposure-0.004) // Hejl and Burgess-Dawson's curve
			return x * (6.2*x + 0.5) / (x*(6.2*x+1.7) + 0.06)
		})
	} else if operators[project.ToneMapping] == "" {
		r.Warn("its custom tone mapping is left out")
	}
	if fog := r.scene.Object.Fog; fog != nil && fog.Type == "FogExp2" {
		game.SetExponentialFog(r.Preset, fog.Color.linear(), fog.Density)
	} else if fog != nil {
		game.SetLinearFog(r.Preset, fog.Color.linear(), fog.Near, fog.Far)
	}
}
