package stage

import (
	"image"
	"strings"

	"phonglab/internal/geom"
	"phonglab/internal/parallel"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/fit"
	"phonglab/presets/internal/render"
	"phonglab/presets/scene"
)

// Recipe bakes one of an engine's maps from a material's maps. If From is empty, no map is made.
type Recipe struct {
	From    scene.Textures
	Role    string     // tells it from other recipes, and names the file
	Numbers [3]float64 // all else that Paint depends on
	Paint   func(render.Texels) (color presets.Color, alpha float64)
}

type recipeKey struct {
	from    scene.Textures
	role    string
	numbers [3]float64
}

// Maps makes each picture once.
type Maps struct {
	// Store puts a picture into the export, and gives the name by which the scene refers to it.
	Store  func(hint string, pixels image.Image) string
	made   map[recipeKey]string
	bundle *bundle.Bundle
}

// NewMaps gives Maps that do not bake again what an earlier export of the same link has baked.
func NewMaps(b *bundle.Bundle, store func(hint string, pixels image.Image) string) *Maps {
	return &Maps{Store: store, bundle: b}
}

// Make gives the stored picture's name, or "" if there is nothing to make.
func (m *Maps) Make(r Recipe) string {
	key := recipeKey{from: r.From, role: r.Role, numbers: r.Numbers}
	if name, known := m.made[key]; known {
		return name
	}
	var size image.Point
	hint := ""
	for _, texture := range []*scene.Texture{r.From.Opacity, r.From.Shininess, r.From.Diffuse, r.From.Specular, r.From.Emissive, r.From.Normal} {
		if texture != nil {
			size, hint = image.Pt(max(size.X, texture.Pixels.Rect.Dx()), max(size.Y, texture.Pixels.Rect.Dy())), bundle.Stem(texture.Source)
		}
	}
	if size.X == 0 {
		return ""
	}
	if m.made == nil {
		m.made = map[recipeKey]string{}
	}
	if !strings.HasSuffix(hint, r.Role) {
		hint += "-" + r.Role
	}
	m.made[key] = m.Store(hint, bundle.Cached(m.bundle, key, func() *image.NRGBA { return r.paint(size) }))
	return m.made[key]
}

func (r Recipe) paint(size image.Point) *image.NRGBA {
	pixels := image.NewNRGBA(image.Rectangle{Max: size})
	parallel.For(size.Y, func(y int) {
		for x := range size.X {
			color, alpha := r.Paint(render.Sample(r.From, (float64(x)+0.5)/float64(size.X), 1-(float64(y)+0.5)/float64(size.Y)))
			for channel, value := range [4]float64{color[0], color[1], color[2], alpha} {
				pixels.Pix[y*pixels.Stride+4*x+channel] = uint8(geom.Clamp(value, 0, 1)*255 + 0.5)
			}
		}
	})
	return pixels
}

// DiffuseMap has the opacity map in its alpha.
func (m *Material) DiffuseMap() Recipe {
	return Recipe{From: scene.Textures{Diffuse: m.Maps.Diffuse, Opacity: m.Maps.Opacity}, Role: "diffuse", Paint: func(t render.Texels) (presets.Color, float64) {
		return t.Diffuse, t.Opacity
	}}
}

// EmissiveMap is multiplied by a colour as shown.
func (m *Material) EmissiveMap(tint presets.Color) Recipe {
	return Recipe{
		From: scene.Textures{Emissive: m.Maps.Emissive}, Role: "emissive", Numbers: [3]float64{tint[0], tint[1], tint[2]},
		Paint: func(t render.Texels) (presets.Color, float64) { return t.Emissive.Mul(tint), 1 },
	}
}

// NormalMap holds unit vectors, green up, with the strength worked in: engines differ on what a strength means.
func (m *Material) NormalMap() Recipe {
	x, y := m.NormalStrength, m.NormalStrength
	if m.NormalGreen == presets.GreenDown {
		y = -y
	}
	return Recipe{From: scene.Textures{Normal: m.Maps.Normal}, Role: "normal", Numbers: [3]float64{x, y}, Paint: func(t render.Texels) (presets.Color, float64) {
		normal := geom.V((2*t.Normal[0]-1)*x, (2*t.Normal[1]-1)*y, 2*t.Normal[2]-1).UnitOr(geom.Z)
		return normal.Add(geom.V(1, 1, 1)).Scale(0.5).Array(), 1
	}}
}

// RoughnessMap holds the roughness itself, so the material's factor must then be 1.
func (m *Material) RoughnessMap(exponent float64) Recipe {
	return Recipe{From: scene.Textures{Shininess: m.Maps.Shininess}, Role: "roughness", Numbers: [3]float64{exponent}, Paint: func(t render.Texels) (presets.Color, float64) {
		roughness := fit.Roughness(exponent * t.Shininess)
		return presets.Color{roughness, roughness, roughness}, 1
	}}
}
