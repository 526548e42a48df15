package babylon

import (
	"cmp"
	"slices"

	"phonglab/internal/geom"
	"phonglab/presets/importer/internal/game"
)

func (r *reader) verticesOf(n *node) *vertices {
	return cmp.Or(r.geometries[n.GeometryUniqueID], r.geometries[n.GeometryID], &n.vertices)
}

// materialsOf lists a mesh's materials by its submeshes.
func (r *reader) materialsOf(n *node) (materials []*material) {
	multi := r.multi[n.MaterialUniqueID]
	if multi == nil && r.materials[n.MaterialUniqueID] == nil {
		multi = r.multi[n.MaterialID]
	}
	if multi == nil {
		return []*material{cmp.Or(r.materials[n.MaterialUniqueID], r.materials[n.MaterialID], defaultMaterial())}
	}
	for i, name := range multi.Materials {
		if i < len(multi.MaterialsUniqueIDs) && r.materials[multi.MaterialsUniqueIDs[i]] != nil {
			name = multi.MaterialsUniqueIDs[i]
		}
		materials = append(materials, cmp.Or(r.materials[name], defaultMaterial()))
	}
	return materials
}

func (v *vertices) shape() *game.Geometry {
	if v.made == nil {
		colorSize := 4
		if len(v.Colors) == len(v.Positions) {
			colorSize = 3
		}
		v.made = &game.Geometry{
			Positions: game.Vectors[[3]float32](v.Positions, 3), Normals: game.Vectors[[3]float32](v.Normals, 3),
			UVs:    [2][][2]float32{game.Vectors[[2]float32](v.UVs, 2), game.Vectors[[2]float32](v.UVs2, 2)},
			Colors: game.Vectors[[4]float32](v.Colors, colorSize),
		}
		if len(v.Indices) > 0 {
			v.made.Indices = v.Indices
		}
	}
	return v.made
}

func (r *reader) addMesh(n *node) error {
	data, materials := r.verticesOf(n), r.materialsOf(n)
	switch {
	case n.DelayLoadingFile != "" || (data.Positions == nil && n.GeometryID != ""):
		r.LeaveOut(n.Name, "a mesh whose vertices are not in the file")
		return nil
	case data.Positions == nil || len(materials) == 0:
		return nil
	case n.InfiniteDistance || slices.ContainsFunc(materials, (*material).isSky):
		r.skyBox = true
		return nil
	case n.Type == "LinesMesh" || n.Type == "GreasedLineMesh" || n.Type == "GaussianSplattingMesh":
		r.LeaveOut(n.Name, "a mesh of lines or splats")
		return nil
	}
	if len(n.SkeletonID) > 0 && string(n.SkeletonID) != "-1" && string(n.SkeletonID) != "null" {
		r.WarnAbout(n.Name, "a skinned mesh is shown in its rest pose")
	}
	if n.BillboardMode != 0 {
		r.WarnAbout(n.Name, "a billboard does not turn to the camera")
	}
	o := game.Object{Geometry: data.shape(), Clockwise: r.isClockwise(n, materials[0]), NoShadow: !r.casters[n.ID]}
	if len(materials) > 1 { // meshes that share a geometry may divide it differently
		o.Geometry = o.Geometry.WithoutGroups()
		for _, sub := range n.SubMeshes {
			group := game.Group{Start: sub.IndexStart, Count: sub.IndexCount, Material: sub.MaterialIndex}
			o.Geometry.Groups = append(o.Geometry.Groups, group)
		}
	}
	for _, m := range materials {
		o.Materials = append(o.Materials, r.material(m, n))
	}
	return r.addInstances(n, o)
}

func (r *reader) addInstances(source *node, o game.Object) error {
	for i, n := range append([]node{*source}, source.Instances...) {
		parent, enabled := r.parents(&n.placement)
		world := parent.Mul(n.parentFromNode())
		o.Name, o.Copies, o.Tints = n.Name, []geom.Mat{world}, nil
		o.Hidden = !enabled || !game.Or(n.IsVisible, true) || game.Or(source.Visibility, 1) == 0
		o.NoShadow = !r.casters[n.ID]
		if thin := n.ThinInstances; thin != nil && i == 0 {
			o.Copies = game.Instances(world, thin.MatrixData, thin.InstancesCount)
			colors := slices.Concat(thin.UserThinInstance.Data.InstanceColor, thin.UserThinInstance.Data.Color)
			for _, tint := range game.Vectors[[3]float32](colors, 4) {
				o.Tints = append(o.Tints, geom.From(tint).Array())
			}
		}
		if err := r.Add(o); err != nil {
			return err
		}
	}
	return nil
}

// isClockwise is about the vertices' own numbers, read as right-handed. Babylon.js names the order on its screen.
func (r *reader) isClockwise(n *node, m *material) bool {
	const counterClockwise = 1
	orientation := cmp.Or(n.OverrideMaterialSideOrientation, m.SideOrientation, n.SideOrientation)
	return orientation == nil || (*orientation == counterClockwise) != r.UseRightHandedSystem
}
