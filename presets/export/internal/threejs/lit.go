package threejs

import (
	"context"

	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/lit"
	"phonglab/presets/export/internal/script"
	"phonglab/presets/export/internal/shader"
	"phonglab/presets/export/internal/stage"
)

const aboutLit = "The materials run PhongLab's equation on three.js's own lights, so your game's lights, shadows and fog affect them. " +
	"A white light of intensity π acts as one of intensity 1 in PhongLab. " +
	"Their numbers are uniforms that you can change, as in `material.uniforms.materialShininess.value = 80`."

// maxSortedTriangles is the limit in js/sorting.js.
const maxSortedTriangles = 50_000

// Lit writes materials that run our equation on three.js's lights.
func Lit(_ context.Context, b *bundle.Bundle) error {
	data := lit.New(b)
	data.AddPictures(b)
	addModule(b, data, source("sorting.js"), source("table.js"), source("environment.js"), script.Blending, litSource(), source("lit.js"))
	script.LoseLinearBlending(b)
	if b.Scene.Mesh.Triangles() > maxSortedTriangles {
		shader.Engine{}.LoseSorting(b)
	}
	for _, light := range b.Scene.Lights() {
		if light.CastsSoftShadows() && b.HasLights() {
			b.Lose("%s casts shadows with a narrow, evenly blurred edge. In PhongLab the edge widens with the distance from the object.", b.Light(light.Index))
		}
	}
	if b.HasMesh() {
		d := newDocument(b, stage.New(b, b.Simplified, stage.Options{Colors: presets.Linear}))
		for i, m := range d.stage.Materials {
			placeholder := material{materialBase: d.materialBase(i, "MeshLambertMaterial")}
			placeholder.Color, placeholder.Opacity = hex(m.Diffuse.Convert(b.Scene.Preset.ColorSpace, presets.Direct)), m.Opacity
			d.Materials = append(d.Materials, stage.JSON(b, placeholder))
		}
		d.write()
	}
	b.Snippet, b.Usage = moduleSnippet(b), moduleUsage(b, aboutLit)
	return nil
}
