package document

import (
	"fmt"
	"math"
	"path"
	"slices"
	"strings"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/importer"
	"phonglab/presets/lighting"
	"phonglab/presets/scene"
)

// Hint is something that the user may want to know, perhaps with an edit that fixes it. The zero Hint says nothing.
type Hint struct {
	Text, Action string
	Mend         Change
}

// Overbright gives a hint when the selected material reflects more than it receives.
func (d *Document) Overbright() Hint {
	index := d.material
	reflectance := lighting.Reflectance(&d.preset.Materials[index])
	sum := reflectance.Ambient.Add(reflectance.Diffuse).Add(reflectance.Specular).Max()
	if sum <= 1.005 {
		return Hint{}
	}
	return Hint{Text: fmt.Sprintf("Reflects %.2f × the incoming light.", sum), Action: "Scale back", Mend: func(p *presets.Preset) {
		m := &p.Materials[index]
		for _, strength := range []*float64{&m.Ka, &m.Kd, &m.Ks} {
			*strength = math.Floor(*strength/sum*1e4) / 1e4
		}
	}}
}

// WashedOut names the first material that an importer would warn of, and fixes all that it would.
func (d *Document) WashedOut() Hint {
	for _, m := range d.preset.Materials {
		if reason, _ := importer.WashedOut(m); reason != "" {
			return Hint{Text: fmt.Sprintf("Material %q will look washed out: %s.", m.Name, reason), Action: "Fix", Mend: func(p *presets.Preset) {
				for i := range p.Materials {
					if reason, fixed := importer.WashedOut(p.Materials[i]); reason != "" {
						p.Materials[i] = fixed
					}
				}
			}}
		}
	}
	return Hint{}
}

// The brightest that still look black. Ambient light alone shows no shape, so more of it is allowed.
const dark, dimAmbient = 0.02, 0.1

// WhyBlack gives the reason when nothing that is seen of the object shows any light, else "".
func WhyBlack(s *scene.Scene) string {
	bare := s.Preset.Clone()
	bare.Stage.Ground = false
	equation, lights := lighting.New(s.With(bare)), s.Lights()
	points := seenPoints(s, equation)
	var reaches, inCone, falls, reflects bool
	for _, point := range points {
		terms := equation.Shade(point)
		ambient := terms.Ambient.Convert(bare.ColorSpace, presets.Direct).Max()
		terms.Ambient = (presets.Color{})
		if ambient > dimAmbient || terms.Sum().Convert(bare.ColorSpace, presets.Direct).Max() > dark {
			return ""
		}
		reflects = reflects || point.Reflectance.Diffuse.Add(point.Reflectance.Specular).Max() > dark
		point.Reflectance = lighting.Terms{Diffuse: presets.Color{1, 1, 1}}
		for i := range lights {
			share := equation.Share(&lights[i], point)
			reaches, inCone = reaches || share.Attenuation > dark, inCone || share.Attenuation*share.Cone > dark
			falls = falls || share.Diffuse.Max() > dark
		}
	}
	switch {
	case len(points) == 0:
		return ""
	case len(lights) == 0:
		return "no light is on"
	case !reflects:
		return "its diffuse and specular colours are black, or kd and ks are 0"
	case !slices.ContainsFunc(lights, func(l scene.Light) bool { return l.Diffuse.Max()*l.Intensity > dark }):
		return "the lights are black, or their intensity is 0"
	case !reaches:
		return "the light fades out before it gets there"
	case !inCone:
		return "the light is aimed past it"
	case !falls:
		return "the light falls on its far side"
	}
	return "the light has none of the colours that the material reflects"
}

// seenPoints are a few hundred of the mesh's triangles' centres, of those that may face the camera.
func seenPoints(s *scene.Scene, equation *lighting.Equation) (points []lighting.Surface) {
	worldFromObject := s.WorldFromObject()
	forNormals := worldFromObject.ForNormals()
	assignments := s.Assignments()
	const most = 300
	for i := range min(most, s.Mesh.Triangles()) {
		_, fraction := math.Modf(float64(i) * math.Phi)
		triangle := int(fraction * float64(s.Mesh.Triangles()))
		part := 0
		for 3*triangle >= s.Mesh.Parts[part].First+s.Mesh.Parts[part].Count {
			part++
		}
		if assignments[part].Hidden {
			continue
		}
		m := &s.Preset.Materials[assignments[part].Material]
		a, b, c := s.Mesh.Corners(triangle)
		position := worldFromObject.Point(a.Add(b).Add(c).Scale(1.0 / 3))
		normal, toViewer := forNormals.Direction(geom.From(s.Mesh.Normals[s.Mesh.Indices[3*triangle]])).Unit(), equation.ToViewer(position)
		if normal.Dot(toViewer) < 0 {
			if s.Mesh.Closed {
				continue
			}
			if s.Preset.Shading.TwoSided {
				normal = normal.Neg()
			}
		}
		points = append(points, lighting.Surface{Position: position, Normal: normal, ToViewer: toViewer,
			Reflectance: lighting.Reflectance(m), Shininess: m.Shininess})
	}
	return points
}

// ZUp offers to stand up a model that was made with Z as its vertical axis, if its format does not say which that is.
func (d *Document) ZUp() Hint {
	stage := d.preset.Stage
	if slices.Contains([]string{".fbx", ".gltf", ".glb", ".json", ".babylon", ".tscn"}, strings.ToLower(path.Ext(stage.Mesh))) ||
		presets.IsBuiltin(stage.Mesh) || stage.Rotation != (presets.Vec3{}) {
		return Hint{}
	}
	return Hint{Text: "Does the model lie on its back?", Action: "Stand it up", Mend: func(p *presets.Preset) {
		p.Stage.Rotation = presets.Vec3{-90, 0, 0}
	}}
}
