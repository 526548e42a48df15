// Package babylon reads a Babylon.js scene from the .babylon file that SceneSerializer writes.
package babylon

import (
	"cmp"
	"fmt"
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/limit"
	"phonglab/internal/mesh"
	"phonglab/presets"
	"phonglab/presets/importer/internal/game"
	"phonglab/presets/importer/internal/job"
)

type reader struct {
	*game.Scene
	document
	mirror     geom.Mat // into right-handed coordinates
	nodes      map[id]*placement
	geometries map[id]*vertices
	materials  map[id]*material
	multi      map[id]*multiMaterial
	casters    map[id]bool
	used       []*material // one a mesh and material
	sources    map[string]string
	physical   bool // most meshes have physically based materials
	skyBox     bool
}

func Read(j *job.Job, from job.Source) (*mesh.Raw, error) {
	r := reader{
		mirror: geom.Scaling(geom.V(1, 1, -1)), nodes: map[id]*placement{}, geometries: map[id]*vertices{}, materials: map[id]*material{},
		multi: map[id]*multiMaterial{}, casters: map[id]bool{}, sources: map[string]string{},
	}
	if err := game.ReadJSON(j, from, &r.document); err != nil {
		return nil, err
	}
	if err := r.index(); err != nil {
		return nil, j.Wrap(err)
	}
	if r.UseRightHandedSystem {
		r.mirror = geom.Identity()
	}
	r.Scene = game.New(j, r.colorSpace())
	for i := range r.Meshes {
		if err := r.addMesh(&r.Meshes[i]); err != nil {
			return nil, j.Errorf("mesh %s: %w", job.Quote(r.Meshes[i].Name), err)
		}
	}
	r.addEnvironment()
	r.addLights()
	r.setCamera()
	r.setDisplay()
	for _, left := range slices.Concat(r.ParticleSystems, r.SpriteManagers, r.PostProcesses, r.EffectLayers) {
		r.LeaveOut(left.Name, "a particle system, a set of sprites or a post-process")
	}
	return r.Finish()
}

// register files a thing under both of its ids. Of several with one id, Babylon.js takes the last.
func register[T any](index map[id]*T, thing *T, ids ...id) {
	for _, each := range ids {
		if each != "" {
			index[each] = thing
		}
	}
}

func (r *reader) index() error {
	var placements []*placement
	for _, list := range [][]node{r.TransformNodes, r.Meshes} {
		for i := range list {
			placements = append(placements, &list[i].placement)
		}
	}
	for i := range r.Cameras {
		placements = append(placements, &r.Cameras[i].placement)
	}
	for i := range r.FileLights {
		placements = append(placements, &r.FileLights[i].placement)
	}
	for _, p := range placements {
		register(r.nodes, p, p.ID, p.UniqueID)
	}
	for i, data := range r.Geometries.VertexData {
		register(r.geometries, &r.Geometries.VertexData[i].vertices, data.ID, data.UniqueID)
	}
	for i, m := range r.MultiMaterials {
		register(r.multi, &r.MultiMaterials[i], m.ID, m.UniqueID)
	}
	for i, text := range r.Materials {
		m, err := decodeMaterial(text)
		if err != nil {
			return fmt.Errorf("materials[%d]: %w", i, err)
		}
		register(r.materials, m, m.ID, m.UniqueID)
	}
	for _, generator := range r.ShadowGenerators {
		for _, caster := range generator.RenderList {
			r.casters[caster] = true
		}
	}
	return nil
}

// colorSpace follows most of the meshes. A StandardMaterial is lit in gamma space, and a physically based one is not.
func (r *reader) colorSpace() presets.ColorSpace {
	balance := 0
	for i := range r.Meshes {
		if n := &r.Meshes[i]; !n.InfiniteDistance && r.verticesOf(n).Positions != nil {
			r.used = append(r.used, r.materialsOf(n)...)
		}
	}
	for _, m := range r.used {
		balance += map[bool]int{true: 1, false: -1}[m.isPhysical()]
	}
	if r.physical = balance > 0; r.physical {
		return presets.Linear
	}
	return presets.Direct
}

func (p *placement) parentFromNode() geom.Mat {
	local := game.Pose(p.Position, game.Or(p.RotationQuaternion, [4]float64{3: 1}), [3]float64{1, 1, 1})
	if p.RotationQuaternion == nil {
		turn := func(axis geom.Vec, radians float64) geom.Mat { return geom.Rotation(axis, geom.Degrees(radians)) }
		local = local.Mul(turn(geom.Y, p.Rotation[1])).Mul(turn(geom.X, p.Rotation[0])).Mul(turn(geom.Z, p.Rotation[2]))
	}
	local = local.Mul(geom.Scaling(geom.From(game.Or(p.Scaling, [3]float64{1, 1, 1}))))
	if p.PivotMatrix != nil {
		pivot := geom.Mat(*p.PivotMatrix)
		return geom.Translation(pivot.Column(3).Neg()).Mul(local).Mul(pivot)
	}
	return local.Mul(game.Or((*geom.Mat)(p.LocalMatrix), geom.Identity()))
}

// parents gives the transform from a node's parent to PhongLab's world, and whether the node and all above it are enabled.
func (r *reader) parents(p *placement) (world geom.Mat, enabled bool) {
	world, enabled = geom.Identity(), game.Or(p.IsEnabled, true)
	for depth := 0; p.ParentID != ""; depth++ {
		parent := r.nodes[p.ParentID]
		if parent == nil || depth == limit.NodeDepth {
			r.WarnAbout(cmp.Or(p.Name, "unnamed"), "its parent is not in the file, or is its own ancestor, so it may be misplaced")
			break
		}
		p, world, enabled = parent, parent.parentFromNode().Mul(world), enabled && game.Or(parent.IsEnabled, true)
	}
	return r.mirror.Mul(world), enabled
}
