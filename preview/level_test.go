package preview

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/presets"
	"phonglab/presets/scene"
)

// clutter is a floor of tumbled cubes in four materials, under 20 fading lights of which two cast shadows.
func clutter(t *testing.T, cubes int, change func(*presets.Preset)) *scene.Scene {
	d := dice{rand.New(rand.NewPCG(7, 7))}
	s := sceneOf(t, `"stage": {"camera": {"position": [1, 1.5, 2], "fov": 50}}, "materials": [
		{"name": "a", "specular": [1, 1, 1], "maps": {"diffuse": "testdata/cases/map-diffuse.png", "normal": "testdata/cases/map-normal.png"}},
		{"name": "b", "diffuse": [0.9, 0.2, 0.1]}, {"name": "d", "diffuse": [0.1, 0.2, 0.9]},
		{"name": "c", "maps": {"opacity": "testdata/cases/map-specular.png"}, "alphaCutoff": 0.5}]`)
	s.Preset.Lights = nil
	for i := range 20 {
		l := presets.NewLight(presets.Point)
		l.Position, l.Diffuse, l.Shadows = presets.Vec3{d.between(-0.6, 0.6), 0.2, d.between(-0.6, 0.6)}, d.triple(0, 1), i < 2
		l.Attenuation.Model, l.Attenuation.Radius = pick(d, presets.FadeSmooth, presets.FadeGaussian), d.between(0.15, 0.4)
		l.Ambient = d.triple(0, 0.02)
		s.Preset.Lights = append(s.Preset.Lights, l)
	}
	s.Preset.Lights[0].Attenuation.Radius, s.Preset.Lights[1].Attenuation = 0.5, s.Preset.Lights[0].Attenuation
	cube, _ := mesh.Builtin("cube", 1)
	s.Mesh = &mesh.Mesh{}
	for i := range cubes {
		place := geom.Translation(geom.V(d.between(-0.6, 0.6), d.between(-0.1, 0.05), d.between(-0.6, 0.6)))
		place = place.Mul(geom.Euler(d.triple(0, 90))).Mul(geom.Scaling(geom.From(d.triple(0.02, 0.1))))
		s.Mesh.Parts = append(s.Mesh.Parts, mesh.Part{Material: string("aabdc"[i%5]), First: len(s.Mesh.Indices), Count: len(cube.Indices)})
		for _, index := range cube.Indices {
			s.Mesh.Indices = append(s.Mesh.Indices, index+uint32(len(s.Mesh.Positions)))
		}
		for j, position := range cube.Positions {
			s.Mesh.Positions = append(s.Mesh.Positions, place.Point(geom.From(position)).Float32())
			s.Mesh.Normals = append(s.Mesh.Normals, place.ForNormals().Direction(geom.From(cube.Normals[j])).Unit().Float32())
			s.Mesh.UVs = append(s.Mesh.UVs, [2]float32{cube.UVs[j][0] / 8, cube.UVs[j][1] / 8})
		}
	}
	change(s.Preset)
	return s
}

// A GPU draws every triangle under every light, so its way gives the right picture.
func TestCullingALevelLeavesItsPictureAsItIs(t *testing.T) {
	for name, change := range map[string]func(*presets.Preset){
		"from above": func(*presets.Preset) {},
		"from among the pieces": func(p *presets.Preset) {
			p.Stage.Camera.Position, p.Shading.TwoSided = presets.Vec3{0.2, 0.12, 0.3}, true
		},
		"mirrored and culled": func(p *presets.Preset) {
			p.Stage.Scale, p.Stage.Rotation, p.Materials[0].Cull = presets.Vec3{-1, 1.5, 1}, presets.Vec3{0, 30, 10}, presets.CullBack
		},
	} {
		for _, draft := range []bool{false, true} {
			t.Run(fmt.Sprint(name, ", draft ", draft), func(t *testing.T) {
				options := Options{Width: 200, Height: 150, Samples: 1, Draft: draft}
				setOnDevice(t, func(d *device) *bool { return &d.software }, false)
				setOnDevice(t, func(d *device) *int { return &d.bandPixels }, 200*100)
				want := draw(t, clutter(t, 6000, change), options)
				setOnDevice(t, func(d *device) *bool { return &d.software }, true)
				s := clutter(t, 6000, change)
				// A draft finds its own edges, and where two cubes cross either may show.
				compare(t, draw(t, s, options), want).within(t, map[bool]float64{false: 0.02, true: 0.1}[draft])
				s.Preset.Stage.Camera.FOV++
				if sent := trianglesIn(t, func() { draw(t, s, options) }); sent > s.Mesh.Triangles()/3 {
					t.Errorf("%d triangles of %d were sent", sent, s.Mesh.Triangles())
				}
			})
		}
	}
}

func TestLightsOfShortReachStillCastTheirShadows(t *testing.T) {
	const width, height = 64, 48
	s := clutter(t, 250, func(p *presets.Preset) { p.Stage.Camera.Position = presets.Vec3{0.3, 0.8, 0.6} })
	s.Textures = make([]scene.Textures, len(s.Textures)) // the equation in Go has no mipmaps
	compare(t, draw(t, s, Options{Width: width, Height: height, Samples: 1}), byEquation(s, width, height)).within(t, 1.5)
}
