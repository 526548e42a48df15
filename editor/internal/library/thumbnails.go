package library

import (
	"context"
	"crypto/sha256"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"

	"phonglab/internal/picture"
	"phonglab/internal/textfile"
	"phonglab/presets"
	"phonglab/presets/library"
	"phonglab/presets/scene"
	"phonglab/preview"
)

const thumbnailSide = 168 // twice what is shown, for dense screens

// thumbnails draws the library's pictures in the background, and keeps them on disk.
type thumbnails struct {
	renderer func() (*preview.Renderer, error)
	onReady  func(library.Entry)
	ready    map[library.Entry]image.Image
	wanted   []library.Entry
	shown    *[]library.Entry // in the order in which they are drawn
	busy     bool
	previous *scene.Scene // lends its mesh and pictures to the next
}

// get gives a picture that is ready, and else asks for it.
func (t *thumbnails) get(entry library.Entry) image.Image {
	drawn, asked := t.ready[entry]
	if !asked {
		t.ready[entry], t.wanted = nil, append(t.wanted, entry)
		t.next()
	}
	return drawn
}

// forget drops the requests that are still waiting, when other entries have come into view.
func (t *thumbnails) forget() {
	for _, entry := range t.wanted {
		delete(t.ready, entry)
	}
	t.wanted = nil
}

func (t *thumbnails) next() {
	if t.busy || len(t.wanted) == 0 {
		return
	}
	slices.SortFunc(t.wanted, func(a, b library.Entry) int { return slices.Index(*t.shown, a) - slices.Index(*t.shown, b) })
	entry := t.wanted[0]
	t.busy, t.wanted = true, t.wanted[1:]
	go func() {
		drawn, _ := t.make(entry) // the tile stays blank, and a click on it gives the cause
		fyne.Do(func() {
			t.busy, t.ready[entry] = false, drawn
			t.onReady(entry)
			t.next()
		})
	}()
}

func (t *thumbnails) make(entry library.Entry) (image.Image, error) {
	p, _, err := entry.Load()
	if err != nil {
		return nil, err
	}
	stageForThumbnail(p)
	file := thumbnailFile(p)
	if cached, err := picture.Read(file); err == nil {
		return cached, nil
	}
	t.previous, err = scene.Load(context.Background(), p, t.previous, scene.Options{Lenient: true})
	if err != nil {
		return nil, err
	}
	renderer, err := t.renderer()
	if err != nil {
		return nil, err
	}
	drawn, err := renderer.Draw(context.Background(), t.previous,
		preview.Options{Width: thumbnailSide, Height: thumbnailSide, Samples: preview.DefaultSamples})
	if err != nil {
		return nil, err
	}
	if data, err := picture.EncodePNG(drawn); err == nil && file != "" && os.MkdirAll(filepath.Dir(file), 0o777) == nil {
		_ = textfile.Write(file, data) // without a cache it is only drawn again
	}
	return drawn, nil
}

// stageForThumbnail fills in the sections that a preset lacks with ones that show it off.
func stageForThumbnail(p *presets.Preset) {
	if p.Sections&presets.StageSection != 0 {
		return
	}
	p.Stage.Camera.Position = presets.Vec3{0, 0.9, 3.8}
	p.Stage.Background = presets.Color{0.12, 0.12, 0.12}.Convert(presets.Direct, p.ColorSpace)
	if p.Sections&presets.LightsSection == 0 { // a new document's, whose environment gives metal something to reflect
		start := library.Start()
		start.Sections = presets.LightsSection
		p.Apply(start, 0)
	}
	if p.Sections&presets.MaterialsSection == 0 {
		p.Stage.Mesh = "shaderball"
		p.Materials[0].Diffuse, p.Materials[0].Specular, p.Materials[0].Shininess = presets.Color{0.65, 0.65, 0.65},
			presets.Color{0.5, 0.5, 0.5}, 60
	}
}

// thumbnailFile is named after all that the picture depends on.
func thumbnailFile(p *presets.Preset) string {
	cache, err := os.UserCacheDir()
	if err != nil {
		return ""
	}
	content := fmt.Append(p.JSON(), fyne.CurrentApp().Metadata().Version)
	for _, file := range p.Files() {
		if info, err := os.Stat(file); err == nil {
			content = fmt.Append(content, info.Size(), info.ModTime().UnixNano())
		}
	}
	return filepath.Join(cache, "phonglab", "thumbnails", fmt.Sprintf("%.12x.png", sha256.Sum256(content)))
}
