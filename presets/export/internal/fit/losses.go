package fit

import (
	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/lighting"
	"phonglab/presets/scene"
)

func nameLosses(b *bundle.Bundle, m *model) {
	s, shading := b.Scene, b.Scene.Preset.Shading
	b.Lose("%s lights by formulas of its own, so the numbers are fitted to PhongLab's picture and differ from the preset's.", m.Name)
	if s.Preset.ColorSpace != m.Space {
		spaces := map[presets.ColorSpace]string{presets.Direct: "as shown", presets.Linear: "in linear space"}
		b.Lose("%s adds light up %s and the preset %s, so light fades differently towards the shaded side.", m.Name, spaces[m.Space], spaces[s.Preset.ColorSpace])
	}
	if !b.HasLights() {
		b.Lose("The preset has no lights, so its materials are fitted under the studio rig.")
	}
	switch shading.Interpolation {
	case presets.Gouraud:
		b.Lose("Gouraud shading becomes per-pixel shading.")
	case presets.Flat:
		b.Lose("Flat shading keeps its facets, but light varies across each.")
	}
	if !shading.LocalViewer {
		b.Lose("The viewer is local, so highlights lie a little elsewhere.")
	}
	if _, shown := s.Sky(); shown {
		b.Lose("The sky is dropped; the background colour stands in.")
	}
	for i := range s.Preset.Materials {
		nameMaterialLosses(b, m, i)
	}
	for _, light := range s.Lights() {
		nameStandIns(b, m, light)
		nameLightLosses(b, m, light)
	}
}

func nameMaterialLosses(b *bundle.Bundle, m *model, i int) {
	s, r := b.Simplified, lighting.Reflectance(&b.Scene.Preset.Materials[i])
	if !m.AmbientColor && m.ambient.Max() > 0 && !SameHue(r.Ambient, r.Diffuse) {
		b.Lose("%s: %s has no ambient colour, so its shaded side takes the diffuse colour.", b.Material(i), m.Name)
	}
	if !m.ShininessMap && s.Textures[i].Shininess != nil {
		b.Lose("%s: the shininess map is dropped.", b.Material(i))
	}
	if s.Preset.Materials[i].VertexColors && s.Mesh.Colors != nil && m.VertexSpace != m.presetSpace {
		b.Lose("%s: vertex colours are blended in another colour space, which shows on large triangles.", b.Material(i))
	}
	if s.Transparent(i) {
		b.Lose("%s: back faces are blended first and front faces next, not all in order of depth.", b.Material(i))
		if s.Preset.ColorSpace == presets.Linear {
			b.Lose("%s: it is blended in sRGB, not in linear light, so it looks darker.", b.Material(i))
		}
	}
}

func nameStandIns(b *bundle.Bundle, m *model, light scene.Light) {
	name, parts := b.Light(light.Index), 0
	for _, source := range m.sources {
		if source.Index == light.Index {
			parts++
		}
	}
	switch {
	case light.Type == presets.Environment:
		b.Lose("%s: the environment becomes ambient light and directional lights (%d), so surfaces do not mirror its picture.", name, parts)
	case light.Type == presets.Area && parts == 1:
		b.Lose("%s: the area light becomes a wide spot, so its highlight is round.", name)
	case light.Type == presets.Area:
		b.Lose("%s: the area light becomes %d wide spots, each with a round highlight.", name, parts)
	}
}

func nameLightLosses(b *bundle.Bundle, m *model, light scene.Light) {
	name := b.Light(light.Index)
	if light.Orbit != 0 {
		b.Lose("%s: it stands still instead of orbiting.", name)
	}
	if light.Anchor == presets.ObjectAnchor {
		b.Lose("%s: it is fixed in the world, and no longer turns with the object.", name)
	}
	if b.Scene.Preset.Shading.AttenuateAmbient && light.Ambient.Max() > 0 && (light.Type == presets.Point || light.Type == presets.Spot) {
		b.Lose("%s: its ambient light is the same everywhere.", name)
	}
	switch {
	case m.Highlights == ColoredHighlights || light.Diffuse == light.Specular:
	case light.Diffuse.Max() == 0:
		b.Lose("%s: a light cannot give highlights alone, so it is dark.", name)
	case m.Highlights == SameHighlights || (light.Specular.Max() > 0 && !SameHue(light.Diffuse, light.Specular)):
		b.Lose("%s: its highlight takes its diffuse colour.", name)
	}
	switch {
	case !light.CastsShadows():
	case !m.Shadows:
		b.Lose("%s: its shadows are dropped.", name)
	case light.Type == presets.Area || light.Angle > 0:
		b.Lose("%s: its shadows are hard, not soft.", name)
	}
}

// SameHue tells whether two colours differ in little but brightness. Black is like no other.
func SameHue(a, b Color) bool {
	return geom.From(a).Unit().Sub(geom.From(b).Unit()).Len() < 0.05
}
