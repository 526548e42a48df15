package importer

import (
	"math"
	"path/filepath"

	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/internal/property"
	"phonglab/presets"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/surface"
)

func setStage(j *job.Job, m *mesh.Mesh) {
	p := j.Preset
	p.Sections |= presets.StageSection
	p.Stage.Mesh = filepath.Base(j.Path)
	j.CheckUnicode(p.Stage.Mesh)
	p.Stage.Background = surface.Round(p.Stage.Background.Convert(presets.Direct, p.ColorSpace))
	if p.Stage.Fit {
		p.Stage.Camera.Position = viewpoint(m, p.Stage.Camera.Position)
	}
}

// viewpoint keeps the default camera position, unless a flat model would be seen edge-on from there.
func viewpoint(m *mesh.Mesh, usual presets.Vec3) presets.Vec3 {
	var sum geom.Vec
	count := 0.0
	for i := 0; i < len(m.Normals); i += len(m.Normals)/1024 | 1 {
		sum, count = sum.Add(geom.From(m.Normals[i])), count+1
	}
	if sum.Len() < 0.99*count || math.Abs(sum.Unit().Z) > 0.2 {
		return usual
	}
	ahead := sum.Unit().Scale(4)
	return presets.Vec3{geom.Round(ahead.X, 2), geom.Round(ahead.Y, 2), geom.Round(ahead.Z, 2)}
}

// checkPreset makes sure that whatever is imported can be saved.
func checkPreset(j *job.Job) (err error) {
	check := func(owner string, properties []property.Property) {
		property.Walk(properties, func(path string, p property.Property) {
			if cause := p.Fault(); cause != "" && err == nil {
				err = j.Errorf("%s: %s: %s", owner, path, cause)
			}
		})
	}
	for _, m := range j.Preset.Materials {
		check("material "+job.Quote(m.Name), m.Properties())
	}
	for _, l := range j.Preset.Lights {
		check("light "+job.Quote(l.Name), l.Properties())
	}
	check("stage", j.Preset.Stage.Properties())
	return err
}

// WashedOut says why a material will look pale and flat, or "" if it will not, and gives the corrected material.
func WashedOut(m presets.Material) (reason string, mended presets.Material) {
	return surface.WashedOut(m)
}

// maxObjects bounds the parts that the preview draws one by one. Some programs start a group for every face.
const maxObjects = 100_000

func limitObjects(j *job.Job, draft *mesh.Draft) {
	objects := map[string]bool{}
	for _, run := range draft.Runs {
		if objects[run.Object] = true; len(objects) > maxObjects {
			j.Warn("has more than %d objects, so they are merged into one", maxObjects)
			for i := range draft.Runs {
				draft.Runs[i].Object = ""
			}
			return
		}
	}
}
