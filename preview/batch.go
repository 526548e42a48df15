package preview

import (
	"github.com/go-gl/gl/v3.3-core/gl"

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
		batches[at].add(indexRun{first: form.Parts[i].First, count: form.Parts[i].Count})
	}
	return batches
}

func (b *batch) add(run indexRun) {
	if last := len(b.runs) - 1; last >= 0 && b.runs[last].first+b.runs[last].count == run.first {
		b.runs[last].count += run.count
	} else {
		b.runs = append(b.runs, run)
	}
}

// chunkTriangles is the most that one draw sends. Mesa's software renderer holds every triangle that it has been sent
// until it is told to flush, and only then do its other threads start on the pixels.
const chunkTriangles = 32_000

func (s *shape) drawBatch(b batch) { s.drawInChunks(b, chunkTriangles) }

func (s *shape) drawInChunks(b batch, triangles int) {
	gl.BindVertexArray(s.array)
	room := 3 * triangles
	for _, run := range b.runs {
		for run.count > 0 {
			if room == 0 {
				gl.Flush()
				room = 3 * triangles
			}
			count := min(run.count, room)
			gl.DrawElementsWithOffset(gl.TRIANGLES, int32(count), gl.UNSIGNED_INT, uintptr(4*run.first))
			run.first, run.count, room = run.first+count, run.count-count, room-count
		}
	}
}
