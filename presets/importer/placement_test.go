package importer_test

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"phonglab/internal/geom"
	"phonglab/internal/srgb"
	"phonglab/presets"
	"phonglab/presets/scene"
)

// painted is a PNG of a function of u and v, with v = 0 at the top as in glTF.
func painted(t *testing.T, at func(u, v float64) [4]float64) []byte {
	const size = 64
	pixels := image.NewNRGBA(image.Rect(0, 0, size, size))
	for i := range size * size {
		c := at((float64(i%size)+0.5)/size, (float64(i/size)+0.5)/size)
		level := func(channel int) uint8 { return uint8(255*c[channel] + 0.5) }
		pixels.SetNRGBA(i%size, i/size, color.NRGBA{R: level(0), G: level(1), B: level(2), A: level(3)})
	}
	var file bytes.Buffer
	must(t, png.Encode(&file, pixels))
	return file.Bytes()
}

func waves(u, v float64) [4]float64 {
	return [4]float64{0.5 + 0.4*math.Sin(2*math.Pi*u), 0.5 + 0.4*math.Sin(2*math.Pi*v+1), 0.3, 1}
}

func plain(c [4]float64) func(u, v float64) [4]float64 {
	return func(_, _ float64) [4]float64 { return c }
}

func dataURI(data []byte) string { return "data:;base64," + base64.StdEncoding.EncodeToString(data) }

func saved(t *testing.T, dir, name, text string) string {
	must(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666))
	return filepath.Join(dir, name)
}

// panel is a glTF square from −1 to 1. Its first UV set runs from 0 to 1 from the top left. Its second is the same but
// for the top right corner, which is at (0.7, 0.2), so that no one transform leads to it. A texture has each picture.
func panel(t *testing.T, material string, pictures ...[]byte) string {
	data, err := binary.Append(nil, binary.LittleEndian, []float32{
		-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0,
		0, 1, 1, 1, 1, 0, 0, 0,
		0, 1, 1, 1, 0.7, 0.2, 0, 0,
	})
	must(t, err)
	var images, textures []string
	for i, file := range pictures {
		images, textures = append(images, fmt.Sprintf(`{"uri": %q}`, dataURI(file))), append(textures, fmt.Sprintf(`{"source": %d}`, i))
	}
	accessor := func(offset int, kind string) string {
		return fmt.Sprintf(`{"bufferView": 0, "byteOffset": %d, "componentType": 5126, "count": 4, "type": %q}`, offset, kind)
	}
	return fmt.Sprintf(`{"asset": {"version": "2.0"}, "materials": [{"name": "m", %s}], "images": [%s], "textures": [%s],
		"meshes": [{"primitives": [{"mode": 6, "material": 0, "attributes": {"POSITION": 0, "TEXCOORD_0": 1, "TEXCOORD_1": 2}}]}],
		"buffers": [{"uri": %q}], "bufferViews": [{"buffer": 0, "byteLength": 112}], "accessors": [%s, %s, %s]}`,
		material, strings.Join(images, ","), strings.Join(textures, ","), dataURI(data),
		accessor(0, "VEC3"), accessor(48, "VEC2"), accessor(80, "VEC2"))
}

func openPanel(t *testing.T, material string, pictures ...[]byte) opened {
	o := faceOn(t, saved(t, t.TempDir(), "m.gltf", panel(t, material, pictures...)), scene.Options{})
	o.Preset.Stage.Fit = false
	return o
}

func moved(index int, transform string) string {
	return fmt.Sprintf(`{"index": %d, "extensions": {"KHR_texture_transform": {%s}}}`, index, transform)
}

type lookup func(u, v float64) (float64, float64)

// wantWaves holds a panel's diffuse and emissive colours to the formula of the picture, at the worst point.
func (o opened) wantWaves(diffuse, emissive lookup) {
	o.Helper()
	worst := 0.0
	for u := 0.021; u < 0.98; u += 0.047 {
		for v := 0.023; v < 0.98; v += 0.047 {
			p := o.at(2*u-1, 1-2*v)
			for i := range 3 {
				shown := func(c presets.Color) float64 { return c.Convert(o.Preset.ColorSpace, presets.Direct)[i] }
				worst = max(worst, math.Abs(shown(p.Diffuse)-waves(diffuse(u, v))[i]), math.Abs(shown(p.Emissive)-waves(emissive(u, v))[i]))
			}
		}
	}
	o.want(255*worst < 3, 255*worst, o.material(), o.Warnings)
}

func TestEachMapKeepsItsOwnTransformAndUVSet(t *testing.T) {
	same := func(u, v float64) (float64, float64) { return u, v }
	sin, cos := math.Sincos(0.5)
	for name, c := range map[string]struct {
		base, glow        string
		diffuse, emissive lookup
	}{
		"tiled more": {"", `"scale": [3, 2]`, same, func(u, v float64) (float64, float64) { return 3 * u, 2 * v }},
		"tiled less": {`"scale": [3, 2], "offset": [0.1, 0]`, "", func(u, v float64) (float64, float64) { return 3*u + 0.1, 2 * v }, same},
		"never in step": {`"scale": [2.3, 1.7]`, `"rotation": 0.5, "offset": [0.2, 0.1]`,
			func(u, v float64) (float64, float64) { return 2.3 * u, 1.7 * v },
			func(u, v float64) (float64, float64) { return cos*u + sin*v + 0.2, cos*v - sin*u + 0.1 }},
		"second set": {"", `"texCoord": 1`, same, func(u, v float64) (float64, float64) {
			corner := min(u, 1-v) // the weight of the top right corner
			return u - 0.3*corner, v + 0.2*corner
		}},
	} {
		t.Run(name, func(t *testing.T) {
			material := fmt.Sprintf(`"pbrMetallicRoughness": {"metallicFactor": 0, "baseColorTexture": %s},
				"emissiveFactor": [1, 1, 1], "emissiveTexture": %s`, moved(0, c.base), moved(0, c.glow))
			openPanel(t, material, painted(t, waves)).wantWaves(c.diffuse, c.emissive)
		})
	}
}

func TestMTLMapsKeepTheirOwnTiling(t *testing.T) {
	dir := t.TempDir()
	saved(t, dir, "t.png", string(painted(t, waves)))
	saved(t, dir, "m.mtl", "newmtl m\nKd 1 1 1\nKe 1 1 1\nmap_Kd -s 2 2 t.png\nmap_Ke -o 0.25 0 t.png\n")
	const square = "mtllib m.mtl\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nusemtl m\nf 1/1 2/2 3/3 4/4\n"
	o := faceOn(t, saved(t, dir, "m.obj", square), scene.Options{})
	o.Preset.Stage.Fit = false
	o.wantWaves(func(u, v float64) (float64, float64) { return 2 * u, 2 * v }, func(u, v float64) (float64, float64) { return u + 0.25, v })
}

func TestMapsThatCannotBeCombinedGiveAWarning(t *testing.T) {
	material := `"pbrMetallicRoughness": {"baseColorTexture": ` + moved(0, `"scale": [40, 40]`) + `}, "emissiveTexture": {"index": 0}`
	openPanel(t, material, painted(t, waves)).warned("placed too differently")
}

func TestATurnedNormalMapLeansAlongItsOwnU(t *testing.T) {
	material := `"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}, "normalTexture": ` + moved(1, `"rotation": 1.5707963`)
	o := openPanel(t, material, painted(t, waves), painted(t, plain([4]float64{0.8, 0.5, 0.9, 1})))
	normal := geom.From(o.at(0.2, 0.1).Normal) // its u is the mesh's v, which runs down
	o.want(normal.Sub(geom.V(0, -0.6, 0.8)).Len() < 0.02, normal)
}

func TestASpecularGlossinessMapShowsItsMetal(t *testing.T) {
	halves := func(left, right [4]float64) []byte {
		return painted(t, func(u, _ float64) [4]float64 { return map[bool][4]float64{true: left, false: right}[u < 0.5] })
	}
	gold, red, dielectric := [4]float64{1, 0.88, 0.6, 1}, [4]float64{0.8, 0.1, 0.1, 1}, [4]float64{0.22, 0.22, 0.22, 1}
	o := openPanel(t, `"extensions": {"KHR_materials_pbrSpecularGlossiness": {"diffuseTexture": {"index": 0},
		"specularGlossinessTexture": {"index": 1}}}`, halves([4]float64{3: 1}, red), halves(gold, dielectric))
	metal, paint := o.at(-0.5, 0.1).Diffuse, o.at(0.5, 0.1).Diffuse
	for i := range 3 {
		o.want(math.Abs(metal[i]-0.35*srgb.Decode(gold[i])) < 0.01 && math.Abs(paint[i]-srgb.Decode(red[i])) < 0.01, metal, paint)
	}
}

func TestAnUnknownAlphaModeGivesAWarning(t *testing.T) {
	openPanel(t, `"alphaMode": "blend"`).warned(`alphaMode is "blend"`)
}

func TestLeavesAreCutOutWithNoOpacityMap(t *testing.T) {
	dir := t.TempDir()
	saved(t, dir, "t.png", string(painted(t, func(u, _ float64) [4]float64 { return [4]float64{0, 1, 0, geom.Clamp(4-20*u, 0, 1)} })))
	o := faceOn(t, saved(t, dir, "m.mtl", "newmtl m\nmap_Kd t.png\n"), scene.Options{})
	o.want(o.material().Maps.Diffuse == "t.png" && len(o.Corrections()) == 0, o.material(), o.Corrections())
}

func TestAPictureKeepsItsNameWhenTheModelIsExportedAgain(t *testing.T) {
	red, blue := painted(t, plain([4]float64{1, 0, 0, 1})), painted(t, plain([4]float64{0, 0, 1, 1}))
	const material = `"pbrMetallicRoughness": {"metallicFactor": 0, "baseColorTexture": {"index": %d}}`
	for want, name := range map[string]string{"m.gltf#red_brick_001": `"name": "red brick.001", `, "m.gltf#m_color": ""} {
		dir, named := t.TempDir(), strings.NewReplacer(`"uri": "`+dataURI(red), name+`"uri": "`+dataURI(red))
		first := faceOn(t, saved(t, dir, "m.gltf", named.Replace(panel(t, fmt.Sprintf(material, 0), red, blue))), scene.Options{})
		first.want(first.material().Maps.Diffuse == want, first.material().Maps)
		preset := string(first.Preset.JSON())

		saved(t, dir, "m.gltf", named.Replace(panel(t, fmt.Sprintf(material, 1), blue, red))+"\n")
		again := faceOn(t, saved(t, dir, "p.json", preset), scene.Options{})
		byPlace := faceOn(t, saved(t, dir, "old.json", strings.Replace(preset, want, "m.gltf#0", 1)), scene.Options{})
		again.want(hue(again.at(0.1, 0.2).Diffuse) == "r" && hue(byPlace.at(0.1, 0.2).Diffuse) == "b", again.Warnings, byPlace.Warnings)
	}
}
