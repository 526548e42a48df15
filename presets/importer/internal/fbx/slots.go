package fbx

import (
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/presets"
	"phonglab/presets/importer/internal/surface"
)

// slot is one entry in a model's list of materials.
type slot struct {
	name     string  // as the preset has it
	material *object // nil if the model has none
	source   *mesh.Source
}

// describeSlots gives each of an instance's slots its source, which also says what texture coordinates it uses.
func (f *file) describeSlots(in instance) {
	var parents []string
	for above := in.model.parent; above != nil; above = above.parent {
		parents = append(parents, above.label)
	}
	slices.Reverse(parents)
	sources := map[*object]*mesh.Source{} // a model may list a material twice
	for i, each := range in.slots {
		source := sources[each.material]
		if source == nil {
			source = mesh.NamedSource(in.model.label, "")
			source.Mesh, source.Parents, source.Node, source.ID = in.geometry.label, parents, in.model.index, in.model.value(0).id
			if each.material != nil {
				source.Slot, source.SlotIndex = each.material.label, each.material.index
				source.UVSet, source.UV = f.coordinatesOf(mainTexture(each.material), in.geometry)
			}
		}
		source.Primitives = append(source.Primitives, i)
		in.slots[i].source, sources[each.material] = source, source
	}
}

// coordinatesOf gives a texture's UV set, and the part of its transform that a material's tiling cannot hold.
// A map is read at translation + rotation · scaling · uv, so the mesh gets scaling⁻¹ · rotation · scaling.
func (f *file) coordinatesOf(texture, geometry *object) (set int, turn geom.Affine) {
	if texture == nil {
		return 0, geom.IdentityAffine
	}
	set = max(0, slices.IndexFunc(uvLayers(geometry), func(n *node) bool { return n.text("Name") == texture.word("UVSet") }))
	scale := surface.Round(texture.vector("Scaling", 1).Array())
	stretch, angle := geom.Tiling([2]float64(scale[:]), [2]float64{}), f.rotationOf(texture)
	if angle == 0 || stretch.Determinant() == 0 {
		return set, geom.IdentityAffine
	}
	if f.blender > 0 { // it turns first, and scales then
		return set, geom.Turning(angle)
	}
	return set, stretch.Inverse().Mul(geom.Turning(angle)).Mul(stretch)
}

// lookup is where a texture is read on a geometry.
func (f *file) lookup(texture, geometry *object) surface.Lookup {
	m := presets.NewMaterial()
	if texture != nil {
		setTiling(&m, texture)
	}
	set, turn := f.coordinatesOf(texture, geometry)
	return surface.Lookup{Set: set, UV: geom.Tiling(m.UVScale, m.UVOffset).Mul(turn), Wrap: m.Wrap}
}

// cornerUVs gives a UV set at each corner of a material's triangles, or nil if one of them lacks it.
func (f *file) cornerUVs(instances []instance, material *object, set int) (uvs [][2]float64) {
	seen := map[*object]bool{}
	for _, in := range instances {
		materials := in.model.linked("Material")
		if seen[in.geometry] || !slices.Contains(materials, material) {
			continue
		}
		seen[in.geometry] = true
		g, err := f.readGeometry(in.geometry, map[int]bool{set: true})
		if err != nil {
			return nil
		}
		for polygon := range g.polygons() {
			for i := 2; i < len(polygon) && materials[g.slotAt(polygon[0], len(materials))] == material; i++ {
				for _, c := range [3]corner{polygon[0], polygon[i-1], polygon[i]} {
					at := g.uvs[set].at(c)
					if at == mesh.None {
						return nil
					}
					uvs = append(uvs, g.uvs[set].uv(int(at)))
				}
			}
		}
	}
	return uvs
}

// rotationOf is in radians, which Blender writes where the format asks for degrees.
func (f *file) rotationOf(texture *object) float64 {
	angle := texture.vector("Rotation", 0).Z
	if f.blender > 0 {
		return angle
	}
	return geom.Radians(angle)
}

func uvLayers(geometry *object) (layers []*node) {
	for _, child := range geometry.children {
		if child.name == "LayerElementUV" {
			layers = append(layers, child)
		}
	}
	return layers
}
