package app

import (
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// exported waits until the MTL export in the folder "game" has the given line.
func (s screen) exported(line string) {
	s.Helper()
	s.Until("the export has "+line, func() bool { return strings.Contains(s.Read("game/preset.mtl"), line+"\n") })
}

// The red ball's diffuse colour, times kd.
const fullKd, halfKd = "Kd 0.8 0 0", "Kd 0.4 0 0"

// above is a point in the picture that has the given caption.
func (s screen) above(caption string) image.Point {
	return s.Find(caption).Center().Sub(image.Pt(0, 140))
}

func TestTheExportDialogOffersLitFirst(t *testing.T) {
	s := openRedBall(t)
	s.Press("ctrl+e")
	s.Says("Choose Lit")
	s.Shows("our picture", s.above("dialog/PhongLab"), red)
	s.Shows("the prediction", s.above("dialog/three.js (predicted)"), red)
	s.Click("dialog/Bare: only what a project needs, with no demo", "dialog/Export…", "dialog/Export")
	s.Says("Exported to")
	if s.Read("a-threejs/preset.js") == "" || s.Read("a-threejs/index.html") != "" ||
		!strings.Contains(s.Read(".config/phonglab/settings.json"), `"lit": true`) {
		t.Error("the export is not lit and bare:", s.Read("a-threejs/README.md"))
	}
}

func TestExportNamesTheFilesThatItWouldReplaceAndIsRepeated(t *testing.T) {
	s := openRedBall(t)
	s.Write("game/README.md", "mine")
	s.Press("ctrl+e")
	s.Click("dialog/Wavefront MTL", "dialog/Export…")
	s.Enter("game")
	s.Says("• README.md")
	if s.Read("game/README.md") != "mine" || s.Read("game/preset.mtl") != "" {
		t.Error("files were written before the answer")
	}
	s.Click("dialog/Replace")
	s.Says("Exported to")
	s.exported(fullKd)

	s.Slide("kd/slider", 0.5)
	s.saved()
	s.Press("ctrl+q")
	s.Closed()
	s.Open("a.json")
	s.Press("ctrl+shift+e")
	s.exported(halfKd)

	s.Click("kd/field")
	s.Enter("0.25")
	s.Press("ctrl+e")
	s.Click("dialog/Export…", "dialog/Computer", "dialog/Home")
	s.ClickAt(s.Controls().Named("dialog/game")[0].Center()) // the folder in the list, not the suggested name
	s.Click("dialog/Export")
	if s.exported("Kd 0.2 0 0"); exists(s.Path("game/game")) {
		t.Error("a second export is nested in the first")
	}
}

func (s screen) linkAsMTL() {
	s.Menu("File", "Link to Project…")
	s.Enter("game")
	s.Says("does not recognise a project")
	s.Click("dialog/Wavefront MTL", "dialog/Link")
	s.Says("Linked. Every edit")
}

func TestALinkFollowsEditsPausesAndPutsTheSavedLookBack(t *testing.T) {
	s := openRedBall(t)
	s.linkAsMTL()
	s.exported(fullKd)
	s.Slide("kd/slider", 0.5)
	s.exported(halfKd)
	s.Press("ctrl+z")
	s.exported(fullKd)

	s.Click("status/Linked to Wavefront MTL")
	s.Press("ctrl+y")
	s.Shows("the edit", s.ball(), halfRed)
	s.exported(fullKd)
	s.Click("status/Link to Wavefront MTL paused")
	s.exported(halfKd)

	s.Press("ctrl+q")
	s.Click("dialog/Don't Save")
	s.Closed()
	s.exported(fullKd)
	if s.Read("a.json") != redBall {
		t.Error("the link changed the preset")
	}

	s.Check(os.RemoveAll(s.Path("game")))
	s.Open("a.json")
	s.Slide("kd/slider", 0.5)
	if s.saved(); exists(s.Path("game")) {
		t.Error("the project was written without a click")
	}
	s.Click("status/Link to Wavefront MTL paused")
	s.exported(halfKd)

	s.Slide("kd/slider", 0.1)
	s.Until("the edit arrives", func() bool { return !strings.Contains(s.Read("game/preset.mtl"), halfKd) })
	s.Press("ctrl+n")
	s.Click("dialog/Don't Save")
	if s.exported(halfKd); strings.Contains(s.Controls().String(), "status/Link") {
		t.Error("the new document is linked")
	}
}

func TestALinkSaysWhenAWriteFailsAndCarriesOn(t *testing.T) {
	s := openRedBall(t)
	s.linkAsMTL()
	s.Check(os.Rename(s.Path("game"), s.Path("moved")))
	s.Write("game", "a file in the folder's place")
	s.Slide("kd/slider", 0.5)
	s.Find("status/Link to Wavefront MTL failed")
	s.Check(os.Remove(s.Path("game")))
	s.Click("notice/Try Again")
	s.exported(halfKd)
	s.Find("status/Linked to Wavefront MTL")
}

func TestALinkRecognisesAGodotProject(t *testing.T) {
	s := openRedBall(t)
	s.Write("game/project.godot", "config_version=5\n")
	s.Press("ctrl+l")
	s.Click("dialog/game", "dialog/Choose")
	s.Says("This is a Godot 4 project")
	s.Click("dialog/Link")
	s.Says("Linked. Every edit")
	materials, _ := filepath.Glob(s.Path("game/phonglab/a/*.tres"))
	if len(materials) == 0 || s.Read("game/project.godot") != "config_version=5\n" || s.Read("game/phonglab/a/project.godot") != "" {
		t.Errorf("the export is not bare, or has no material: %v", materials)
	}
}
