package lit

import (
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/panorama"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/fit"
	"phonglab/presets/export/internal/script"
	"phonglab/presets/export/internal/shader"
	"phonglab/presets/export/internal/stage"
	"phonglab/presets/export/internal/standin"
	"phonglab/presets/scene"
)

// Rig is a preset's lighting.
type Rig struct {
	Linear       bool          `json:"linear"`
	Ambient      Numbers       `json:"ambient"` // the global ambient, and the lights' ambient colours that do not fade
	Center       Numbers       `json:"center"`  // of the object that the lights were set up for
	Radius       float64       `json:"radius"`
	Lights       []Light       `json:"lights"`
	Environments []Environment `json:"environments"`
	Hemispheres  []Hemisphere  `json:"hemispheres,omitempty"`
	Sky          *Sky          `json:"sky,omitempty"`
	GameLights   []string      `json:"gameLights,omitzero"` // see bundle.GameLights

	HighlightGain float64 `json:"highlightGain,omitempty"` // only in a stock rig: see fit.Rig
}

// Frame places a light, which shines along −Back. It orbits about the line through Pivot along Axis.
type Frame struct {
	Index    int     `json:"-"`        // in the preset
	Name     string  `json:"name"`     // unique in the rig
	OnCamera bool    `json:"onCamera"` // the vectors are in eye space
	Position Numbers `json:"position"`
	Right    Numbers `json:"right"`
	Up       Numbers `json:"up"`
	Back     Numbers `json:"back"`
	Orbit    float64 `json:"orbit"` // degrees a second
	Pivot    Numbers `json:"pivot"`
	Axis     Numbers `json:"axis"`

	GameLight string `json:"gameLight,omitempty"` // see bundle.GameLight
}

// Light is a row of the light table, and the engine's light that stands for it.
type Light struct {
	Frame
	Type        presets.LightType `json:"type"`
	Kind        int               `json:"kind"` // this and the next four fill equation.glsl's LightSource
	Falloff     int               `json:"falloff"`
	Attenuation Numbers           `json:"attenuation,omitempty"`
	Cone        Numbers           `json:"cone,omitempty"`
	Size        Numbers           `json:"size,omitempty"`
	Ambient     Numbers           `json:"ambient,omitempty"` // black, unless it fades with distance
	Diffuse     Numbers           `json:"diffuse,omitempty"`
	Specular    Numbers           `json:"specular,omitempty"`
	Intensity   float64           `json:"intensity"`
	Shadows     bool              `json:"shadows"`
	SourceAngle float64           `json:"sourceAngle"` // half of the source's width as the object sees it, in radians
	StandIn     StandIn           `json:"standIn"`
}

// Environment is an environment light. Its frame is the picture's axes.
type Environment struct {
	Frame
	Diffuse   Numbers  `json:"diffuse"`
	Specular  Numbers  `json:"specular"`
	Intensity float64  `json:"intensity"`
	Atlas     *Picture `json:"atlas"` // see shader.Atlas; top row first
	Peak      float64  `json:"peak"`
}

// Hemisphere becomes the engine's own hemisphere light, and has no row in the light table. Its sky lies along Back.
type Hemisphere struct {
	Frame
	Sky       Numbers `json:"sky"`
	Ground    Numbers `json:"ground"`
	Intensity float64 `json:"intensity"`
}

// Sky is the backdrop: one environment's picture, as shown.
type Sky struct {
	Picture     *Picture `json:"picture"`
	Environment int      `json:"environment"`
}

// The orders of equation.glsl's constants.
var (
	kinds    = []presets.LightType{presets.Point, presets.Directional, presets.Spot, presets.Area}
	falloffs = []presets.AttenuationModel{
		presets.Polynomial, presets.FadeLinear, presets.FadeQuadratic, presets.FadeSmooth, presets.FadeGaussian, presets.Windowed,
	}
)

func vector(v geom.Vec) Numbers { return new(code.Tidy(v).Array())[:] }

// NewRig is the lighting alone, with its pictures stored, for an export whose materials are not lit.
func NewRig(b *bundle.Bundle) *Rig {
	var d Data
	rig := d.rig(b)
	d.AddPictures(b)
	return rig
}

func (d *Data) rig(b *bundle.Bundle) *Rig {
	s := b.Scene
	center, radius := s.Bounds()
	rig := &Rig{Linear: s.Preset.ColorSpace == presets.Linear, Center: vector(center), Radius: finite(radius), Lights: []Light{}, Environments: []Environment{}}
	ambient := s.Preset.Shading.GlobalAmbient
	var names code.Names
	for _, l := range s.Lights() {
		if !s.Preset.Shading.AttenuateAmbient || !l.Type.HasAttenuation() || l.Type.HasSize() {
			ambient, l.Ambient = ambient.Add(l.Ambient.Scale(l.Intensity)), presets.Color{}
		}
		frame := orbitingFrame(s, &l, names.Text(l.Name, string(l.Type)))
		frame.GameLight = b.GameLight(l.Index, l.Type)
		switch {
		case l.Type == presets.Hemisphere:
			rig.Hemispheres = append(rig.Hemispheres, Hemisphere{Frame: frame, Sky: l.Diffuse[:], Ground: l.GroundColor[:], Intensity: finite(l.Intensity)})
		case !l.Type.HasImage():
			rig.Lights = append(rig.Lights, newLight(&l, frame, center, radius, rig.Lights))
		case l.Environment == nil: // the scene has warned of the missing picture
		default:
			d.addEnvironment(b, rig, &l, frame)
		}
	}
	rig.Ambient, rig.GameLights = ambient[:], b.GameLights()
	return rig
}

// ReplaceHemispheres turns hemisphere lights into environments that give the same light, for an engine that has none.
func (d *Data) ReplaceHemispheres(b *bundle.Bundle, rig *Rig) {
	for _, each := range rig.Hemispheres {
		type key struct{ sky, ground, direction [3]float64 }
		l := standin.Environment(b.Scene.Light(each.Index))
		k := key{presets.Color(each.Sky), presets.Color(each.Ground), l.Direction}
		l.Environment = bundle.Cached(b, k, func() *scene.Environment { return l.Environment })
		d.addEnvironment(b, rig, &l, orbitingFrame(b.Scene, &l, each.Name))
	}
	rig.Hemispheres = nil
}

func orbitingFrame(s *scene.Scene, l *scene.Light, name string) Frame {
	placed := geom.Basis(l.Across, l.Along, l.Toward.Neg(), l.At)
	if l.Type.HasImage() {
		placed = l.PictureFromWorld().Inverse()
	} else if center, radius := s.Bounds(); !l.Type.HasPosition() {
		placed = geom.Basis(l.Across, l.Along, l.Toward.Neg(), center.Sub(l.Toward.Scale(stage.SunDistance*radius)))
	}
	pivot, axis := s.Pivot, s.WorldFromAnchor(l.Anchor).Column(1)
	if l.Anchor == presets.CameraAnchor {
		placed, pivot, axis = s.View().WorldFromEye().Inverse().Mul(placed), geom.Vec{}, geom.Y
	}
	frame := NewFrame(name, placed, l.Anchor == presets.CameraAnchor)
	frame.Index, frame.Orbit, frame.Pivot, frame.Axis = l.Index, l.Orbit, vector(pivot), vector(axis)
	return frame
}

// NewFrame is the frame of a light that does not orbit.
func NewFrame(name string, placed geom.Mat, onCamera bool) Frame {
	return Frame{
		Name: name, OnCamera: onCamera, Pivot: vector(geom.Vec{}), Axis: vector(geom.Y),
		Right: vector(placed.Column(0)), Up: vector(placed.Column(1)), Back: vector(placed.Column(2)), Position: vector(placed.Column(3)),
	}
}

func newLight(l *scene.Light, frame Frame, center geom.Vec, radius float64, earlier []Light) Light {
	a, cos := l.Attenuation, func(degrees float64) float64 { return math.Cos(geom.Radians(degrees)) }
	light := Light{
		Frame: frame, Type: l.Type, Kind: slices.Index(kinds, l.Type), Falloff: max(0, slices.Index(falloffs, a.Model)),
		Attenuation: Numbers{a.Constant, a.Linear, a.Quadratic, a.Radius}, Cone: Numbers{cos(l.Cutoff), cos(l.Cutoff * (1 - l.Softness)), l.Exponent},
		Size: Numbers{0, 0}, Ambient: slices.Clone(l.Ambient[:]), Diffuse: slices.Clone(l.Diffuse[:]), Specular: slices.Clone(l.Specular[:]),
		Intensity: finite(l.Intensity), Shadows: l.CastsShadows(), StandIn: newStandIn(l, center, radius),
	}
	if l.Type.HasSize() {
		light.Size, light.SourceAngle = Numbers{l.Size[0], l.Size[1]}, math.Atan2((l.Size[0]+l.Size[1])/4, light.StandIn.Distance)
	} else if l.Uses("angle") {
		light.SourceAngle = geom.Radians(l.Angle / 2)
	}
	// A material tells lights apart by their direction and colour, so two in one place must differ in colour. The engines
	// allow nothing sturdier. Godot's light() is given no index, and each other number that it is given changes how the light
	// falls on the game's own materials. three.js and Babylon.js number their lights anew for each frame or each mesh.
	for slices.ContainsFunc(earlier, func(other Light) bool {
		return slices.Equal(other.Position, light.Position) && math.Abs(other.StandIn.Intensity/light.StandIn.Intensity-1) < 0.001
	}) {
		light.StandIn.Intensity *= 1.002
	}
	return light
}

func (d *Data) addEnvironment(b *bundle.Bundle, rig *Rig, l *scene.Light, frame Frame) {
	if len(rig.Environments) == shader.MaxPictures {
		const loss = "%s gives only its ambient light, because a lit material takes no more than %d environment lights."
		b.Lose(loss, b.Light(l.Index), shader.MaxPictures)
		return
	}
	type key struct{ environment *scene.Environment }
	// The rig cannot know how shiny the game's materials are, so the atlas has every level.
	atlas := bundle.Cached(b, key{l.Environment}, func() *shader.Atlas {
		return shader.NewAtlas([]*scene.Environment{l.Environment}, panorama.Sizes*panorama.LevelsPerSize, true)
	})
	clamped := &presets.Material{Wrap: [2]presets.Wrap{presets.WrapRepeat, presets.WrapClamp}}
	if sky, shown := b.Scene.Sky(); shown && sky.Index == l.Index {
		texture := bundle.Cached(b, key{l.Environment}, func() *scene.Texture { return SkyTexture(l.Environment.Picture, b.Scene.Preset.ColorSpace) })
		rig.Sky = &Sky{Picture: d.picture(texture, script.Picture{SRGB: true}.SampledBy(clamped)), Environment: len(rig.Environments)}
	}
	rig.Environments = append(rig.Environments, Environment{
		Frame: frame, Diffuse: slices.Clone(l.Diffuse[:]), Specular: slices.Clone(l.Specular[:]), Intensity: finite(l.Intensity),
		Atlas: d.picture(atlas.Texture, script.Picture{Table: true}.SampledBy(clamped)), Peak: finite(atlas.Peak),
	})
}

// SkyTexture is a 360° picture as shown.
func SkyTexture(grid panorama.Grid, space presets.ColorSpace) *scene.Texture {
	return &scene.Texture{Pixels: fit.Shown(grid, 1, space), Source: "sky"}
}
