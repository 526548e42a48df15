package preview

import (
	"phonglab/internal/mesh"
	"phonglab/presets/scene"
)

// batch is the visible triangles that use one material, so that a model of many parts needs few changes of state.
type batch struct {
	material int
	runs     []indexRun
}

type indexRun struct{ first, count int }

// batchesOf groups the parts of a form of the scene's mesh, in the order in which their materials first appear.
func batchesOf(s *scene.Scene, form *mesh.Mesh) (batches []batch) {
	withForm := *s
	withForm.Mesh = form
	byMaterial := map[int]int{}
	for i, assigned := range withForm.Assignments() {
		if assigned.Hidden {
			continue
		}
		at, started := byMaterial[assigned.Material]
		if !started {
			at, byMaterial[assigned.Material] = len(batches), len(batches)
			batches = append(batches, batch{material: assigned.Material})
		}
		part, runs := form.Parts[i], batches[at].runs
		if last := len(runs) - 1; last >= 0 && runs[last].first+runs[last].count == part.First {
			runs[last].count += part.Count
		} else {
			batches[at].runs = append(runs, indexRun{first: part.First, count: part.Count})
		}
	}
	return batches
}

func (s *shape) drawBatch(b batch) {
	for _, run := range b.runs {
		s.draw(run.first, run.count)
	}
}
