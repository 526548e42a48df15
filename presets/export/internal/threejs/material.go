package threejs

import (
	"fmt"
	"hash/crc32"
	"slices"
	"strings"

	"phonglab/presets"
	"phonglab/presets/export/internal/script"
	"phonglab/presets/export/internal/stage"
)

// materialBase is what every material in scene.json has.
type materialBase struct {
	UUID         string `json:"uuid"`
	Type         string `json:"type"`
	Name         string `json:"name"`
	Transparent  bool   `json:"transparent"`
	DepthWrite   bool   `json:"depthWrite"`
	Side         int    `json:"side"`
	ShadowSide   int    `json:"shadowSide"`
	VertexColors bool   `json:"vertexColors"`
	Blending     int    `json:"blending,omitempty"`
	BlendSource  int    `json:"blendSrc,omitempty"`
	UserData     struct {
		Name   string `json:"phonglabName,omitempty"` // the key in materials(), where Name cannot be that
		Ground bool   `json:"phonglabGround,omitempty"`
	} `json:"userData,omitzero"`
}

const doubleSide, customBlending, oneFactor = 2, 5, 201

func (d *document) materialBase(index int, class string) materialBase {
	m := &d.stage.Materials[index]
	base := materialBase{
		UUID: d.id("material", index), Type: class, Name: m.Label(), Transparent: m.Transparent, DepthWrite: !m.Transparent,
		ShadowSide: doubleSide, VertexColors: m.VertexColors || m.Ground,
	}
	if class == "ShaderMaterial" && premultiplies(m) {
		base.Blending, base.BlendSource = customBlending, oneFactor
	}
	if m.BothSides {
		base.Side = doubleSide
	}
	if base.UserData.Ground = m.Ground; !m.Ground && d.names[index] != base.Name {
		base.UserData.Name = d.names[index]
	}
	return base
}

// premultiplies tells whether PhongLab's shader multiplies a material's colour by its opacity.
func premultiplies(m *stage.Material) bool { return m.Transparent && m.PreserveSpecular }

// moduleData is the data file of a stock or an exact export.
type moduleData[Entry, Rig any] struct {
	Mode      string   `json:"mode"`
	Materials []Entry  `json:"materials"`
	Common    *shaders `json:"common,omitempty"`
	Rig       Rig      `json:"rig"`
}

// entryBase is what every material in the data file has.
type entryBase struct {
	Name         string                    `json:"name"`
	Transparent  bool                      `json:"transparent"`
	CullBack     bool                      `json:"cullBack"`
	VertexColors bool                      `json:"vertexColors"`
	Maps         map[string]script.Picture `json:"maps"`
}

func (d *document) entryBase(index int) entryBase {
	m := &d.stage.Materials[index]
	entry := entryBase{Transparent: m.Transparent, CullBack: !m.DrawsBackFaces, VertexColors: m.VertexColors, Maps: map[string]script.Picture{}}
	if !m.Ground {
		entry.Name = d.names[index]
	}
	return entry
}

type texture struct {
	UUID       string     `json:"uuid"`
	Image      string     `json:"image"`
	ColorSpace string     `json:"colorSpace"`
	Repeat     [2]float64 `json:"repeat"`
	Offset     [2]float64 `json:"offset,omitzero"`
	Wrap       [2]int     `json:"wrap"`
	MagFilter  int        `json:"magFilter,omitempty"`
	MinFilter  int        `json:"minFilter,omitempty"`
	Mapping    int        `json:"mapping,omitempty"`
}

// Constants of three.js.
const (
	nearestFilter          = 1003
	linearFilter           = 1006
	equirectangularMapping = 303
)

var wrapping = map[presets.Wrap]int{presets.WrapRepeat: 1000, presets.WrapClamp: 1001, presets.WrapMirror: 1002}

type imageFile struct {
	UUID string `json:"uuid"`
	URL  string `json:"url"`
}

// texture gives the uuid of a texture for a picture of the export, or "" if there is no picture.
func (d *document) texture(picture script.Picture, repeat, offset [2]float64) string {
	if picture.File == "" {
		return ""
	}
	t := texture{Image: picture.File, Repeat: repeat, Offset: offset, Wrap: [2]int{wrapping[picture.Wrap[0]], wrapping[picture.Wrap[1]]}}
	if picture.SRGB {
		t.ColorSpace = "srgb"
	}
	if picture.Filter == presets.FilterNearest {
		t.MagFilter = nearestFilter
	}
	return d.addTexture(t)
}

// addTexture names a texture by its content, so that it is added once, and in whatever order.
func (d *document) addTexture(t texture) string {
	t.UUID = fmt.Sprintf("%s-texture-%08x", d.bundle.Name, crc32.ChecksumIEEE(fmt.Append(nil, t)))
	if at, found := slices.BinarySearchFunc(d.Textures, t.UUID, func(other texture, id string) int { return strings.Compare(other.UUID, id) }); !found {
		d.Textures = slices.Insert(d.Textures, at, t)
	}
	if at, found := slices.BinarySearchFunc(d.images, t.Image, func(other imageFile, id string) int { return strings.Compare(other.UUID, id) }); !found {
		d.images = slices.Insert(d.images, at, imageFile{UUID: t.Image, URL: t.Image})
	}
	return t.UUID
}
