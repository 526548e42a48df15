package unity

import (
	"fmt"
	"math"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/fit"
	"phonglab/presets/export/internal/stage"
)

// gameObject is one object of the prefab. Its Transform has the file ID after its own, and its Light the next.
type gameObject struct {
	ID, Parent         int // Parent is a Transform's ID, or 0
	Name               string
	Position, Rotation string
	Children           []int
	Light              *light
}

type light struct {
	Type, Shadows          int
	Color                  presets.Color
	Intensity, Range       float64
	OuterAngle, InnerAngle float64 // across the whole cone, in degrees
}

// newObject mirrors z. That also turns our −Z, along which a light shines, into Unity's +Z.
func newObject(id int, name string, parent *gameObject, at stage.Placement) *gameObject {
	number := func(x float32) string { return plain(float64(x)) }
	p, q := at.Position, at.Rotation
	o := &gameObject{
		ID: 10 * id, Name: name,
		Position: fmt.Sprintf("{x: %s, y: %s, z: %s}", number(p[0]), number(p[1]), number(-p[2])),
		Rotation: fmt.Sprintf("{x: %s, y: %s, z: %s, w: %s}", number(-q[0]), number(-q[1]), number(q[2]), number(q[3])),
	}
	if parent != nil {
		o.Parent, parent.Children = parent.ID+1, append(parent.Children, o.ID+1)
	}
	return o
}

// addLights gives the prefab's file name.
func (a *assets) addLights(st *stage.Stage, lights []fit.Light) string {
	const rootID, cameraID, firstLightID = 1, 2, 100
	prefab := a.reserve("Lights.prefab", prefabImporter, nil)
	root := newObject(rootID, prefab.Name(), nil, stage.Placement{Rotation: [4]float32{3: 1}})
	objects := []*gameObject{root}
	var camera *gameObject
	var names code.Names
	for i, fitted := range lights {
		parent := root
		if fitted.OnCamera {
			if camera == nil {
				camera = newObject(cameraID, "OnCamera", root, st.Camera())
				objects = append(objects, camera)
			}
			parent = camera
		}
		o := newObject(firstLightID+i, names.File(fitted.Light.Name, "light"), parent, st.PlaceLight(fitted.Source))
		o.Light, objects = newLight(fitted), append(objects, o)
	}
	a.bundle.AddText(prefab.File, code.Fill(templates, "prefab.tmpl", objects))
	loseOfLights(a.bundle, lights)
	return prefab.File
}

func newLight(fitted fit.Light) *light {
	const soft = 2
	hue, strength := stage.Split(fitted.Diffuse)
	l := &light{
		Type:  map[presets.LightType]int{presets.Spot: 0, presets.Directional: 1, presets.Point: 2}[fitted.Light.Type],
		Color: shown(hue), Intensity: stage.Short(strength), Shadows: soft * flag(fitted.Light.Shadows),
		Range: 10, OuterAngle: 30, InnerAngle: 20, // for the types that do not use them
	}
	if fitted.Range > 0 {
		l.Range = stage.Short(fitted.Range)
	}
	if fitted.Angle > 0 {
		l.OuterAngle, l.InnerAngle = stage.Short(2*geom.Degrees(fitted.Angle)), stage.Short(2*geom.Degrees(fitted.Angle)*(1-fitted.Edge))
	}
	return l
}

func loseOfLights(b *bundle.Bundle, lights []fit.Light) {
	const defaultLimit = 4
	suns := 0
	for _, l := range lights {
		if !l.Light.Type.HasAttenuation() {
			suns++
		} else if math.Abs(l.Slope()-2) > 0.2 {
			b.Lose("%s weakens with the square of the distance, as all URP lights do, so the object's near side is brighter and its far side darker. To design for that, give the light inverse-square attenuation.", b.Light(l.Index))
		}
	}
	for _, l := range lights {
		if l.Light.Shadows && !l.Light.Type.HasAttenuation() && suns > 1 {
			b.Lose("%s casts shadows only if it is the scene's main light. Choose it as the Sun Source in the Lighting window.", b.Light(l.Index))
		}
	}
	if additional := len(lights) - min(suns, 1); additional > defaultLimit {
		b.Lose("There are %d lights besides the main one. The Forward renderer lights an object with at most 8, and by default with 4, so use Forward+.", additional)
	}
}
