package binding

import (
	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/lighting"
	"phonglab/presets/scene"
)

var termNames = map[TermKind]string{
	AmbientTerm: "ambient and emissive light", DiffuseTerm: "diffuse colour", SpecularTerm: "specular colour",
}

// Material gives the values for the parts that use a material, and the setting that they stand for.
func (f *Feed) Material(index int) (Values, *Setting) {
	m, s := &f.scene.Preset.Materials[index], f.Setting
	colors := lighting.Reflectance(m)
	s.Ambient, s.Diffuse, s.Specular, s.Emissive = colors.Ambient, colors.Diffuse, colors.Specular, colors.Emissive
	s.Shininess, s.Opacity, s.HasMap = m.Shininess, m.Opacity, f.scene.Textures[index].Diffuse != nil
	if !f.HasModel() {
		s.Model = geom.Identity()
	}
	values := f.Natural(&s)
	for _, kind := range f.Fold(&s, values) {
		f.lose("The shader's uniforms cannot hold the preset's %s exactly.", termNames[kind])
	}
	if !f.Has(Shininess) && f.Exponent > 0 && f.Exponent != m.Shininess && s.Specular.Max() > 0 {
		f.lose("The shininess is written into the shader, as %g.", f.Exponent)
	}
	for _, role := range samplerRoles {
		if f.Map(index, role) != nil && !f.Has(role) {
			f.lose("The shader has no sampler for the %s.", role)
		}
	}
	return values, &s
}

// Map is the material's picture for a sampler's role, or nil.
func (f *Feed) Map(material int, role Role) *scene.Texture {
	t := f.scene.Textures[material]
	return map[Role]*scene.Texture{DiffuseMap: t.Diffuse, SpecularMap: t.Specular, EmissiveMap: t.Emissive, NormalMap: t.Normal}[role]
}

func (f *Feed) noteLight(slot int, light scene.Light, lamp Lamp) {
	switch placer := f.Placer(slot); {
	case placer == nil || placer.Written != nil:
		f.lose("%s is drawn where the shader's code puts it.", label(light))
	case placer.Role != LightPosition && light.Type.HasPosition():
		f.lose("%s is drawn as a directional light, which is what the shader has.", label(light))
	case light.Type.HasSize(), light.Type.HasCone() && !lamp.Spot:
		f.lose("%s is drawn as a point light, which is what the shader has.", label(light))
	case lamp.Spot && (light.Softness > 0 || (light.Exponent > 0 && f.OfLight(slot, SpotExponent) == nil)):
		f.lose("%s fades across its cone by the shader's own formula.", label(light))
	}
	if light.CastsShadows() {
		f.lose("The shader is given no shadow maps, so nothing casts a shadow.")
	}
}

func (f *Feed) noteShading() {
	p := f.scene.Preset
	switch {
	case f.Has(UseBlinn) || f.Terms == nil || f.Exponent == 0:
	case f.Blinn && !f.Setting.Blinn:
		f.lose("The shader has Blinn's highlight, and the preset has Phong's.")
	case !f.Blinn && f.Setting.Blinn:
		f.lose("The shader has Phong's highlight, and the preset has Blinn's.")
	}
	switch linear := p.ColorSpace == presets.Linear; {
	case f.Gamma && !linear:
		f.lose("The shader encodes its result for the screen, so it looks brighter than a preset in the direct colour space.")
	case !f.Gamma && linear:
		f.lose("The shader does not encode its result for the screen, so it looks darker than a preset in the linear colour space.")
	}
}
