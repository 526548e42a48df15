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

// addLights also adds the camera's node, which carries some of them. The camera itself may be nil.
func (d *document) addLights(lights []fit.Light, camera *int) {
	var list lightList
	var onCamera []int
	for i, fitted := range lights {
		hue, strength := stage.Split(fitted.Diffuse)
		l := light{Name: fitted.Light.Name, Type: fitted.Light.Type, Color: stage.Shorts(hue), Intensity: stage.Short(readers[d.bundle.Reader].unitIntensity * strength), Range: stage.Short(fitted.Range)}
		l.Spot.Inner, l.Spot.Outer = stage.Short(fitted.Angle*(1-fitted.Edge)), stage.Short(fitted.Angle)
		list.Punctual.Lights = append(list.Punctual.Lights, l)
		link, siblings := &lightLink{}, &d.Scenes[0].Nodes
		if link.Punctual.Light = i; fitted.OnCamera {
			siblings = &onCamera
		}
		d.addNode(siblings, node{Name: l.Name, Extensions: link}, d.stage.PlaceLight(fitted.Source))
		d.use("KHR_lights_punctual")
		d.Extensions = &list
		if fitted.Setback > 0 {
			d.bundle.Lose("%s is made stronger and moved farther from the object, so that it lights the object more evenly.", d.bundle.Light(fitted.Index))
		}
		if fitted.Light.Type.HasAttenuation() && math.Abs(fitted.Slope()-2) > 0.2 {
			d.bundle.Lose("%s weakens with the square of the distance, as all glTF lights do, so the object's near side is brighter and its far side darker. To design for that, give the light inverse-square attenuation.", d.bundle.Light(fitted.Index))
		}
	}
	if camera != nil || onCamera != nil {
		d.addNode(&d.Scenes[0].Nodes, node{Name: "camera", Camera: camera, Children: onCamera}, d.stage.Camera())
	}
}

// addCamera gives the camera's index.
func (d *document) addCamera() *int {
	eye := camera{Type: "perspective"}
	eye.Perspective.FOV, eye.Perspective.Near, eye.Perspective.Far = geom.Radians(d.stage.View().FOV), d.stage.Near, d.stage.Far
	d.Cameras = []camera{eye}
	return new(0)
}
