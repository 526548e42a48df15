package threejs

import (
	"fmt"
	"math"
	"slices"
	"strconv"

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

// environmentFields are the scene's members for its environment map.
type environmentFields struct {
	Environment          string     `json:"environment"`
	EnvironmentIntensity float64    `json:"environmentIntensity"`
	EnvironmentRotation  [3]float64 `json:"environmentRotation"`
	BackgroundRotation   [3]float64 `json:"backgroundRotation"`
}

// addEnvironment gives scene.json and the data file a stock export's environment map, and its sky.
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
	rig.Environments = append(rig.Environments, lit.Environment{
		Frame: lit.NewFrame("environment", geom.Identity(), false), Diffuse: hue[:], Specular: hue[:], Intensity: strength,
		Atlas: &lit.Picture{Picture: table}, Peak: packed.Peak,
	})

	// The middle of a 360° picture lies towards +X in three.js, and towards −Z here.
	quarterTurn := [3]float64{0, math.Pi / 2, 0}
	d.Scene.environmentFields = &environmentFields{EnvironmentIntensity: strength, EnvironmentRotation: quarterTurn, BackgroundRotation: quarterTurn}
	d.Scene.Environment = d.addTexture(texture{
		Image: "environment", Repeat: [2]float64{1, 1}, Wrap: [2]int{wrapping[presets.WrapRepeat], wrapping[presets.WrapClamp]},
		MagFilter: linearFilter, MinFilter: linearFilter, Mapping: equirectangularMapping, Type: halfFloatType,
	}, d.halfFloats(grid, hue))
	if !e.Sky {
		return
	}
	const skyWidth = 2048
	sky := script.NewPicture(b, b.Map(bundle.Cached(b, e.Key, func() *scene.Texture { return lit.SkyTexture(e.Picture(e.SkyGain, skyWidth), presets.Linear) })))
	sky.SRGB, sky.Wrap[1] = true, presets.WrapClamp
	rig.Sky = &lit.Sky{Picture: &lit.Picture{Picture: sky}}
	d.Scene.Background = []byte(code.JS(d.addTexture(texture{
		Image: sky.File, ColorSpace: "srgb", Repeat: [2]float64{1, 1}, Wrap: [2]int{wrapping[sky.Wrap[0]], wrapping[sky.Wrap[1]]}, Mapping: equirectangularMapping,
	}, []byte(code.JS(sky.File)))))
}

// halfFloats is a picture as ObjectLoader reads a DataTexture: RGBA, bottom row first. No file format that it loads holds values above 1.
func (d *document) halfFloats(grid panorama.Grid, tint fit.Color) []byte {
	if !d.bundle.HasMesh() { // there is no scene.json
		return nil
	}
	text := fmt.Appendf(nil, `{"width":%d,"height":%d,"type":"Uint16Array","data":[`, grid.Width, grid.Height)
	for y := grid.Height - 1; y >= 0; y-- {
		for pixel := range slices.Chunk(grid.Pix[3*y*grid.Width:][:3*grid.Width], 3) {
			for _, value := range [4]float64{float64(pixel[0]) * tint[0], float64(pixel[1]) * tint[1], float64(pixel[2]) * tint[2], 1} {
				text = append(strconv.AppendUint(text, uint64(halfBits(value)), 10), ',')
			}
		}
	}
	return append(text[:len(text)-1], "]}"...)
}

// halfBits encodes a value, clamped to what is neither negative nor infinite, as an IEEE 754 16-bit float.
func halfBits(value float64) uint32 {
	// Scaling by 2^-112 moves a float32's exponent bias from 127 to 15.
	return (math.Float32bits(float32(geom.Clamp(value, 0, 65504)*0x1p-112)) + 1<<12) >> 13
}
