package document

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/scene"
)

// tidy keeps a file readable: four digits of the vector's length are finer than a hand can drag.
func tidy(v geom.Vec) presets.Vec3 { return rounded(v, v.Len()) }

// tidyPoint stays fine enough for an object that lies far from the origin.
func (d *Document) tidyPoint(v geom.Vec) presets.Vec3 {
	_, radius := d.WithoutSolo().Bounds()
	return rounded(v, min(v.Len(), 4*radius))
}

func rounded(v geom.Vec, size float64) presets.Vec3 {
	decimals := 3 - int(math.Floor(math.Log10(max(size, 1e-9))))
	return presets.Vec3{geom.Round(v.X, decimals), geom.Round(v.Y, decimals), geom.Round(v.Z, decimals)}
}

func (d *Document) camera() (view scene.View, target geom.Vec, distance float64) {
	camera := d.preset.Stage.Camera
	view, target = scene.ViewFrom(camera), geom.From(camera.Target)
	return view, target, view.Eye.Sub(target).Len()
}

// worldUp is +Y, whatever the tilt of a camera that came from a file. Only an up that lies exactly along another axis
// was chosen on purpose, unless the camera looks straight down.
func (d *Document) worldUp() geom.Vec {
	const exact = 1 - 1e-9
	view, _, _ := d.camera()
	up := geom.From(d.preset.Stage.Camera.Up).Unit()
	if max(math.Abs(up.X), -up.Y, math.Abs(up.Z)) > exact && view.Back.Y < exact {
		return up
	}
	return geom.Y
}

// turnTo is lookFrom for a new direction, in which the horizon is level.
func (d *Document) turnTo(target, offset geom.Vec) {
	d.Look(d.cameraAt(target, offset, d.worldUp().Array()))
}

func (d *Document) lookFrom(target, offset geom.Vec) {
	d.Look(d.cameraAt(target, offset, d.preset.Stage.Camera.Up))
}

func (d *Document) cameraAt(target, offset geom.Vec, up presets.Vec3) presets.Camera {
	camera, fine := d.preset.Stage.Camera, offset.Len()/10
	camera.Position, camera.Target, camera.Up = rounded(target.Add(offset), fine), rounded(target, fine), up
	return camera
}

// Orbit swings the camera about its target, by degrees to the right and upwards. It stops short of the poles.
func (d *Document) Orbit(right, upwards float64) {
	_, target, _ := d.camera()
	d.turnTo(target, d.turned(right, upwards))
}

// turned is the offset from the target to the camera after such a swing.
func (d *Document) turned(right, upwards float64) geom.Vec {
	view, _, distance := d.camera()
	up := d.worldUp()
	level := view.Right
	if across := up.Cross(view.Back); across.Len() > 1e-6 {
		level = across.Unit()
	}
	height := geom.Degrees(math.Asin(geom.Clamp(view.Back.Dot(up), -1, 1)))
	rise := geom.Clamp(height+upwards, -89, 89) - height
	return geom.Rotation(up, right).Mul(geom.Rotation(level, -rise)).Direction(view.Back).Scale(distance)
}

// Pan slides the camera and its target, by fractions of the picture's height.
func (d *Document) Pan(right, upwards float64) {
	view, target, distance := d.camera()
	step := view.Right.Scale(right).Add(view.Up.Scale(upwards)).Scale(distance / view.Focal(1))
	d.lookFrom(target.Add(step), view.Back.Scale(distance))
}

// Zoom multiplies the camera's distance from its target, as ZoomAlong does in the middle of the picture.
func (d *Document) Zoom(factor float64) {
	view, _, _ := d.camera()
	d.ZoomAlong(view.Back.Neg(), factor)
}

// ZoomAlong moves the camera along a ray through the picture, so that whatever lies on that ray stays in its place.
// The factor multiplies the distance to the target. Near the target the camera pushes it ahead instead of slowing to
// a halt, and so can pass through a wall.
func (d *Document) ZoomAlong(ray scene.Vec, factor float64) {
	view, _, distance := d.camera()
	_, radius := d.WithoutSolo().Bounds()
	forward := distance - min(distance*factor, max(distance, radius*1000))
	eye := view.Eye.Add(ray.Scale(forward / -ray.Dot(view.Back)))
	offset := view.Back.Scale(max(distance-forward, min(distance, radius/2)))
	d.lookFrom(eye.Sub(offset), offset)
}

// SetPivot turns the camera towards a point, which it then orbits.
func (d *Document) SetPivot(point scene.Vec) {
	view, _, _ := d.camera()
	d.turnTo(point, view.Eye.Sub(point))
}

// ViewAlong looks at the target in the given direction, from the same distance.
func (d *Document) ViewAlong(direction scene.Vec) {
	_, target, distance := d.camera()
	d.turnTo(target, direction.Unit().Scale(-distance))
}

// Fly moves the camera and its target, in radii of the object: x is to the right, y straight up, and z backwards.
func (d *Document) Fly(step scene.Vec) {
	view, target, distance := d.camera()
	_, radius := d.WithoutSolo().Bounds()
	up := d.worldUp()
	d.lookFrom(target.Add(geom.Basis(view.Right, up, view.Back, geom.Vec{}).Direction(step).Scale(radius)), view.Back.Scale(distance))
}

// LookAround turns the camera where it stands, by degrees to the right and upwards.
func (d *Document) LookAround(right, upwards float64) {
	view, _, _ := d.camera()
	offset := d.turned(-right, -upwards)
	d.turnTo(view.Eye.Sub(offset), offset)
}

// Frame fits the whole object into a picture of the given width over height.
func (d *Document) Frame(aspect float64) {
	center, radius := d.WithoutSolo().Bounds()
	d.FrameSphere(center, radius, aspect)
}

// FrameSphere fits a sphere in the world into such a picture.
func (d *Document) FrameSphere(center scene.Vec, radius, aspect float64) {
	view, _, _ := d.camera()
	half := math.Atan(math.Tan(geom.Radians(view.FOV)/2) * min(aspect, 1))
	d.lookFrom(center, view.Back.Scale(1.2*radius/math.Sin(half)))
}
