package gltf

import (
	"fmt"
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/limit"
	"phonglab/internal/mesh"
	"phonglab/presets/importer/internal/scan"
)

// placedNode is a node of the scene, with its parents' transforms applied.
type placedNode struct {
	*node
	index         int
	worldFromNode geom.Mat
	parents       []string // their names, from the root down
}

// placeNodes lists the nodes that show something.
func (g *file) placeNodes() (placed []placedNode, err error) {
	roots, err := g.roots()
	if err != nil {
		return nil, err
	}
	seen := make([]bool, len(g.Nodes))
	var visit func(indices []int, worldFromParent geom.Mat, parents []string) error
	visit = func(indices []int, worldFromParent geom.Mat, parents []string) error {
		for _, index := range indices {
			node, err := item(g.Nodes, "nodes", index)
			switch {
			case err != nil:
				return err
			case seen[index]:
				return fmt.Errorf("nodes[%d]: has two parents, or is its own ancestor", index)
			case len(parents) >= limit.NodeDepth:
				return fmt.Errorf("nodes[%d]: lies deeper than the limit of %d", index, limit.NodeDepth)
			}
			seen[index] = true
			world := worldFromParent.Mul(node.parentFromNode())
			if err := scan.CheckFinite(world[:]...); err != nil {
				return fmt.Errorf("nodes[%d]: its transform %w", index, err)
			}
			if node.Mesh != nil || node.Camera != nil || node.Extensions.Punctual.Light != nil {
				placed = append(placed, placedNode{node: node, index: index, worldFromNode: world, parents: parents})
			}
			if len(node.Children) == 0 {
				continue
			}
			if err := visit(node.Children, world, append(slices.Clip(parents), node.Name)); err != nil {
				return err
			}
		}
		return nil
	}
	err = visit(roots, geom.Identity(), nil)
	return placed, err
}

// roots are the default scene's nodes. A file with no scene shows all nodes, and one with no nodes all meshes.
func (g *file) roots() (roots []int, err error) {
	if len(g.Scenes) > 0 {
		scene, err := item(g.Scenes, "scenes", or(g.Scene, 0))
		if err != nil {
			return nil, err
		}
		if len(g.Scenes) > 1 {
			g.Warn("has %d scenes, and only the default one is read", len(g.Scenes))
		}
		return scene.Nodes, nil
	}
	if len(g.Nodes) == 0 {
		for i := range g.Meshes {
			g.Nodes = append(g.Nodes, node{Mesh: &i})
		}
	}
	isChild := map[int]bool{}
	for _, node := range g.Nodes {
		for _, child := range node.Children {
			isChild[child] = true
		}
	}
	for i := range g.Nodes {
		if !isChild[i] {
			roots = append(roots, i)
		}
	}
	return roots, nil
}

func (n *node) parentFromNode() geom.Mat {
	if n.Matrix != nil {
		return *n.Matrix
	}
	q := or(n.Rotation, [4]float64{3: 1})
	axis := geom.V(q[0], q[1], q[2])
	turn := geom.Rotation(axis.UnitOr(geom.X), geom.Degrees(2*math.Atan2(axis.Len(), q[3])))
	stretch := geom.Scaling(geom.From(or(n.Scale, [3]float64{1, 1, 1})))
	return geom.Translation(geom.From(or(n.Translation, [3]float64{}))).Mul(turn).Mul(stretch)
}

// sources describes a node's parts, by the index of their material.
func (g *file) sources(node placedNode, shape *meshPlan) map[int]*mesh.Source {
	sources := map[int]*mesh.Source{}
	for _, prim := range shape.primitives {
		source := sources[prim.material]
		if source == nil {
			source = &mesh.Source{
				Object: node.Name, Mesh: g.Meshes[*node.Mesh].Name, Parents: node.parents, Node: node.index, MeshIndex: *node.Mesh,
				SlotIndex: prim.material, UVSet: prim.vertices.mapping.set, UV: prim.vertices.mapping.matrix(),
			}
			if prim.material != -1 {
				source.Slot = g.Materials[prim.material].Name
			}
		}
		source.Primitives, sources[prim.material] = append(source.Primitives, prim.index), source
	}
	return sources
}
