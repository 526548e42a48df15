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

// maxLights is how many lights every WebGL 2 device can bind: 12 uniform blocks, minus the scene's, the mesh's and the material's.
const maxLights = 9

func (d *document) addLights(rig *fit.Rig) {
	d.AmbientColor = stage.Shorts(rig.Ambient)
	for i, fitted := range rig.Lights {
		intensity := max(fitted.Diffuse.Max(), fitted.Specular.Max(), 1e-9)
		l := light{
			ID: fmt.Sprint("light-", i+1), Name: fitted.Light.Name, Position: d.stage.Light(fitted.Source).Position,
			Diffuse: stage.Shorts(fitted.Diffuse.Scale(1 / intensity)), Specular: stage.Shorts(fitted.Specular.Scale(1 / intensity)),
			Intensity: stage.Short(intensity), Range: stage.Short(fitted.Range),
		}
		switch fitted.Light.Type {
		case presets.Directional:
			l.Type, l.Direction = directionalLight, fitted.Toward.Float32()
		case presets.Spot:
			l.Type, l.Direction, l.Angle, l.Exponent = spotLight, fitted.Toward.Float32(), stage.Short(2*fitted.Angle), new(stage.Short(fitted.Edge))
			if fitted.Light.Softness > 0 {
				d.bundle.Lose("%s: Babylon.js's spot lights have a hard edge, so the soft edge of its cone is only approximated.", d.bundle.Light(fitted.Index))
			}
		}
		if fitted.OnCamera {
			l.Parent = cameraID
		}
		if fitted.Light.Shadows {
			d.addShadow(&l, fitted.Distance)
		}
		d.Lights = append(d.Lights, l)
	}
	if len(d.Lights) > maxLights {
		d.bundle.Lose("The scene has %d lights, but some devices can light a material with no more than %d.", len(d.Lights), maxLights)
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
