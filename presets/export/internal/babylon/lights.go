package babylon

import (
	"fmt"

	"phonglab/presets"
	"phonglab/presets/export/internal/fit"
	"phonglab/presets/export/internal/stage"
)

type light struct {
	Type       int        `json:"type"`
	ID         string     `json:"id"`
	Name       string     `json:"name"`
	Parent     string     `json:"parentId,omitempty"`
	Position   [3]float32 `json:"position"`
	Direction  [3]float32 `json:"direction,omitzero"`
	Diffuse    fit.Color  `json:"diffuse"`
	Specular   fit.Color  `json:"specular"`
	Intensity  float64    `json:"intensity"`
	Range      float64    `json:"range,omitempty"`
	Angle      float64    `json:"angle,omitempty"` // the whole cone's
	Exponent   *float64   `json:"exponent,omitempty"`
	ShadowNear float64    `json:"shadowMinZ,omitempty"`
	ShadowFar  float64    `json:"shadowMaxZ,omitempty"`
}

const (
	pointLight = iota
	directionalLight
	spotLight
)

type shadowGenerator struct {
	Light       string   `json:"lightId"`
	Casters     []string `json:"renderList"`
	MapSize     int      `json:"mapSize"`
	NormalBias  float64  `json:"normalBias"`
	Filtered    bool     `json:"usePercentageCloserFiltering"`
	Transparent bool     `json:"transparencyShadow"`
}

// mostLights is what every WebGL 2 device can bind: 12 uniform blocks, less the scene's, the mesh's and the material's.
const mostLights = 9

func (d *document) addLights(rig *fit.Rig) {
	d.AmbientColor = stage.Shorts(rig.Ambient)
	for i, lamp := range rig.Lights {
		intensity := max(lamp.Diffuse.Max(), lamp.Specular.Max(), 1e-9)
		l := light{
			ID: fmt.Sprint("light-", i+1), Name: lamp.Light.Name, Position: d.stage.Light(lamp.Source).Position,
			Diffuse: stage.Shorts(lamp.Diffuse.Scale(1 / intensity)), Specular: stage.Shorts(lamp.Specular.Scale(1 / intensity)),
			Intensity: stage.Short(intensity), Range: stage.Short(lamp.Range),
		}
		switch lamp.Light.Type {
		case presets.Directional:
			l.Type, l.Direction = directionalLight, lamp.Toward.Float32()
		case presets.Spot:
			l.Type, l.Direction, l.Angle, l.Exponent = spotLight, lamp.Toward.Float32(), stage.Short(2*lamp.Angle), new(stage.Short(lamp.Edge))
			if lamp.Light.Softness > 0 {
				d.bundle.Lose("%s: the edge of its cone is hard, not soft.", d.bundle.Light(lamp.Index))
			}
		}
		if lamp.OnCamera {
			l.Parent = cameraID
		}
		if lamp.Light.Shadows {
			d.addShadow(&l, lamp.Distance)
		}
		d.Lights = append(d.Lights, l)
	}
	if len(d.Lights) > mostLights {
		d.bundle.Lose("The scene has %d lights, and some devices draw no more than %d on a material.", len(d.Lights), mostLights)
	}
}

func (d *document) addShadow(l *light, distance float64) {
	_, radius := d.stage.Bounds()
	if l.ShadowNear, l.ShadowFar = stage.Short(distance/10), stage.Short(distance+40*radius); l.Type == directionalLight {
		l.ShadowNear = stage.Short(radius)
	}
	generator := shadowGenerator{Light: l.ID, MapSize: 1024, NormalBias: stage.Short(radius / 50), Filtered: true, Transparent: true}
	for i, submesh := range d.stage.Submeshes {
		if !d.stage.Materials[submesh.Material].Ground {
			generator.Casters = append(generator.Casters, d.Meshes[i].ID)
		}
	}
	d.Shadows = append(d.Shadows, generator)
}
