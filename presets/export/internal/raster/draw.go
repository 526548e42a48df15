package raster

import (
	"context"
	"image"
	"image/color"
	"math"

	"phonglab/internal/geom"
	"phonglab/internal/parallel"
	"phonglab/presets"
	"phonglab/presets/lighting"
	"phonglab/presets/scene"
)

// Shader is a way to shade. Shade is called from several goroutines; the ground's points have the material −1.
type Shader struct {
	Shade func(*Point) presets.Color
	Space presets.ColorSpace // of Shade's colours, and the one in which layers are blended
	// Unlit says that Shade reads none of our own lighting from its points, which saves working it out.
	Unlit bool
}

// Ours is PhongLab's own look.
func Ours(s *scene.Scene) Shader {
	space := s.Preset.ColorSpace
	return Shader{Space: space, Shade: func(p *Point) presets.Color {
		sum := p.Sum()
		for _, share := range p.Lights {
			sum = sum.Add(share.Diffuse.Add(share.Specular).Scale(p.Visible[share.Light] - 1))
		}
		// The probe's own colour, seen against black, has Gouraud shading's clamp at the vertices.
		ceiling := p.Color.Convert(presets.Direct, space).Scale(1 / p.Opacity).Add(p.surrounding)
		return presets.Color{min(sum[0], ceiling[0]), min(sum[1], ceiling[1]), min(sum[2], ceiling[2])}
	}}
}

// Draw takes one sample a pixel from the scene's camera. The mask is opaque where the mesh is.
func Draw(ctx context.Context, s *scene.Scene, look Shader, width, height int) (*image.RGBA, *image.Alpha, error) {
	d := drawing{scene: s, look: look, coverage: cover(s, s.View(), width, height), shadows: make([][]shadowMap, len(s.Preset.Lights))}
	for _, light := range s.Lights() {
		if light.CastsShadows() && ctx.Err() == nil {
			d.shadows[light.Index] = shadowMaps(s, light)
		}
	}
	d.sky, d.hasSky = s.Sky()
	if look.Unlit {
		s = s.With(s.Preset.Clone())
		s.Preset.Lights = nil
	}
	newProber := probers(s)
	picture, mask := image.NewRGBA(image.Rect(0, 0, width, height)), image.NewAlpha(image.Rect(0, 0, width, height))
	parallel.For(height, func(y int) {
		probe := newProber()
		for x := 0; x < width && ctx.Err() == nil; x++ {
			c := d.pixel(probe, y*width+x).Convert(look.Space, presets.Direct).Scale(255)
			picture.SetRGBA(x, y, color.RGBA{R: uint8(c[0] + 0.5), G: uint8(c[1] + 0.5), B: uint8(c[2] + 0.5), A: 255})
			mask.Pix[y*width+x] = uint8(255 * min(1, len(d.hits[y*width+x])))
		}
	})
	return picture, mask, ctx.Err()
}

type drawing struct {
	coverage
	scene   *scene.Scene
	look    Shader
	shadows [][]shadowMap // for each of the preset's lights
	sky     scene.Light
	hasSky  bool
}

func (d *drawing) pixel(probe prober, i int) (sum presets.Color) {
	through := 1.0
	add := func(p Point) {
		if !p.Hit || p.Opacity == 0 {
			return
		}
		p.Visible = make([]float64, len(d.shadows))
		for light, maps := range d.shadows {
			p.Visible[light] = visibility(maps, geom.From(p.Position), geom.From(p.Normal))
		}
		sum, through = sum.Add(lighting.Clamp(d.look.Shade(&p)).Scale(p.Opacity*through)), through*(1-p.Opacity)
	}
	for _, hit := range d.hits[i] {
		add(probe.mesh(d.rays[i], hit))
	}
	if through > 0 && d.scene.Preset.Stage.Ground {
		add(probe.ground(d.rays[i]))
	}
	backdrop := d.scene.Preset.Stage.Background
	if d.hasSky && through > 0 {
		backdrop = d.sky.Environment.Picture.At(d.sky.PictureFromWorld().Direction(d.rays[i].Direction))
	}
	return sum.Add(lighting.Clamp(backdrop).Convert(d.scene.Preset.ColorSpace, d.look.Space).Scale(through))
}

// Levels is the mean, over the mask's pixels, of each pixel's worst 8-bit channel difference.
func Levels(a, b *image.RGBA, mask *image.Alpha) float64 {
	total, pixels := 0.0, 0.0
	for i, covered := range mask.Pix {
		if covered != 0 {
			off := func(channel int) float64 { return math.Abs(float64(a.Pix[4*i+channel]) - float64(b.Pix[4*i+channel])) }
			total, pixels = total+max(off(0), off(1), off(2)), pixels+1
		}
	}
	return total / max(pixels, 1)
}
