package threejs

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/internal/panorama"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/fit"
	"phonglab/presets/export/internal/lit"
	"phonglab/presets/export/internal/script"
	"phonglab/presets/export/internal/shader"
	"phonglab/presets/export/internal/stage"
	"phonglab/presets/scene"
)

// addEnvironment gives the data file a stock export's environment map, and scene.json its diffuse light. Both get its sky.
func (d *document) addEnvironment(e *fit.Environment, rig *lit.Rig) {
	if e == nil {
		return
	}
	b, white := d.bundle, fit.Color{1, 1, 1}
	grid := bundle.Cached(b, e.Key, func() panorama.Grid { return e.Picture(white, panorama.Finest) })
	packed := bundle.Cached(b, e.Key, func() *shader.Atlas { return shader.PackGrids([][]panorama.Grid{{grid}}, true) })
	table := script.NewPicture(b, b.Map(packed.Texture))
	table.Table = true
	hue, strength := stage.Split(e.Diffuse)
	hue, strength = stage.Shorts(hue), stage.Short(strength)
	specular := stage.Shorts(e.Specular.Scale(1 / max(strength, 1e-12)))
	rig.Environments = append(rig.Environments, lit.Environment{
		Frame: lit.NewFrame("environment", geom.Identity(), false), Diffuse: hue[:], Specular: specular[:], Intensity: strength,
		Atlas: &lit.Picture{Picture: table}, Peak: packed.Peak,
	})
	d.Scene.Children = append(d.Scene.Children, d.lightProbe(e))
	if !e.Sky {
		return
	}
	const skyWidth = 2048
	sky := script.NewPicture(b, b.Map(bundle.Cached(b, e.Key, func() *scene.Texture { return lit.SkyTexture(e.Picture(e.SkyGain, skyWidth), presets.Linear) })))
	sky.SRGB, sky.Wrap[1] = true, presets.WrapClamp
	rig.Sky = &lit.Sky{Picture: &lit.Picture{Picture: sky}}
	d.Scene.Background = []byte(code.JS(d.addPanorama(sky.File, 0)))
	d.Scene.BackgroundRotation = [3]float64{0, math.Pi / 2, 0} // the middle of a 360° picture lies towards +X in three.js, and towards −Z here
}

// addPanorama adds a 360° picture to scene.json. A minFilter of 0 is the default, which has mipmaps.
func (d *document) addPanorama(file string, minFilter int) string {
	return d.addTexture(texture{
		Image: file, ColorSpace: "srgb", Repeat: [2]float64{1, 1}, Wrap: [2]int{wrapping[presets.WrapRepeat], wrapping[presets.WrapClamp]},
		Mapping: equirectangularMapping, MinFilter: minFilter,
	})
}
