package fit

import (
	"context"
	"fmt"
	"sync"

	"phonglab/internal/parallel"
	"phonglab/internal/progress"
	"phonglab/presets"
)

// manyFits take seconds, and so report their progress.
const manyFits = 50

// eachDistinct sets the rig's chosen materials to what fit gives, on all cores. Equal materials are fitted once, unless
// they show: those are fitted to their own pixels.
func (m *model) eachDistinct(ctx context.Context, rig *Rig, chosen, shows func(int) bool, fit func(int) Material) {
	type key struct {
		guess   InitialGuess
		numbers string
	}
	var groups [][]int
	groupOf := map[key]int{}
	for i, guess := range m.guesses {
		if !chosen(i) {
			continue
		}
		material := *m.materials[i]
		material.Name, material.Maps = "", presets.Maps{} // one that hardly shows is fitted without its maps
		k := key{guess: guess, numbers: fmt.Sprint(material)}
		if shows(i) {
			k.numbers = fmt.Sprint(i)
		}
		group, found := groupOf[k]
		if !found {
			group = len(groups)
			groupOf[k], groups = group, append(groups, nil)
		}
		groups[group] = append(groups[group], i)
	}
	var reporting sync.Mutex
	done := 0
	parallel.For(len(groups), func(group int) {
		if ctx.Err() != nil {
			return
		}
		fitted := fit(groups[group][0])
		for _, i := range groups[group] {
			rig.Materials[i] = fitted
		}
		if len(groups) >= manyFits {
			reporting.Lock()
			defer reporting.Unlock()
			done++
			progress.Report(ctx, float64(done)/float64(len(groups)))
		}
	})
}
