package render

import (
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/internal/parallel"
	"phonglab/presets"
	"phonglab/presets/scene"
)

// Visibility is the fraction of a light's source that the mesh leaves in view of a point. Light is an index in the preset.
func (r *Renderer) Visibility(light int, at *Interaction) float64 {
	return r.visibility(&r.lights[slices.IndexFunc(r.lights, func(l scene.Light) bool { return l.Index == light })], at)
}

func (r *Renderer) visibility(light *scene.Light, at *Interaction) float64 {
	if !light.CastsShadows() {
		return 1
	}
	if !light.Type.HasSize() && at.smoothNormal.Dot(toSource(light, at.Position, 0, 1)) <= 0 {
		if len(at.material.Ramp.Stops()) > 0 {
			return 0 // a ramp would carry the light round to the back, where the surface is in its own shadow
		}
		return 1 // a light behind the surface adds nothing in any case
	}
	maps, count := r.shadowMaps[light.Index], 1
	if maps != nil {
		count = len(maps)
	} else if light.CastsSoftShadows() {
		count = 55
	}
	_, radius := r.scene.Bounds()
	from := at.Position.Add(at.smoothNormal.Scale(radius * 1e-3)) // clear of its own triangle
	seen, aboveHorizon := 0, 0
	for i := range count {
		ray := geom.Ray{Origin: from, Direction: toSource(light, from, i, count)}
		if count > 1 && at.smoothNormal.Dot(ray.Direction) <= 0 {
			continue
		}
		if aboveHorizon++; (maps != nil && !maps[i].occludes(at)) || (maps == nil && !r.occludes(ray, light)) {
			seen++
		}
	}
	if aboveHorizon == 0 {
		return 1
	}
	return float64(seen) / float64(aboveHorizon)
}

// toSource reaches from a position to one of count points on a light's source, which form a Fibonacci lattice.
func toSource(light *scene.Light, from geom.Vec, i, count int) geom.Vec {
	u, v := (float64(i)+0.5)/float64(count), math.Mod(0.5+float64(i)*math.Phi, 1)
	switch {
	case !light.Type.HasPosition():
		sin, cos := math.Sincos(2 * math.Pi * v)
		spread := math.Sqrt(u) * math.Tan(geom.Radians(min(light.Angle, 170)/2))
		return light.Across.Scale(cos * spread).Add(light.Along.Scale(sin * spread)).Sub(light.Toward)
	case light.Type.HasSize():
		return light.At.Add(light.Across.Scale((u - 0.5) * light.Size[0])).Add(light.Along.Scale((v - 0.5) * light.Size[1])).Sub(from)
	}
	return light.At.Sub(from)
}

func (r *Renderer) occludes(ray geom.Ray, light *scene.Light) bool {
	return slices.ContainsFunc(r.intersect(ray, shadowRay), func(hit mesh.Hit) bool { return hit.Distance < 1 || !light.Type.HasPosition() })
}

// shadowMap is the distance to the mesh, as seen from one point of a light's source.
type shadowMap struct {
	view      scene.View
	size      int
	distances []float64
}

// drawShadowMaps gives one map for a hard shadow and several for a soft one.
func (r *Renderer) drawShadowMaps(light *scene.Light) []shadowMap {
	count, size := 1, 512
	if light.CastsSoftShadows() {
		count, size = 21, 128
	}
	center, radius := r.scene.Bounds()
	maps := make([]shadowMap, count)
	parallel.For(count, func(i int) {
		toLight := toSource(light, center, i, count)
		if !light.Type.HasPosition() {
			toLight = toLight.Unit().Scale(1000 * radius)
		}
		fov := 2 * geom.Degrees(math.Asin(min(radius/toLight.Len(), 0.98)))
		m := shadowMap{view: scene.ViewFrom(presets.Camera{Position: center.Add(toLight).Array(), Target: center.Array(), FOV: fov}), size: size}
		for _, hits := range r.rasterize(m.view, shadowRay, size, size) {
			distance := math.Inf(1)
			if len(hits) > 0 {
				distance = hits[0].Distance
			}
			m.distances = append(m.distances, distance)
		}
		maps[i] = m
	})
	return maps
}

func (m *shadowMap) occludes(at *Interaction) bool {
	size := float64(m.size)
	texel := m.view.Eye.Sub(at.Position).Len() / m.view.Focal(size)
	lifted := at.Position.Add(at.smoothNormal.Scale(1.5 * texel)) // a normal offset, against shadow acne
	x, y, depth := m.view.Project(lifted, size, size)
	inside := depth > 0 && x >= 0 && x < size && y >= 0 && y < size
	return inside && m.distances[int(y)*m.size+int(x)]+texel <= lifted.Sub(m.view.Eye).Len()
}
