package gltf

import (
	"context"
	"image"

	"phonglab/internal/picture"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/fit"
	"phonglab/presets/export/internal/stage"
)

const (
	materialsUsage = "`materials.glb` is the mesh with its materials, for use under your own lights.\n\n"
	sceneUsage     = "`scene.glb` has the lights and the camera too. glTF has no ambient light, so there it is folded into each material's " +
		"emissive colour. See it with no tone mapping and no environment. In Blender, import it with Lighting Mode set to " +
		"Unitless, and set the View Transform to Standard."
)

// Stock writes materials.glb and scene.glb.
func Stock(ctx context.Context, b *bundle.Bundle) error {
	rig, err := fit.Run(ctx, b, dielectric{})
	if err != nil {
		return err
	}
	st := stage.New(b, b.Simplified, stage.Options{Colors: presets.Linear})
	st.TurnsBackFaces(b)
	object, ground := st.Submeshes, []stage.Submesh(nil)
	if last := len(st.Submeshes) - 1; st.Preset.Stage.Ground {
		object, ground = st.Submeshes[:last], st.Submeshes[last:]
	}
	pictures, plain, lit := newPictures(b), newDocument(b, st), newDocument(b, st)
	for i, fitted := range rig.Materials {
		lit.addMaterial(&st.Materials[i], fitted, pictures)
		if fitted.Ambient.Max() > 0 {
			b.Lose("glTF has no ambient light. In scene.glb it is added to the emissive colour, and materials.glb leaves it out.")
			if st.Materials[i].VertexColors && st.Mesh.Colors != nil {
				b.Lose("%s has vertex colours, which do not tint its ambient light in glTF.", b.Material(i))
			}
		}
		if fitted.Ambient = (fit.Color{}); !st.Materials[i].Ground {
			plain.addMaterial(&st.Materials[i], fitted, pictures)
		}
	}
	lit.addMesh("object", object)
	lit.addMesh("ground", ground)
	lit.addLightsAndCamera(rig.Lights)
	lit.write("scene.glb")
	b.Lose("glTF has no background colour.")

	var snippet struct {
		Materials  []material `json:"materials,omitempty"`
		Extensions *lightList `json:"extensions,omitempty"`
	}
	if b.HasMaterials() {
		plain.addMesh("object", object)
		plain.write("materials.glb")
		snippet.Materials, b.Usage = plain.Materials, materialsUsage
	}
	if b.HasLights() {
		snippet.Extensions = lit.Extensions
	}
	b.Snippet, b.Usage = string(stage.JSON(b, snippet))+"\n", b.Usage+sceneUsage
	return nil
}

// pictures are made once for both files.
type pictures struct {
	stage.Maps
	png map[string][]byte
}

func newPictures(b *bundle.Bundle) *pictures {
	var names code.Names
	p := &pictures{png: map[string][]byte{}}
	p.Store = func(hint string, pixels image.Image) string {
		name := names.File(hint, "map")
		data, err := picture.EncodePNG(pixels)
		b.Fail(err)
		p.png[name] = data
		return name
	}
	return p
}
