package gltf

import (
	"context"
	"image"

	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/fit"
	"phonglab/presets/export/internal/stage"
)

const (
	materialsUsage = "`materials.glb` is the mesh with its materials, for use under your own lights.\n\n"
	noMeshUsage    = "`materials.glb` holds the materials, but no mesh. In three.js, get them with `gltf.parser.getDependencies(\"material\")`. " +
		"Blender and Godot read only materials that a mesh uses, so for them export the preset on your own model, with `--mesh`.\n\n"
	lightsUsage = "`lights.glb` holds the lights.\n\n"
	sceneUsage  = "`scene.glb` has the lights and the camera too. glTF has no ambient light, so that file adds it to each material's " +
		"emissive colour. View it with no tone mapping and no environment.\n\n"
)

// Stock writes materials.glb, and scene.glb or, in a bare export, lights.glb.
func Stock(ctx context.Context, b *bundle.Bundle) error {
	reader := readers[b.Reader]
	rig, err := fit.Run(ctx, b, pbr{reader})
	if err != nil {
		return err
	}
	st := stage.New(b, b.Simplified, stage.Options{Colors: presets.Linear})
	st.TurnsBackFaces(b)
	var snippet struct {
		Materials  []material `json:"materials,omitempty"`
		Extensions *lightList `json:"extensions,omitempty"`
	}
	pictures := newPictures(b)
	if b.HasMaterials() {
		snippet.Materials = writeMaterials(newDocument(b, st), rig, pictures)
	}
	lit := newDocument(b, st)
	switch {
	case !b.Bare:
		writeScene(lit, rig, pictures)
	case b.HasLights():
		lit.addLights(rig.Lights, nil)
		lit.write("lights.glb")
		b.Usage += lightsUsage
	}
	if b.HasLights() {
		snippet.Extensions = lit.Extensions
	}
	if !b.Bare || b.HasLights() {
		b.Usage += reader.usage
	}
	b.Snippet = string(stage.JSON(b, snippet)) + "\n"
	return nil
}

func writeMaterials(d *document, rig *fit.Rig, pictures *pictures) []material {
	for i, fitted := range rig.Materials[:len(d.stage.Preset.Materials)] {
		if fitted.Ambient.Max() > 0 {
			d.bundle.Lose("glTF has no ambient light, so materials.glb leaves it out.")
		}
		fitted.Ambient = fit.Color{}
		d.addMaterial(&d.stage.Materials[i], fitted, pictures)
	}
	d.addObjects()
	d.write("materials.glb")
	d.bundle.Usage += map[bool]string{true: materialsUsage, false: noMeshUsage}[d.bundle.HasMesh()]
	return d.Materials
}

func writeScene(d *document, rig *fit.Rig, pictures *pictures) {
	b, st := d.bundle, d.stage
	for i, fitted := range rig.Materials {
		d.addMaterial(&st.Materials[i], fitted, pictures)
		if fitted.Ambient.Max() > 0 {
			b.Lose("In scene.glb, ambient light is added to the emissive colour.")
			if st.Materials[i].VertexColors && !st.Materials[i].Ground {
				b.Lose("%s: vertex colours do not tint its ambient light.", b.Material(i))
			}
		}
	}
	d.addObjects()
	_, ground := st.SplitGround()
	d.addMesh("ground", ground)
	d.addLights(rig.Lights, d.addCamera())
	d.write("scene.glb")
	b.Lose("glTF has no background colour.")
	b.Usage += sceneUsage
}

// pictures are made once for both files.
type pictures struct {
	*stage.Maps
	png map[string][]byte
}

func newPictures(b *bundle.Bundle) *pictures {
	var names code.Names
	p := &pictures{png: map[string][]byte{}}
	p.Maps = stage.NewMaps(b, func(hint string, pixels image.Image) string {
		name := names.File(hint, "map")
		p.png[name] = b.PNG(pixels)
		return name
	})
	return p
}
