//go:build fidelity

package fidelity

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"phonglab/internal/geom"
	"phonglab/internal/picture"
	"phonglab/presets"
	"phonglab/presets/library"
)

func matchDir(t *testing.T, name string) string {
	t.Helper()
	dir := filepath.Join(work, "match", name)
	must(t, os.MkdirAll(dir, 0o755))
	return dir
}

// matchFile runs phonglab match, and returns the preset and all that it printed.
func matchFile(t *testing.T, file string) (p *presets.Preset, said string) {
	t.Helper()
	output, err := exec.CommandContext(t.Context(), program, "match", file, "-o", file+".json").CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	p, _, err = presets.Load(file + ".json")
	must(t, err)
	return p, string(output)
}

// The error is measured apart from the solver: the preset is drawn by OpenGL, and compared within the inscribed circle.
func TestMatchBlendersMatcaps(t *testing.T) {
	t.Parallel()
	mirrors := []string{"metal_anisotropic", "metal_shiny", "reflection_check_horizontal", "reflection_check_vertical"}
	dir := matchDir(t, "blender")
	run(t, "blender", "--background", "--factory-startup", "--python-exit-code", "1", "--python", "testdata/match/to_png.py", "--", dir)
	// Of the 19 matcaps that Phong can explain, the first two are matched worst.
	explained := []string{"metal_carpaint", "check_normal+y", "basic_1", "ceramic_dark", "clay_brown", "toon"}
	disc := image.NewNRGBA(image.Rect(0, 0, 512, 512))
	for i := range 512 * 512 {
		if math.Hypot(float64(i%512)-255.5, float64(i/512)-255.5) < 255 {
			disc.Pix[4*i] = 255
		}
	}
	var errors []float64
	for _, name := range append(explained, shortOr([]string{"metal_shiny"}, mirrors)...) {
		file := filepath.Join(dir, name+".png")
		p, said := matchFile(t, file)
		if slices.Contains(mirrors, name) {
			if !strings.Contains(said, "cannot explain") {
				t.Errorf("%s is not called a poor match: %s", name, said)
			}
			continue
		}
		run(t, program, "render", file+".json", "--matcap", "-o", file+"-again.png")
		want, err := picture.Read(file)
		must(t, err)
		got, err := picture.Read(file + "-again.png")
		must(t, err)
		levels := difference(t, want, got, disc)
		errors = append(errors, levels)
		t.Logf("%-20s %5.2f levels, %d lights", name, levels, len(p.Lights))
		if claimed, _ := strconv.ParseFloat(regexp.MustCompile(`by ([\d.]+) levels`).FindStringSubmatch(said)[1], 64); math.Abs(claimed-levels) > 0.3 {
			t.Errorf("%s: it claims %v levels, and is %.2f off", name, claimed, levels)
		}
	}
	record(t, row{target: "match", presets: "Blender's matcaps", limit: 6, own: errors})
}

func TestMatchPhotographs(t *testing.T) {
	t.Parallel()
	dir, random := matchDir(t, "photographs"), rand.New(rand.NewPCG(16, 1))
	var errors []float64
	for i := range 6 {
		toLight := geom.V(1.8*random.Float64()-0.9, 1.4*random.Float64()-0.7, 0.8).Unit()
		file := filepath.Join(dir, fmt.Sprint(i, ".png"))
		args := []string{"testdata/match/photograph.pov", "+O" + file, "+W612", "+H512", "+FN16", "File_Gamma=1", "+A0.001", "+R2", "-D", "-V"}
		for name, value := range map[string]float64{
			"LightX": toLight.X, "LightY": toLight.Y, "LightZ": toLight.Z,
			"Distance": []float64{55, 110}[i%2], "Roughness": []float64{0.0003, 0.002, 0.01}[i%3], "Brilliance": []float64{1, 0.85, 1.15}[i/2],
		} {
			args = append(args, fmt.Sprintf("Declare=%s=%f", name, value))
		}
		run(t, "povray", args...)
		addSensorNoise(t, file, random)
		p, said := matchFile(t, file)
		errors = append(errors, geom.Degrees(math.Acos(min(1, -geom.From(p.Lights[0].Direction).Unit().Dot(toLight)))))
		t.Logf("%d: %.2f°. %s", i, errors[i], strings.ReplaceAll(said, "\n", " "))
	}
	record(t, row{target: "match", presets: "photographs, in degrees", limit: 3, own: errors})
}

// addSensorNoise adds read noise and shot noise to a 16-bit picture.
func addSensorNoise(t *testing.T, file string, random *rand.Rand) {
	t.Helper()
	clean, err := picture.ReadPhoto(file)
	must(t, err)
	noisy := image.NewRGBA64(clean.Bounds())
	noise := func(level uint32) uint16 {
		return uint16(geom.Clamp(float64(level)+random.NormFloat64()*math.Sqrt(400+2*float64(level)), 0, 0xffff))
	}
	for y := range noisy.Rect.Dy() {
		for x := range noisy.Rect.Dx() {
			r, g, b, _ := clean.At(x, y).RGBA()
			noisy.SetRGBA64(x, y, color.RGBA64{R: noise(r), G: noise(g), B: noise(b), A: 0xffff})
		}
	}
	data, err := picture.EncodePNG(noisy)
	must(t, err)
	must(t, os.WriteFile(file, data, 0o644))
}

// A matcap shows a ball from far away, so it is drawn through a long lens. From near by, three.js turns the matcap
// towards the eye at each pixel, which no matcap can undo.
func TestMatcapInThree(t *testing.T) {
	t.Parallel()
	looks := [][2]string{{"brass", "three-point"}, {"polished-gold", "studio"}, {"piano-black", "softbox"}, {"terracotta", "noon"}, {"candy-paint", "torch"}, {"jade", "rim"}}
	var subjects []subject
	var jobs []job
	for i, look := range looks {
		p := presets.New()
		p.ColorSpace, p.Stage.Detail = []presets.ColorSpace{presets.Direct, presets.Linear}[i%2], 128
		for _, name := range look {
			entry, err := library.Find(name)
			must(t, err)
			part, _, err := entry.Load()
			must(t, err)
			p.Apply(part, 0)
		}
		if look[1] == "torch" { // it is fixed to the camera, which is about to move far away
			p.Lights[0].Anchor, p.Lights[0].Position[2] = presets.WorldAnchor, 4
		}
		const distance = 60.0
		p.Stage.Camera.Position[2], p.Stage.Camera.FOV = distance, 2*geom.Degrees(math.Asin(1.1/distance))
		s := newSubject(t, "match/"+look[0], p.Clone())
		run(t, program, "render", s.file, "--matcap", "-o", filepath.Join(s.dir, "matcap.png"))
		must(t, os.WriteFile(filepath.Join(s.dir, "camera.json"), fmt.Appendf(nil, `{"distance": %v, "fov": %v}`, distance, p.Stage.Camera.FOV), 0o644))
		script, err := os.ReadFile("testdata/match/matcap.mjs")
		must(t, err)
		j := job{File: filepath.Join(s.dir, "matcap.mjs"), Width: width, Height: height, Pictures: []string{filepath.Join(s.dir, "three.png")}}
		must(t, os.WriteFile(j.File, script, 0o644))
		subjects, jobs = append(subjects, s), append(jobs, j)
	}
	draw(t, jobs...)
	r := row{target: "match", presets: "written matcaps in three.js", limit: 3}
	for i, s := range subjects {
		r.own = append(r.own, s.levels(t, jobs[i].Pictures[0]))
	}
	recordEach(t, subjects, r)
}
