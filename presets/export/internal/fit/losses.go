package fit

import (
	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/lighting"
	"phonglab/presets/scene"
)

var spaceNames = map[presets.ColorSpace]string{presets.Direct: "gamma", presets.Linear: "linear"}

func nameLosses(b *bundle.Bundle, m *model) {
	s, shading := b.Scene, b.Scene.Preset.Shading
	b.Lose("%s has its own lighting formulas. The exported numbers were fitted to PhongLab's picture, so they differ from the preset's.", m.Name)
	if s.Preset.ColorSpace != m.Space {
		b.Lose("This preset is lit in %s space and %s in %s space, so the change from light to shade will look different.", spaceNames[s.Preset.ColorSpace], m.Name, spaceNames[m.Space])
	}
	if !b.HasLights() {
		b.Lose("The preset has no lights, so its materials are fitted under the studio rig.")
	}
	if !b.HasMaterials() {
		b.Lose("The preset has no materials, so its lights are fitted on a matte grey one.")
	}
	switch shading.Interpolation {
	case presets.Gouraud:
		b.Lose("Gouraud shading is replaced by per-pixel shading.")
	case presets.Flat:
		b.Lose("Flat shading keeps its facets, but each facet is lit per pixel instead of having one colour.")
	}
	if !shading.LocalViewer {
		b.Lose("%s always uses a local viewer, so highlights are in slightly different places.", m.Name)
	}
	if _, shown := s.Sky(); shown && !b.Simplified.Preset.Stage.Sky {
		b.Lose("The sky is dropped, and the background colour is shown instead.")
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
	if kept := m.AmbientColor || (m.ScriptAmbientColor && m.guesses[i].MaterialOnly); !kept && m.ambient.Max() > 0 && !SameHue(r.Ambient, r.Diffuse) {
		b.Lose("%s: a material in %s has no ambient colour, so the shaded side takes the diffuse colour.", b.Material(i), m.Name)
	}
	if !m.ShininessMap && s.Textures[i].Shininess != nil {
		b.Lose("%s: the shininess map is dropped.", b.Material(i))
	}
	if s.Preset.Materials[i].VertexColors && s.Mesh.Colors != nil && m.VertexSpace != m.presetSpace {
		b.Lose("%s: vertex colours are interpolated in a different colour space, which can be seen on large triangles.", b.Material(i))
	}
	if s.Transparent(i) && !m.LinearBlending {
		b.Lose("%s: transparent faces are not sorted by depth. All back faces are drawn first, then all front faces.", b.Material(i))
		if s.Preset.ColorSpace == presets.Linear && s.Preset.Materials[i].Opacity == b.Scene.Preset.Materials[i].Opacity {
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
	case m.environment != nil && m.environment.Index == light.Index && parts > 0:
		b.Lose("%s: reflections come from an environment map, and diffuse light from ambient light and %d directional lights.", name, parts)
	case m.environment != nil && m.environment.Index == light.Index:
		b.Lose("%s: it becomes an environment map, which %s blurs in its own way.", name, m.Name)
	case light.Type == presets.Hemisphere:
		b.Lose("%s: the hemisphere light becomes ambient light and %d directional lights.", name, parts)
	case light.Type.HasImage():
		b.Lose("%s: the environment becomes ambient light and %d directional lights, so surfaces do not reflect its picture.", name, parts)
	case light.Type.HasSize() && parts == 1:
		b.Lose("%s: the area light becomes a wide spot light, so its highlight is round.", name)
	case light.Type.HasSize():
		b.Lose("%s: the area light becomes %d wide spot lights, each with a round highlight.", name, parts)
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
	if b.Scene.Preset.Shading.AttenuateAmbient && light.Ambient.Max() > 0 && light.Type.HasAttenuation() && !light.Type.HasSize() {
		b.Lose("%s: its ambient light is the same everywhere, instead of fading with distance.", name)
	}
	switch {
	case m.Highlights == ColoredHighlights || light.Diffuse == light.Specular || light.Type == presets.Hemisphere:
	case light.Diffuse.Max() == 0:
		b.Lose("%s: it gives only highlights, which a light in this engine cannot do, so it is exported black.", name)
	case m.Highlights == SameHighlights || (light.Specular.Max() > 0 && !SameHue(light.Diffuse, light.Specular)):
		b.Lose("%s: its specular colour is dropped, and highlights use its diffuse colour.", name)
	}
	switch {
	case !light.CastsShadows():
	case !m.Shadows:
		b.Lose("%s: its shadows are dropped.", name)
	case light.CastsSoftShadows():
		b.Lose("%s: its soft shadows become hard-edged.", name)
	}
}

// SameHue tells whether two colours differ in little but brightness. Black is like no other.
func SameHue(a, b Color) bool {
	return geom.From(a).Unit().Sub(geom.From(b).Unit()).Len() < 0.05
}
