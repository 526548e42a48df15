package render

import (
	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/presets"
)

// Layers are what one pixel shows, for code that shades and blends them itself.
type Layers struct {
	// Surfaces run from front to back. They are the nearest one, and those of the same material that show through it.
	Surfaces []Interaction
	Behind   presets.Color // all the rest, as shown
	Color    presets.Color // the whole pixel, as shown
}

// SampleLayers describes some pixels of a square picture. Keep chooses them, and is told how many pixels the same thing
// covers: the mesh, or the ground.
func (r *Renderer) SampleLayers(size int, keep func(ground bool, pixels int) bool) (all []Layers) {
	hits := r.rasterize(r.view, cameraRay, size, size)
	ray := func(i int) geom.Ray { return pixelRay(r.view, i%size, i/size, size, size) }
	var onMesh, beside []int
	for i := range hits {
		if len(hits[i]) > 0 {
			onMesh = append(onMesh, i)
		} else if r.ground != nil && ray(i).Direction.Y < 0 {
			beside = append(beside, i)
		}
	}
	for _, i := range onMesh {
		if keep(false, len(onMesh)) {
			all = append(all, r.layers(ray(i), hits[i]))
		}
	}
	for _, i := range beside {
		if at, hit := r.describeGround(ray(i)); keep(true, len(beside)) && hit {
			at.Opacity = 1 // its fading rim says nothing about its material
			all = append(all, Layers{Surfaces: []Interaction{at}, Color: Clamp(r.Shade(&at).lit).Convert(r.scene.Preset.ColorSpace, presets.Direct)})
		}
	}
	return all
}

func (r *Renderer) layers(ray geom.Ray, hits []mesh.Hit) (l Layers) {
	const most = 4 // deeper ones hardly show
	material, transmittance := r.parts[hits[0].Part].Material, 1.0
	for _, hit := range hits[:min(len(hits), most)] {
		if transmittance == 0 || r.parts[hit.Part].Material != material {
			break
		}
		at := r.describe(ray, hit)
		l.Surfaces, transmittance = append(l.Surfaces, at), transmittance*(1-at.Opacity)
	}
	shade, space := func(at *Interaction) presets.Color { return r.Shade(at).lit }, r.scene.Preset.ColorSpace
	if l.Color = r.composite(ray, hits, space, shade); transmittance > 0 {
		l.Behind = r.composite(ray, hits[len(l.Surfaces):], space, shade)
	}
	return l
}
