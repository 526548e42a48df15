package gltf

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/limit"
)

// morph adds a primitive's morph targets, at their default weights, to its vertices from first on.
func (b *builder) morph(node placedNode, prim primitivePlan, first int) error {
	weights := node.Weights
	if weights == nil {
		weights = b.file.Meshes[*node.Mesh].Weights
	}
	for t, weight := range weights[:min(len(weights), len(prim.Targets))] {
		err := b.addTarget(prim.Targets[t], "POSITION", weight, b.Positions[first:])
		if err == nil && prim.vertices.normal != -1 {
			err = b.addTarget(prim.Targets[t], "NORMAL", weight, b.Normals[first:])
		}
		if err = cmp.Or(err, b.file.Ctx.Err()); err != nil {
			return within("targets", t, err)
		}
	}
	return nil
}

func (b *builder) addTarget(target map[string]int, attribute string, weight float64, values [][3]float32) error {
	index, ok := target[attribute]
	if !ok || weight == 0 {
		return nil
	}
	deltas, err := b.file.readAll(index, 3, len(values))
	for i, delta := range deltas {
		values[i] = geom.From(values[i]).Add(geom.V(delta[0], delta[1], delta[2]).Scale(weight)).Float32()
	}
	return err
}

// influence is one set of up to four joints for each vertex.
type influence struct{ joints, weights [][4]float64 }

// skin poses a primitive's vertices from first on by linear blend skinning, with the joints where their nodes are.
// The transform of the mesh's own node plays no part.
func (b *builder) skin(index int, prim primitivePlan, first int) error {
	joints, err := b.jointMatrices(index)
	if err != nil {
		return within("skins", index, err)
	}
	influences, err := b.file.influences(prim, len(b.Positions)-first)
	if err != nil {
		return err
	}
	for i := range len(b.Positions) - first {
		var world geom.Mat
		total := 0.0
		for _, set := range influences {
			for k, weight := range set.weights[i] {
				switch joint := set.joints[i][k]; {
				case math.IsNaN(weight) || weight <= 0:
				case joint >= 0 && joint < float64(len(joints)):
					for e, value := range &joints[int(joint)] {
						world[e] += weight * value
					}
					total += weight
				default:
					return fmt.Errorf("vertex %d: there is no joint %g; the skin has %d", i, joint, len(joints))
				}
			}
		}
		if total == 0 {
			world, total = joints[0], 1
		}
		for e := range world {
			world[e] /= total
		}
		forNormals := world.ForNormals()
		b.transform(first+i, &world, &forNormals)
	}
	return nil
}

func (g *file) influences(prim primitivePlan, vertices int) (sets []influence, err error) {
	const maxSets = 4
	for set := range maxSets {
		joints, hasJoints := prim.Attributes[fmt.Sprint("JOINTS_", set)]
		weights, hasWeights := prim.Attributes[fmt.Sprint("WEIGHTS_", set)]
		if !hasJoints || !hasWeights {
			break
		}
		var next influence
		if next.joints, err = g.readAll(joints, 4, vertices); err == nil {
			next.weights, err = g.readAll(weights, 4, vertices)
		}
		if err != nil {
			return nil, fmt.Errorf("JOINTS_%d and WEIGHTS_%[1]d: %w", set, err)
		}
		sets = append(sets, next)
	}
	return sets, nil
}

// jointMatrices gives each joint's world transform times its inverse bind matrix.
func (b *builder) jointMatrices(index int) ([]geom.Mat, error) {
	if known := b.skins[index]; known != nil {
		return known, nil
	}
	s, err := item(b.file.Skins, "skins", index)
	if err != nil {
		return nil, err
	}
	if len(s.Joints) == 0 {
		return nil, errors.New("has no joints")
	}
	matrices := slices.Repeat([]geom.Mat{geom.Identity()}, len(s.Joints))
	if s.InverseBindMatrices != nil {
		if err := b.file.readMatrices(*s.InverseBindMatrices, matrices); err != nil {
			return nil, err
		}
	}
	for i, joint := range s.Joints {
		world, err := b.worldFromNode(joint)
		if err = cmp.Or(err, b.file.Ctx.Err()); err != nil {
			return nil, err
		}
		matrices[i] = world.Mul(matrices[i])
	}
	b.skins[index] = matrices
	return matrices, nil
}

func (b *builder) isMirrored(skin int) bool { return b.skins[skin][0].Determinant() < 0 }

// worldFromNode climbs to the root, since a joint need not be in the scene.
func (b *builder) worldFromNode(index int) (geom.Mat, error) {
	if b.parents == nil {
		b.parents = map[int]int{}
		for parent := range b.file.Nodes {
			for _, child := range b.file.Nodes[parent].Children {
				b.parents[child] = parent
			}
		}
	}
	world := geom.Identity()
	for range limit.NodeDepth {
		n, err := item(b.file.Nodes, "nodes", index)
		if err != nil {
			return world, err
		}
		parent, hasParent := b.parents[index]
		if world, index = n.parentFromNode().Mul(world), parent; !hasParent {
			return world, nil
		}
	}
	return world, fmt.Errorf("nodes[%d]: is its own ancestor, or lies deeper than the limit of %d", index, limit.NodeDepth)
}
