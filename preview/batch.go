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
		batches[at].add(form.Parts[i])
	}
	return batches
}

func (b *batch) add(part mesh.Part) {
	if last := len(b.runs) - 1; last >= 0 && b.runs[last].first+b.runs[last].count == part.First {
		b.runs[last].count += part.Count
	} else {
		b.runs = append(b.runs, indexRun{first: part.First, count: part.Count})
	}
}

func (s *shape) drawBatch(b batch) {
	for _, run := range b.runs {
		s.draw(run.first, run.count)
	}
}
