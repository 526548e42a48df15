package fbx

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/internal/limit"
	"phonglab/presets/importer/internal/scan"
)

// pose is where a model stands in PhongLab's world.
type pose struct {
	worldFromModel geom.Mat
	hidden         bool

	// Two kinds of inheritance take the parent's scale apart from the rest of its transform.
	unscaled           geom.Mat
	scale, parentScale geom.Vec
}

var one = geom.V(1, 1, 1)

// worldFromFile turns the file's axes into ours, and its units into metres.
func worldFromFile(settings properties) geom.Mat {
	axis := func(name string, usual float64) geom.Vec {
		index := int(geom.Clamp(settings.number(name, usual), 0, 2))
		return [3]geom.Vec{geom.X, geom.Y, geom.Z}[index].Scale(math.Copysign(1, settings.number(name+"Sign", 1)))
	}
	fileFromWorld := geom.Basis(axis("CoordAxis", 0), axis("UpAxis", 1), axis("FrontAxis", 2), geom.Vec{})
	if fileFromWorld.Determinant() == 0 {
		fileFromWorld = geom.Identity()
	}
	centimetres := settings.number("UnitScaleFactor", 1)
	if centimetres <= 0 {
		centimetres = 1
	}
	return geom.Scaling(one.Scale(centimetres / 100)).Mul(fileFromWorld.Inverse())
}

// placeModels finds every model's pose, parents first.
func (f *file) placeModels() error {
	world := worldFromFile(f.settings)
	f.poses = map[*object]pose{nil: {worldFromModel: world, unscaled: world, scale: one, parentScale: one}}
	var place func(model *object, depth int) error
	place = func(model *object, depth int) error {
		if _, placed := f.poses[model]; placed {
			return nil
		}
		if depth > limit.NodeDepth {
			return model.errorf("%q is its own ancestor, or lies deeper than the limit of %d", model.label, limit.NodeDepth)
		}
		if err := place(model.parent, depth+1); err != nil {
			return err
		}
		placed := poseOf(model, f.poses[model.parent])
		if err := scan.CheckFinite(placed.worldFromModel[:]...); err != nil {
			return model.errorf("the transform of %q %w", model.label, err)
		}
		f.poses[model] = placed
		return nil
	}
	for _, model := range f.ofClass("Model") {
		if err := place(model, 1); err != nil {
			return err
		}
	}
	return nil
}

// poseOf follows the formula in Autodesk's FBX SDK guide, "Computing Transformation Matrices":
// T · Roff · Rp · Rpre · R · Rpost⁻¹ · Rp⁻¹ · Soff · Sp · S · Sp⁻¹.
func poseOf(model *object, parent pose) pose {
	vector := func(name string) geom.Vec { return model.vector(name, 0) }
	rotation, scale := euler(vector("Lcl Rotation"), 0), model.vector("Lcl Scaling", 1)
	if model.number("RotationActive", 1) != 0 {
		rotation = euler(vector("PreRotation"), 0).Mul(euler(vector("Lcl Rotation"), model.number("RotationOrder", 0))).
			Mul(euler(vector("PostRotation"), 0).Inverse())
	}
	scaled := vector("ScalingOffset").Add(vector("ScalingPivot")).Sub(times(scale, vector("ScalingPivot")))
	translation := vector("Lcl Translation").Add(vector("RotationOffset")).Add(vector("RotationPivot")).
		Add(rotation.Direction(scaled.Sub(vector("RotationPivot"))))

	const scaleAfterRotation, ordinary = 0, 1 // RrSs and RSrs; the third, Rrs, ignores the parent's own scale
	p := pose{parentScale: one, hidden: isHidden(model, parent)}
	p.unscaled = parent.worldFromModel.Mul(geom.Translation(translation)).Mul(rotation)
	if inheritance := model.number("InheritType", ordinary); inheritance != ordinary {
		p.unscaled = parent.unscaled.Mul(geom.Translation(times(translation, parent.scale))).Mul(rotation)
		if p.parentScale = parent.parentScale; inheritance == scaleAfterRotation {
			p.parentScale = parent.scale
		}
	}
	p.scale = times(scale, p.parentScale)
	p.worldFromModel = p.unscaled.Mul(geom.Scaling(p.scale))
	return p
}

func isHidden(model *object, parent pose) bool {
	if group := model.parent; group != nil && group.subclass == "LodGroup" && group.linked("Model")[0] != model {
		return true
	}
	return model.number("Visibility", 1) == 0 || (parent.hidden && model.number("Visibility Inheritance", 1) != 0)
}

// modelFromGeometry is the geometric transform, which moves a model's own mesh and not its children.
func modelFromGeometry(model *object) geom.Mat {
	return geom.Translation(model.vector("GeometricTranslation", 0)).Mul(euler(model.vector("GeometricRotation", 0), 0)).
		Mul(geom.Scaling(model.vector("GeometricScaling", 1)))
}

// rotationOrders name the axes in the order in which they turn. The last, "spheric XYZ", differs only in animation.
var rotationOrders = [...]string{"XYZ", "XZY", "YZX", "YXZ", "ZXY", "ZYX", "XYZ"}

func euler(degrees geom.Vec, order float64) geom.Mat {
	rotation := geom.Identity()
	for _, letter := range rotationOrders[int(geom.Clamp(order, 0, float64(len(rotationOrders)-1)))] {
		axis := letter - 'X'
		rotation = geom.Rotation([3]geom.Vec{geom.X, geom.Y, geom.Z}[axis], degrees.Array()[axis]).Mul(rotation)
	}
	return rotation
}

func times(a, b geom.Vec) geom.Vec { return geom.V(a.X*b.X, a.Y*b.Y, a.Z*b.Z) }
