package document

import (
	"math"
	"os"
	"path/filepath"
	"testing"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/lighting"
)

// openRoom opens a cube from −1 to 1, with no wall towards +Z.
func openRoom(t *testing.T, camera string) harness {
	const model = "v -1 -1 -1\nv 1 -1 -1\nv 1 1 -1\nv -1 1 -1\nv -1 -1 1\nv 1 -1 1\nv 1 1 1\nv -1 1 1\nf 1 2 3 4\nf 1 " +
		"5 6 2\nf 4 3 7 8\nf 1 4 8 5\nf 2 6 7 3\n"
	path := filepath.Join(t.TempDir(), "room.obj")
	if err := os.WriteFile(path, []byte(model), 0o666); err != nil {
		t.Fatal(err)
	}
	return open(t, `"lights": [], "stage": {"fit": false, "mesh": "`+filepath.ToSlash(path)+`", "camera": {`+camera+`}}`)
}

func inRoom(p presets.Vec3) bool { return max(math.Abs(p[0]), math.Abs(p[1]), math.Abs(p[2])) < 1 }

func TestZoomKeepsThePointUnderThePointerAndPassesThroughWalls(t *testing.T) {
	h := openRoom(t, "")
	point := geom.V(0.6, 0.4, -1)
	x, y, _ := h.Scene().View().Project(point, 800, 600)
	for notch := 0; h.Preset().Stage.Camera.Position[2] > -1; notch++ {
		view := h.Scene().View()
		if nowX, nowY, depth := view.Project(point, 800, 600); (depth > 0.5 && math.Hypot(nowX-x, nowY-y) > 1) || notch > 50 {
			t.Fatalf("after %d notches the point has gone from %v, %v to %v, %v", notch, x, y, nowX, nowY)
		}
		h.ZoomAlong(view.Ray(x, y, 800, 600).Direction, 0.89)
	}
}

func TestNewLightsAreInViewAndInTheRoom(t *testing.T) {
	for name, h := range map[string]harness{
		"ball":         open(t, `"lights": []`),
		"from outside": openRoom(t, `"position": [0, 0, 5]`),
		"from inside":  openRoom(t, `"position": [0.5, 0, 0.3], "target": [1, 0.2, -0.5]`),
	} {
		for _, kind := range []presets.LightType{presets.Point, presets.Spot, presets.Area, presets.Point} {
			l := h.NewLight(kind)
			x, y, depth := h.Scene().View().Project(geom.From(l.Position), 1, 1)
			if depth <= 0 || min(x, y) < 0.1 || max(x, y) > 0.9 || inRoom(l.Position) == (name == "ball") {
				t.Errorf("%s: a new %s is at %v, which is %.2f, %.2f in the picture", name, kind, l.Position, x, y)
			}
			h.check(h.AddLights(l))
		}
	}
}

func TestAHighlightsLightStaysInFrontOfTheWalls(t *testing.T) {
	h := openRoom(t, `"position": [0, 0, 0.9]`)
	h.check(h.AddLights(presets.NewLight(presets.Point)))
	onFloor := geom.V(0, -1, -0.5)
	h.check(h.PlaceHighlight(onFloor, geom.Y, geom.V(0, 0, 0.9).Sub(onFloor).Unit()))
	if at := h.Preset().Lights[0].Position; !inRoom(at) {
		t.Errorf("the light is at %v", at)
	}
}

func TestALightPutOnASurfaceStopsFollowingTheCamera(t *testing.T) {
	h := openRoom(t, `"position": [0, 0, 0.9]`)
	l := presets.NewLight(presets.Spot)
	l.Anchor = presets.CameraAnchor
	h.check(h.AddLights(l))
	h.check(h.PlaceOnSurface(geom.V(0.5, 1, 0), geom.Y.Neg()))
	h.LookAround(40, 0)
	if placed := h.Light(0); placed.At.Sub(geom.V(0.5, 0.85, 0)).Len() > 0.1 || placed.Toward != geom.Y.Neg() {
		t.Errorf("the light is at %v, shining along %v", placed.At, placed.Toward)
	}
	if view := h.Scene().View(); view.Eye.Sub(geom.V(0, 0, 0.9)).Len() > 1e-3 || math.Abs(view.Back.X+math.Sin(geom.Radians(40))) > 1e-3 {
		t.Errorf("after a look to the right the view is %+v", view)
	}
	if h.Undo(); h.Preset().Lights[0].Anchor != presets.CameraAnchor {
		t.Error("it took more than one step")
	}
}

func TestANewLightDoesNotBurnARoomWhite(t *testing.T) {
	h := openRoom(t, `"position": [0, 0, 0.9], "fov": 70`)
	clipped := func(light presets.Light) (share float64) {
		p := h.Preset().Clone()
		p.Lights = append(p.Lights, light)
		equation := lighting.New(h.WithoutSolo().With(p))
		for i := range 400 {
			if equation.Probe(i%20, i/20, 20, 20).Color.Max() > 0.999 {
				share += 1.0 / 400
			}
		}
		return share
	}
	first := h.NewLight(presets.Point)
	h.check(h.AddLights(first))
	second := h.NewLight(presets.Point)
	full := second
	if full.Intensity = 1; first.Intensity != 1 || clipped(full) < 0.5 || clipped(second) > 0.2 || second.Intensity < 0.15 {
		t.Errorf("the intensities are %v and %v, and %v of the view clips, against %v at 1",
			first.Intensity, second.Intensity, clipped(second), clipped(full))
	}
}

func TestOnlyAFormatWithNoUpAxisIsAskedAbout(t *testing.T) {
	for _, name := range []string{"blender.fbx", "blender.glb", "blender_fbx.obj"} {
		path, _ := filepath.Abs("../../presets/importer/testdata/" + name)
		h := open(t, `"stage": {"mesh": "`+filepath.ToSlash(path)+`"}`)
		if asked := h.ZUp().Text != ""; asked != (filepath.Ext(name) == ".obj") {
			t.Errorf("%s: asked is %v", name, asked)
		}
	}
}
