package babylon

import (
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/script"
)

// picture is a texture in preset.js's data.
type picture struct {
	script.Picture
	Properties textureProperties `json:"properties"`
}

// textureProperties have the same names on a Texture and in scene.babylon.
type textureProperties struct {
	UScale          float64 `json:"uScale"`
	VScale          float64 `json:"vScale"`
	UOffset         float64 `json:"uOffset,omitempty"`
	VOffset         float64 `json:"vOffset,omitempty"`
	Level           float64 `json:"level"`
	HasAlpha        bool    `json:"hasAlpha,omitempty"`
	CoordinatesMode int     `json:"coordinatesMode,omitempty"`
	NoMipmap        bool    `json:"noMipmap,omitempty"`
}

// newPicture reads a file with a material's wrapping and filter. It returns nil if there is no file.
func newPicture(b *bundle.Bundle, file string, m *presets.Material) *picture {
	if file == "" {
		return nil
	}
	return &picture{Picture: script.NewPicture(b, file).SampledBy(m), Properties: textureProperties{UScale: 1, VScale: 1, Level: 1}}
}

// tiledPicture is newPicture for a shader that leaves the tiling to the texture.
func tiledPicture(b *bundle.Bundle, file string, m *presets.Material) *picture {
	p := newPicture(b, file, m)
	if p != nil {
		p.Properties = textureProperties{UScale: m.UVScale[0], VScale: m.UVScale[1], UOffset: m.UVOffset[0], VOffset: m.UVOffset[1], Level: 1}
	}
	return p
}

// texture is a texture in scene.babylon.
type texture struct {
	Name         string `json:"name"` // its file
	SamplingMode int    `json:"samplingMode"`
	textureSettings
}

// textureSettings can be set after a texture has been made.
type textureSettings struct {
	textureProperties
	WrapU      int `json:"wrapU"`
	WrapV      int `json:"wrapV"`
	Anisotropy int `json:"anisotropicFilteringLevel"` // 1, since PhongLab does not filter anisotropically
}

func (p *picture) texture() *texture {
	const bilinear, trilinear, nearestWhenMagnified = 2, 3, 6
	if p == nil {
		return nil
	}
	wraps := map[presets.Wrap]int{presets.WrapClamp: 0, presets.WrapRepeat: 1, presets.WrapMirror: 2}
	t := &texture{Name: p.File, SamplingMode: trilinear, textureSettings: textureSettings{p.Properties, wraps[p.Wrap[0]], wraps[p.Wrap[1]], 1}}
	if p.Properties.NoMipmap {
		t.SamplingMode = bilinear
	} else if p.Filter == presets.FilterNearest {
		t.SamplingMode = nearestWhenMagnified
	}
	return t
}
