package gltf

import (
	"cmp"
	"errors"
	"fmt"

	"phonglab/internal/limit"
	"phonglab/internal/mesh"
	"phonglab/presets/importer/internal/job"
)

// meshPlan is a mesh's triangles, as far as can be known without reading a buffer.
type meshPlan struct {
	primitives          []primitivePlan
	triangles, vertices int
}

// primitivePlan is a primitive that has triangles.
type primitivePlan struct {
	*primitive
	place     string
	index     int // among the mesh's primitives
	vertices  attributes
	material  int // -1 for none
	triangles int
}

// attributes are the accessors of a primitive's vertices, -1 where it has none. Primitives often share them.
type attributes struct {
	position, normal, uv, color int
	mapping                     uvMapping
	alpha                       bool   // the material uses the colours' alpha
	deformers                   string // tells apart primitives whose morph targets or joints differ
}

const (
	modeTriangles = 4
	modeStrip     = 5
	modeFan       = 6
)

// build plans the whole mesh first, since a small file can place a large mesh many times over.
func (g *file) build(placed []placedNode) (*mesh.Raw, error) {
	shapes := map[int]*meshPlan{}
	var visible []placedNode
	var total meshPlan
	for _, node := range placed {
		if node.Mesh == nil {
			continue
		}
		shape, known := shapes[*node.Mesh]
		if !known {
			var err error
			if shape, err = g.plan(*node.Mesh); err != nil {
				return nil, err
			}
			shapes[*node.Mesh], total.primitives = shape, append(total.primitives, shape.primitives...)
		}
		copies, err := g.instanceCount(node)
		if err = cmp.Or(err, job.CheckSize(shape.triangles, shape.vertices)); err != nil {
			return nil, err
		}
		visible, total.triangles, total.vertices = append(visible, node), total.triangles+copies*shape.triangles, total.vertices+copies*shape.vertices
		if err := job.CheckSize(total.triangles, total.vertices); err != nil {
			return nil, err
		}
	}
	if total.triangles == 0 && len(g.Materials) == 0 {
		return nil, errors.New("has no triangles and no materials")
	}
	return g.assemble(placed, visible, shapes, &total)
}

func (g *file) assemble(placed, visible []placedNode, shapes map[int]*meshPlan, total *meshPlan) (*mesh.Raw, error) {
	if err := cmp.Or(g.readLights(placed), g.readCamera(placed)); err != nil {
		return nil, err
	}
	for _, prim := range total.primitives {
		_, err := g.accessor(prim.vertices.position, 3)
		if err == nil && prim.Indices != nil {
			_, err = g.accessor(*prim.Indices, 1)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", prim.place, err)
		}
	}
	names, err := g.readMaterials(total.primitives)
	if err != nil {
		return nil, err
	}
	if total.triangles == 0 {
		g.Warn("has no triangles, so only its materials are read")
		return nil, nil
	}
	builder := g.newBuilder(total, names)
	for _, node := range visible {
		if err := builder.add(node, shapes[*node.Mesh]); err != nil {
			return nil, err
		}
	}
	if len(builder.Corners) == 0 {
		return nil, fmt.Errorf("nodes[%d]: a scale of zero leaves nothing to see", visible[0].index)
	}
	return &builder.Raw, nil
}

func (g *file) plan(index int) (*meshPlan, error) {
	m, err := item(g.Meshes, "meshes", index)
	if err != nil {
		return nil, err
	}
	shape, seen := &meshPlan{}, map[attributes]bool{}
	for i := range m.Primitives {
		prim := primitivePlan{primitive: &m.Primitives[i], index: i, place: fmt.Sprintf("meshes[%d].primitives[%d]", index, i)}
		err := g.expandDraco(prim.primitive)
		if err == nil {
			err = g.planPrimitive(&prim)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", prim.place, err)
		}
		if prim.triangles <= 0 {
			continue
		}
		shape.primitives, shape.triangles = append(shape.primitives, prim), shape.triangles+prim.triangles
		if !seen[prim.vertices] {
			seen[prim.vertices], shape.vertices = true, shape.vertices+g.Accessors[prim.vertices.position].Count
		}
	}
	return shape, nil
}

func (g *file) planPrimitive(prim *primitivePlan) error {
	attribute := func(name string) int {
		if index, ok := prim.Attributes[name]; ok {
			return index
		}
		return -1
	}
	mode := or(prim.Mode, modeTriangles)
	if mode < modeTriangles || mode > modeFan || attribute("POSITION") == -1 {
		g.Warn("points and lines are skipped")
		return nil
	}
	mapping, alpha := plainMapping, false
	if prim.material = -1; prim.Material != nil {
		material, err := item(g.Materials, "materials", *prim.Material)
		if err != nil {
			return err
		}
		prim.material, mapping, alpha = *prim.Material, material.mapping(), material.usesAlpha()
	}
	prim.vertices = attributes{
		position: attribute("POSITION"), normal: attribute("NORMAL"), color: attribute("COLOR_0"),
		uv: attribute(fmt.Sprint("TEXCOORD_", mapping.set)), mapping: mapping, alpha: alpha,
	}
	if len(prim.Targets) > 0 || attribute("JOINTS_0") != -1 {
		prim.vertices.deformers = fmt.Sprint(prim.Targets, prim.Attributes)
	}
	for _, index := range []int{prim.vertices.position, or(prim.Indices, prim.vertices.position)} {
		accessor, err := item(g.Accessors, "accessors", index)
		if err != nil {
			return err
		}
		if accessor.Count < 0 || accessor.Count > 1<<40 {
			return fmt.Errorf("accessors[%d].count: %d is not within the limit of %d", index, accessor.Count, limit.Vertices)
		}
		if prim.triangles = accessor.Count - 2; mode == modeTriangles {
			prim.triangles = accessor.Count / 3
		}
	}
	return nil
}
