package babylon

import (
	"fmt"
	"strings"

	"phonglab/internal/geom"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/fit"
	"phonglab/presets/export/internal/stage"
)

func color3(c fit.Color) string { return "new BABYLON.Color3(" + code.List(code.Number, c[:]...) + ")" }

func vector3(v [3]float32) string { return "new BABYLON.Vector3(" + stage.List(geom.From(v)) + ")" }

// snippet makes the materials and lights of scene.babylon by calls. It expects BABYLON and scene.
func (d *document) snippet(materials []material) string {
	var names code.Names
	var parts []string
	if d.bundle.HasMaterials() {
		for i, m := range materials {
			parts = append(parts, materialCalls(names.Identifier("material", d.stage.Materials[i].Name), m))
		}
	}
	if d.bundle.HasLights() {
		parts = append(parts, "// For a scene with useRightHandedSystem; otherwise negate each z.\nscene.ambientColor = "+color3(d.AmbientColor)+";\n")
		for _, l := range d.Lights {
			parts = append(parts, lightCalls(names.Identifier("light", l.Name), l))
		}
	}
	return strings.Join(parts, "\n")
}

func materialCalls(variable string, m material) string {
	s := stage.Statements{Variable: variable, End: ";"}
	s.Line("const %s = new BABYLON.StandardMaterial(%s, scene)", variable, code.JS(variable))
	s.Set("ambientColor", color3(m.Ambient))
	s.Set("diffuseColor", color3(m.Diffuse))
	s.Set("specularColor", color3(m.Specular))
	s.Set("specularPower", code.Number(m.SpecularPower))
	s.SetIf(m.Emissive.Max() > 0, "emissiveColor", color3(m.Emissive))
	s.SetIf(m.Emissive.Max() > 0 || m.EmissiveTexture != nil, "useEmissiveAsIllumination", "true")
	s.SetIf(m.Alpha < 1, "alpha", code.Number(m.Alpha))
	s.SetIf(!m.BackFaceCulling, "backFaceCulling", "false")
	s.SetIf(m.TwoSided, "twoSidedLighting", "true")
	s.SetIf(m.MaxLights > defaultMaxLights, "maxSimultaneousLights", fmt.Sprint(m.MaxLights))
	s.SetIf(m.AlphaFromDiffuse, "useAlphaFromDiffuseTexture", "true")
	s.SetIf(m.PowerFromSpecular, "useGlossinessFromSpecularMapAlpha", "true")
	for i, t := range []*texture{m.DiffuseTexture, m.SpecularTexture, m.EmissiveTexture, m.BumpTexture} {
		if slot := []string{"diffuse", "specular", "emissive", "bump"}[i] + "Texture"; t != nil {
			s.Set(slot, "new BABYLON.Texture("+code.JS(t.Name)+", scene)")
			s.SetIf(t.UScale != 1, slot+".uScale", code.Number(t.UScale))
			s.SetIf(t.VScale != 1, slot+".vScale", code.Number(t.VScale))
			s.SetIf(t.Level != 1, slot+".level", code.Number(t.Level))
			s.SetIf(t.HasAlpha, slot+".hasAlpha", "true")
		}
	}
	return s.String()
}

func lightCalls(variable string, l light) string {
	kind, arguments := "Point", vector3(l.Position)
	switch l.Type {
	case directionalLight:
		kind, arguments = "Directional", vector3(l.Direction)
	case spotLight:
		kind, arguments = "Spot", fmt.Sprintf("%s, %s, %v, %v", arguments, vector3(l.Direction), l.Angle, *l.Exponent)
	}
	s := stage.Statements{Variable: variable, End: ";"}
	s.Line("const %s = new BABYLON.%sLight(%s, %s, scene)", variable, kind, code.JS(variable), arguments)
	s.Set("diffuse", color3(l.Diffuse))
	s.Set("specular", color3(l.Specular))
	s.Set("intensity", code.Number(l.Intensity))
	s.SetIf(l.Range > 0, "range", code.Number(l.Range))
	s.SetIf(l.Parent != "", "parent", "scene.activeCamera")
	return s.String()
}
