package threejs

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/fit"
	"phonglab/presets/export/internal/lit"
	"phonglab/presets/export/internal/stage"
)

type light struct {
	Color     int       `json:"color"`
	Intensity float64   `json:"intensity"`
	Distance  *float64  `json:"distance,omitempty"`
	Decay     *float64  `json:"decay,omitempty"`
	Angle     float64   `json:"angle,omitempty"`
	Penumbra  float64   `json:"penumbra,omitempty"`
	Target    string    `json:"target,omitempty"`
	Shadow    *shadow   `json:"shadow,omitempty"`
	Harmonics []float64 `json:"sh,omitempty"`

	onCamera bool
	aim      geom.Vec // a point on the light's axis, in its parent
}

type shadow struct {
	NormalBias float64      `json:"normalBias"`
	MapSize    [2]int       `json:"mapSize"`
	Camera     shadowCamera `json:"camera"`
}

type shadowCamera struct {
	Type   string  `json:"type"`
	Near   float64 `json:"near"`
	Far    float64 `json:"far"`
	FOV    float64 `json:"fov,omitempty"`
	Aspect float64 `json:"aspect,omitempty"`
	Left   float64 `json:"left,omitempty"`
	Right  float64 `json:"right,omitempty"`
	Top    float64 `json:"top,omitempty"`
	Bottom float64 `json:"bottom,omitempty"`
}

var lightTypes = map[presets.LightType]string{presets.Point: "PointLight", presets.Spot: "SpotLight", presets.Directional: "DirectionalLight"}

// newLight makes up for three.js's division of diffuse light by π.
func newLight(color fit.Color) *light {
	hue, strength := stage.Split(color)
	return &light{Color: linearHex(hue), Intensity: stage.Short(math.Pi * strength)}
}

func (d *document) lights(rig *fit.Rig) (lights []*object) {
	if rig.Ambient.Max() > 0 {
		lights = append(lights, &object{UUID: d.id("ambient", 0), Type: "AmbientLight", Name: "ambient", light: newLight(rig.Ambient)})
	}
	for i, fitted := range rig.Lights {
		lights = append(lights, d.lightObject(d.id("light", i), fitted))
	}
	return lights
}

func (d *document) addLights(rig *fit.Rig) []*object {
	lights := d.lights(rig)
	for _, o := range lights {
		parent := d.Scene
		if o.onCamera {
			parent = d.camera
		}
		parent.Children = append(parent.Children, o)
	}
	return lights
}

func (d *document) lightObject(uuid string, fitted fit.Light) *object {
	_, radius := d.stage.Bounds()
	o := placed(uuid, lightTypes[fitted.Light.Type], fitted.Light.Name, d.stage.PlaceLight(fitted.Source))
	o.Scale, o.light = nil, newLight(fitted.Diffuse)
	o.onCamera, o.Angle, o.Penumbra = fitted.OnCamera, stage.Short(fitted.Angle), stage.Short(fitted.Edge)
	if fitted.Light.Type.HasAttenuation() {
		o.Distance, o.Decay = new(stage.Short(fitted.Range)), new(stage.Short(fitted.Decay))
	}
	if fitted.Light.Type.HasDirection() { // as the light's child, the target turns with it
		o.Target, o.aim = uuid+"-target", geom.From(*o.Position).Add(fitted.Toward.Scale(stage.SunDistance*radius))
		o.Children = []*object{{UUID: o.Target, Type: "Object3D", Position: &[3]float32{0, 0, -1}}}
	}
	if o.CastShadow = fitted.Light.Shadows; o.CastShadow {
		radius = stage.Short(radius * 1.02)
		camera := shadowCamera{Type: "PerspectiveCamera", FOV: 90, Aspect: 1, Near: stage.Short(fitted.Distance / 10), Far: d.stage.Far}
		if !fitted.Light.Type.HasPosition() {
			camera = shadowCamera{Type: "OrthographicCamera", Left: -radius, Right: radius, Top: radius, Bottom: -radius, Near: radius, Far: d.stage.Far}
		}
		o.Shadow = &shadow{NormalBias: stage.Short(radius / 50), MapSize: [2]int{1024, 1024}, Camera: camera}
	}
	return o
}

// stockRig describes the same lights for preset.js. It has the form of a lit export's rig, with only the stand-ins filled in.
func (d *document) stockRig(fitted *fit.Rig) *lit.Rig {
	center, radius := d.stage.Bounds()
	rig := &lit.Rig{
		Linear: true, Ambient: new(stage.Shorts(fitted.Ambient))[:], Center: new(center.Array())[:], Radius: stage.Short(radius),
		Lights: []lit.Light{}, Environments: []lit.Environment{}, HighlightGain: stage.Short(fitted.HighlightGain),
		GameLights: d.bundle.GameLights(),
	}
	var names code.Names
	for _, l := range fitted.Lights {
		hue, strength := stage.Split(l.Diffuse)
		frame := lit.NewFrame(names.Text(l.Light.Name, string(l.Light.Type)), d.stage.PlaceLight(l.Source).Matrix, l.OnCamera)
		frame.GameLight = d.bundle.GameLight(l.Index, l.Light.Type)
		rig.Lights = append(rig.Lights, lit.Light{
			Frame: frame, Type: l.Light.Type, Shadows: l.Light.Shadows,
			StandIn: lit.StandIn{
				Color: new(stage.Shorts(hue))[:], Intensity: stage.Short(strength),
				Decay: stage.Short(l.Decay), Range: stage.Short(l.Range), Angle: stage.Short(l.Angle), Penumbra: stage.Short(l.Edge),
			},
		})
	}
	return rig
}
