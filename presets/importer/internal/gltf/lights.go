package gltf

import (
	"cmp"
	"fmt"
	"math"

	"phonglab/internal/geom"
	"phonglab/internal/limit"
	"phonglab/presets"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/surface"
)

func (n placedNode) forward() geom.Vec { return n.worldFromNode.Column(2).Neg().UnitOr(geom.Z.Neg()) }

func (g *file) readLights(placed []placedNode) error {
	for _, node := range placed {
		if node.Extensions.Punctual.Light == nil {
			continue
		}
		from, err := item(g.Extensions.Punctual.Lights, "lights", *node.Extensions.Punctual.Light)
		if err != nil {
			return within("nodes", node.index, err)
		}
		l := presets.NewLight(presets.LightType(from.Type))
		l.Name = cmp.Or(from.Name, node.Name, from.Type)
		if l.Type != presets.Point && l.Type != presets.Spot && l.Type != presets.Directional {
			g.WarnAbout(from.Type, "a light of this type is skipped")
			continue
		}
		convertLight(from, node, &l)
		if g.Lights = append(g.Lights, job.Light{Light: l, Range: or(from.Range, 0)}); len(g.Lights) > limit.Lights {
			return fmt.Errorf("has more lights than the limit of %d", limit.Lights)
		}
	}
	return nil
}

func convertLight(from *light, node placedNode, l *presets.Light) {
	l.Diffuse = surface.Round(or(from.Color, surface.White))
	l.Specular, l.Intensity = l.Diffuse, or(from.Intensity, 1)/math.Pi // glTF divides the diffuse colour by π
	if l.Type.HasDirection() {
		l.Direction = surface.Round(node.forward().Array())
	}
	if l.Type.HasPosition() {
		l.Position, l.Attenuation.Constant, l.Attenuation.Quadratic = surface.Round(node.worldFromNode.Column(3).Array()), 0, 1
	}
	if outer := geom.Clamp(or(from.Spot.OuterConeAngle, math.Pi/4), 1e-6, math.Pi/2); l.Type == presets.Spot {
		l.Cutoff, l.Softness = geom.Round(geom.Degrees(outer), 3), geom.Round(geom.Clamp(1-from.Spot.InnerConeAngle/outer, 0, 1), 3)
	}
}

func (g *file) readCamera(placed []placedNode) error {
	for _, node := range placed {
		if node.Camera == nil {
			continue
		}
		switch camera, err := item(g.Cameras, "cameras", *node.Camera); {
		case err != nil:
			return within("nodes", node.index, err)
		case camera.Perspective == nil:
			g.Warn("an orthographic camera is skipped")
		case g.Camera != nil:
			g.Warn("only the first camera is read")
		default:
			g.Camera = &job.Camera{WorldFromCamera: node.worldFromNode, FOV: geom.Degrees(camera.Perspective.Yfov)}
		}
	}
	return nil
}
