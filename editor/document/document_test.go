package document

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/lighting"
	"phonglab/presets/scene"
)

// harness stands in for the window's goroutine.
type harness struct {
	*Document
	testing.TB
	posted chan func()
}

func open(t testing.TB, members string) harness {
	t.Helper()
	h := harness{TB: t, posted: make(chan func(), 16)}
	p, _, err := presets.Parse("test", []byte(`{"version": 1, `+members+`}`))
	h.check(err)
	p.Dir = t.TempDir()
	s, err := scene.Load(t.Context(), p, nil, scene.Options{})
	h.check(err)
	h.Document = New(s, func(f func()) { h.posted <- f })
	return h
}

func (h harness) check(err error) {
	h.Helper()
	if err != nil {
		h.Fatal(err)
	}
}

func (h harness) settle() {
	for _, busy := h.Loading(); busy; _, busy = h.Loading() {
		(<-h.posted)()
	}
}

func shininess(n float64) Change { return func(p *presets.Preset) { p.Materials[0].Shininess = n } }

func TestADragIsOneStepAndSavingIsRemembered(t *testing.T) {
	h := open(t, `"lights": []`)
	want := func(shininess float64, modified bool) {
		t.Helper()
		if got := h.Preset().Materials[0].Shininess; got != shininess || h.Modified() != modified ||
			h.Scene().Preset.Materials[0].Shininess != got {
			t.Errorf("shininess %v, modified %t", got, h.Modified())
		}
	}
	h.check(h.Edit(shininess(32)))
	want(32, false)
	for _, n := range []float64{1, 2, 3} {
		h.check(h.Adjust(shininess(n)))
	}
	h.Finish()
	h.SetSaved(true)
	h.check(h.Edit(shininess(4)))
	want(4, true)
	h.Undo()
	want(3, false)
	h.Undo()
	h.Undo()
	want(32, true)
	h.Redo()
	h.check(h.Edit(shininess(5)))
	h.Redo()
	want(5, true)
}

func TestUndoLeavesTheViewAloneUnlessTheEditMovedIt(t *testing.T) {
	h := open(t, `"lights": []`)
	h.check(h.Edit(func(p *presets.Preset) { p.Stage.Camera.FOV = 60 }))
	h.check(h.Edit(shininess(1)))
	h.Orbit(90, 0)
	if h.Undo(); h.Preset().Stage.Camera.Position != (presets.Vec3{4, 0, 0}) {
		t.Errorf("the camera is %+v", h.Preset().Stage.Camera)
	}
	if h.Undo(); h.Preset().Stage.Camera.FOV != 35 || h.Modified() {
		t.Errorf("the camera is %+v", h.Preset().Stage.Camera)
	}
}

func TestNonsenseIsRefusedAndChangesNothing(t *testing.T) {
	h := open(t, `"lights": [{"type": "spot"}]`)
	for want, change := range map[string]Change{
		"Direction: is zero":  func(p *presets.Preset) { p.Lights[0].Direction = presets.Vec3{} },
		"Shininess: must be":  shininess(math.NaN()),
		"Camera: position":    func(p *presets.Preset) { p.Stage.Camera.Position = presets.Vec3{} },
		"a preset holds at m": func(p *presets.Preset) { p.Lights = make([]presets.Light, 65) },
	} {
		if err := h.Edit(change); err == nil || !strings.HasPrefix(err.Error(), want) || h.CanUndo() {
			t.Errorf("wanted %q, got %v", want, err)
		}
	}
	if h.Remove(Materials) == nil {
		t.Error("the last material was removed")
	}
}

func TestListsKeepNamesApartAndTheSelectionInRange(t *testing.T) {
	h := open(t, `"lights": [{"type": "point", "name": "key"}]`)
	h.check(h.Duplicate(Lights))
	h.check(h.Duplicate(Lights))
	if got := strings.Join(Names(h.Preset(), Lights), ","); got != "key,key 2,key 3" || h.Selected(Lights) != 2 {
		t.Errorf("%s, with %d selected", got, h.Selected(Lights))
	}
	h.SetSolo(true)
	if lights := h.Scene().Lights(); len(lights) != 1 || lights[0].Name != "key 3" || len(h.WithoutSolo().Lights()) != 3 {
		t.Errorf("solo shows %+v", lights)
	}
	for range 4 {
		h.check(h.Remove(Lights))
	}
	if h.Undo(); len(h.Preset().Lights) != 1 || h.Selected(Lights) != 0 {
		t.Errorf("%d lights", len(h.Preset().Lights))
	}
}

func TestCopyAndPasteCarryPathsAndColourSpace(t *testing.T) {
	from := open(t, `"materials": [{"diffuse": [0.5, 0.5, 0.5], "maps": {"normal": "n.png"}}], "lights": [{"type": "spot", "cutoff": 12}]`)
	to := open(t, `"colorSpace": "linear", "materials": [{"name": "mine"}], "lights": []`)
	for _, text := range []string{from.Copy(Materials), from.Copy(Lights), `{"type": "area"},`} {
		_, err := to.Paste(text)
		to.check(err)
	}
	p := to.Preset()
	if m := p.Materials[0]; m.Name != "mine" || m.Diffuse[0] != 0.214041 || p.Path(m.Maps.Normal) != from.Preset().Path("n.png") {
		t.Errorf("the material is %+v", m)
	}
	if len(p.Lights) != 2 || p.Lights[0].Cutoff != 12 || p.Lights[1].Type != presets.Area {
		t.Errorf("the lights are %+v", p.Lights)
	}
	for _, text := range []string{"hello", "", `{}, {}`} {
		if _, err := to.Paste(text); err == nil {
			t.Errorf("%q was pasted", text)
		}
	}
}

func TestMeshesLoadInTheBackgroundAndReload(t *testing.T) {
	h := open(t, `"lights": []`)
	const triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"
	file := filepath.Join(h.Preset().Dir, "a.obj")
	h.check(os.WriteFile(file, []byte(triangle), 0o666))
	useFile := func(p *presets.Preset) { p.Stage.Mesh = "a.obj" }
	h.check(h.Edit(useFile))
	if h.CancelLoading(); h.Preset().Stage.Mesh != "sphere" {
		t.Error("cancelling must undo the edit")
	}
	h.check(h.Edit(useFile))
	h.check(h.Edit(shininess(7)))
	if h.settle(); h.Scene().Mesh.Triangles() != 1 || h.Scene().Preset.Materials[0].Shininess != 7 {
		t.Errorf("%d triangles", h.Scene().Mesh.Triangles())
	}
	h.check(os.WriteFile(file, []byte(triangle+triangle), 0o666))
	h.Reload()
	if h.settle(); h.Scene().Mesh.Triangles() != 2 {
		t.Errorf("%d triangles after the file changed", h.Scene().Mesh.Triangles())
	}
}

func TestAHighlightLandsWhereItIsPut(t *testing.T) {
	for _, light := range []string{`"point"`, `"directional", "anchor": "camera"`, `"spot", "cutoff": 2, "anchor": "object", "orbit": 20`} {
		h := open(t, `"materials": [{"specular": [1, 1, 1], "shininess": 500}], "lights": [{"type": `+light+`}],
			"stage": {"rotation": [10, 40, 0], "camera": {"position": [2, 1, 3]}}`)
		h.SetTime(2)
		before := lighting.New(h.Scene()).Probe(30, 60, 100, 100)
		h.check(h.PlaceHighlight(geom.From(before.Position), geom.From(before.Normal), geom.From(before.ToViewer)))
		if got := lighting.New(h.Scene()).Probe(30, 60, 100, 100).Specular[0]; got < 0.99 || before.Specular[0] > 0.01 {
			t.Errorf("%s: the highlight is %v", light, got)
		}
	}
}

func TestFrameFitsTheObject(t *testing.T) {
	h := open(t, `"stage": {"scale": [30, 30, 30], "camera": {"target": [9, 9, 0]}}`)
	h.Frame(0.5)
	equation := lighting.New(h.Scene())
	if equation.Probe(1, 100, 100, 200).Hit || !equation.Probe(15, 100, 100, 200).Hit || !equation.Probe(85, 100, 100, 200).Hit {
		t.Errorf("the camera is %+v", h.Preset().Stage.Camera)
	}
}

func TestWhyBlack(t *testing.T) {
	for members, want := range map[string]string{
		`"lights": [{"type": "point"}]`:                                                              "",
		`"lights": [{"type": "point", "enabled": false}]`:                                            "no light is on",
		`"lights": [{"type": "point", "intensity": 0}]`:                                              "intensity is 0",
		`"lights": [{"type": "point", "attenuation": {"model": "fade-linear", "radius": 1}}]`:        "fades out",
		`"lights": [{"type": "spot", "direction": [1, 0, 0]}]`:                                       "aimed past",
		`"lights": [{"type": "directional", "direction": [0, 0, 1]}]`:                                "far side",
		`"lights": [{"type": "point"}], "materials": [{"diffuse": [0, 0, 0]}]`:                       "are black",
		`"lights": [{"type": "point", "diffuse": [0, 1, 0]}], "materials": [{"diffuse": [1, 0, 0]}]`: "none of the colours",
	} {
		if got := WhyBlack(open(t, members).Scene()); !strings.Contains(got, want) || (want == "") != (got == "") {
			t.Errorf("%s: %q", members, got)
		}
	}
}

func TestScalingBackEndsAtOne(t *testing.T) {
	h := open(t, `"materials": [{"specular": [1, 0, 0]}]`) // 0.2 + 0.8 + 1
	h.check(h.Edit(h.Overbright().Mend))
	if m := h.Preset().Materials[0]; m.Ka != 0.5 || m.Kd != 0.5 || m.Ks != 0.5 || h.Overbright().Text != "" {
		t.Errorf("%+v", m)
	}
}
