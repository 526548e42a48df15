package fbx

import (
	"cmp"
	"slices"

	"phonglab/internal/geom"
)

// deformation carries a geometry's vertices into the world, as its blend shapes and its skin are posed in the file.
type deformation struct {
	rigid   geom.Mat
	morphed []float64  // the positions, with the blend shapes applied
	skinned []geom.Mat // each vertex's bone matrices times their weights, summed; nil without a skin
	weights []float64  // summed
}

func (f *file) deform(model *object, g *geometry) (*deformation, error) {
	d := &deformation{rigid: f.poses[model].worldFromModel.Mul(modelFromGeometry(model)), morphed: g.positions}
	if shapes := g.first("Deformer", "BlendShape"); shapes != nil {
		d.morphed = slices.Clone(g.positions)
		for _, channel := range shapes.linked("Deformer") {
			if err := f.addBlendShape(d.morphed, channel); err != nil {
				return nil, err
			}
		}
	}
	if skin := g.first("Deformer", "Skin"); skin != nil {
		d.skinned, d.weights = make([]geom.Mat, len(g.positions)/3), make([]float64, len(g.positions)/3)
		for _, cluster := range skin.linked("Deformer") {
			if err := f.addBone(d, cluster, modelFromGeometry(model)); err != nil {
				return nil, err
			}
		}
	}
	return d, nil
}

// addBlendShape uses a channel's last shape, which is the one at full weight.
func (f *file) addBlendShape(positions []float64, channel *object) error {
	weight, shapes := channel.number("DeformPercent", 0)/100, channel.linked("Geometry")
	if !channel.has("DeformPercent") {
		weight = channel.child("DeformPercent").value(0).number / 100
	}
	if weight == 0 || len(shapes) == 0 {
		return nil
	}
	shape := shapes[len(shapes)-1]
	vertices, noVertices := readArray[int32](f, shape.child("Indexes"), len(positions)/3)
	offsets, noOffsets := readArray[float64](f, shape.child("Vertices"), len(positions))
	for i, vertex := range vertices[:min(len(vertices), len(offsets)/3)] {
		for axis := 0; axis < 3 && vertex >= 0 && int(vertex) < len(positions)/3; axis++ {
			positions[3*int(vertex)+axis] += weight * offsets[3*i+axis]
		}
	}
	return cmp.Or(noVertices, noOffsets)
}

// addBone is linear blend skinning. A cluster's Transform carries the model into its bone's frame at the time of binding.
func (f *file) addBone(d *deformation, cluster *object, modelFromGeometry geom.Mat) error {
	vertices, noVertices := readArray[int32](f, cluster.child("Indexes"), 4*len(d.weights))
	weights, noWeights := readArray[float64](f, cluster.child("Weights"), 4*len(d.weights))
	boneFromModel, noTransform := readArray[float64](f, cluster.child("Transform"), len(geom.Mat{}))
	bones := cluster.linked("Model")
	if err := cmp.Or(noVertices, noWeights, noTransform); err != nil || len(bones) == 0 || len(boneFromModel) != len(geom.Mat{}) {
		return err
	}
	matrix := f.poses[bones[0]].worldFromModel.Mul(geom.Mat(boneFromModel)).Mul(modelFromGeometry)
	for i, vertex := range vertices[:min(len(vertices), len(weights))] {
		if vertex < 0 || int(vertex) >= len(d.weights) || !(weights[i] > 0) {
			continue
		}
		d.weights[vertex] += weights[i]
		for k := range matrix {
			d.skinned[vertex][k] += weights[i] * matrix[k]
		}
	}
	return nil
}

// matrix is a vertex's own. One that no bone holds stays with its model.
func (d *deformation) matrix(vertex int) geom.Mat {
	if d.skinned == nil || d.weights[vertex] == 0 {
		return d.rigid
	}
	matrix := d.skinned[vertex]
	for k := range matrix {
		matrix[k] /= d.weights[vertex]
	}
	return matrix
}

func (d *deformation) position(vertex int) geom.Vec {
	return d.matrix(vertex).Point(geom.From([3]float64(d.morphed[3*vertex:])))
}
