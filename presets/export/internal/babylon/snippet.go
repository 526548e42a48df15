package babylon

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"phonglab/internal/geom"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/fit"
	"phonglab/presets/export/internal/stage"
)

func color3(c fit.Color) string { return "new BABYLON.Color3(" + code.List(code.Number, c[:]...) + ")" }

func vector3(v [3]float32) string { return "new BABYLON.Vector3(" + stage.List(geom.From(v)) + " * z)" }

var quotedKey = regexp.MustCompile(`"(\w+)":`)

// literal writes a struct of numbers and switches as a JavaScript object.
func literal[Properties any](properties Properties) string {
	text, _ := json.Marshal(properties) // the data file has the same numbers, and reports one that is not finite
	return "{ " + strings.ReplaceAll(quotedKey.ReplaceAllString(strings.Trim(string(text), "{}"), "$1: "), ",", ", ") + " }"
}

func newTexture(p *picture) string {
	t := p.texture()
	settings := t.textureSettings
	settings.NoMipmap = false // only the constructor takes it
	return fmt.Sprintf("Object.assign(new BABYLON.Texture(%s, scene, %t, true, %d), %s)", code.JS(t.Name), t.NoMipmap, t.SamplingMode, literal(settings))
}

// snippet makes the stock materials and lights without preset.js. It expects BABYLON and scene.
func snippet(data data[stockMaterial, stockRig]) string {
	var names code.Names
	parts := []string{"const z = scene.useRightHandedSystem ? 1 : -1;\n"}
	for i, m := range data.Materials {
		variable := "material"
		if i > 0 {
			variable = names.Identifier("material", m.Name)
		}
		parts = append(parts, materialCalls(variable, m, data.Rig))
	}
	if data.Rig != nil {
		parts = append(parts, "scene.ambientColor = "+color3(data.Rig.Ambient)+";\n")
		for _, l := range data.Rig.Lights {
			parts = append(parts, lightCalls(names.Identifier("light", l.Name), l, data.Rig.Radius))
		}
	}
	return strings.Join(parts, "\n")
}

func materialCalls(variable string, m stockMaterial, rig *stockRig) string {
	s, p := stage.Statements{Variable: variable, End: ";"}, m.Properties
	s.Line("const %s = new BABYLON.StandardMaterial(%s, scene)", variable, code.JS(variable))
	s.Set("ambientColor", color3(m.Colors.Ambient))
	s.Set("diffuseColor", color3(m.Colors.Diffuse))
	s.Set("specularColor", color3(m.Colors.Specular))
	s.Set("specularPower", code.Number(p.SpecularPower))
	s.Set("maxSimultaneousLights", fmt.Sprint(p.MaxLights))
	s.SetIf(m.Colors.Emissive.Max() > 0, "emissiveColor", color3(m.Colors.Emissive))
	s.SetIf(m.Colors.Emissive.Max() > 0 || m.Maps["emissive"] != nil, "useEmissiveAsIllumination", "true")
	if m.Rim != nil {
		s.Set("emissiveFresnelParameters", m.Rim.constructor())
	}
	s.SetIf(p.Alpha < 1, "alpha", code.Number(p.Alpha))
	s.SetIf(p.AlphaCutoff > 0, "transparencyMode", "BABYLON.Material.MATERIAL_ALPHATEST")
	s.SetIf(p.AlphaCutoff > 0, "alphaCutOff", code.Number(p.AlphaCutoff))
	s.SetIf(!p.BackFaceCulling, "backFaceCulling", "false")
	s.SetIf(!p.BackFaceCulling && p.AlphaCutoff == 0 && p.TransparencyMode != nil, "separateCullingPass", "true")
	s.SetIf(p.TwoSided, "twoSidedLighting", "true")
	s.SetIf(p.AlphaFromDiffuse, "useAlphaFromDiffuseTexture", "true")
	s.SetIf(p.PowerFromSpecular, "useGlossinessFromSpecularMapAlpha", "true")
	for _, slot := range slices.Sorted(maps.Keys(m.Maps)) {
		s.Set(slot+"Texture", newTexture(m.Maps[slot]))
	}
	if m.Maps["bump"] != nil { // Babylon.js takes the front faces of its own right-handed meshes for back faces, unless it culls or lights those
		s.Set("invertNormalMapX", variable+".invertNormalMapY = "+map[bool]string{true: "z < 0", false: "true"}[p.BackFaceCulling || p.TwoSided])
	}
	if rig != nil && len(rig.Reflections) > 0 && m.Colors.Specular.Max() > 0 {
		s.Set("reflectionTexture", newTexture(reflectionFor(rig.Reflections, p.SpecularPower)))
		s.Set("reflectionTexture.getReflectionTextureMatrix", "() => BABYLON.Matrix.Scaling(1, 1, z)")
		s.SetIf(p.SpecularReflects, "useReflectionFresnelFromSpecular", "true")
		tint := fresnel{Left: m.Colors.Specular, Right: m.Colors.Specular, Power: fresnelPower}
		s.Set("reflectionFresnelParameters", cmp.Or(m.Fresnel, &tint).constructor())
	}
	return s.String()
}

func lightCalls(variable string, l lightPlan, radius float64) string {
	arguments := vector3(l.Position)
	switch l.Type {
	case directionalLight:
		arguments = vector3(l.Direction)
	case spotLight:
		arguments = fmt.Sprintf("%s, %s, %v, %v", arguments, vector3(l.Direction), l.Angle, *l.Exponent)
	}
	s := stage.Statements{Variable: variable, End: ";"}
	s.Line("const %s = new BABYLON.%s(%s, %s, scene)", variable, l.Type, code.JS(variable), arguments)
	s.Set("diffuse", color3(l.Diffuse))
	s.Set("specular", color3(l.Specular))
	s.Set("intensity", code.Number(l.Intensity))
	s.SetIf(l.Range > 0, "range", code.Number(l.Range))
	s.SetIf(l.OnCamera, "parent", "scene.activeCamera")
	if l.Shadows {
		near, far := l.shadowRange(radius)
		generator := l.shadow(radius)
		s.SetIf(l.Type == directionalLight, "position", vector3(l.Position))
		s.Set("shadowMinZ", code.Number(near))
		s.Set("shadowMaxZ", code.Number(far))
		s.Line("Object.assign(new BABYLON.ShadowGenerator(%d, %s), %s)", generator.MapSize, variable, literal(generator.shadowProperties))
		s.Line("for (const mesh of scene.meshes) %s.getShadowGenerator().addShadowCaster(Object.assign(mesh, { receiveShadows: true }))", variable)
	}
	return s.String()
}
