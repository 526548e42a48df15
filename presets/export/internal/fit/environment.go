package fit

import (
	"math"
	"sync"

	"phonglab/internal/geom"
	"phonglab/internal/panorama"
	"phonglab/internal/parallel"
	"phonglab/presets"
	"phonglab/presets/internal/render"
	"phonglab/presets/scene"
)

// EnvironmentTraits say how an engine uses an environment map.
type EnvironmentTraits struct {
	// Diffuse says that the map also gives diffuse light. Otherwise that comes from ambient and directional lights.
	Diffuse bool
	// Highlights is how far the reflections can differ in colour from that diffuse light.
	Highlights LightHighlights
	// Exponent is the cosine power by which the map is blurred for a Blinn exponent. Nil stands for a GGX prefilter.
	Exponent       func(blinn float64) float64
	OneReflectance bool // a material cannot reflect the map more strongly than its highlight implies
	Sky            bool // the map can be shown as the backdrop
}

// Environment is an environment light that the engine takes as its own environment map.
type Environment struct {
	Index             int     // in the preset
	Diffuse, Specular Color   // what to multiply the picture by for diffuse light, and for reflections
	Reflectivity      float64 // the preset's specular colour against its diffuse colour
	Sky               bool    // the picture is also the backdrop,
	SkyGain           Color   // multiplied by this
	Key               EnvironmentKey

	light    scene.Light
	picture  *panorama.Light // in the engine's space
	filtered func() []panorama.Level
}

// EnvironmentKey is equal for two environments whose Picture is.
type EnvironmentKey struct {
	source           *scene.Environment
	space            presets.ColorSpace
	pictureFromWorld geom.Mat
}

// environmentMap chooses the first environment that stands still in the world. An engine has only one map.
func environmentMap(s *scene.Scene, traits Traits) *Environment {
	for _, light := range s.Lights() {
		if traits.Environment == nil || light.Environment == nil || light.Anchor == presets.CameraAnchor {
			continue
		}
		sky, shown := s.Sky()
		e := &Environment{
			Index: light.Index, Sky: traits.Environment.Sky && shown && sky.Index == light.Index, SkyGain: Color{1, 1, 1},
			Key:   EnvironmentKey{source: light.Environment, space: traits.Space, pictureFromWorld: light.PictureFromWorld()},
			light: light, picture: light.Environment.Light, filtered: light.Environment.Filtered,
		}
		if s.Preset.ColorSpace != traits.Space {
			e.picture = converted(light.Environment.Picture, s.Preset.ColorSpace, traits.Space)
			e.filtered = sync.OnceValue(e.picture.Filter)
		}
		return e
	}
	return nil
}

func converted(picture panorama.Grid, from, to presets.ColorSpace) *panorama.Light {
	const widest = 2048
	picture = picture.Resized(min(picture.Width, widest), min(picture.Height, widest/2))
	pix := make([]float32, len(picture.Pix))
	parallel.For(picture.Height, func(y int) {
		for i := 3 * y * picture.Width; i < 3*(y+1)*picture.Width; i += 3 {
			c := geom.From(Color(geom.From([3]float32(picture.Pix[i:])).Array()).Convert(from, to)).Float32()
			copy(pix[i:], c[:])
		}
	})
	return panorama.New(picture.Width, picture.Height, pix, false)
}

// Picture is the map in the engine's space, times a tint, and already turned by the light's rotation.
func (e *Environment) Picture(tint Color, width int) panorama.Grid {
	source := e.picture.Picture
	if source.Width > width {
		source = source.Resized(width, width/2)
	}
	return paint(width, func(direction geom.Vec) Color {
		return tint.Mul(source.At(e.Key.pictureFromWorld.Direction(direction)))
	})
}

// paint makes a 360° picture from its colour in each direction.
func paint(width int, color func(direction geom.Vec) Color) panorama.Grid {
	out := panorama.Grid{Width: width, Height: width / 2, Pix: make([]float32, 3*width*(width/2))}
	parallel.For(out.Height, func(y int) {
		sinDown, cosDown := math.Sincos((float64(y) + 0.5) * math.Pi / float64(out.Height))
		for x := range width {
			sin, cos := math.Sincos((float64(x)+0.5)*2*math.Pi/float64(width) - math.Pi)
			c := geom.From(color(geom.V(sinDown*sin, cosDown, -sinDown*cos))).Float32()
			copy(out.Pix[3*(y*width+x):], c[:])
		}
	})
	return out
}

// Mean is the picture's mean under a cosine lobe about a direction in the world.
func (e *Environment) Mean(axis geom.Vec, exponent float64) Color {
	const sharpest = 16384 // the last prefiltered level
	return render.Prefiltered(e.filtered(), e.Key.pictureFromWorld.Direction(axis), min(exponent, sharpest))
}

// buildEnvironment sets the map's strengths from the parameters.
func (m *model) buildEnvironment(k *Parameters) *Environment {
	if m.environment == nil {
		return nil
	}
	e, traits := *m.environment, m.Environment
	guess := func(c Color) Color { return c.Scale(e.light.Intensity).Convert(m.presetSpace, m.Space) }
	diffuse, specular := guess(e.light.Diffuse), guess(e.light.Specular)
	e.Reflectivity = specular.Max() / max(diffuse.Max(), 1e-6)
	if !traits.Diffuse {
		e.Specular = k.Color(specular, 3, NoCeiling)
		return &e
	}
	e.Diffuse = k.Color(diffuse, 4, NoCeiling)
	e.Specular = traits.Highlights.build(k, e.Diffuse, specular)
	return &e
}
