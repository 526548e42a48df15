package presets

import "phonglab/internal/property"

// Light is one source. Which fields count depends on its Type.
type Light struct {
	Name                       string
	Enabled                    bool
	Type                       LightType
	Ambient, Diffuse, Specular Color
	Intensity                  float64
	Position                   Vec3
	Direction                  Vec3 // the way the light travels, of any length
	Anchor                     Anchor
	Orbit                      float64 // degrees a second
	Attenuation                Attenuation
	Cutoff, Exponent, Softness float64
	Size                       [2]float64
	Up                         Vec3
	Angle                      float64
	Image                      string
	Rotation                   float64
	Shadows                    bool
	GroundColor                Color // a hemisphere light's from below; Diffuse is its light from the sky

	GameLight string // which of a game's own lights it came from, and stands for when the preset is linked back
}

// Anchor is what a light is fixed to.
type Anchor string

// The anchors.
const (
	WorldAnchor  Anchor = "world"
	CameraAnchor Anchor = "camera"
	ObjectAnchor Anchor = "object"
)

// NewLight gives the default light of a type.
func NewLight(kind LightType) Light {
	l := Light{Type: kind}
	property.Reset(l.Properties()...)
	l.Type = kind
	return l
}

// Uses tells whether the light's type has a field, of those that not all types share: "position", say.
func (l *Light) Uses(key string) bool { return l.Type.has(key) }

// Properties describes the light's fields, for PhongLab's own use.
func (l *Light) Properties() []property.Property {
	return append(l.sharedProperties(), onlyWhereUsed(l.typedProperties(), l.Uses, "on a light of type "+string(l.Type))...)
}

func (l *Light) sharedProperties() []field {
	return []field{
		field{Key: "name", Label: "Name", Help: "What the list calls this light."}.TextAt(&l.Name),
		property.ChoiceAt(field{Key: "type", Label: "Type", Required: true, Help: "The kind of light source."},
			&l.Type, LightTypes()...),
		field{Key: "enabled", Label: "On", Help: "A light that is off adds nothing."}.FlagAt(&l.Enabled, true),
		field{Key: "ambient", Label: "Ambient", Help: "Light that reaches every side of the object equally."}.ColorAt(l.Ambient[:], 0),
		field{Key: "diffuse", Label: "Diffuse", Help: "The colour that multiplies a material's diffuse colour."}.ColorAt(l.Diffuse[:], 1),
		field{
			Key: "specular", Label: "Specular", Help: "The colour of this light's highlight.",
			Unused: unless(l.Type != Hemisphere, "on a hemisphere light, which gives no highlight"),
		}.ColorAt(l.Specular[:], 1),
		field{
			Key: "intensity", Label: "Intensity", Limits: property.NotNegative, Slider: span{Max: 4},
			Help: "Multiplies all three colours.",
		}.NumberAt(&l.Intensity, 1),
		property.ChoiceAt(field{
			Key: "anchor", Label: "Fixed to", Help: "The light stays in the world, or is carried by the camera or by the object.",
		}, &l.Anchor, WorldAnchor, CameraAnchor, ObjectAnchor),
		field{
			Key: "orbit", Label: "Orbit", Limits: property.AnyNumber, Slider: span{Min: -180, Max: 180},
			Help: "Degrees a second about the anchor's vertical axis, counter-clockwise seen from above.",
		}.NumberAt(&l.Orbit, 0),
		field{
			Key: "gameLight", Label: "In the game", Optional: true, Unused: unless(l.GameLight != "", "while it is empty"),
			Help: "The game's own light that this one came from, and that a link changes in place. Clear it to add a new light instead.",
		}.TextAt(&l.GameLight),
	}
}

func (l *Light) typedProperties() []field {
	return []field{
		field{
			Key: "groundColor", Label: "Ground", Optional: true, Help: "The light from below. Diffuse is the light from the sky.",
		}.ColorAt(l.GroundColor[:], 0),
		field{
			Key: "position", Label: "Position", Limits: property.AnyNumber, Slider: span{Min: -8, Max: 8},
			Help: "Where the light is.",
		}.VectorAt(l.Position[:], 0, 0, 4),
		field{
			Key: "direction", Label: "Direction", Limits: property.AnyNumber, Slider: span{Min: -5, Max: 5},
			Rule: notZero(&l.Direction), Help: "The way the light travels; its length does not matter.",
		}.VectorAt(l.Direction[:], l.Type.defaultDirection()...),
		field{
			Key: "cutoff", Label: "Cutoff", Limits: span{Max: 90}, Slider: span{Max: 90},
			Help: "Half of the cone's angle, in degrees.",
		}.NumberAt(&l.Cutoff, 30),
		field{
			Key: "exponent", Label: "Focus", Limits: span{Max: 10000}, Slider: span{Max: 128},
			Help: "An exponent that gathers the light towards the cone's axis.",
		}.NumberAt(&l.Exponent, 0),
		field{
			Key: "softness", Label: "Softness", Limits: property.ZeroToOne, Slider: property.ZeroToOne,
			Help: "The share of the cone that fades out.",
		}.NumberAt(&l.Softness, 0),
		field{
			Key: "size", Label: "Size", Limits: property.NotNegative, Slider: span{Max: 8},
			Help: "The rectangle's width and height.",
		}.VectorAt(l.Size[:], 1, 1),
		field{
			Key: "up", Label: "Up", Limits: property.AnyNumber, Slider: span{Min: -1, Max: 1},
			Help: "Turns the rectangle: its width lies along direction × up.",
		}.VectorAt(l.Up[:], 0, 1, 0),
		field{
			Key: "angle", Label: "Sun width", Limits: span{Max: 180}, Slider: span{Max: 30},
			Help: "The source's width in degrees (the sun's is 0.5). It softens only the shadow.",
		}.NumberAt(&l.Angle, 0),
		field{
			Key: "image", Label: "Picture", Help: "A 360° picture (PNG, JPEG or Radiance HDR), or a built-in's name.",
		}.SourceAt(&l.Image, "studio"),
		field{
			Key: "rotation", Label: "Rotation", Limits: property.AnyNumber, Slider: span{Min: -180, Max: 180},
			Help: "Turns the picture about the vertical axis, in degrees.",
		}.NumberAt(&l.Rotation, 0),
		field{
			Key: "attenuation", Label: "Attenuation", Inline: true, Rule: l.Attenuation.fault,
			Help: "How the light weakens with distance.",
		}.Of(l.Attenuation.properties()...),
		field{Key: "shadows", Label: "Shadows", Help: "The mesh blocks this light. The classic model has no shadows."}.FlagAt(&l.Shadows, false),
	}
}

func onlyWhereUsed(fields []field, used func(key string) bool, where string) []field {
	for i := range fields {
		if !used(fields[i].Key) {
			fields[i].Unused = where
		}
	}
	return fields
}

// unless is a value for Unused.
func unless(used bool, where string) string {
	if used {
		return ""
	}
	return where
}

// studioRig lights a preset that has no lights section. It follows the camera, so no side of a model is dark.
func studioRig() []Light {
	light := func(name string, direction Vec3, color Color, intensity float64) Light {
		l := NewLight(Directional)
		l.Name, l.Direction, l.Diffuse, l.Specular, l.Intensity, l.Anchor = name, direction, color, color, intensity, CameraAnchor
		return l
	}
	return []Light{
		light("key", Vec3{2, -2.5, -3}, Color{1, 0.97, 0.92}, 0.9),
		light("fill", Vec3{-3, 0.5, -2}, Color{0.85, 0.92, 1}, 0.3),
		light("rim", Vec3{-2, -2, 2.5}, Color{1, 1, 1}, 0.5),
	}
}
