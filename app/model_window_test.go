package app

import (
	"fmt"
	"image"
	"math"
	"slices"
	"strings"
	"testing"

	"phonglab/internal/geom"
	"phonglab/internal/windowtest"
	"phonglab/presets"
	"phonglab/presets/scene"
)

// quad is an OBJ object of one rectangle, which faces along u × v.
func quad(object, slot string, corner, u, v geom.Vec) string {
	text := fmt.Sprintf("o %s\nusemtl %s\n", object, slot)
	for _, p := range []geom.Vec{corner, corner.Add(u), corner.Add(u).Add(v), corner.Add(v)} {
		text += fmt.Sprintln("v", p.X, p.Y, p.Z)
	}
	return text + "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf -4/-4 -3/-3 -2/-2 -1/-1\n"
}

// house has Z up and its front towards −Y. Its doors share a slot, and so do the halves of its roof.
func house() string {
	x, y, z := geom.X, geom.Y, geom.Z
	return "mtllib house.mtl\n" +
		quad("Front", "Wall", geom.V(-400, -200, 0), x.Scale(800), z.Scale(300)) +
		quad("Back", "Wall", geom.V(400, 200, 0), x.Scale(-800), z.Scale(500)) +
		quad("Floor", "Wall", geom.V(-400, -200, 0), x.Scale(800), y.Scale(400)) +
		quad("Left door", "Door", geom.V(-300, -205, 0), x.Scale(200), z.Scale(250)) +
		quad("Right door", "Door", geom.V(100, -205, 0), x.Scale(200), z.Scale(250)) +
		quad("Left slope", "Roof", geom.V(-400, -200, 300), x.Scale(400), geom.V(0, 400, 200)) +
		quad("Right slope", "Roof", geom.V(0, -200, 300), x.Scale(400), geom.V(0, 400, 200))
}

const houseMaterials = "newmtl Wall\nKd 0.8 0.8 0.8\nnewmtl Door\nKd 0.1 0.7 0.1\nnewmtl Roof\nKd 0.3 0.3 0.3\n"

// saveAs saves a model that was just opened as a.json, and loads that.
func (s screen) saveAs() *scene.Scene {
	s.Helper()
	s.Press("ctrl+s")
	s.Find("dialog/Save")
	s.Press("ctrl+a")
	s.Enter(s.Path("a.json"))
	s.Titled("a.json")
	return s.load()
}

func (s screen) load() *scene.Scene {
	s.Helper()
	p, _, err := presets.Load(s.Path("a.json"))
	s.Check(err)
	loaded, err := scene.Load(s.Context(), p, nil, scene.Options{})
	s.Check(err)
	return loaded
}

// pixelOf is where the window shows a point of the model file, if its camera is that of the scene.
func (s screen) pixelOf(in *scene.Scene, point geom.Vec) image.Point {
	bounds := s.Find("viewport").Bounds
	x, y, _ := in.View().Project(in.WorldFromObject().Point(point.Sub(in.Mesh.Origin)), float64(bounds.Dx()), float64(bounds.Dy()))
	return bounds.Min.Add(image.Pt(int(x), int(y)))
}

func (s screen) untilColor(what string, at image.Point, holds func(r, g, b int) bool) {
	s.Helper()
	s.Until(what, func() bool { c := windowtest.Levels(s.Shot(), at); return holds(c[0], c[1], c[2]) })
}

func TestDressingAHouse(t *testing.T) {
	s := newScreen(t)
	s.Write("house.obj", house())
	s.Write("house.mtl", houseMaterials)
	s.Open("house.obj")
	s.Click("notice/Stand it up", "toolbar/Library")
	upright := s.saveAs()
	roof, leftDoor, rightDoor := s.pixelOf(upright, geom.V(200, -100, 350)), s.pixelOf(upright, geom.V(-200, -205, 120)),
		s.pixelOf(upright, geom.V(200, -205, 120))

	s.Click("panel/Parts")
	s.ClickAt(roof)
	s.Says("1 of 7 parts selected")
	s.Click("Select same slot", "library/Bricks")
	s.Drag(windowtest.Left, s.Find("library/Metallic blue").Center(), leftDoor)
	s.untilColor("the left door is blue", leftDoor, func(r, g, b int) bool { return b > r+30 && b > g+20 })
	s.untilColor("the right door is still green", rightDoor, func(r, g, b int) bool { return g > 2*r && g > 2*b })
	s.Says("Door → Metallic blue")

	s.Click("panel/Search objects and slots")
	s.Enter("roof")
	s.Click("panel/Hide")
	s.ClickAt(roof) // it goes through to the wall behind
	s.Says("Material: Wall")
	s.saved()
	s.Press("ctrl+q")
	s.Closed()

	// The artist exports the model again, with a new first object and a third slope.
	s.Write("house.obj", quad("Porch roof", "Roof", geom.V(-50, -205, 280), geom.X.Scale(100), geom.Z.Scale(20))+house())
	dressed := s.load()
	for i, assigned := range dressed.Assignments() {
		part, m := dressed.Mesh.Parts[i], dressed.Preset.Materials[assigned.Material]
		isRoof, isBlue := part.Material == "Roof", m.Diffuse[2] > 2*m.Diffuse[0]
		if assigned.Hidden != isRoof || (m.Maps.Diffuse == "bricks") != isRoof || isBlue != (part.Object == "Left door") {
			t.Errorf("%s has the material %s, and hidden is %t", part.Object, m.Name, assigned.Hidden)
		}
	}
	s.Open("a.json")
	s.untilColor("the blue door is back", leftDoor, func(r, g, b int) bool { return b > r+30 && b > g+20 })
	s.Press("ctrl+e")
	s.Click("dialog/Wavefront MTL", "dialog/Export…")
	s.Enter("game")
	s.Says("Exported to")
	if faces := strings.Count(s.Read("game/scene.obj"), "\nf "); faces != 10 || !strings.Contains(s.Read("game/preset.mtl"), "Metallic blue") {
		t.Errorf("the export has %d triangles, where the walls and doors have 10, and these materials:\n%s", faces, s.Read("game/preset.mtl"))
	}
}

// room is a Cornell box of side 500, closed all round, with its walls facing inwards.
func room() string {
	x, y, z := geom.X.Scale(500), geom.Y.Scale(500), geom.Z.Scale(500)
	var origin geom.Vec
	return "mtllib room.mtl\n" + quad("floor", "white", origin, z, x) + quad("ceiling", "white", y, x, z) +
		quad("back", "white", origin, x, y) + quad("front", "white", z, y, x) +
		quad("left", "red", origin, y, z) + quad("right", "green", x, z, y)
}

func TestLightingARoom(t *testing.T) {
	s := newScreen(t)
	s.Write("room.obj", room())
	s.Write("room.mtl", "newmtl white\nKd 0.7 0.7 0.7\nnewmtl red\nKd 0.7 0 0\nnewmtl green\nKd 0 0.7 0\n")
	s.Open("room.obj")
	s.Click("notice/Close", "toolbar/Camera", "dialog/Front", "toolbar/Camera", "dialog/Wide Angle")
	s.Point(s.middle())
	s.Input("click", "--repeat", "18", windowtest.WheelUp) // through the front wall
	inside := s.saveAs()
	inFile := func(in *scene.Scene, point presets.Vec3) geom.Vec {
		return in.WorldFromObject().Inverse().Point(geom.From(point)).Add(in.Mesh.Origin)
	}
	inRoom := func(p geom.Vec) bool { return min(p.X, p.Y, p.Z) > 0 && max(p.X, p.Y, p.Z) < 500 }
	if eye := inFile(inside, inside.Preset.Stage.Camera.Position); !inRoom(eye) {
		t.Fatalf("the camera is at %v", eye)
	}

	ceiling, wall := geom.V(250, 500, 20), geom.V(0, 200, 30)
	s.Click("panel/Lights", "panel/Add", "dialog/Point", "notice/Switch them off", "Put on surface")
	s.ClickAt(s.pixelOf(inside, ceiling))
	s.Click("panel/Add", "dialog/Spot", "Aim at…")
	s.ClickAt(s.pixelOf(inside, wall))
	lights := s.saved().Lights
	bulb, spot := lights[len(lights)-2], lights[len(lights)-1]
	if at := inFile(inside, bulb.Position); bulb.Type != presets.Point || at.Y < 420 ||
		!inRoom(at) || math.Hypot(at.X-ceiling.X, at.Z-ceiling.Z) > 10 {
		t.Errorf("the point light is at %v", at)
	}
	at := inFile(inside, spot.Position)
	if off := geom.From(spot.Direction).Unit().Sub(wall.Sub(at).Unit()).Len(); !inRoom(at) || off > 0.03 {
		t.Errorf("the spot is at %v, and misses by %v radians", at, off)
	}
	if bulb.Intensity != 1 {
		t.Errorf("the room's only light was left at an intensity of %v", bulb.Intensity)
	}
	if slices.ContainsFunc(lights[:len(lights)-2], func(l presets.Light) bool { return l.Enabled }) {
		t.Error("the studio rig still shines through the walls")
	}
	s.untilColor("the spot lights the red wall", s.pixelOf(inside, wall.Add(geom.V(0, -25, 0))),
		func(r, g, _ int) bool { return r > 150 && g < 60 })

	// Without Fit the same light has the file's own coordinates, and flying moves the camera forwards.
	s.Click("panel/Stage", "Fit model")
	s.Says("Size in the file: 500 × 500 × 500")
	s.Press("v", "w", "Escape")
	own := s.saved()
	if moved := geom.From(own.Lights[len(lights)-1].Position).Sub(at).Len(); moved > 0.01 {
		t.Errorf("switching Fit moved the spot by %v", moved)
	}
	if before, after := inFile(inside, inside.Preset.Stage.Camera.Position).Z, own.Stage.Camera.Position[2]; after > before-5 {
		t.Errorf("W flew the camera from z = %v to %v", before, after)
	}

	s.Click("panel/Lights", "Put at camera")
	s.Press("v", "w", "Escape")
	if marker := s.Find("viewport/spot").Center(); marker.In(s.Find("viewport").Bounds.Inset(40)) {
		t.Errorf("a light straight behind the camera has its marker at %v, away from the edge", marker)
	}
}

func TestTwoDoorsDifferInOneStepAndKeepTheirMaterialThroughARename(t *testing.T) {
	s := newScreen(t)
	s.Write("house.obj", house())
	s.Write("a.json", `{"version": 1, "stage": {"mesh": "house.obj", "rotation": [-90, 0, 0]}, "materials": [{"name": "Wall"}, {"name": "Door"}, {"name": "Spare"}]}`)
	s.Open("a.json")
	s.Click("panel/Spare")
	s.Says("No part uses it")
	s.ClickAt(s.pixelOf(s.load(), geom.V(200, -205, 120)))
	s.Says("Used by 2 parts")
	s.Click("name/field")
	s.Enter("Oak")
	s.Click("Make unique")
	s.Says("Used by Right door")
	s.saved()
	dressed := s.load()
	for i, want := range []string{"Wall", "Wall", "Wall", "Oak", "Oak 2"} {
		if got := dressed.Preset.Materials[dressed.Assignments()[i].Material].Name; got != want {
			t.Errorf("%s uses %s, not %s", dressed.Mesh.Parts[i].Object, got, want)
		}
	}
}
