package presets

import "slices"

// LightType is a light's shape.
type LightType string

// The light types.
const (
	Point       LightType = "point"
	Directional LightType = "directional"
	Spot        LightType = "spot"
	Area        LightType = "area"
	Environment LightType = "environment"
	Hemisphere  LightType = "hemisphere"
)

// lightTypes states once what each type has, by the keys of the fields that not all types share. Other code asks for
// these traits. Only the equation, the gizmo's shape and each engine's mapping name a type.
var lightTypes = []struct {
	name LightType
	keys []string
}{
	{Point, []string{"position", "attenuation", "shadows"}},
	{Directional, []string{"direction", "angle", "shadows"}},
	{Spot, []string{"position", "direction", "attenuation", "cutoff", "exponent", "softness", "shadows"}},
	{Area, []string{"position", "direction", "attenuation", "size", "up", "shadows"}},
	{Environment, []string{"image", "rotation"}},
	{Hemisphere, []string{"direction", "groundColor"}},
}

// LightTypes lists every type, the default one first.
func LightTypes() (names []LightType) {
	for _, row := range lightTypes {
		names = append(names, row.name)
	}
	return names
}

func (t LightType) has(key string) bool {
	for i := range lightTypes {
		if lightTypes[i].name == t {
			return slices.Contains(lightTypes[i].keys, key)
		}
	}
	return false
}

func (t LightType) defaultDirection() []float64 {
	if t == Hemisphere {
		return []float64{0, -1, 0}
	}
	return []float64{0, 0, -1}
}

// HasPosition is false for a light that is infinitely far away.
func (t LightType) HasPosition() bool { return t.has("position") }

// HasDirection tells whether the light is aimed.
func (t LightType) HasDirection() bool { return t.has("direction") }

// HasAttenuation tells whether the light weakens with distance.
func (t LightType) HasAttenuation() bool { return t.has("attenuation") }

// HasCone tells whether the light is limited to a cone around its direction.
func (t LightType) HasCone() bool { return t.has("cutoff") }

// HasShadow tells whether the mesh can block the light.
func (t LightType) HasShadow() bool { return t.has("shadows") }

// HasSize tells whether the light comes from a rectangle.
func (t LightType) HasSize() bool { return t.has("size") }

// HasImage tells whether the light comes from a 360° picture.
func (t LightType) HasImage() bool { return t.has("image") }
