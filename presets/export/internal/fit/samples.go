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
	surface  Surface
	coverage float64 // what the maps and the vertices multiply the opacity by
	rays     []ray   // one a source

	nv                 float64
	normal             geom.Vec // as the engine has it
	toViewer, mirrored geom.Vec // the second is the first, reflected about the normal
	irradiance         Color    // from the environment map

	place    render.Surface
	renderer *render.Renderer
}

// ray is how a point lies to a source.
type ray struct {
	Angles
	distance, cos      float64
	from, toward, back geom.Vec // the source's, in the world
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

func (m *model) gather(s *scene.Scene) []pixel {
	views := cameras(s)
	found := make([][]pixel, len(views))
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
		renderer := render.New(seen).Prefiltered()
		for _, layers := range renderer.SampleLayers(72, keep) {
			one := pixel{material: m.materialAt(&layers.Surfaces[0]), behind: layers.Behind, want: layers.Color}
			for n, point := range layers.Surfaces {
				own := point.Normal
				if n > 0 && m.TurnsBackFaces && own.Dot(renderer.ToViewer(point.Position)) < 0 {
					point.Normal = own.Neg()
				}
				one.layers = append(one.layers, m.sampleAt(renderer, &point))
				one.layers[n].place.Normal = own
			}
			if front := one.layers[0].place; front.Normal.Dot(front.ToViewer) > 0 && !math.IsNaN(one.want.Max()) { // engines light a back face in their own way
				found[i] = append(found[i], one)
			}
		}
	})
	return slices.Concat(found...)
}

func (m *model) materialAt(p *render.Interaction) int {
	if p.Material < 0 {
		return len(m.guesses) - 1
	}
	return p.Material
}

func (m *model) sampleAt(r *render.Renderer, p *render.Interaction) sample {
	position, normal, worldFromEye := p.Position, p.Normal, r.View().WorldFromEye()
	one := sample{
		rays: make([]ray, len(m.sources)), coverage: 1, normal: normal, renderer: r,
		place: render.Surface{Position: position, Normal: normal, ToViewer: r.ToViewer(position)},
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
	if opacity := m.guesses[m.materialAt(p)].Opacity; opacity > 0 {
		one.coverage = p.Opacity / opacity
	}
	one.toViewer = worldFromEye.Column(3).Sub(position).Unit() // every engine has a local viewer
	one.nv, one.mirrored = max(1e-4, normal.Dot(one.toViewer)), one.toViewer.Mirror(normal)
	if m.environment != nil {
		one.irradiance = m.environment.Mean(normal, 1)
	}
	for i, source := range m.sources {
		at, toward, back := source.At, source.Toward, source.back
		if source.OnCamera {
			at, toward, back = worldFromEye.Point(at), worldFromEye.Direction(toward), worldFromEye.Direction(back)
		}
		one.rays[i] = one.rayTo(at, toward, source.positional)
		one.rays[i].back = back
	}
	return one
}

func (s *sample) rayTo(at, toward geom.Vec, positional bool) ray {
	normal, l := s.normal, toward.Neg()
	if positional {
		l = at.Sub(s.place.Position).Unit()
	}
	h := l.Add(s.toViewer).Unit()
	angles := Angles{NL: max(0, normal.Dot(l)), NV: s.nv, NH: geom.Clamp(normal.Dot(h), 0, 1), VH: geom.Clamp(s.toViewer.Dot(h), 0, 1)}
	return ray{Angles: angles, distance: at.Sub(s.place.Position).Len(), cos: -l.Dot(toward), from: at, toward: toward}
}

// withMaterial gives some of the object's pixels as they would be in another material with no maps, which is their rig's
// first.
func (m *model) withMaterial(pixels []pixel, material *presets.Material, stride int) (some []pixel) {
	white, opacity := Color{1, 1, 1}, opacityOf(material)
	for i := 0; i < len(pixels); i += stride {
		if m.ground && pixels[i].material == len(m.materials)-1 {
			continue
		}
		one, transmittance := pixel{behind: m.background.Convert(m.presetSpace, presets.Direct)}, 1.0
		for _, layer := range pixels[i].layers {
			if transmittance == 0 {
				break
			}
			layer.coverage, layer.surface = 1, Surface{Diffuse: white, DiffuseMap: white, Specular: white, Emissive: white, Shininess: 1}
			layer.place.Reflectance, layer.place.Shininess = render.Reflectance(material), material.Shininess
			one.layers, one.want = append(one.layers, layer), one.want.Add(render.Clamp(layer.renderer.Evaluate(layer.place).Sum()).Scale(opacity*transmittance))
			transmittance *= 1 - opacity
		}
		one.want = one.want.Add(m.background.Scale(transmittance)).Convert(m.presetSpace, presets.Direct)
		some = append(some, one)
	}
	return some
}
