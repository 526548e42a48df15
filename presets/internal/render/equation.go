package render

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/scene"
)

// Surface is a point to be lit, in the world. Normal and ToViewer are unit vectors.
type Surface struct {
	Position, Normal, ToViewer geom.Vec
	Reflectance                Terms
	Shininess                  float64
	Rim                        presets.Color
	Sharpness                  float64
	Ramp                       *presets.Ramp // nil for none
}

// wear gives the surface a material, as the viewer sees it there.
func (s *Surface) wear(m *presets.Material) {
	grazing := max(0, 1-math.Abs(s.Normal.Dot(s.ToViewer)))
	s.Reflectance, s.Shininess, s.Sharpness, s.Ramp = Reflectance(m), m.Shininess, m.Sharpness, &m.Ramp
	for c, specular := range s.Reflectance.Specular {
		s.Reflectance.Specular[c] += m.Fresnel * grazing * grazing * grazing * grazing * grazing * max(0, 1-specular)
	}
	if m.Rim.Max() > 0 {
		s.Rim = m.Rim.Scale(math.Pow(grazing, m.RimPower))
	}
}

// diffuseFactor is max(0, n·l), or the ramp's colour in its place.
func (s *Surface) diffuseFactor(l geom.Vec) presets.Color {
	if s.Ramp == nil {
		return white.Scale(max(0, s.Normal.Dot(l)))
	}
	return s.Ramp.At(s.Normal.Dot(l))
}

// highlight is s, with its sharpness.
func (r *Renderer) highlight(s *Surface, l geom.Vec) float64 {
	soft := Highlight(r.shading.Specular, s.Normal, l, s.ToViewer, s.Shininess)
	if s.Sharpness == 0 {
		return soft
	}
	return geom.Clamp((soft-0.5)/(1-s.Sharpness)+0.5, 0, 1)
}

// Share is what one light adds to a point. For an area light, the distance and the factors are those of its centre.
type Share struct {
	Light       int // in the preset
	Name        string
	Type        presets.LightType
	ToLight     presets.Vec3
	Distance    float64
	Attenuation float64
	Cone        float64
	Shadow      float64 // 1 where nothing blocks the light
	Terms
	Angles
}

// ToViewer is v at a point.
func (r *Renderer) ToViewer(position geom.Vec) geom.Vec {
	if r.shading.LocalViewer {
		return r.view.Eye.Sub(position).UnitOr(r.view.Back)
	}
	return r.view.Back
}

// Evaluate works the equation out at a point, without maps or shadows.
func (r *Renderer) Evaluate(s Surface) Terms {
	terms := r.unlit(s)
	for i := range r.lights {
		terms = terms.add(r.Share(&r.lights[i], s).Terms)
	}
	return terms
}

func (r *Renderer) unlit(s Surface) Terms {
	return Terms{Emissive: s.Reflectance.Emissive, Ambient: s.Reflectance.Ambient.Mul(r.shading.GlobalAmbient)}
}

// Share works out one light's part of Evaluate.
func (r *Renderer) Share(light *scene.Light, s Surface) Share {
	share := Share{Light: light.Index, Name: light.Name, Type: light.Type, Attenuation: 1, Cone: 1, Shadow: 1}
	l, ambient := light.Toward.Neg(), 1.0
	if light.Type.HasPosition() {
		offset := light.At.Sub(s.Position)
		l, share.Distance = offset.Unit(), offset.Len()
		share.Attenuation = Attenuation(light.Attenuation, share.Distance)
	}
	if light.Type.HasCone() {
		share.Cone = Cone(&light.Light, -l.Dot(light.Toward))
	}
	diffuse, specular := light.Diffuse, light.Specular
	switch light.Type {
	case presets.Environment:
		diffuseFactor, specularFactor := r.environment(light, s)
		l, diffuse, specular = geom.Vec{}, diffuse.Mul(diffuseFactor), specular.Mul(specularFactor)
	case presets.Hemisphere:
		diffuse, specular = hemisphereColor(light, s.Normal), presets.Color{}
	case presets.Area:
		share.Cone = max(0, -l.Dot(light.Toward))
		diffuseFactor, specularFactor := r.area(light, s)
		diffuse, specular = diffuse.Scale(diffuseFactor), specular.Scale(specularFactor)
	default:
		f := share.Attenuation * share.Cone
		diffuse = diffuse.Mul(s.diffuseFactor(l)).Scale(f)
		specular = specular.Scale(f * r.highlight(&s, l))
		if r.shading.AttenuateAmbient {
			ambient = f
		}
	}
	share.ToLight = l.Array()
	share.Terms = Terms{Ambient: light.Ambient.Scale(ambient), Diffuse: diffuse, Specular: specular}.mul(s.Reflectance).scale(light.Intensity)
	return share
}

func hemisphereColor(light *scene.Light, normal geom.Vec) presets.Color {
	sky := 0.5 - 0.5*normal.Dot(light.Toward)
	return light.GroundColor.Scale(1 - sky).Add(light.Diffuse.Scale(sky))
}

// area takes the plain mean over a grid of points, fine enough for the highlight's footprint on the rectangle.
func (r *Renderer) area(light *scene.Light, s Surface) (diffuse, specular float64) {
	offset := s.Position.Sub(light.At)
	height := offset.Dot(light.Toward)
	if height <= 0 {
		return 0, 0
	}
	outside := func(axis geom.Vec, size float64) float64 { return max(0, math.Abs(offset.Dot(axis))-size/2) }
	nearest := geom.V(outside(light.Across, light.Size[0]), outside(light.Along, light.Size[1]), height).Len()
	footprint := nearest / math.Sqrt(s.Shininess+4)
	points := func(size float64) int { return int(geom.Clamp(3*size/footprint, 16, 256)) }
	columns, rows := points(light.Size[0]), points(light.Size[1])
	for column := range columns {
		top := light.At.Add(light.Across.Scale(light.Size[0] * ((float64(column)+0.5)/float64(columns) - 0.5)))
		for row := range rows {
			to := top.Add(light.Along.Scale(light.Size[1] * ((float64(row)+0.5)/float64(rows) - 0.5))).Sub(s.Position)
			distance := to.Len()
			l := to.Scale(1 / distance)
			f := Attenuation(light.Attenuation, distance) * height / distance
			diffuse += f * max(0, s.Normal.Dot(l))
			specular += f * Highlight(r.shading.Specular, s.Normal, l, s.ToViewer, s.Shininess)
		}
	}
	return diffuse / float64(columns*rows), specular / float64(columns*rows)
}
