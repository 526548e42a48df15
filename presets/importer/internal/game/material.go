package game

import (
	"cmp"
	"fmt"
	"math"

	"phonglab/internal/geom"
	"phonglab/internal/limit"
	"phonglab/internal/srgb"
	"phonglab/presets"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/surface"
)

// Material is an engine's material, with what must be worked into the mesh for it.
type Material struct {
	presets.Material
	Physical  *surface.Physical // if set, it gives the diffuse and specular colours, the shininess and their maps
	Converted bool              // those came from a physical material already
	Unlit     bool              // the diffuse colour and its map are shown as they are
	UV        geom.Affine       // gives the mesh's texture coordinates from the geometry's
	UVSet     int               // 0 or 1
	// ScreenTangents is for an engine that derives tangents from the screen. See evenOutBumps.
	ScreenTangents bool
	Flat           bool
	Backs          bool // only back faces are drawn
	VertexAlpha    bool
	SRGBColors     bool // the vertex colours must be decoded
}

// NewMaterial is white, matte and one-sided.
func NewMaterial(name string) *Material {
	m := &Material{Material: presets.NewMaterial(), UV: geom.IdentityAffine}
	m.Name, m.Cull = name, presets.CullBack
	m.SetColor(surface.White)
	return m
}

// SetColor gives ambient light the diffuse colour, as most engines do.
func (m *Material) SetColor(c presets.Color) { m.Ambient, m.Diffuse = c, c }

// SetMapping takes the transform that gives a picture's coordinates, with v = 0 at its bottom. What tiling cannot
// express is worked into the mesh.
func (m *Material) SetMapping(uv geom.Affine) {
	if uv[1] != 0 || uv[3] != 0 || uv[0] == 0 || uv[4] == 0 {
		m.UV = uv
		return
	}
	if uv[4] < 0 {
		m.UV, uv = geom.FlipV, uv.Mul(geom.FlipV)
	}
	m.UVScale, m.UVOffset = [2]float64{round(uv[0]), round(uv[4])}, [2]float64{round(uv[2]), round(uv[5])}
}

func (m *Material) vertexColor(c [4]float32) (color presets.Color) {
	for i := range color {
		color[i] = float64(c[i])
		if m.SRGBColors {
			color[i] = srgb.Decode(color[i])
		}
	}
	return color
}

func round(x float64) float64 { return geom.Round(x, surface.Decimals) }

// setMaterials gives each material's slot. Games often make one for every mesh, so equal ones are merged.
func (s *Scene) setMaterials() (map[*Material]string, error) {
	p, converter := s.Preset, &surface.Converter{Job: s.Job}
	slots, byValue, names, tinted := map[*Material]string{}, map[string]string{}, job.Names{}, map[*Material]bool{}
	for _, o := range s.objects {
		for _, group := range o.groups() {
			m := o.Materials[group.Material]
			tinted[m] = tinted[m] || o.Tints != nil || (m.VertexColors && o.Geometry.Colors != nil)
		}
	}
	for _, o := range s.objects {
		for _, group := range o.groups() {
			m := o.Materials[group.Material]
			if slots[m] != "" {
				continue
			}
			value := fmt.Sprint(m.Material, m.Physical, m.Unlit, tinted[m])
			if byValue[value] == "" {
				if len(p.Materials) == limit.Materials {
					return nil, job.ErrTooManyMaterials
				}
				byValue[value] = names.Unique(cmp.Or(m.Name, "material"))
				p.Materials = append(p.Materials, s.convert(m, byValue[value], tinted[m], converter))
			}
			slots[m] = byValue[value]
		}
	}
	return slots, nil
}

func (s *Scene) convert(from *Material, name string, tinted bool, converter *surface.Converter) presets.Material {
	m := from.Material
	m.Name, m.VertexColors = name, tinted
	switch {
	case from.Unlit:
		s.showUnlit(&m)
	case from.Physical != nil:
		converter.Convert(*from.Physical, &m)
		s.suitPhysical(&m, 1)
	case from.Converted:
		s.suitPhysical(&m, 0.65)
	}
	for _, color := range []*presets.Color{&m.Ambient, &m.Diffuse, &m.Specular, &m.Emissive} {
		*color = positive(*color)
	}
	m.Opacity, m.AlphaCutoff = round(geom.Clamp(m.Opacity, 0, 1)), round(geom.Clamp(m.AlphaCutoff, 0, 1))
	m.Shininess, m.NormalStrength = round(geom.Clamp(m.Shininess, 0, 10000)), round(m.NormalStrength)
	return m
}

func positive(c presets.Color) presets.Color {
	return surface.Round(presets.Color{max(c[0], 0), max(c[1], 0), max(c[2], 0)})
}

// showUnlit uses the emissive colour, unless there are vertex colours. Only the ambient one takes those.
func (s *Scene) showUnlit(m *presets.Material) {
	color := m.Diffuse
	m.Ambient, m.Diffuse, m.Specular = presets.Color{}, presets.Color{}, presets.Color{}
	if !m.VertexColors {
		m.Emissive, m.Maps.Emissive = color, m.Maps.Diffuse
		return
	}
	m.Ambient, s.Unlit = color, append(s.Unlit, m.Name)
	ambient := s.Preset.Shading.GlobalAmbient
	for c, light := range ambient {
		if light > 0 { // cancels the light's hue; stage.ShowUnlit cancels its strength
			m.Ambient[c] *= ambient.Max() / light
		}
	}
}

// ReflectionGain is how many times brighter than its reflectance a highlight may be under an environment, whose
// specular colour is darker by the same factor. One specular colour must serve both, and this suits a roughness of 0.5.
const ReflectionGain = 4

// suitPhysical adjusts a converted material to the scene's light. A metal has lost that fraction of its diffuse colour.
func (s *Scene) suitPhysical(m *presets.Material, loss float64) {
	s.Warn("its physically based materials are approximated as Blinn-Phong")
	base := m.Ambient
	metallic := geom.Clamp((1-m.Diffuse.Max()/max(base.Max(), 1e-6))/loss, 0, 1)
	if base.Max() == 0 {
		metallic = 0
	}
	const absorbed = 0.97 // of the light, by a dielectric; it reflects the rest
	m.Ambient = base.Scale(absorbed * (1 - metallic))
	m.Diffuse = m.Ambient
	if m.Maps.Shininess != "" {
		return
	}
	f0, gain := surface.Reflectance(1.5).Scale(1-metallic).Add(base.Scale(metallic)), (m.Shininess+2)/8
	if !s.reflects() {
		m.Shininess = widened(m.Shininess, f0.Max()*gain)
		return
	}
	gain = min(gain, ReflectionGain)
	m.Specular = f0.Scale(gain)
	// A rough surface's reflection is too weak now, and so blurred that diffuse light can make up for it.
	m.Diffuse = m.Diffuse.Add(f0.Scale((0.6 + 0.4*metallic) * (1 - gain/ReflectionGain)))
}

// widened allows for GGX's long tail. Where the peak is far above white, that tail is the highlight that one sees.
func widened(shininess, peak float64) float64 {
	const edge = 0.06 // the brightness at which the two lobes are made equally wide
	if peak <= 1 {
		return shininess
	}
	return geom.Round((shininess+2)*math.Log(1/edge)/(math.Sqrt(peak/edge)-1), 1)
}
