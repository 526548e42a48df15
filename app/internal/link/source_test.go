package link

import (
	"context"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"phonglab/internal/picture"
	"phonglab/presets/scene"
)

// follower holds the newest scene and the newest error that Follow gave.
type follower struct {
	lock  sync.Mutex
	scene *scene.Scene
	err   error
}

func follow(t *testing.T, name string) *follower {
	s, err := scene.Open(t.Context(), name, scene.Options{})
	must(t, err)
	f, done := &follower{scene: s}, make(chan struct{})
	ctx, stop := context.WithCancel(t.Context())
	go func() {
		defer close(done)
		Source{Name: name}.Follow(ctx, s, func(s *scene.Scene) {
			f.lock.Lock()
			defer f.lock.Unlock()
			f.scene, f.err = s, nil
		}, func(err error) {
			f.lock.Lock()
			defer f.lock.Unlock()
			f.err = err
		})
	}()
	t.Cleanup(func() { stop(); <-done })
	return f
}

func (f *follower) sees(t *testing.T, what string, holds func(*scene.Scene) bool) (seen *scene.Scene) {
	t.Helper()
	eventually(t, what, func() bool {
		f.lock.Lock()
		defer f.lock.Unlock()
		seen = f.scene
		return f.err == nil && holds(seen)
	})
	return seen
}

func (f *follower) reports(t *testing.T, text string) {
	t.Helper()
	eventually(t, "an error about "+text, func() bool {
		f.lock.Lock()
		defer f.lock.Unlock()
		return f.err != nil && strings.Contains(f.err.Error(), text)
	})
}

func presetText(shininess int, diffuseMap string) string {
	return fmt.Sprintf(`{"version": 1, "materials": [{"shininess": %d, "maps": {"diffuse": %q}}], "stage": {"detail": 4}}`,
		shininess, diffuseMap)
}

func hasShininess(want float64) func(*scene.Scene) bool {
	return func(s *scene.Scene) bool { return s.Preset.Materials[0].Shininess == want }
}

func hasMapOfWidth(want int) func(*scene.Scene) bool {
	return func(s *scene.Scene) bool {
		return s.Textures[0].Diffuse != nil && s.Textures[0].Diffuse.Pixels.Rect.Dx() == want
	}
}

func writePicture(t *testing.T, path string, width int) {
	data, err := picture.EncodePNG(image.NewGray(image.Rect(0, 0, width, 1)))
	must(t, err)
	write(t, path, string(data))
}

func TestFollowSurvivesEveryWayOfSaving(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "looks")
	path := filepath.Join(dir, "a.json")
	write(t, path, presetText(1, "checker"))
	f := follow(t, path)
	first := f.sees(t, "the start", hasShininess(1))

	write(t, path, presetText(2, "checker"))
	if s := f.sees(t, "a save in place", hasShininess(2)); s.Mesh != first.Mesh || s.Textures[0] != first.Textures[0] {
		t.Error("the mesh or the map was read again")
	}
	write(t, path+".new", presetText(3, "checker"))
	must(t, os.Rename(path+".new", path))
	f.sees(t, "a save by renaming", hasShininess(3))

	write(t, path, `{"version": 1, "materials": [`)
	f.reports(t, "a.json")
	write(t, path, presetText(4, "checker"))
	f.sees(t, "a good save after a broken one", hasShininess(4))

	must(t, os.RemoveAll(dir))
	f.reports(t, "a.json")
	write(t, path, presetText(5, "checker"))
	f.sees(t, "a folder that was made again", hasShininess(5))
	write(t, path, presetText(6, "checker"))
	f.sees(t, "a save in the new folder", hasShininess(6))
}

func TestFollowTracksPictures(t *testing.T) {
	dir := t.TempDir()
	path, wood := filepath.Join(dir, "a.json"), filepath.Join(dir, "art", "wood.png")
	write(t, path, presetText(1, "art/wood.png"))
	f := follow(t, path)
	writePicture(t, wood, 2)
	f.sees(t, "a picture that was missing", hasMapOfWidth(2))
	must(t, os.Remove(wood))
	f.reports(t, "wood.png")
	writePicture(t, wood, 3)
	f.sees(t, "a picture that came back", hasMapOfWidth(3))

	write(t, filepath.Join(dir, "new.png"), "not a picture")
	write(t, path, presetText(1, "new.png"))
	f.reports(t, "new.png")
	writePicture(t, filepath.Join(dir, "new.png"), 4)
	f.sees(t, "the repair of a picture that no good scene had", hasMapOfWidth(4))
}

func TestFollowTracksAModelAndItsMaterialLibrary(t *testing.T) {
	const triangle = "mtllib paints.mtl\nusemtl a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0\nf 1 2 3\n"
	dir := t.TempDir()
	write(t, filepath.Join(dir, "door.obj"), triangle)
	write(t, filepath.Join(dir, "paints.mtl"), "newmtl a\nNs 10\n")
	f := follow(t, filepath.Join(dir, "door.obj"))
	write(t, filepath.Join(dir, "paints.mtl"), "newmtl a\nNs 20\n")
	f.sees(t, "the library's change", hasShininess(20))
	write(t, filepath.Join(dir, "door.obj"), triangle+"f 2 4 3\n")
	f.sees(t, "the model's change", func(s *scene.Scene) bool { return s.Mesh.Triangles() == 2 })
}
