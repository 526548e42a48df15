package document

import (
	"math"
	"slices"
	"testing"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/library"
	"phonglab/presets/lighting"
	"phonglab/presets/scene"
)

func TestSeveralLightsMoveDuplicateAndGoAsOneStep(t *testing.T) {
	h := open(t, `"lights": [{"name": "a", "type": "point", "position": [1, 0, 0]}, {"name": "b", "type": "point", "position": [2, 0, 0]},
		{"name": "c", "type": "point", "position": [0.123456, 5, 0]}, {"name": "sun", "type": "directional"}]`)
	before := h.Preset().Lights
	h.SelectLights(3, 2, 0)
	for step := range 300 {
		h.check(h.Place(0, geom.V(1+float64(step+1)/300, 0, 0), geom.Vec{}))
	}
	h.Finish()
	if l := h.Preset().Lights; l[0].Position[0] != 2 || l[2].Position != (presets.Vec3{1.123456, 5, 0}) ||
		l[1] != before[1] || l[3] != before[3] {
		t.Errorf("after the drag: %+v", l)
	}
	h.check(h.Duplicate(Lights))
	if names := Names(h.Preset(), Lights); !slices.Equal(names[4:], []string{"a 2", "c 2", "sun 2"}) ||
		!slices.Equal(h.SelectedLights(), []int{4, 5, 6}) {
		t.Errorf("%v, of which %v are selected", names, h.SelectedLights())
	}
	h.check(h.Remove(Lights))
	if len(h.Preset().Lights) != 4 || len(h.SelectedLights()) != 1 {
		t.Errorf("%d lights are left, and %v are selected", len(h.Preset().Lights), h.SelectedLights())
	}
	for range 3 {
		h.Undo()
	}
	if !slices.Equal(h.Preset().Lights, before) || h.CanUndo() || !slices.Equal(h.SelectedLights(), []int{0, 2, 3}) {
		t.Errorf("three steps back: %+v, with %v selected", h.Preset().Lights, h.SelectedLights())
	}
}

func TestAFittedRigLightsALargeBallAsItDidTheSmallOne(t *testing.T) {
	entries, _ := library.List()
	for _, entry := range entries {
		if entry.Kind != library.Rig || entry.Path != "" {
			continue
		}
		rig, _, _ := entry.Load()
		lit := func(center geom.Vec, radius float64) presets.Color {
			h := open(t, `"stage": {"detail": 4}`)
			p := h.Preset().Clone()
			p.Lights = slices.DeleteFunc(h.Fitted(rig.Lights, center, radius), func(l presets.Light) bool { return l.Type.HasImage() })
			p.Stage.Camera.Target, p.Stage.Camera.Position = center.Array(), center.Add(geom.V(0, 0, 4*radius)).Array()
			normal := geom.V(-0.2, 0.2, 1).Unit()
			point := lighting.Surface{Position: center.Add(normal.Scale(radius)), Normal: normal, ToViewer: geom.Z}
			point.Reflectance.Diffuse = presets.Color{1, 1, 1}
			return lighting.New(h.WithoutSolo().With(p)).Shade(point).Diffuse
		}
		if small, large := lit(geom.Vec{}, 1), lit(geom.V(300, -20, 70), 40); geom.From(small).Sub(geom.From(large)).Len() > 0.01 {
			t.Errorf("%s gives %v, and fitted %v", entry.Name, small, large)
		}
	}
}

func TestATiltedCameraOrbitsAboutTheWorldsUp(t *testing.T) {
	for camera, up := range map[string]geom.Vec{
		`"position": [0, 4, 3], "up": [0, 0.6, -0.8]`: geom.Y, `"position": [0, 5, 0], "up": [0, 0, -1]`: geom.Y,
		`"position": [0, -4, 3], "up": [0, 0, 1]`: geom.Z,
	} {
		h := open(t, `"stage": {"camera": {`+camera+`}}`)
		height := geom.From(h.Preset().Stage.Camera.Position).Dot(up)
		for range 9 {
			h.Orbit(10, 0)
			if view := scene.ViewFrom(h.Preset().Stage.Camera); math.Abs(view.Right.Dot(up)) > 1e-3 || math.Abs(view.Eye.Dot(up)-height) > 0.01 {
				t.Fatalf("from %s the view became %+v", camera, view)
			}
		}
	}
}
