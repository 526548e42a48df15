package render

import (
	"phonglab/internal/geom"
	"phonglab/presets"
)

// Probe is one pixel's arithmetic. All but Color speaks of the nearest surface, in world space.
type Probe struct {
	Hit      bool // the mesh or the ground
	Material int  // its index in the preset; −1 for the ground, or for nothing
	Part     int  // its index in the mesh; −1 for the ground, or for nothing
	Object   string
	Slot     string
	Position presets.Vec3
	Normal   presets.Vec3
	ToViewer presets.Vec3
	Terms
	Rim           presets.Color
	GlobalAmbient presets.Color // the part of Ambient that comes from no light
	Opacity       float64
	Color         presets.Color // as shown
	Lights        []Share
	Shininess     float64  // with its map
	Equation      []string // a line for each step, with the numbers put in
	Steps         []Step

	lit presets.Color // the layer's colour, before tone mapping or clamping
}

// shadingPoint is a place where the equation is evaluated, and its weight in the pixel.
type shadingPoint struct {
	Surface
	weight float64
}

// shadingPoints is the pixel's own place, or the vertices in Gouraud and flat shading.
func (r *Renderer) shadingPoints(at *Interaction) []shadingPoint {
	point := func(v vertex, weight float64) shadingPoint {
		s := Surface{Position: v.position, Normal: v.normal, ToViewer: r.ToViewer(v.position)}
		s.wear(at.material)
		s.Reflectance.Ambient, s.Reflectance.Diffuse = s.Reflectance.Ambient.Mul(v.color), s.Reflectance.Diffuse.Mul(v.color)
		return shadingPoint{Surface: s, weight: weight}
	}
	switch {
	case r.shading.Interpolation == presets.PerPixel || at.Material < 0:
		only := point(vertex{position: at.Position, normal: at.Normal, color: at.color}, 1)
		only.Shininess *= at.Texels.Shininess
		return []shadingPoint{only}
	case r.shading.Interpolation == presets.Flat:
		return []shadingPoint{point(at.corners[2], 1)}
	default:
		return []shadingPoint{point(at.corners[0], at.weights[0]), point(at.corners[1], at.weights[1]), point(at.corners[2], at.weights[2])}
	}
}

// Shade lights an interaction, and leaves Color unset. It blends the shading points' terms, then applies the maps and
// shadows of the pixel's own place. The blend of the points' clamped colours is the most that the pixel shows, which is
// how Gouraud shading stays clamped at its vertices.
func (r *Renderer) Shade(at *Interaction) Probe {
	probe := Probe{
		Hit: true, Material: at.Material, Part: at.Part, Position: at.Position.Array(), Normal: at.Normal.Array(), ToViewer: r.ToViewer(at.Position).Array(),
		Opacity: at.Opacity, Lights: make([]Share, len(r.lights)),
	}
	var ceiling presets.Color
	for _, point := range r.shadingPoints(at) {
		whole := r.unlit(point.Surface)
		probe.Terms = probe.add(whole.mul(at.tint).scale(point.weight))
		for i := range r.lights {
			share := r.Share(&r.lights[i], point.Surface)
			whole = whole.add(share.Terms)
			probe.Lights[i] = probe.Lights[i].blend(share, point.weight)
		}
		probe.Rim = probe.Rim.Add(point.Rim.Scale(point.weight))
		ceiling = ceiling.Add(Clamp(whole.Sum().Add(point.Rim)).Scale(point.weight))
	}
	probe.GlobalAmbient = probe.Ambient
	for i := range probe.Lights {
		share := &probe.Lights[i]
		share.Shadow = r.visibility(&r.lights[i], at)
		share.Diffuse, share.Specular = share.Diffuse.Scale(share.Shadow), share.Specular.Scale(share.Shadow)
		share.Terms = share.mul(at.tint)
		probe.Terms = probe.add(share.Terms)
	}
	body := probe.Emissive.Add(probe.Ambient).Add(probe.Diffuse)
	if at.material.PreserveSpecular {
		body = body.Scale(at.Opacity)
	}
	probe.lit = body.Add(probe.Specular).Add(probe.Rim)
	if r.shading.Interpolation != presets.PerPixel {
		for c := range ceiling {
			probe.lit[c] = min(probe.lit[c], ceiling[c])
		}
	}
	return probe
}

func (s Share) blend(other Share, weight float64) Share {
	other.ToLight = geom.From(s.ToLight).Add(geom.From(other.ToLight).Scale(weight)).Array()
	other.Distance = s.Distance + other.Distance*weight
	other.Attenuation = s.Attenuation + other.Attenuation*weight
	other.Cone = s.Cone + other.Cone*weight
	other.Terms = s.add(other.scale(weight))
	return other
}
