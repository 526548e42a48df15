package babylon

import (
	"fmt"

	"phonglab/presets"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/fit"
	"phonglab/presets/export/internal/stage"
)

// stockRig is the lighting in preset.js's data.
type stockRig struct {
	Ambient     fit.Color    `json:"ambient"`
	Radius      float64      `json:"radius"` // of the object
	Lights      []lightPlan  `json:"lights"`
	Reflections []reflection `json:"reflections"`
	Environment *picture     `json:"environment,omitempty"` // becomes the scene's environmentTexture
	GameLights  []string     `json:"gameLights,omitzero"`
}

// lightPlan is described in js/lights.js.
type lightPlan struct {
	lightProperties
	Type        string  `json:"type"`
	OnCamera    bool    `json:"onCamera"`
	Shadows     bool    `json:"shadows"`
	SourceAngle float64 `json:"sourceAngle"` // 0, since stock shadows are hard
	GameLight   string  `json:"gameLight,omitempty"`

	distance float64 // to the object
}

type lightProperties struct {
	Name      string     `json:"name"`
	Position  [3]float32 `json:"position"`
	Direction [3]float32 `json:"direction,omitzero"`
	Diffuse   fit.Color  `json:"diffuse"`
	Specular  fit.Color  `json:"specular"`
	Intensity float64    `json:"intensity"`
	Range     float64    `json:"range,omitempty"`
	Angle     float64    `json:"angle,omitempty"` // the whole cone's
	Exponent  *float64   `json:"exponent,omitempty"`
}

// light is a light in scene.babylon.
type light struct {
	Type int    `json:"type"`
	ID   string `json:"id"`
	lightProperties
	Parent     string  `json:"parentId,omitempty"`
	ShadowNear float64 `json:"shadowMinZ,omitempty"`
	ShadowFar  float64 `json:"shadowMaxZ,omitempty"`
}

const pointLight, directionalLight, spotLight = "PointLight", "DirectionalLight", "SpotLight"

var lightTypeNumbers = map[string]int{pointLight: 0, directionalLight: 1, spotLight: 2}

type shadowGenerator struct {
	Light   string   `json:"lightId"`
	Casters []string `json:"renderList"`
	MapSize int      `json:"mapSize"`
	shadowProperties
}

type shadowProperties struct {
	Bias        float64 `json:"bias"`
	NormalBias  float64 `json:"normalBias"`
	Filtered    bool    `json:"usePercentageCloserFiltering"`
	Quality     int     `json:"filteringQuality"`
	Transparent bool    `json:"transparencyShadow"`
}

// maxLights is how many lights every WebGL 2 device can bind: 12 uniform blocks, minus the scene's, the mesh's and the material's.
const maxLights = 9

func (d *document) newRig(fitted *fit.Rig) *stockRig {
	_, radius := d.stage.Bounds()
	rig := &stockRig{Ambient: stage.Shorts(fitted.Ambient), Radius: stage.Short(radius), Lights: []lightPlan{}, Reflections: newReflections(d.bundle, fitted.Environment)}
	if len(rig.Reflections) > 0 {
		sharpest := *rig.Reflections[len(rig.Reflections)-1].Picture
		sharpest.Table, rig.Environment = true, &sharpest
	}
	rig.GameLights = d.bundle.GameLights()
	var names code.Names
	for _, source := range fitted.Lights {
		intensity := max(source.Diffuse.Max(), source.Specular.Max(), 1e-9)
		l := lightPlan{Type: pointLight, OnCamera: source.OnCamera, Shadows: source.Light.Shadows, distance: source.Distance, lightProperties: lightProperties{
			Name: names.Text(source.Light.Name, "light"), Position: d.stage.PlaceLight(source.Source).Position,
			Diffuse: stage.Shorts(source.Diffuse.Scale(1 / intensity)), Specular: stage.Shorts(source.Specular.Scale(1 / intensity)),
			Intensity: stage.Short(intensity), Range: stage.Short(source.Range),
		}}
		l.GameLight = d.bundle.GameLight(source.Index, source.Light.Type)
		switch source.Light.Type {
		case presets.Directional:
			l.Type, l.Direction, l.distance = directionalLight, source.Toward.Float32(), stage.SunDistance*radius
		case presets.Spot:
			l.Type, l.Direction, l.Angle, l.Exponent = spotLight, source.Toward.Float32(), stage.Short(2*source.Angle), new(stage.Short(source.Edge))
			if source.Light.Softness > 0 {
				d.bundle.Lose("%s: Babylon.js's spot lights have a hard edge, so the soft edge of its cone is only approximated.", d.bundle.Light(source.Index))
			}
		}
		rig.Lights = append(rig.Lights, l)
	}
	d.checkLightCount(len(rig.Lights))
	return rig
}

func (d *document) checkLightCount(count int) {
	if count > maxLights {
		d.bundle.Lose("The scene has %d lights, but some devices can light a material with no more than %d.", count, maxLights)
	}
}

func (d *document) addLights(rig *stockRig) {
	d.AmbientColor = rig.Ambient
	model, _ := d.stage.SplitGround()
	for i, plan := range rig.Lights {
		l := light{Type: lightTypeNumbers[plan.Type], ID: fmt.Sprint("light-", i+1), lightProperties: plan.lightProperties}
		if plan.OnCamera {
			l.Parent = cameraID
		}
		if plan.Shadows {
			generator := plan.shadow(rig.Radius)
			generator.Light, generator.Casters = l.ID, []string{}
			for _, caster := range d.Meshes[:len(model)] {
				generator.Casters = append(generator.Casters, caster.ID)
			}
			l.ShadowNear, l.ShadowFar = plan.shadowRange(rig.Radius)
			d.Shadows = append(d.Shadows, generator)
		}
		d.Lights = append(d.Lights, l)
	}
}

func (l *lightPlan) shadowRange(radius float64) (near, far float64) {
	return stage.Short(l.distance / 4), stage.Short(l.distance + 16*radius)
}

// shadow has fixed numbers, for scene.babylon and the snippet. preset.js fits its own to the meshes on every frame.
func (l *lightPlan) shadow(radius float64) shadowGenerator {
	const lowQuality = 2 // one filtered tap, which keeps the edge hard
	g := shadowGenerator{MapSize: 2048, shadowProperties: shadowProperties{
		Bias: 0.0005, NormalBias: stage.Short(radius / 100), Filtered: true, Quality: lowQuality, Transparent: true,
	}}
	if l.Type == pointLight { // a cube map of distances, which has no such filter
		g.MapSize, g.Filtered = 1024, false
	}
	return g
}
