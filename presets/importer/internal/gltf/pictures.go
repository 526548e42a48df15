package gltf

import (
	"cmp"

	"phonglab/presets/importer/internal/job"
)

// namePictures names each image as the file does. One with no name of its own is named after a material that uses it.
func (g *file) namePictures() {
	names, counts := make([]string, len(g.Images)), map[string]int{}
	for i, info := range g.Images {
		if names[i] = info.Name; info.isFile() {
			names[i] = cmp.Or(info.Name, job.Stem(unescaped(info.URI)))
		}
		counts[names[i]]++
	}
	for i, name := range names {
		if counts[name] == 1 {
			g.NamePicture(i, name)
		}
	}
	for i := range g.Materials {
		g.nameAfterUses(&g.Materials[i])
	}
}

func (g *file) nameAfterUses(m *material) {
	type use struct {
		role string
		info *textureInfo
	}
	uses := []use{
		{"color", m.PBR.BaseColorTexture}, {"normal", m.NormalTexture}, {"emissive", m.EmissiveTexture},
		{"roughness", m.PBR.MetallicRoughnessTexture}, {"specular", m.Extensions.Specular.SpecularColorTexture},
	}
	if glossy := m.Extensions.Glossy; glossy != nil {
		uses = append([]use{{"color", glossy.DiffuseTexture}, {"specular", glossy.SpecularGlossinessTexture}}, uses...)
	}
	for _, each := range uses {
		if each.info == nil || m.Name == "" {
			continue
		}
		if texture, err := item(g.Textures, "textures", each.info.Index); err == nil && texture.image() != nil {
			g.NamePicture(*texture.image(), m.Name+"_"+each.role)
		}
	}
}

// image gives the index of a texture's picture, or nil.
func (t *texture) image() *int {
	others := t.Extensions
	return cmp.Or(t.Source, others.WebP.Source, others.KTX.Source, others.DDS.Source, others.AVIF.Source)
}
