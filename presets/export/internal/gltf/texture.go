package gltf

import (
	"cmp"
	"slices"

	"phonglab/presets"
	"phonglab/presets/export/internal/stage"
)

type texture struct {
	Source  int `json:"source"`
	Sampler int `json:"sampler"`
}

type sampler struct {
	MagFilter int `json:"magFilter"`
	MinFilter int `json:"minFilter"`
	WrapS     int `json:"wrapS"`
	WrapT     int `json:"wrapT"`
}

type imageView struct {
	Name     string `json:"name"`
	View     int    `json:"bufferView"`
	MimeType string `json:"mimeType"`
}

type textureUse struct {
	Index      int `json:"index"`
	Extensions struct {
		Transform *textureTransform `json:"KHR_texture_transform"`
	} `json:"extensions,omitzero"`
}

type textureTransform struct {
	Offset [2]float64 `json:"offset"`
	Scale  [2]float64 `json:"scale"`
}

// samplerOf uses OpenGL's numbers, as glTF does.
func samplerOf(m *stage.Material) sampler {
	const nearest, linear, trilinear, repeat, clampToEdge, mirroredRepeat = 9728, 9729, 9987, 10497, 33071, 33648
	wrap := func(w presets.Wrap) int {
		return cmp.Or(map[presets.Wrap]int{presets.WrapClamp: clampToEdge, presets.WrapMirror: mirroredRepeat}[w], repeat)
	}
	s := sampler{MagFilter: linear, MinFilter: trilinear, WrapS: wrap(m.Wrap[0]), WrapT: wrap(m.Wrap[1])}
	if m.Filter == presets.FilterNearest {
		s.MagFilter = nearest
	}
	return s
}

// indexOf finds a value in a list, or adds it.
func indexOf[Value texture | sampler](list *[]Value, value Value) int {
	if i := slices.Index(*list, value); i >= 0 {
		return i
	}
	*list = append(*list, value)
	return len(*list) - 1
}

func (d *document) texture(pictures *pictures, r stage.Recipe, m *stage.Material) *textureUse {
	name := pictures.Make(r)
	if name == "" {
		return nil
	}
	if _, added := d.images[name]; !added {
		d.images[name] = len(d.Images)
		d.Images = append(d.Images, imageView{Name: name, View: d.addView(pictures.png[name], 0), MimeType: "image/png"})
	}
	use := &textureUse{Index: indexOf(&d.Textures, texture{Source: d.images[name], Sampler: indexOf(&d.Samplers, samplerOf(m))})}
	if m.UVScale != [2]float64{1, 1} || m.UVOffset != [2]float64{} {
		d.use("KHR_texture_transform")
		use.Extensions.Transform = &textureTransform{Scale: m.UVScale, Offset: m.OffsetFromTop()}
	}
	return use
}
