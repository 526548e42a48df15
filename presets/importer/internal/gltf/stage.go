package gltf

import (
	"cmp"
	"fmt"
	"math"

	"phonglab/internal/geom"
	"phonglab/internal/limit"
	"phonglab/internal/mesh"
	"phonglab/presets"
	"phonglab/presets/importer/internal/surface"
)

func (n placedNode) forward() geom.Vec { return n.worldFromNode.Column(2).Neg().UnitOr(geom.Z.Neg()) }

type placedLight struct {
	presets.Light
	maxRange float64 // its range, or 0
}

func (g *file) lights(placed []placedNode) (lights []placedLight, err error) {
	for _, node := range placed {
		if node.Extensions.Punctual.Light == nil {
			continue
		}
		from, err := item(g.Extensions.Punctual.Lights, "lights", *node.Extensions.Punctual.Light)
		if err != nil {
			return nil, fmt.Errorf("nodes[%d]: %w", node.index, err)
		}
		l := presets.NewLight(presets.LightType(from.Type))
		l.Name = cmp.Or(from.Name, node.Name, from.Type)
		if l.Type != presets.Point && l.Type != presets.Spot && l.Type != presets.Directional {
			g.WarnAbout(from.Type, "a light of this type is skipped")
			continue
		}
		g.convertLight(from, node, &l)
		if lights = append(lights, placedLight{Light: l, maxRange: or(from.Range, 0)}); len(lights) > limit.Lights {
			return nil, fmt.Errorf("has more lights than the limit of %d", limit.Lights)
		}
	}
	return lights, nil
}

func (g *file) convertLight(from *light, node placedNode, l *presets.Light) {
	l.Diffuse = surface.Round(or(from.Color, surface.White))
	l.Specular, l.Intensity = l.Diffuse, or(from.Intensity, 1)/math.Pi // glTF divides the diffuse colour by π
	if l.Uses("direction") {
		l.Direction = surface.Round(node.forward().Array())
	}
	if l.Uses("position") {
		l.Position, l.Attenuation.Constant, l.Attenuation.Quadratic = surface.Round(node.worldFromNode.Column(3).Array()), 0, 1
	}
	if outer := geom.Clamp(or(from.Spot.OuterConeAngle, math.Pi/4), 1e-6, math.Pi/2); l.Type == presets.Spot {
		l.Cutoff, l.Softness = geom.Round(geom.Degrees(outer), 3), geom.Round(geom.Clamp(1-from.Spot.InnerConeAngle/outer, 0, 1), 3)
	}
}

// stage keeps the file's own coordinates where it has lights or a camera that depend on them.
func (g *file) stage(placed []placedNode, lights []placedLight, positions [][3]float32) error {
	camera, fov, err := g.firstCamera(placed)
	if err != nil || (camera == nil && len(lights) == 0) {
		return err
	}
	p := g.Preset
	center, radius := (&mesh.Mesh{Positions: positions}).Bounds()
	p.Stage.Fit, radius = false, max(radius, 1e-4)
	if len(lights) > 0 {
		p.Lights, p.Shading.GlobalAmbient = nil, presets.Color{} // glTF has no ambient light
		for _, l := range lights {
			if l.maxRange > 0 && l.Uses("position") {
				nearest := max(0, geom.From(l.Position).Sub(center).Len()-radius)
				l.Intensity *= max(0, 1-math.Pow(nearest/l.maxRange, 4))
				g.WarnAbout(l.Name, "its range is not supported, so the light is dimmed by the amount that applies at the model's nearest point")
			}
			p.Lights = append(p.Lights, l.Light)
		}
		g.expose(p.Lights, center, radius)
		p.Sections |= presets.LightsSection
	}
	view := &p.Stage.Camera
	if camera == nil {
		view.Position, view.Target = surface.Round(center.Add(geom.From(view.Position).Scale(radius)).Array()), surface.Round(center.Array())
		return nil
	}
	eye := camera.worldFromNode.Column(3)
	depth := center.Sub(eye).Dot(camera.forward())
	if depth < radius/10 {
		depth = radius
	}
	view.Position, view.Target = surface.Round(eye.Array()), surface.Round(eye.Add(camera.forward().Scale(depth)).Array())
	view.Up, view.FOV = surface.Round(camera.worldFromNode.Column(1).UnitOr(geom.Y).Array()), geom.Round(geom.Degrees(fov), 3)
	return nil
}

func (g *file) firstCamera(placed []placedNode) (first *placedNode, fov float64, err error) {
	for _, node := range placed {
		if node.Camera == nil {
			continue
		}
		switch camera, err := item(g.Cameras, "cameras", *node.Camera); {
		case err != nil:
			return nil, 0, fmt.Errorf("nodes[%d]: %w", node.index, err)
		case camera.Perspective == nil:
			g.Warn("an orthographic camera is skipped")
		case first != nil:
			g.Warn("only the first camera is read")
		default:
			first, fov = &node, camera.Perspective.Yfov
		}
	}
	return first, fov, nil
}

// expose dims lights that are given in real candela and lux, as a camera would: else everything is white.
func (g *file) expose(lights []presets.Light, center geom.Vec, radius float64) {
	const blinding = 10
	arriving := 0.0
	for _, l := range lights {
		distance := 1.0
		if l.Uses("position") {
			distance = max(geom.From(l.Position).Sub(center).Len(), radius/2)
		}
		arriving += l.Intensity * l.Diffuse.Max() / (distance * distance)
	}
	exposure := 1.0
	if arriving > blinding {
		exposure = 1 / arriving
		g.Warn("its lights would turn everything white, so they are dimmed to 1/%.0f", arriving)
	}
	for i := range lights {
		lights[i].Intensity = geom.Round(lights[i].Intensity*exposure, surface.Decimals)
	}
}
