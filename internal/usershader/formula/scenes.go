package formula

import (
	"math"
	"math/rand/v2"
	"sync"

	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/presets"
	"phonglab/presets/scene"
)

// Side is the width and the height of a test scene's picture.
const Side = 64

// Scene is built so that every known mistake shows: a coarse ball is scaled unevenly, turned, moved off the origin, and
// seen by a turned camera. It is drawn with the light in two places.
type Scene struct {
	Model, View, Projection geom.Mat
	Lights                  [2]geom.Vec
	Samples                 []Sample

	positions [Clip + 1][]geom.Vec
	normals   [ViewOfObject + 1][TransposeOnly + 1][]geom.Vec
}

// Sample is a pixel well inside one triangle.
type Sample struct {
	Pixel   int // counted from the bottom left
	World   geom.Vec
	corners [3]uint32
	weights [3]float64
}

// Ball is the mesh of every test scene.
var Ball, _ = mesh.Builtin("sphere", 8)

// Scenes gives the test scenes. Those for a shader without a model matrix leave the ball as it is.
func Scenes(withModel bool) []*Scene {
	if withModel {
		return placedScenes()
	}
	return unplacedScenes()
}

var (
	placedScenes   = sync.OnceValue(func() []*Scene { return makeScenes(true) })
	unplacedScenes = sync.OnceValue(func() []*Scene { return makeScenes(false) })
)

func makeScenes(withModel bool) (scenes []*Scene) {
	random := rand.New(rand.NewPCG(1, 2))
	direction := func() geom.Vec {
		return geom.V(random.NormFloat64(), random.NormFloat64(), random.NormFloat64()).Unit()
	}
	// Each pair is the angles between the camera and the light's two places, from a headlight to one behind the ball.
	for _, angles := range [][2]float64{{25, 70}, {5, 120}, {50, 170}, {90, 30}, {140, 10}, {65, 105}, {160, 45}, {35, 85}} {
		s := &Scene{Model: geom.Identity(), Projection: geom.Perspective(45, 1, 0.5, 20)}
		if withModel {
			turn := geom.Rotation(direction(), 50+100*random.Float64())
			s.Model = geom.Translation(direction().Scale(1.2)).Mul(turn).Mul(geom.Scaling(geom.V(1.15, 0.6, 0.85)))
		}
		center, back := s.Model.Column(3), direction()
		view := scene.ViewFrom(presets.Camera{
			Position: center.Add(back.Scale(3)).Array(), Target: center.Array(), Up: direction().Array(), FOV: 45,
		})
		s.View = view.WorldFromEye().Inverse()
		for i, angle := range angles {
			toLight := geom.Rotation(back.Cross(direction()).Unit(), angle).Direction(back)
			s.Lights[i] = center.Add(toLight.Scale(2.1 + 1.4*random.Float64()))
		}
		s.sample(view)
		s.carryVertices()
		scenes = append(scenes, s)
	}
	return scenes
}

func (s *Scene) sample(view scene.View) {
	const stride, margin = 17, 0.04
	objectFromWorld := s.Model.Inverse()
	for pixel := 0; pixel < Side*Side; pixel += stride {
		ray := view.Ray(float64(pixel%Side)+0.5, Side-float64(pixel/Side)-0.5, Side, Side)
		nearest := mesh.Hit{Distance: math.Inf(1)}
		for _, hit := range Ball.Hits(geom.Ray{Origin: objectFromWorld.Point(ray.Origin), Direction: objectFromWorld.Direction(ray.Direction)}) {
			if hit.Distance < nearest.Distance {
				nearest = hit
			}
		}
		if w := nearest.Weights; min(w[0], w[1], w[2]) > margin {
			s.Samples = append(s.Samples, Sample{
				Pixel: pixel, World: ray.Origin.Add(ray.Direction.Scale(nearest.Distance)),
				corners: [3]uint32(Ball.Indices[3*nearest.Triangle:]), weights: w,
			})
		}
	}
}

// carryVertices works out once what each choice of space does to the positions and the normals.
func (s *Scene) carryVertices() {
	modelView := s.View.Mul(s.Model)
	spaces := [...]geom.Mat{World: s.Model, View: modelView, Object: geom.Identity(), ViewOfObject: s.View}
	for i := range Ball.Positions {
		p, n := geom.From(Ball.Positions[i]), geom.From(Ball.Normals[i])
		for space, m := range spaces {
			s.positions[space] = append(s.positions[space], m.Point(p))
			byRule := m.ForNormals().Direction(n)
			for carry, normal := range [...]geom.Vec{
				InverseTranspose: byRule, SameMatrix: m.Direction(n), AsPoint: m.Point(n), InverseTransposeMoved: byRule.Add(m.Column(3)),
				InverseOnly: m.Inverse().Direction(n), TransposeOnly: m.Inverse().ForNormals().Direction(n),
			} {
				s.normals[space][carry] = append(s.normals[space][carry], normal)
			}
		}
		s.positions[Unmoved] = append(s.positions[Unmoved], s.Model.Direction(p))
		s.positions[UnmovedView] = append(s.positions[UnmovedView], modelView.Direction(p))
		s.positions[Clip] = append(s.positions[Clip], s.Projection.Mul(modelView).Point(p))
	}
}
