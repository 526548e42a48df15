//go:build fidelity

package fidelity

import (
	"fmt"
	"path/filepath"
	"testing"
)

// The scene "parts" has names that would open a dialog if they ran, which the browser reports.
func TestPagesShowTheSceneAndOrbit(t *testing.T) {
	for _, target := range []string{"threejs", "babylon"} {
		t.Run(target, func(t *testing.T) {
			t.Parallel()
			subjects := scenes(t, shortOr([]string{"parts"}, []string{"bumps", "parts", "shadows"})...)
			var jobs []job
			for _, s := range subjects {
				plain := s.job(t, target)
				plain.Eye = nil
				jobs = append(jobs, plain)
				for _, fromDisk := range []bool{false, true} {
					name := filepath.Join(s.dir, fmt.Sprint(target, "-page-from-disk-", fromDisk))
					jobs = append(jobs, job{
						File: filepath.Join(s.export(t, target), "index.html"), Width: width, Height: height,
						Pictures: []string{name + ".png", name + "-dragged.png"}, FromDisk: fromDisk,
					})
				}
			}
			draw(t, jobs...)
			for i, s := range subjects {
				for _, page := range jobs[3*i+1 : 3*i+3] {
					shown := readPicture(t, page.Pictures[0])
					if off := difference(t, shown, readPicture(t, jobs[3*i].Pictures[0]), nil); off > 1 { // the page smooths edges
						t.Errorf("%s is %.2f levels from the scene", page.Pictures[0], off)
					}
					if moved := difference(t, shown, readPicture(t, page.Pictures[1]), s.silhouette(t)); moved < 3 {
						t.Errorf("%s: a drag changes the picture by only %.2f levels", page.Pictures[1], moved)
					}
				}
			}
		})
	}
}
