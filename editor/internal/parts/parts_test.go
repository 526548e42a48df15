package parts

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"phonglab/presets"
	"phonglab/presets/scene"
)

func newEditor(objects int, slots ...string) Editor {
	e := Editor{Mesh: &scene.Mesh{}, Preset: presets.New()}
	e.Preset.Materials = nil
	for i, slot := range slots {
		m := presets.NewMaterial()
		m.Name, m.Shininess = slot, float64(i)
		e.Preset.Materials = append(e.Preset.Materials, m)
		for object := range objects {
			e.Mesh.Parts = append(e.Mesh.Parts, scene.Part{Object: fmt.Sprint("object ", object), Material: slot})
		}
	}
	return e
}

// The model is a plain table of what each part should look like. Shininess tells the looks apart.
func TestEachEditChangesTheChosenPartsAndNoOthers(t *testing.T) {
	type look struct {
		shininess float64
		hidden    bool
	}
	for seed := range uint64(100) {
		random, e := rand.New(rand.NewPCG(seed, 0)), newEditor(3, "wall", "door", "")
		var want []look
		for i := range e.Mesh.Parts {
			want = append(want, look{shininess: float64(i / 3 % 2)}) // parts with no slot use the first material
		}
		for step := range 30 {
			chosen := slices.Sorted(slices.Values(random.Perm(len(want))[:1+random.IntN(len(want))]))
			material, change := random.IntN(len(e.Preset.Materials)), func(*look) {}
			switch action := random.IntN(4); action {
			case 0:
				e.Assign(chosen, material)
				change = func(l *look) { l.shininess = e.Preset.Materials[material].Shininess }
			case 1:
				e.Paint(chosen, presets.Material{Name: "door", Shininess: float64(100 + step)})
				change = func(l *look) { l.shininess = float64(100 + step) }
			case 2:
				e.SetHidden(chosen, step%2 == 0)
				change = func(l *look) { l.hidden = step%2 == 0 }
			case 3:
				e.Rename(material, []string{"wall", "door", "oak", "brick", ""}[random.IntN(5)])
			}
			for _, i := range chosen {
				change(&want[i])
			}
			for i, a := range e.assignments() {
				if got := (look{e.Preset.Materials[a.Material].Shininess, a.Hidden}); got != want[i] {
					t.Fatalf("seed %d, step %d: part %d is %+v, not %+v", seed, step, i, got, want[i])
				}
			}
		}
	}
}

func TestChangingOnesMindLeavesNoRule(t *testing.T) {
	e := newEditor(2, "wall", "door")
	e.Assign([]int{2}, 0)
	e.SetHidden([]int{0, 1}, true)
	e.Rename(1, "oak")
	if len(e.Preset.Parts) != 3 {
		t.Errorf("three edits wrote %+v", e.Preset.Parts)
	}
	e.Rename(1, "door")
	e.SetHidden([]int{0, 1}, false)
	e.Assign([]int{2}, 1)
	if len(e.Preset.Parts) != 0 {
		t.Errorf("%+v are left", e.Preset.Parts)
	}
}

func TestARuleForAMissingPartIsKept(t *testing.T) {
	e := newEditor(2, "wall", "door")
	missing := presets.PartRule{Object: presets.Some("chimney"), Material: presets.Some("door")}
	e.Preset.Parts = []presets.PartRule{missing}
	e.Assign([]int{0, 1, 2, 3}, 0)
	e.Rename(1, "oak")
	if missing.Material.Value = "oak"; !slices.Contains(e.Preset.Parts, missing) {
		t.Errorf("the rules are %+v", e.Preset.Parts)
	}
}

func BenchmarkAssigningHalfOf5000Parts(b *testing.B) {
	var chosen []int
	for i := range 2500 {
		chosen = append(chosen, 2*i)
	}
	for b.Loop() {
		newEditor(2500, "wall", "door").Assign(chosen, 1)
	}
}

func TestHidingAllPartsButOneTakesTwoRules(t *testing.T) {
	e := newEditor(50_000, "wall")
	var chosen []int
	for i := range len(e.Mesh.Parts) - 1 {
		chosen = append(chosen, i+1)
	}
	e.SetHidden(chosen, true)
	shown := slices.DeleteFunc(e.assignments(), func(a scene.Assignment) bool { return a.Hidden })
	if len(e.Preset.Parts) != 2 || len(shown) != 1 || e.assignments()[0].Hidden {
		t.Errorf("%d rules show %d parts", len(e.Preset.Parts), len(shown))
	}
}
