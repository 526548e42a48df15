package app

import (
	"encoding/json"
	"errors"
	"image"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"phonglab/internal/geom"
	"phonglab/internal/windowtest"
	"phonglab/presets"
)

type screen struct{ *windowtest.Screen }

func newScreen(t *testing.T) screen { return screen{windowtest.NewScreen(t)} }

func (s screen) middle() image.Point { return s.Find("viewport").Center() }

// ball is a point near the ball's middle, clear of the gizmo of a light that shines along the view.
func (s screen) ball() image.Point { return s.middle().Add(image.Pt(0, -22)) }

// s.focal() is the default camera's focal length in pixels.
func (s screen) focal() float64 {
	return float64(s.Find("viewport").Bounds.Dy()) / 2 / math.Tan(35.0/2*math.Pi/180)
}

// saved saves a.json, which must have edits, and reads it.
func (s screen) saved() *presets.Preset {
	s.Helper()
	s.Titled("*a.json")
	s.Press("ctrl+s")
	s.Titled("a.json")
	p, _, err := presets.Load(s.Path("a.json"))
	s.Check(err)
	return p
}

func (s screen) searchLibrary(words string) {
	s.Click("toolbar/Library", "library/Search")
	s.Type(words)
}

// The ball's middle shows its diffuse colour, times kd.
const redBall = `{"version": 1, "shading": {"globalAmbient": [0, 0, 0]}, "materials": [{"diffuse": [0.8, 0, 0]}], "lights": [{"type": "directional"}]}`

var red, halfRed, green = [3]int{204, 0, 0}, [3]int{102, 0, 0}, [3]int{0, 255, 0}

func openRedBall(t *testing.T) screen {
	s := newScreen(t)
	s.Write("a.json", redBall)
	s.Open("a.json")
	s.Shows("the ball", s.ball(), red)
	return s
}

func TestASliderUndoSaveAndReopen(t *testing.T) {
	s := openRedBall(t)
	s.Titled("a.json")
	s.Slide("kd/slider", 0.5)
	s.Shows("half of kd", s.ball(), halfRed)
	s.Titled("*a.json")
	s.Press("ctrl+z")
	s.Shows("the whole drag undone", s.ball(), red)
	s.Titled("a.json")
	s.Press("ctrl+y")
	s.Drag(windowtest.Right, s.middle().Add(image.Pt(300, 0)), s.middle().Add(image.Pt(400, 0)))
	p := s.saved()
	if panned := -100 * 4 / s.focal(); p.Materials[0].Kd != 0.5 || math.Abs(p.Stage.Camera.Target[0]-panned) > 0.01 {
		t.Errorf("kd is %v, and the camera %+v", p.Materials[0].Kd, p.Stage.Camera)
	}
	s.Press("ctrl+q")
	s.Closed()
	s.Open("a.json")
	s.Shows("what was saved", s.ball().Add(image.Pt(100, 0)), halfRed)
}

func TestTypingAndAskingBeforeClosing(t *testing.T) {
	s := openRedBall(t)
	s.Click("kd/field")
	s.Enter("-1")
	s.Enter("50%")
	s.Shows("half of kd", s.ball(), halfRed)
	s.Output("wmctrl", "-ic", s.Window)
	s.Find("dialog/Save your changes?")
	s.Press("Escape")
	s.Shows("the ball again", s.ball(), halfRed)
	if s.Read("a.json") != redBall {
		t.Error("Cancel saved")
	}
	s.Output("wmctrl", "-ic", s.Window)
	s.Find("dialog/Save")
	s.Press("Return")
	if s.Closed(); !strings.Contains(s.Read("a.json"), `"kd": 0.5`) {
		t.Error("Save did not save")
	}
}

func TestAGizmoIsDraggedAndAHighlightPlaced(t *testing.T) {
	s := newScreen(t)
	s.Write("a.json", `{"version": 1, "shading": {"globalAmbient": [0, 0, 0]}, "lights": [{"name": "key", "type": "point", "position": [1.2, 0, 0]}],
		"materials": [{"diffuse": [0, 0, 0], "specular": [0, 1, 0], "shininess": 20}]}`)
	s.Open("a.json")
	light := s.Find("viewport/key").Center()
	s.Shows("the light", light, [3]int{255, 255, 255})
	s.Drag(windowtest.Left, light, light.Add(image.Pt(0, -200)))
	if at := s.saved().Lights[0].Position; geom.From(at).Sub(geom.V(1.2, 200*4/s.focal(), 0)).Len() > 0.01 {
		t.Errorf("the light is at %v", at)
	}
	spot := s.middle().Add(image.Pt(-120, 90))
	s.Shows("no highlight", spot, [3]int{})
	s.Input("keydown", "shift")
	s.ClickAt(spot)
	s.Input("keyup", "shift")
	s.Shows("the highlight's peak", spot, green)
}

func TestAThumbnailAppliesAndIsUndone(t *testing.T) {
	s := openRedBall(t)
	s.Write(".config/phonglab/presets/zz.json",
		`{"version": 1, "materials": [{"ambient": [0, 0, 0], "diffuse": [0, 0, 0], "emissive": [0, 1, 0]}]}`)
	s.searchLibrary("ZZ")
	s.Shows("its thumbnail", s.Find("library/zz").At(0.5, 0.35), green)
	s.Click("library/zz")
	s.Shows("the material", s.ball(), green)
	s.Press("ctrl+z")
	s.Shows("the old material", s.ball(), red)
}

func TestWorkComesBackAfterAKill(t *testing.T) {
	s := openRedBall(t)
	s.Slide("kd/slider", 0.5)
	s.Until("a copy is kept", func() bool {
		copies, _ := filepath.Glob(s.Path(".config/phonglab/recovery/*.json"))
		return len(copies) == 1 && strings.Contains(s.Read(strings.TrimPrefix(copies[0], s.Dir)), `"kd": 0.5,`)
	})
	s.Kill()
	s.Open()
	s.Shows("the lost edit", s.ball(), halfRed)
	if s.saved().Materials[0].Kd != 0.5 {
		t.Error("the edit was not saved to its file")
	}
	s.Press("ctrl+q")
	s.Closed()
	if left, _ := filepath.Glob(s.Path(".config/phonglab/recovery/*")); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
}

func TestAReloadedModelKeepsTheColorSpaceFromTheCommandLine(t *testing.T) {
	s := newScreen(t)
	s.Write("b.obj", "mtllib b.mtl\nv -1 -1 0\nv 1 -1 0\nv 0 1 0\nusemtl glow\nf 1 2 3\n")
	s.Write("b.mtl", "newmtl glow\nKa 0 0 0\nKd 0 0 0\nKe 0.5 0 0\n")
	s.Open("b.obj", "--color-space", "linear")
	s.Shows("0.5 encoded as sRGB", s.ball(), [3]int{188, 0, 0})
	s.Write("b.mtl", "newmtl glow\nKa 0 0 0\nKd 0 0 0\nKe 0 0.5 0\n")
	s.Shows("the new colour, also encoded", s.ball(), [3]int{0, 188, 0})
}

func TestAFileChangedByAnotherProgramReloadsUnlessEdited(t *testing.T) {
	s := openRedBall(t)
	s.Write("a.json", strings.Replace(redBall, "0.8, 0, 0", "0, 1, 0", 1))
	s.Shows("the new file", s.ball(), green)
	s.Slide("kd/slider", 0.5)
	s.Shows("the edit", s.ball(), [3]int{0, 127, 0})
	s.Write("a.json", redBall)
	s.Find("notice/Reload")
	s.Shows("the edit still", s.ball(), [3]int{0, 127, 0})
	s.Press("ctrl+s")
	s.Find("dialog/Replace the file?")
	s.Press("Tab", "Escape")
	if s.Shows("the edit again", s.ball(), [3]int{0, 127, 0}); s.Read("a.json") != redBall {
		t.Error("the other program's change was lost")
	}
}

func TestALessonAsksAboutTheOpenFileAndIsNotSavedOverIt(t *testing.T) {
	s := openRedBall(t)
	s.Slide("kd/slider", 0.5)
	s.searchLibrary("gouraud misses")
	s.Click("library/Gouraud misses a highlight")
	s.Says("the changes to a.json")
	s.Click("dialog/Save")
	s.Titled("Gouraud misses a highlight")
	s.Press("ctrl+z", "ctrl+s")
	s.Click("dialog/Save")
	if s.Titled("Gouraud-misses-a-highlight.json"); !strings.Contains(s.Read("a.json"), `"kd": 0.5`) {
		t.Error("the edit is not in its file:", s.Read("a.json"))
	}
}

func TestAWholeSceneUnderMineIsNotSavedOverTheOpenFile(t *testing.T) {
	s := openRedBall(t)
	s.Write(".config/phonglab/presets/zz.json", `{"version": 1, "materials": [{}], "lights": [], "shading": {}, "stage": {"mesh": "cube"}}`)
	s.Click("toolbar/Library", "library/Mine", "library/zz")
	s.Titled("zz")
	s.Press("ctrl+s")
	s.Click("dialog/Save")
	if s.Titled("zz.json"); s.Read("a.json") != redBall {
		t.Error("the scene replaced the open file")
	}
}

func TestACorrectedModelCanBeOpenedAsWritten(t *testing.T) {
	s := newScreen(t)
	s.Write("b.obj", "mtllib b.mtl\nv -1 -1 0\nv 1 -1 0\nv 0 1 0\nusemtl dull\nf 1 2 3\n")
	s.Write("b.mtl", "newmtl dull\nKd 0.5 0 0\nKs 1 1 1\nNs 0\n")
	s.Open("b.obj")
	s.Says("a highlight with a shininess of 0 was switched off")
	s.Click("notice/Use the file's own numbers")
	s.Shows("a highlight that covers everything, as an exponent of 0 gives", s.ball(), [3]int{255, 255, 255})
}

func TestDroppedFilesAndFailedOpens(t *testing.T) {
	s := openRedBall(t)
	s.Output("convert", "-size", "4x4", "xc:#8080ff", "PNG24:flat.png")
	s.drop(s.Find("maps.normal").At(0.6, 0.5), "flat.png")
	if maps := s.saved().Materials[0].Maps; maps.Normal != "flat.png" {
		t.Errorf("the maps are %+v", maps)
	}
	s.Write("bad.obj", "v 0 0 0\nf 1 2 3\n")
	s.drop(s.middle(), "bad.obj")
	s.Says("bad.obj:2")
	s.Press("Return")
	s.Shows("the old document", s.ball(), red)
	s.Titled("a.json")

	s.Write("b.obj", "mtllib b.mtl\nv -1 -1 0\nv 1 -1 0\nv 0 1 0\nusemtl glow\nf 1 2 3\n")
	s.Write("b.mtl", "newmtl glow\nKa 0 0 0\nKd 0 0 0\nKe 0 1 0\n")
	s.drop(s.middle(), "b.obj")
	s.Shows("the model", s.ball(), green)
	s.Press("ctrl+s")
	s.Find("dialog/Save")
	s.Press("Return")
	s.Titled("b.json")
	if !strings.Contains(s.Read("b.json"), `"mesh": "b.obj"`) {
		t.Error(s.Read("b.json"))
	}
}

func TestWithoutOpenGL33AWindowSaysSo(t *testing.T) {
	s := newScreen(t)
	s.Env = append(s.Env, "MESA_GL_VERSION_OVERRIDE=2.1")
	s.Open()
	s.Output("wmctrl", "-ic", s.Window)
	if _ = s.Editor.Wait(); s.Editor.ProcessState.ExitCode() != 1 || !strings.Contains(s.Log.String(), "needs OpenGL 3.3") {
		t.Error(s.Editor.ProcessState, &s.Log)
	}
}

// The files in testdata stand for what users have stored. They must never be changed.
func TestVersion1SettingsAndRecoveryOpenWhole(t *testing.T) {
	s := newScreen(t)
	for from, to := range map[string]string{"settings-version1.json": "settings.json", "recovery-version1.json": "recovery/old.json"} {
		data, err := os.ReadFile("testdata/" + from)
		s.Check(err)
		s.Write(".config/phonglab/"+to, string(data))
	}
	s.Open()
	s.Titled("*ship.obj")
	s.Shows("the recovered material, between the library and the panel", s.ball(), green)
	s.Check(os.Remove(s.Path(".config/phonglab/settings.json")))
	s.Check(s.Editor.Process.Signal(os.Interrupt))
	s.Closed()
	var kept, want map[string]any
	stored, err := os.ReadFile("testdata/settings-version1.json")
	s.Check(errors.Join(err, json.Unmarshal(stored, &want), json.Unmarshal([]byte(s.Read(".config/phonglab/settings.json")), &kept)))
	if !reflect.DeepEqual(kept, want) {
		t.Errorf("remembered: %+v", kept)
	}
	if copies, _ := filepath.Glob(s.Path(".config/phonglab/recovery/*.json")); len(copies) != 1 {
		t.Errorf("a signal must leave the unsaved work for next time: %v", copies)
	}
}

// The release e015436 wrote the files in testdata/released, when it was stopped after an edit to /tmp/ship/ship.json.
func TestFilesWrittenByTheReleaseOpenWhole(t *testing.T) {
	s := newScreen(t)
	for from, to := range map[string]string{
		"ship.json": "ship.json", "settings.json": ".config/phonglab/settings.json", "recovery.json": ".config/phonglab/recovery/old.json",
	} {
		data, err := os.ReadFile("testdata/released/" + from)
		s.Check(err)
		s.Write(to, strings.ReplaceAll(string(data), "/tmp/ship", s.Dir))
	}
	s.Open()
	s.Titled("*ship.json")
	s.Find("library/Search")
	s.Find("panel/intensity")
	s.Shows("the recovered edit", s.ball(), halfRed)
	s.Menu("File", "Save")
	s.Titled("ship.json")
	if saved := s.Read("ship.json"); !strings.Contains(saved, `"kd": 0.5`) || !strings.Contains(saved, `"blue"`) {
		t.Error(saved)
	}
}
