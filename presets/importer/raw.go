package importer

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/internal/property"
	"phonglab/presets/importer/internal/job"
)

// readRaw runs a format's reader. A model that lies far from the origin for its size, as surveys do, has lost its
// detail to float32 by then, so it is read a second time with its centre subtracted.
func readRaw(j *job.Job, f format, from job.Source) (*mesh.Raw, error) {
	raw, err := f.read(j, from)
	if err != nil || raw == nil {
		return nil, err
	}
	if origin, far := farOrigin(raw); far {
		j.Restart(origin)
		if raw, err = f.read(j, from); err != nil || raw == nil {
			return nil, err
		}
	}
	j.WarnOfBadNumbers(j.Path)
	if raw.DropInvalid(); len(raw.Corners) == 0 {
		return nil, j.Errorf("has no face whose positions are all finite numbers")
	}
	limitObjects(j, raw)
	return raw, nil
}

// farOrigin gives a round point near the model, if its coordinates are over 100 times its size.
func farOrigin(raw *mesh.Raw) (origin geom.Vec, far bool) {
	var sample mesh.Mesh
	for i := 0; i < len(raw.Corners); i += len(raw.Corners)/4096 | 1 {
		if p := raw.Positions[raw.Corners[i]]; p != mesh.Invalid {
			sample.Positions = append(sample.Positions, p)
		}
	}
	center, radius := sample.Bounds()
	if center.Len() <= 100*radius {
		return origin, false
	}
	step := math.Exp2(math.Floor(math.Log2(max(radius, center.Len()*1e-7))))
	return geom.V(math.Round(center.X/step), math.Round(center.Y/step), math.Round(center.Z/step)).Scale(step), true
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

// maxObjects bounds the parts that the preview draws one by one. Some programs start a group for every face.
const maxObjects = 100_000

func limitObjects(j *job.Job, raw *mesh.Raw) {
	objects := map[string]bool{}
	for _, run := range raw.Runs {
		if objects[run.Object] = true; len(objects) > maxObjects {
			j.Warn("has more than %d objects, so they are merged into one", maxObjects)
			for i := range raw.Runs {
				raw.Runs[i].Object, raw.Runs[i].Source = "", nil
			}
			return
		}
	}
}
