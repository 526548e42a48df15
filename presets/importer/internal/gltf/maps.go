package gltf

import (
	"bytes"
	"cmp"
	"fmt"
	"path/filepath"

	"phonglab/internal/geom"
	"phonglab/internal/picture"
	"phonglab/presets"
	"phonglab/presets/importer/internal/surface"
)

// uvMapping is which texture coordinates a map uses, and how it moves them. It is worked into the mesh.
type uvMapping struct {
	set           int
	offset, scale [2]float64
	rotation      float64
}

var plainMapping = uvMapping{scale: [2]float64{1, 1}}

func (u uvMapping) matrix() geom.Mat {
	turn := geom.Rotation(geom.Z, -geom.Degrees(u.rotation))
	return geom.Translation(geom.V(u.offset[0], u.offset[1], 0)).Mul(turn).Mul(geom.Scaling(geom.V(u.scale[0], u.scale[1], 1)))
}

func (m *textureInfo) mapping() uvMapping {
	t := m.Extensions.Transform
	return uvMapping{set: or(t.TexCoord, m.TexCoord), offset: t.Offset, scale: or(t.Scale, plainMapping.scale), rotation: t.Rotation}
}

// mapping is that of the material's most visible map.
func (m *material) mapping() uvMapping {
	colorMap := m.PBR.BaseColorTexture
	if m.Extensions.Glossy != nil {
		colorMap = m.Extensions.Glossy.DiffuseTexture
	}
	if first := cmp.Or(colorMap, m.NormalTexture, m.EmissiveTexture, m.Extensions.Specular.SpecularColorTexture); first != nil {
		return first.mapping()
	}
	return plainMapping
}

// image gives the index of a map's picture.
func (c *conversion) image(m *textureInfo) (index int, ok bool) {
	if m == nil {
		return 0, false
	}
	texture, err := item(c.file.Textures, "textures", m.Index)
	if err == nil {
		source := cmp.Or(texture.Source, texture.Extensions.WebP.Source)
		if source == nil {
			c.warn("a map has no picture in a format that PhongLab reads")
			return 0, false
		}
		index = *source
		_, err = item(c.file.Images, "images", index)
	}
	c.err = cmp.Or(c.err, err, c.file.Ctx.Err())
	return index, c.err == nil
}

// source is how the preset names a map's picture.
func (c *conversion) source(m *textureInfo, ignoreAlpha bool) string {
	g := c.file
	index, ok := c.image(m)
	if !ok {
		return ""
	}
	if m.mapping() != c.from.mapping() {
		c.warn("its maps use different texture coordinates or transforms; all of them use the first map's")
	}
	const repeat = 10497
	if sampler, err := item(g.Samplers, "samplers", or(g.Textures[m.Index].Sampler, -1)); err == nil {
		if cmp.Or(sampler.WrapS, repeat) != repeat || cmp.Or(sampler.WrapT, repeat) != repeat {
			c.warn("maps always repeat, so clamping and mirroring are skipped")
		}
	}
	inside := fmt.Sprintf("%s#%d", filepath.Base(g.Path), index)
	if ignoreAlpha && g.hasAlpha(index) {
		return inside + surface.OpaqueSuffix
	}
	if image := g.Images[index]; image.isFile() {
		if source := g.PictureSource(g.fileName(image.URI), g.Preset.Dir); !presets.IsBuiltin(source) {
			return source
		}
	}
	return inside
}

// fileName undoes a URI's escapes, unless the file has them in its name.
func (g *file) fileName(uri string) string {
	if _, ok := g.Find(uri, g.Preset.Dir); ok {
		return uri
	}
	return unescaped(uri)
}

// mean is a map's mean red, green, blue and alpha: all 1 where there is no map to read.
func (c *conversion) mean(m *textureInfo, warning string) [4]float64 {
	if index, ok := c.image(m); ok {
		summary := c.file.summarize(index)
		if summary.err == nil {
			c.warn(warning)
			return summary.mean
		}
		c.warn("a map is skipped: " + summary.err.Error())
	}
	return [4]float64{1, 1, 1, 1}
}

type pictureSummary struct {
	mean     [4]float64
	hasAlpha bool
	err      error
}

// hasAlpha skips decoding where a picture's first bytes rule alpha out.
func (g *file) hasAlpha(index int) bool {
	if known, ok := g.pictures[index]; ok {
		return known.hasAlpha
	}
	data, err := g.imageData(index)
	const colorType, withAlpha = 25, 4
	header, _, _ := bytes.Cut(data, []byte("IDAT"))
	plainPNG := len(header) > colorType && string(header[1:4]) == "PNG" && header[colorType]&withAlpha == 0 && !bytes.Contains(header, []byte("tRNS"))
	return err == nil && !plainPNG && !bytes.HasPrefix(data, []byte("\xFF\xD8")) && g.summarize(index).hasAlpha
}

func (g *file) summarize(index int) (s pictureSummary) {
	if known, ok := g.pictures[index]; ok {
		return known
	}
	defer func() { g.pictures[index] = s }()
	data, err := g.imageData(index)
	if err != nil {
		return pictureSummary{err: err}
	}
	pixels, err := picture.Decode(fmt.Sprintf("images[%d]", index), data)
	if err != nil {
		return pictureSummary{err: err}
	}
	var sums [4]int64
	for i, level := range pixels.Pix {
		sums[i%4] += int64(level)
	}
	for channel, sum := range sums {
		s.mean[channel] = float64(sum) / 255 / float64(len(pixels.Pix)/4)
	}
	s.hasAlpha = s.mean[3] < 1
	return s
}
