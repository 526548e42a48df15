package app

import (
	"fmt"
	"image"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/godbus/dbus/v5"

	"phonglab/internal/windowtest"
	"phonglab/presets"
)

const (
	glowOBJ  = "mtllib glow.mtl\nv -1 -1 0\nv 1 -1 0\nv 0 1 0\nusemtl glow\nf 1 2 3\n"
	greenMTL = "newmtl glow\nKa 0 0 0\nKd 0 0 0\nKe 0 1 0\n"
)

// frame is the window with its title bar and borders, on the screen.
func (s screen) frame() image.Rectangle {
	info, numbers := s.Output("xwininfo", "-id", s.Window), [4]int{}
	for i, label := range []string{"Absolute upper-left X:", "Absolute upper-left Y:", "Width:", "Height:"} {
		_, after, _ := strings.Cut(info, label)
		_, _ = fmt.Sscan(after, &numbers[i])
	}
	var left, right, top, bottom int
	_, _ = fmt.Sscanf(s.Output("xprop", "-id", s.Window, "_NET_FRAME_EXTENTS"),
		"_NET_FRAME_EXTENTS(CARDINAL) = %d, %d, %d, %d", &left, &right, &top, &bottom)
	return image.Rect(numbers[0]-left, numbers[1]-top, numbers[0]+numbers[2]+right, numbers[1]+numbers[3]+bottom)
}

func TestTheWindowFitsTheWorkArea(t *testing.T) {
	s := newScreen(t)
	for _, desktop := range []string{"1", "0"} { // once it answers, the window manager has finished setting its own work area
		s.Output("wmctrl", "-s", desktop)
		s.Until("the window manager answers", func() bool { return s.Output("xdotool", "get_desktop") == desktop })
	}
	s.Check(s.Command("xprop", "-root", "-f", "_NET_WORKAREA", "32c", "-set", "_NET_WORKAREA", "60,30,1380,820").Run()) // as panels would
	area := image.Rect(60, 30, 1440, 850)
	for scale, settings := range map[string]string{"1.5": `{}`, "1": `{"width": 3000, "height": 2000}`} {
		s.Env = append(s.Env, "FYNE_SCALE="+scale)
		s.Write(".config/phonglab/settings.json", settings)
		s.Open()
		s.Until("the window fills the work area at scale "+scale, func() bool { return s.frame().In(area) && area.Inset(3).In(s.frame()) })
		if status := s.Find("status").Bounds; !status.In(s.Shot().Bounds().Inset(-1)) {
			t.Errorf("the status bar is at %v, outside %v", status, s.Shot().Bounds())
		}
		s.Kill()
	}
}

// notifications stands in for the desktop's notification server.
type notifications chan string

func (n notifications) Notify(_ string, _ uint32, _, title, text string, _ []string,
	_ map[string]dbus.Variant, _ int32) (uint32, *dbus.Error) {
	n <- title + ": " + text
	return 1, nil
}

func TestWithoutAnyOpenGLTheProgramSaysSoAndEnds(t *testing.T) {
	old, none := newScreen(t), screen{windowtest.NewScreen(t, "-extension", "GLX")}
	old.Env = append(old.Env, "MESA_GL_VERSION_OVERRIDE=1.4")
	for _, s := range []screen{old, none} {
		bus, shown := s.StartBus(), make(notifications, 1)
		s.Check(bus.Export(shown, "/org/freedesktop/Notifications", "org.freedesktop.Notifications"))
		_, err := bus.RequestName("org.freedesktop.Notifications", 0)
		s.Check(err)
		editor := s.Command("timeout", "60", program)
		output, _ := editor.CombinedOutput()
		if editor.ProcessState.ExitCode() != 1 || !strings.HasPrefix(string(output), "phonglab: PhongLab needs OpenGL 3.3") ||
			strings.Count(string(output), "\n") != 2 {
			t.Fatalf("%v\n%s", editor.ProcessState, output)
		}
		select {
		case text := <-shown:
			if !strings.HasPrefix(text, "PhongLab cannot start: PhongLab needs OpenGL 3.3") {
				t.Error(text)
			}
		case <-time.After(time.Minute):
			t.Error("the desktop got no notification")
		}
	}
}

func TestACrashIsLogged(t *testing.T) {
	s := newScreen(t)
	s.Open()
	s.Check(s.Editor.Process.Signal(syscall.SIGABRT))
	_ = s.Editor.Wait()
	if log := s.Read(".config/phonglab/crash.log"); !strings.Contains(log, "phonglab/app.Main") {
		t.Errorf("the log holds %q", log)
	}
}

func TestAModelOpensFromAmongItsFiles(t *testing.T) {
	s := newScreen(t)
	s.Write("a.json", redBall)
	s.Write("glow.obj", glowOBJ)
	s.Write("glow.mtl", greenMTL)
	s.Output("convert", "-size", "4x4", "xc:blue", "PNG24:map.png")
	s.Open("map.png", "glow.mtl", "glow.obj", "a.json")
	s.Titled("glow.obj")
	s.Shows("the model", s.ball(), green)
	s.Says("these were not opened: a.json.")

	s.Press("ctrl+n")
	s.Titled("Untitled")
	s.drop(s.middle(), "map.png", "glow.mtl", "glow.obj")
	s.Titled("glow.obj") // with no question, since the picture did not become the old document's map
	h := home{s.Home}
	h.run(1, "glow.obj", "missing.mtl")
	h.run(2, "rendr", "gold")
}

func TestTheFirstSaveStartsInDocumentsAndCanMakeAFolder(t *testing.T) {
	s := newScreen(t)
	s.Write(".config/user-dirs.dirs", `XDG_DOCUMENTS_DIR="$HOME/Мои документы"`+"\n")
	s.Write("Мои документы/taken/notes.txt", "")
	s.Open()
	s.Press("ctrl+s")
	s.Click("dialog/New Folder")
	s.Enter("taken")
	s.Says("taken: file exists")
	s.Click("dialog/New Folder")
	s.Enter("looks")
	s.Press("Return")
	if s.Titled("untitled.json"); s.Read("Мои документы/looks/untitled.json") == "" {
		t.Error("the preset is elsewhere:", s.Read(".config/phonglab/settings.json"))
	}
}

func TestAFolderThatIsDeletedAndMadeAgainIsStillWatched(t *testing.T) {
	s := newScreen(t)
	s.Write("out/a.json", redBall)
	s.Open("out/a.json")
	s.Shows("the ball", s.ball(), red)
	s.Check(os.RemoveAll(s.Path("out")))
	s.Titled("*a.json")
	s.Write("out/a.json", strings.Replace(redBall, "0.8, 0, 0", "0, 1, 0", 1))
	s.Shows("the new file, with no question", s.ball(), green)
	s.Titled("a.json")

	s.Write("out/model.obj", glowOBJ)
	s.Write("out/glow.mtl", greenMTL)
	s.Write("out/a.json", `{"version": 1, "stage": {"mesh": "model.obj"}, "materials": [{"ambient": [0, 0, 0], "diffuse": [0, 0, 0], "emissive": [0.4, 0, 0]}]}`)
	s.Shows("a later save", s.ball(), halfRed)

	s.drop(s.middle(), "out/model.obj")
	s.Shows("the model", s.ball(), green)
	s.Check(os.RemoveAll(s.Path("out")))
	s.Says("cannot be read")
	s.Write("out/model.obj", glowOBJ)
	s.Until("the model is read again", func() bool { return !strings.Contains(s.Controls().String(), "cannot be read") })
	s.Write("out/glow.mtl", strings.Replace(greenMTL, "0 1 0", "0.8 0 0", 1))
	s.Shows("the MTL that came back last", s.ball(), red)
}

func TestLetterShortcutsWorkInEveryLayout(t *testing.T) {
	const keyW, keyS, keyZ, keyV = "25", "39", "52", "55" // X11's codes for the keys in these places of a US keyboard
	s, distance := openRedBall(t), 4.0
	s.Press("shift") // the first key makes xdotool's keyboard the one that setxkbmap changes
	for _, layout := range []struct{ name, forward, typed string }{{"ru", keyW, "ц"}, {"il", keyW, "'"}, {"fr", keyZ, "w"}} {
		s.Check(s.Command("setxkbmap", layout.name).Run())
		s.Press(keyV, layout.forward, keyV)
		s.Click("panel/name/field")
		s.Press(layout.forward, "Return")
		s.Titled("*a.json")
		s.Press("ctrl+" + keyS)
		s.Titled("a.json")
		p, _, err := presets.Load(s.Path("a.json"))
		if s.Check(err); p.Stage.Camera.Position[2] >= distance || p.Materials[0].Name != layout.typed {
			t.Fatalf("%s: the key must fly forward, and type %s: %s", layout.name, layout.typed, s.Read("a.json"))
		}
		distance = p.Stage.Camera.Position[2]
	}
}

// drop drags files from another program onto a point of the window.
func (s screen) drop(at image.Point, names ...string) {
	if _, err := os.Stat(s.Path("drop")); err != nil {
		source, _ := filepath.Abs("testdata/drop.c")
		s.Check(s.Command("gcc", "-o", "drop", source, "-lX11").Run())
	}
	var uris []string
	for _, name := range names {
		uris = append(uris, "file://"+s.Path(name))
	}
	s.Check(s.Command("timeout", "60", "./drop", s.Window, fmt.Sprint(at.X), fmt.Sprint(at.Y), strings.Join(uris, "\r\n")).Run())
}
