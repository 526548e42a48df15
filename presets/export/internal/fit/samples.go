package fit

import (
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/parallel"
	"phonglab/presets"
	"phonglab/presets/internal/render"
	"phonglab/presets/scene"
)

// sample is a point as one camera sees it.
type sample struct {
	material int // of the rig
	surface  Surface
	rays     []ray // one a source
	want     Color // as shown

	nv         float64
	mirrored   geom.Vec // the view direction, reflected about the normal
	irradiance Color    // from the environment map

	place    render.Surface
	renderer *render.Renderer
}

// ray is how a point lies to a source.
type ray struct {
	Angles
	distance, cos float64
}

const (
	sides          = 12 // cameras about the object
	samplesPerSide = 130
	ownSamples     = 1200 // from the preset's own camera
	groundShare    = 0.15 // of a camera's samples, beside those on the object
)

// cameras are the preset's own, and then ones on all sides that are as far away and just see the whole object.
func cameras(s *scene.Scene) []presets.Camera {
	center, radius := s.Bounds()
	view := s.View()
	distance := max(view.Eye.Sub(center).Len(), 1.5*radius)
	all := []presets.Camera{s.Preset.Stage.Camera}
	for i := range sides {
		eye := center.Add(view.WorldFromEye().Direction(geom.FibonacciSphere(i, sides)).Scale(distance))
		all = append(all, presets.Camera{Position: eye.Array(), Target: center.Array(), Up: view.Up.Array(), FOV: 2 * geom.Degrees(math.Asin(radius/distance))})
	}
	return all
}

func (m *model) gather(s *scene.Scene) []sample {
	views := cameras(s)
	found := make([][]sample, len(views))
	parallel.For(len(views), func(i int) {
		seen := s.With(s.Preset.Clone())
		seen.Preset.Stage.Camera = views[i]
		for l := range seen.Preset.Lights {
			seen.Preset.Lights[l].Shadows = false // the engine casts its own
		}
		wanted := float64(samplesPerSide)
		if i == 0 {
			wanted = ownSamples
		}
		turn := 0.0
		keep := func(ground bool, pixels int) bool { // a golden sequence thins the pixels evenly, with no pattern
			if turn = math.Mod(turn+math.Phi, 1); ground {
				return turn*float64(pixels) < wanted*groundShare
			}
			return turn*float64(pixels) < wanted
		}
		renderer, worldFromEye := render.New(seen).Prefiltered(), seen.View().WorldFromEye()
		for _, point := range renderer.Interactions(72, keep) {
			one := m.sampleAt(&point, worldFromEye)
			one.want, one.renderer, one.place.ToViewer = shown(renderer.Shade(&point).Terms, s.Preset.ColorSpace), renderer, renderer.ToViewer(point.Position)
			if one.place.Normal.Dot(one.place.ToViewer) > 0 && !math.IsNaN(one.want.Max()) { // engines light a back face in their own way
				found[i] = append(found[i], one)
			}
		}
	})
	return slices.Concat(found...)
}

func shown(terms render.Terms, space presets.ColorSpace) Color {
	return render.Clamp(terms.Sum()).Convert(space, presets.Direct)
}

func (m *model) sampleAt(p *render.Interaction, worldFromEye geom.Mat) sample {
	position, normal := p.Position, p.Normal
	one := sample{
		material: p.Material, rays: make([]ray, len(m.sources)),
		place: render.Surface{Position: position, Normal: normal},
		surface: Surface{
			DiffuseMap: p.Texels.Diffuse.Convert(presets.Direct, m.Space),
			Specular:   p.Texels.Specular.Convert(m.presetSpace, m.Space),
			Emissive:   p.Texels.Emissive.Convert(presets.Direct, m.Space),
			Shininess:  1,
		},
	}
	one.surface.Diffuse = one.surface.DiffuseMap.Mul(p.VertexColor(m.presetSpace, m.VertexSpace).Convert(m.VertexSpace, m.Space))
	if m.ShininessMap {
		one.surface.Shininess = p.Texels.Shininess
	}
	if p.Material < 0 {
		one.material = len(m.guesses) - 1
	}
	v := worldFromEye.Column(3).Sub(position).Unit() // every engine has a local viewer
	one.nv, one.mirrored = max(1e-4, normal.Dot(v)), v.Mirror(normal)
	if m.environment != nil {
		one.irradiance = m.environment.Mean(normal, 1)
	}
	for i, source := range m.sources {
		at, toward := source.At, source.Toward
		if source.OnCamera {
			at, toward = worldFromEye.Point(at), worldFromEye.Direction(toward)
		}
		l := toward.Neg()
		if source.positional {
			l = at.Sub(position).Unit()
		}
		h := l.Add(v).Unit()
		angles := Angles{NL: max(0, normal.Dot(l)), NV: one.nv, NH: geom.Clamp(normal.Dot(h), 0, 1), VH: geom.Clamp(v.Dot(h), 0, 1)}
		one.rays[i] = ray{Angles: angles, distance: at.Sub(position).Len(), cos: -l.Dot(toward)}
	}
	return one
}

// withMaterial gives some of the object's samples as they would be in another material with no maps, which is their rig's first.
func (m *model) withMaterial(samples []sample, material *presets.Material, stride int) (some []sample) {
	white := Color{1, 1, 1}
	for i := 0; i < len(samples); i += stride {
		if one := samples[i]; !m.ground || one.material < len(m.materials)-1 {
			one.material, one.surface = 0, Surface{Diffuse: white, DiffuseMap: white, Specular: white, Emissive: white, Shininess: 1}
			one.place.Reflectance, one.place.Shininess = render.Reflectance(material), material.Shininess
			one.want = shown(one.renderer.Evaluate(one.place), m.presetSpace)
			some = append(some, one)
		}
	}
	return some
}
