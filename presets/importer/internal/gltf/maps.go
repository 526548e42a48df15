package gltf

import (
	"cmp"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/surface"
)

// uvMapping is which texture coordinates a map uses, and how it moves them. It is worked into the mesh.
type uvMapping struct {
	set           int
	offset, scale [2]float64
	rotation      float64
}

var plainMapping = uvMapping{scale: [2]float64{1, 1}}

// matrix gives our texture coordinates from the file's, whose v runs down a picture.
func (u uvMapping) matrix() geom.Affine {
	shift, stretch := geom.Tiling(plainMapping.scale, u.offset), geom.Tiling(u.scale, [2]float64{})
	return geom.FlipV.Mul(shift).Mul(geom.Turning(-u.rotation)).Mul(stretch)
}

func (m *textureInfo) mapping() uvMapping {
	t := m.Extensions.Transform
	return uvMapping{set: or(t.TexCoord, m.TexCoord), offset: t.Offset, scale: or(t.Scale, plainMapping.scale), rotation: t.Rotation}
}

// mainMap is the material's most visible map, or nil. The mesh gets its texture coordinates, and the material its sampler.
func (m *material) mainMap() *textureInfo {
	colorMap, roughnessMap := m.PBR.BaseColorTexture, m.PBR.MetallicRoughnessTexture
	if glossy := m.Extensions.Glossy; glossy != nil {
		colorMap, roughnessMap = glossy.DiffuseTexture, glossy.SpecularGlossinessTexture
	}
	return cmp.Or(colorMap, m.NormalTexture, m.EmissiveTexture, roughnessMap, m.Extensions.Specular.SpecularColorTexture)
}

func (m *material) mapping() uvMapping {
	if first := m.mainMap(); first != nil {
		return first.mapping()
	}
	return plainMapping
}

// sampling is how a map is read beyond its edges, and when it is magnified.
type sampling struct {
	wrap   [2]presets.Wrap
	filter presets.Filter
}

func (g *file) sampling(m *textureInfo) sampling {
	const nearest = 9728
	wraps := map[int]presets.Wrap{33071: presets.WrapClamp, 33648: presets.WrapMirror}
	s := sampling{wrap: [2]presets.Wrap{presets.WrapRepeat, presets.WrapRepeat}, filter: presets.FilterLinear}
	if m == nil || m.Index < 0 || m.Index >= len(g.Textures) {
		return s
	}
	if sampler, err := item(g.Samplers, "samplers", or(g.Textures[m.Index].Sampler, -1)); err == nil {
		s.wrap = [2]presets.Wrap{cmp.Or(wraps[sampler.WrapS], presets.WrapRepeat), cmp.Or(wraps[sampler.WrapT], presets.WrapRepeat)}
		if sampler.MagFilter == nearest {
			s.filter = presets.FilterNearest
		}
	}
	return s
}

// image gives the index of a map's picture.
func (c *conversion) image(m *textureInfo) (index int, ok bool) {
	if m == nil {
		return 0, false
	}
	texture, err := item(c.file.Textures, "textures", m.Index)
	if err == nil {
		source := texture.image()
		if source == nil {
			c.warn("a map has no picture in a format that PhongLab reads")
			return 0, false
		}
		index = *source
		_, err = item(c.file.Images, "images", index)
	}
	if err != nil {
		c.warn("a map is skipped: " + err.Error())
	}
	c.err = c.file.Ctx.Err()
	return index, err == nil && c.err == nil
}

func (g *file) lookup(m *textureInfo) surface.Lookup {
	mapping := plainMapping
	if m != nil {
		mapping = m.mapping()
	}
	return surface.Lookup{Set: mapping.set, UV: mapping.matrix(), Wrap: g.sampling(m).wrap}
}

// source is how the preset names a map's picture.
func (c *conversion) source(m *textureInfo, ignoreAlpha bool) string {
	return c.place(c.pictureSource(m, ignoreAlpha), c.file.lookup(m), m == c.from.NormalTexture)
}

func (c *conversion) pictureSource(m *textureInfo, ignoreAlpha bool) string {
	g := c.file
	index, ok := c.image(m)
	if !ok {
		return ""
	}
	if m.mapping() == c.from.mapping() && g.sampling(m) != g.sampling(c.from.mainMap()) {
		c.warn("its maps have different samplers; all of them use the first map's")
	}
	source := g.EmbeddedSource(index)
	if ignoreAlpha && g.HasAlpha(source) {
		return source + job.OpaqueSuffix
	}
	if info := g.Images[index]; info.isFile() {
		if path := g.PictureSource(g.fileName(info.URI), g.Preset.Dir); !presets.IsBuiltin(path) {
			return path
		}
	}
	return source
}

// fileName undoes a URI's escapes, unless the file has them in its name.
func (g *file) fileName(uri string) string {
	if _, ok := g.FindPicture(uri, g.Preset.Dir); ok {
		return uri
	}
	return unescaped(uri)
}
