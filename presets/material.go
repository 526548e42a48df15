package presets

import "phonglab/internal/property"

// Material is how a surface reflects light.
type Material struct {
	Name                                 string
	Ambient, Diffuse, Specular, Emissive Color
	Ka, Kd, Ks                           float64 // the strengths of Ambient, Diffuse and Specular
	Shininess                            float64
	Opacity                              float64
	Maps                                 Maps
	VertexColors                         bool
	UVScale                              [2]float64
	NormalStrength                       float64
	NormalGreen                          NormalGreen
	UVOffset                             [2]float64 // added after tiling
	Wrap                                 [2]Wrap    // along u and v
	Filter                               Filter
	AlphaCutoff                          float64 // above 0, a pixel is either dropped or opaque
	Cull                                 Cull
	Mapping                              Mapping

	Fresnel          float64 // how far the specular colour turns white at grazing angles
	Rim              Color   // added at the outline
	RimPower         float64
	Ramp             Ramp
	Sharpness        float64 // hardens the highlight's edge
	PreserveSpecular bool    // opacity does not fade highlights, reflections and the rim
}

// Mapping is how maps are laid on a mesh. An empty one uses the mesh's texture coordinates.
type Mapping string

// The mappings.
const (
	UVMapping  Mapping = "uv"
	BoxMapping Mapping = "box" // projected along the model's three axes
)

// Maps are a material's pictures: each a built-in's name, a path for Preset.Path, or empty.
type Maps struct {
	Diffuse, Specular, Emissive, Shininess, Opacity, Normal string
}

// NormalGreen is the way that a normal map's green channel points.
type NormalGreen string

// The two conventions.
const (
	GreenUp   NormalGreen = "up"   // OpenGL
	GreenDown NormalGreen = "down" // DirectX
)

// Wrap is what a map shows beyond its edges. An empty one repeats.
type Wrap string

// The wrap modes.
const (
	WrapRepeat Wrap = "repeat"
	WrapClamp  Wrap = "clamp"
	WrapMirror Wrap = "mirror"
)

// Filter is how a map is magnified. An empty one is linear.
type Filter string

// The filters.
const (
	FilterLinear  Filter = "linear"
	FilterNearest Filter = "nearest"
)

// Cull says which faces are left undrawn. An empty one culls none.
type Cull string

// The cull modes.
const (
	CullNone Cull = "none"
	CullBack Cull = "back"
)

// NewMaterial gives the default material.
func NewMaterial() Material {
	var m Material
	property.Reset(m.Properties()...)
	return m
}

// Properties describes the material's fields, for PhongLab's own use.
func (m *Material) Properties() []property.Property {
	strength := func(key, term string, at *float64) field {
		return field{
			Key: key, Label: key, Limits: property.NotNegative, Slider: property.ZeroToOne,
			Help: "The strength of the " + term + " colour: it changes its share and keeps its hue.",
		}.NumberAt(at, 1)
	}
	wrap := func(axis string, at *Wrap) field {
		return property.ChoiceAt(field{
			Key: axis, Label: "Wrap " + axis, Optional: true, Help: "Along " + axis + ", the maps repeat, stretch their edge (clamp), or repeat mirrored.",
		}, at, WrapRepeat, WrapClamp, WrapMirror)
	}
	return []field{
		field{Key: "name", Label: "Name", Help: "A model's part uses the material that is named like its slot, unless you give it another."}.TextAt(&m.Name),
		field{Key: "ambient", Label: "Ambient", Help: "The colour where only ambient light reaches."}.ColorAt(m.Ambient[:], 0.2),
		field{Key: "diffuse", Label: "Diffuse", Help: "The surface's main colour, brightest where the surface faces a light."}.ColorAt(m.Diffuse[:], 0.8),
		field{Key: "specular", Label: "Specular", Help: "The highlight's colour: white for plastic, tinted for metal."}.ColorAt(m.Specular[:], 0),
		field{Key: "emissive", Label: "Emissive", Help: "The light that the surface gives off by itself. It lights nothing else."}.ColorAt(m.Emissive[:], 0),
		strength("ka", "ambient", &m.Ka),
		strength("kd", "diffuse", &m.Kd),
		strength("ks", "specular", &m.Ks),
		field{
			Key: "shininess", Label: "Shininess", Limits: span{Max: 10000}, Slider: span{Min: 1, Max: 2000}, Log: true,
			Help: "The highlight's exponent: low is broad and dull, high is small and sharp.",
		}.NumberAt(&m.Shininess, 32),
		field{
			Key: "opacity", Label: "Opacity", Limits: property.ZeroToOne, Slider: property.ZeroToOne,
			Help: "How much the surface hides of what lies behind it.",
		}.NumberAt(&m.Opacity, 1),
		field{Key: "maps", Label: "Maps", Inline: true, Help: "Pictures: each a built-in's name or a path."}.Of(m.Maps.properties()...),
		field{
			Key: "vertexColors", Label: "Vertex colours", Help: "The mesh's vertex colours multiply ambient and diffuse, and their alpha the opacity.",
		}.FlagAt(&m.VertexColors, false),
		field{
			Key: "uvScale", Label: "Tiling", Limits: property.AnyNumber, Slider: span{Min: 0.25, Max: 16}, Log: true,
			Help: "How often the maps repeat along u and v.",
		}.VectorAt(m.UVScale[:], 1, 1),
		field{
			Key: "normalStrength", Label: "Bumpiness", Limits: property.AnyNumber, Slider: span{Max: 4},
			Help: "A factor on the normal map's x and y.",
		}.NumberAt(&m.NormalStrength, 1),
		property.ChoiceAt(field{
			Key: "normalGreen", Label: "Green points", Help: "Up for OpenGL normal maps, down for DirectX ones.",
		}, &m.NormalGreen, GreenUp, GreenDown),
		field{
			Key: "uvOffset", Label: "Offset", Optional: true, Limits: property.AnyNumber, Slider: span{Min: -1, Max: 1},
			Help: "Shifts the maps along u and v, after tiling.",
		}.VectorAt(m.UVOffset[:], 0, 0),
		field{
			Key: "wrap", Label: "Wrap", Optional: true, Tuple: true, Help: "What the maps show beyond their edges, along u and v.",
		}.Of(wrap("u", &m.Wrap[0]), wrap("v", &m.Wrap[1])),
		property.ChoiceAt(field{
			Key: "filter", Label: "Filter", Optional: true, Help: "Linear blurs a magnified map. Nearest keeps its pixels crisp.",
		}, &m.Filter, FilterLinear, FilterNearest),
		field{
			Key: "alphaCutoff", Label: "Alpha cutoff", Optional: true, Limits: property.ZeroToOne, Slider: property.ZeroToOne,
			Help: "Above 0, a pixel whose opacity is under this is dropped, with its shadow, and any other is opaque.",
		}.NumberAt(&m.AlphaCutoff, 0),
		property.ChoiceAt(field{
			Key: "cull", Label: "Cull", Optional: true, Help: "Back leaves the back faces undrawn, as most games do. They still cast shadows.",
		}, &m.Cull, CullNone, CullBack),
		property.ChoiceAt(field{
			Key: "mapping", Label: "Mapping", Optional: true,
			Help: "UV follows the mesh's texture coordinates. Box projects the maps along the model's axes, so the mesh needs none.",
		}, &m.Mapping, UVMapping, BoxMapping),
		field{
			Key: "fresnel", Label: "Fresnel", Optional: true, Limits: property.ZeroToOne, Slider: property.ZeroToOne,
			Help: "How far reflections turn white at grazing angles, as they do on glass, paint and water.",
		}.NumberAt(&m.Fresnel, 0),
		field{Key: "rim", Label: "Rim", Optional: true, Help: "A colour that is added at the outline, as on velvet."}.ColorAt(m.Rim[:], 0),
		field{
			Key: "rimPower", Label: "Rim power", Optional: true, Limits: span{Max: 10000}, Slider: span{Min: 0.5, Max: 16}, Log: true,
			Help: "How narrow the rim is: low is a broad glow, high is a thin line.",
		}.NumberAt(&m.RimPower, 4),
		field{
			Key: "ramp", Label: "Ramp", Optional: true,
			Help: "Colours the diffuse light by how far the surface faces it. Steps make a toon look.",
		}.RampOf(m.Ramp.numbers, m.Ramp.setNumbers),
		field{
			Key: "sharpness", Label: "Sharpness", Optional: true, Limits: span{Max: 0.99}, Slider: span{Max: 0.99},
			Help: "Hardens the highlight's edge, as in a cartoon.",
		}.NumberAt(&m.Sharpness, 0),
		field{
			Key: "preserveSpecular", Label: "Keep shine", Optional: true,
			Help: "Opacity fades the body, but not the highlights, reflections and rim. Glass needs this.",
		}.FlagAt(&m.PreserveSpecular, false),
	}
}

func (m *Maps) properties() []field {
	return []field{
		field{Key: "diffuse", Label: "Diffuse", Help: "Multiplies ambient and diffuse; its alpha multiplies the opacity."}.SourceAt(&m.Diffuse, ""),
		field{Key: "specular", Label: "Specular", Help: "Multiplies the specular colour."}.SourceAt(&m.Specular, ""),
		field{Key: "emissive", Label: "Emissive", Help: "Multiplies the emissive colour, which must not be black."}.SourceAt(&m.Emissive, ""),
		field{Key: "shininess", Label: "Shininess", Help: "Its red channel multiplies the shininess. Needs per-pixel shading."}.SourceAt(&m.Shininess, ""),
		field{Key: "opacity", Label: "Opacity", Help: "Its red channel and its alpha multiply the opacity."}.SourceAt(&m.Opacity, ""),
		field{Key: "normal", Label: "Normal", Help: "Tilts the normal, in tangent space. Needs per-pixel shading."}.SourceAt(&m.Normal, ""),
	}
}
