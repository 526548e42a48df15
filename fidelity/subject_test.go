//go:build fidelity

package fidelity

import (
	"fmt"
	"image"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"phonglab/internal/picture"
	"phonglab/presets"
	"phonglab/presets/testdata/seeded"
)

const width, height = 320, 240

var otherEye = seeded.OtherEye

// subject is a preset under test, saved in a folder of its own.
type subject struct {
	name, dir, file string
	preset          *presets.Preset
	size            image.Point // of its pictures
	builtIn         bool        // it names no files, so its picture can be cached
}

func newSubject(t *testing.T, name string, p *presets.Preset) subject {
	t.Helper()
	dir := filepath.Join(work, name)
	s := subject{name: name, dir: dir, file: filepath.Join(dir, "preset.json"), preset: p, size: image.Pt(width, height)}
	must(t, os.MkdirAll(dir, 0o755))
	must(t, p.Save(s.file))
	return s
}

// changed is the subject with a change to its preset.
func (s subject) changed(t *testing.T, name string, change func(*presets.Preset)) subject {
	t.Helper()
	p := s.preset.Clone()
	p.Sections = presets.AllSections
	change(p)
	other := newSubject(t, s.name+"/"+name, p)
	other.size, other.builtIn = s.size, s.builtIn
	return other
}

// fromOtherEye is the subject as seen from otherEye, looking at the origin.
func (s subject) fromOtherEye(t *testing.T) subject {
	t.Helper()
	return s.changed(t, "other-eye", func(p *presets.Preset) {
		p.Stage.Camera = presets.Camera{Position: otherEye, Up: presets.Vec3{0, 1, 0}, FOV: p.Stage.Camera.FOV}
	})
}

// folder is where something that is made of the subject goes.
func (s subject) folder(name string, flags ...string) string {
	return filepath.Join(s.dir, name+strings.Join(flags, ""))
}

// export exports the subject, once, and returns the folder.
func (s subject) export(t *testing.T, target string, flags ...string) string {
	t.Helper()
	dir := s.folder(target, flags...)
	if _, err := os.Stat(dir); err != nil {
		exportFile(t, s.file, target, dir, flags...)
	}
	return dir
}

var folderLocks sync.Map

// lockFolder lets the subtests of two engines, which run side by side, take turns at the files that they share.
func lockFolder(dir string) (unlock func()) {
	stored, _ := folderLocks.LoadOrStore(dir, &sync.Mutex{})
	lock := stored.(*sync.Mutex)
	lock.Lock()
	return lock.Unlock
}

// render runs phonglab render with one sample a pixel, once, and returns the picture.
func (s subject) render(t *testing.T) *image.NRGBA {
	t.Helper()
	defer lockFolder(s.dir)()
	file := filepath.Join(s.dir, "phonglab.png")
	drawn := file
	if s.builtIn {
		drawn = s.cachedPicture(t)
	}
	if _, err := os.Stat(drawn); err != nil {
		run(t, program, "render", s.file, "-o", drawn, "--size", fmt.Sprint(s.size.X, "x", s.size.Y), "--samples", "1")
	}
	if s.builtIn {
		must(t, os.WriteFile(file, []byte(readText(t, drawn)), 0o644))
	}
	return readPicture(t, file)
}

// silhouette is white where the object is, and black elsewhere.
func (s subject) silhouette(t *testing.T) *image.NRGBA {
	t.Helper()
	return s.changed(t, "silhouette", func(p *presets.Preset) {
		p.Materials, p.Lights = []presets.Material{presets.NewMaterial()}, []presets.Light{}
		p.Materials[0].Emissive = presets.Color{1, 1, 1}
		p.Stage.Background, p.Stage.Ground, p.Stage.Sky = presets.Color{}, false, false
	}).render(t)
}

// levels is the error of a picture file against PhongLab's own picture.
func (s subject) levels(t *testing.T, file string) float64 {
	t.Helper()
	return difference(t, s.render(t), readPicture(t, file), s.silhouette(t))
}

// difference is the mean, over the mask's white pixels or all if it is nil, of each pixel's worst channel difference.
func difference(t *testing.T, a, b, mask *image.NRGBA) float64 {
	t.Helper()
	if a.Rect != b.Rect {
		t.Fatalf("one picture is %v pixels and the other %v", a.Rect.Size(), b.Rect.Size())
	}
	total, pixels := 0, 0
	for i := 0; i < len(a.Pix); i += 4 {
		if mask == nil || mask.Pix[i] > 127 {
			off := func(c int) int { return int(max(a.Pix[i+c], b.Pix[i+c]) - min(a.Pix[i+c], b.Pix[i+c])) }
			total, pixels = total+max(off(0), off(1), off(2)), pixels+1
		}
	}
	if pixels < a.Rect.Dx()*a.Rect.Dy()/100 {
		t.Fatalf("the object covers only %d pixels", pixels)
	}
	return float64(total) / float64(pixels)
}

func readPicture(t *testing.T, file string) *image.NRGBA {
	t.Helper()
	pixels, err := picture.Read(file)
	must(t, err)
	return pixels
}
