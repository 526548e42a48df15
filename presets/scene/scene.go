// Package scene joins a preset with the mesh and pictures that it names, and places everything in the world.
package scene

import (
	"image"
	"maps"
	"reflect"
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/presets"
)

// Scene is all that is needed to draw a preset. It is shared between goroutines, and never changed once made.
type Scene struct {
	Preset   *presets.Preset
	Time     float64 // seconds, for lights that orbit
	Pivot    Vec     // what lights orbit about; the origin, unless WithFit has moved it
	Mesh     *mesh.Mesh
	Textures []Textures // one a material
	Warnings []string

	shape        shape
	textures     map[textureKey]*Texture
	environments map[environmentKey]*Environment
	byImage      map[string]*Environment // by the lights' image
	shaders      [2]version
	files        []string
	corrected    bool // the first warning lists the corrections
}

// Textures are a material's maps; one that is not set, or is missing, is nil.
type Textures struct {
	Diffuse, Specular, Emissive, Shininess, Opacity, Normal *Texture
}

// Texture is a map's picture.
type Texture struct {
	Pixels   *image.NRGBA
	Source   string // as the preset has it
	HasAlpha bool
	warning  string
}

// With gives the scene with another preset, which must name the same mesh and pictures in the same places.
func (s *Scene) With(p *presets.Preset) *Scene {
	changed := *s
	changed.Preset = p
	return &changed
}

// Holds tells whether With may be given a preset.
func (s *Scene) Holds(p *presets.Preset) bool {
	old := s.Preset
	if p.Dir != old.Dir || p.Stage.Mesh != old.Stage.Mesh || (p.Stage.Detail != old.Stage.Detail && presets.IsBuiltin(p.Stage.Mesh)) {
		return false
	}
	if p.Shader.Vertex != old.Shader.Vertex || p.Shader.Fragment != old.Shader.Fragment {
		return false
	}
	if s.shape.meshFor(p) != s.shape.meshFor(old) {
		return false
	}
	return slices.EqualFunc(p.Materials, old.Materials, func(a, b presets.Material) bool { return a.Maps == b.Maps }) &&
		slices.Equal(environmentsOf(p), environmentsOf(old))
}

func environmentsOf(p *presets.Preset) (keys []environmentKey) {
	for _, light := range p.Lights {
		if light.Type.HasImage() {
			keys = append(keys, environmentKey{file: version{path: light.Image}, space: p.ColorSpace})
		}
	}
	return keys
}

// Same tells whether two scenes are sure to look alike.
func (s *Scene) Same(other *Scene) bool {
	return other != nil && s.Time == other.Time && s.Pivot == other.Pivot && s.Mesh == other.Mesh && slices.Equal(s.Textures, other.Textures) &&
		maps.Equal(s.byImage, other.byImage) && s.shaders == other.shaders && reflect.DeepEqual(s.Preset, other.Preset)
}

// At gives the scene at another time.
func (s *Scene) At(seconds float64) *Scene {
	later := *s
	later.Time = seconds
	return &later
}

// Files are the model, pictures and shaders that the scene names, whether or not they exist.
func (s *Scene) Files() []string { return s.files }

// Transparent tells whether a material is blended with what lies behind it. One with an alpha cutoff never is.
func (s *Scene) Transparent(material int) bool {
	m, t := &s.Preset.Materials[material], s.Textures[material]
	return m.AlphaCutoff == 0 &&
		(m.Opacity < 1 || t.Opacity != nil || (t.Diffuse != nil && t.Diffuse.HasAlpha) || (m.VertexColors && s.Mesh.Alphas != nil))
}

// WorldFromObject carries the mesh's vertices into the world: fit, scale, then rotation.
func (s *Scene) WorldFromObject() geom.Mat {
	placed := s.rotation().Mul(geom.Scaling(geom.From(s.Preset.Stage.Scale)))
	if !s.Preset.Stage.Fit || !s.canFit() {
		return placed.Mul(geom.Translation(s.shape.origin))
	}
	shrink := geom.Scaling(geom.V(1, 1, 1).Scale(1 / s.shape.radius))
	return placed.Mul(shrink).Mul(geom.Translation(s.shape.center.Neg()))
}

func (s *Scene) rotation() geom.Mat { return geom.Euler(s.Preset.Stage.Rotation) }

// Bounds is a sphere in the world that holds the object.
func (s *Scene) Bounds() (center geom.Vec, radius float64) {
	m := s.WorldFromObject()
	stretch := m.Stretch()
	if s.shape.radius == 0 {
		return m.Point(s.shape.center), stretch
	}
	return m.Point(s.shape.center), s.shape.radius * stretch
}
