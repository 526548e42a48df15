package gltf

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/fit"
	"phonglab/presets/export/internal/stage"
)

type lightList struct {
	Punctual struct {
		Lights []light `json:"lights"`
	} `json:"KHR_lights_punctual"`
}

type lightLink struct {
	Punctual struct {
		Light int `json:"light"`
	} `json:"KHR_lights_punctual"`
}

type light struct {
	Name      string            `json:"name"`
	Type      presets.LightType `json:"type"`
	Color     fit.Color         `json:"color"`
	Intensity float64           `json:"intensity"`
	Range     float64           `json:"range,omitempty"`
	Spot      struct {
		Inner float64 `json:"innerConeAngle"`
		Outer float64 `json:"outerConeAngle"`
	} `json:"spot,omitzero"`
}

type camera struct {
	Type        string `json:"type"`
	Perspective struct {
		FOV  float64 `json:"yfov"`
		Near float64 `json:"znear"`
		Far  float64 `json:"zfar"`
	} `json:"perspective"`
}

func (d *document) addLightsAndCamera(lamps []fit.Light) {
	var list lightList
	var carried []int
	for i, lamp := range lamps {
		hue, strength := stage.Split(lamp.Diffuse)
		l := light{Name: lamp.Light.Name, Type: lamp.Light.Type, Color: stage.Shorts(hue), Intensity: stage.Short(math.Pi * strength), Range: stage.Short(lamp.Range)}
		l.Spot.Inner, l.Spot.Outer = stage.Short(lamp.Angle*(1-lamp.Edge)), stage.Short(lamp.Angle)
		list.Punctual.Lights = append(list.Punctual.Lights, l)
		link, siblings := &lightLink{}, &d.Scenes[0].Nodes
		if link.Punctual.Light = i; lamp.OnCamera {
			siblings = &carried
		}
		d.addNode(siblings, node{Name: l.Name, Extensions: link}, d.stage.Light(lamp.Source))
		d.use("KHR_lights_punctual")
		d.Extensions = &list
		if lamp.Light.Type != presets.Directional && math.Abs(lamp.Slope()-2) > 0.2 {
			d.bundle.Lose("%s: it weakens with the square of distance, so its strength is right only near the object.", d.bundle.Light(lamp.Index))
		}
	}
	eye := camera{Type: "perspective"}
	eye.Perspective.FOV, eye.Perspective.Near, eye.Perspective.Far = geom.Radians(d.stage.View().FOV), d.stage.Near, d.stage.Far
	d.Cameras = []camera{eye}
	d.addNode(&d.Scenes[0].Nodes, node{Name: "camera", Camera: new(0), Children: carried}, d.stage.Camera())
}
