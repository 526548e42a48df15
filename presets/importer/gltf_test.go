package importer

import (
	"encoding/base64"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"image/color"
	"io/fs"
	"math"
	"strings"
	"testing"

	"phonglab/internal/picture"
	"phonglab/presets"
)

// squareData is a unit square: interleaved positions and normals, texture coordinates, colours, indices.
var squareData = pack(binary.LittleEndian,
	[]float32{0, 0, 0, 0.6, 0, 0.8, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 1, 1, 1, 0, 0, 0, 1},
	[]float32{0, 1, 1, 1, 0, 0, 1, 0}, []uint8{255, 51, 0, 255, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}, []uint16{0, 1, 2, 2, 1, 3})

func dataURI(content string) string {
	return "data:application/octet-stream;base64," + base64.StdEncoding.EncodeToString([]byte(content))
}

// square is a glTF file in which the given members replace those of their names.
func square(members string) string {
	document := map[string]json.RawMessage{}
	for _, text := range []string{`"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}], "materials": [{"name": "paint"}],
		"meshes": [{"primitives": [{"attributes": {"POSITION": 0, "NORMAL": 1, "TEXCOORD_0": 2, "COLOR_0": 3}, "indices": 4, "material": 0}]}],
		"buffers": [{"uri": "` + dataURI(squareData) + `"}],
		"bufferViews": [{"buffer": 0, "byteLength": 96, "byteStride": 24}, {"buffer": 0, "byteOffset": 96, "byteLength": 60}],
		"accessors": [
			{"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3"},
			{"bufferView": 0, "byteOffset": 12, "componentType": 5126, "count": 4, "type": "VEC3"},
			{"bufferView": 1, "componentType": 5126, "count": 4, "type": "VEC2"},
			{"bufferView": 1, "byteOffset": 32, "componentType": 5121, "normalized": true, "count": 4, "type": "VEC4"},
			{"bufferView": 1, "byteOffset": 48, "componentType": 5123, "count": 6, "type": "SCALAR"}]`, members} {
		if err := json.Unmarshal([]byte("{"+text+"}"), &document); err != nil {
			panic(err)
		}
	}
	text, _ := json.Marshal(document)
	return string(text)
}

func glb(text, data string) string {
	text += strings.Repeat(" ", -len(text)&3)
	return "glTF" + pack(binary.LittleEndian, []uint32{2, uint32(28 + len(text) + len(data)), uint32(len(text))}) + "JSON" + text +
		pack(binary.LittleEndian, uint32(len(data))) + "BIN\x00" + data
}

func TestGLTFInEveryForm(t *testing.T) {
	clean := open(t, "m.gltf", square(""))
	m := clean.Mesh
	front, back := areas(m)
	wantEqual(t, "areas", [2]float64{front, back}, [2]float64{1, 0})
	wantNear(t, "normal", m.Normals[0], 0.6, 0, 0.8)
	wantNear(t, "colour", m.Colors[0], 1, 0.2, 0)
	wantEqual(t, "uv, with v turned up", m.UVs[1], [2]float32{1, 0})
	wantEqual(t, "part", m.Parts[0].Material, "paint")
	wantEqual(t, "space", clean.Preset.ColorSpace, presets.Linear)
	wantEqual(t, "fit", clean.Preset.Stage.Fit, true)
	wantEqual(t, "vertexColors", clean.Preset.Materials[0].VertexColors, true)
	wantWarnings(t, clean, "approximated")
	wantSame(t, open(t, "m.glb", glb(square(`"buffers": [{}]`), squareData)), clean)
	wantSame(t, open(t, "m.gltf", square(`"buffers": [{"uri": "the%20data.bin"}]`), "The Data.bin", squareData), clean)
	wantSame(t, open(t, "m.gltf", square(`"scenes": [], "nodes": []`)), clean)
	wantSame(t, open(t, "m.gltf", square(`"nodes": [{"mesh": 0.0}], "scene": 0e0`)), clean)
	wantSame(t, open(t, "m.gltf", savings["UTF-16LE"](square(""))), clean)
	wantSame(t, open(t, "m.gltf", savings["byte-order mark"](square(""))), clean)
}

func TestGLTFNodesPlaceTheMesh(t *testing.T) {
	m := open(t, "m.gltf", square(`"nodes": [{"children": [1, 2], "matrix": [1,0,0,0, 0,1,0,0, 0,0,1,0, 0,0,5,1]},
		{"mesh": 0, "translation": [1, 0, 0], "rotation": [0, 0, 0.70710678, 0.70710678], "scale": [2, 1, 1]}, {"mesh": 0, "scale": [-1, 1, 1]}]`)).Mesh
	wantNear(t, "stretched, turned, moved", m.Positions[1], 1, 2, 5)
	wantNear(t, "normal", m.Normals[0], 0, 0.3/math.Hypot(0.3, 0.8), 0.8/math.Hypot(0.3, 0.8))
	wantNear(t, "mirrored normal", m.Normals[4], -0.6, 0, 0.8)
	front, back := areas(m)
	wantNear(t, "areas", [3]float64{front, back}, 3, 0, 0)
}

func TestGLTFPrimitives(t *testing.T) {
	model := open(t, "m.gltf", square(`"meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "mode": 5}, {"attributes": {"POSITION": 0}, "mode": 1}]}]`))
	front, back := areas(model.Mesh)
	wantEqual(t, "a strip's areas", [2]float64{front, back}, [2]float64{1, 0})
	wantNear(t, "normal", model.Mesh.Normals[0], 0, 0, 1)
	wantEqual(t, "material", model.Preset.MaterialIndex(model.Mesh.Parts[0].Material), 1)
	wantWarnings(t, model, "points and lines", "approximated")

	front, back = areas(open(t, "m.gltf", square(`"meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "mode": 6}]}]`)).Mesh)
	wantEqual(t, "a fan's areas", [2]float64{front, back}, [2]float64{0.5, 0.5})

	sparse := `"count":4,"type":"VEC3","sparse":{"count":1,"indices":{"bufferView":1,"byteOffset":58,"componentType":5123},"values":{"bufferView":0,"byteOffset":12}}`
	wantNear(t, "sparse", open(t, "m.gltf", strings.Replace(square(""), `"count":4,"type":"VEC3"`, sparse, 1)).Mesh.Positions[3], 0.6, 0, 0.8)
}

func TestGLTFMaterials(t *testing.T) {
	materials := open(t, "m.gltf", square(`"materials": [
		{"name": "a", "pbrMetallicRoughness": {"baseColorFactor": [0.8, 0.2, 0.1, 0.5], "metallicFactor": 0, "roughnessFactor": 0.5}},
		{"name": "a", "alphaMode": "BLEND", "pbrMetallicRoughness": {"baseColorFactor": [1, 0.5, 0, 0.5], "roughnessFactor": 0.3},
			"emissiveFactor": [1, 0.5, 0], "extensions": {"KHR_materials_emissive_strength": {"emissiveStrength": 2}}},
		{"pbrMetallicRoughness": {"baseColorFactor": [0, 1, 0, 1]}, "extensions": {"KHR_materials_unlit": {}}}]`)).Preset.Materials
	plastic, metal, unlit := materials[0], materials[1], materials[2]
	wantEqual(t, "names", plastic.Name+"|"+metal.Name+"|"+unlit.Name, "a|a (unused)|material 3")
	wantEqual(t, "diffuse", plastic.Diffuse, presets.Color{0.8, 0.2, 0.1})
	wantEqual(t, "specular: 0.04 / 4α²", plastic.Specular, presets.Color{0.16, 0.16, 0.16})
	wantEqual(t, "shininess: 2 / α² − 2", plastic.Shininess, 30)
	wantEqual(t, "opacities", [2]float64{plastic.Opacity, metal.Opacity}, [2]float64{1, 0.5})
	wantEqual(t, "a metal's highlight", metal.Specular, presets.Color{1, 0.5, 0})
	wantEqual(t, "emissive", metal.Emissive, presets.Color{2, 1, 0})
	wantEqual(t, "unlit", [2]presets.Color{unlit.Diffuse, unlit.Emissive}, [2]presets.Color{{}, {0, 1, 0}})
}

func texturedSquare(t testing.TB) string {
	glass := pngOf(t, color.NRGBA{R: 9, A: 100})
	return glb(square(fmt.Sprintf(`"buffers": [{}], "textures": [{"source": 0}, {"source": 1}, {"source": 2}],
		"bufferViews": [{"byteLength": 96, "byteStride": 24}, {"byteOffset": 96, "byteLength": 60}, {"byteOffset": 156, "byteLength": %d}],
		"images": [{"bufferView": 2}, {"uri": %q}, {"uri": "a%%20b.png"}],
		"materials": [
			{"pbrMetallicRoughness": {"metallicRoughnessTexture": {"index": 1}, "baseColorTexture": {"index": 0,
				"extensions": {"KHR_texture_transform": {"offset": [0.5, 0], "scale": [2, 3], "rotation": 1.5707963267949}}}}},
			{"alphaMode": "BLEND", "pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}, "normalTexture": {"index": 2, "scale": 2}}]`,
		len(glass), dataURI(pngOf(t, color.NRGBA{G: 102, A: 255})))), squareData+glass)
}

func TestGLTFMaps(t *testing.T) {
	model := open(t, "m.glb", texturedSquare(t))
	p := model.Preset
	wantEqual(t, "opaque", p.Materials[0].Maps, presets.Maps{Diffuse: "m.glb#0-opaque"})
	wantEqual(t, "blended", p.Materials[1].Maps, presets.Maps{Diffuse: "m.glb#0", Specular: "m.glb#material_2-specular", Normal: "a b.png"})
	wantEqual(t, "normalStrength", p.Materials[1].NormalStrength, 2)
	wantEqual(t, "shininess at the map's roughness of 0.4", p.Materials[0].Shininess, 76.1)
	// glTF's (1, 1) is scaled to (2, 3), turned to (3, −2) and moved to (3.5, −2).
	wantEqual(t, "uv", model.Mesh.UVs[1], [2]float32{3.5, 3})
	for source, alpha := range map[string]uint8{"m.glb#0": 100, "m.glb#0-opaque": 255} {
		data, _, err := Embedded(p.Path(source))
		must(t, err)
		pixels, err := picture.Decode(source, data)
		must(t, err)
		wantEqual(t, source, pixels.NRGBAAt(0, 0), color.NRGBA{R: 9, A: alpha})
	}
	if _, ok, err := Embedded(p.Path("m.glb#7")); !ok || !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a picture past the last: %v, %v", ok, err)
	}
	if _, ok, _ := Embedded("m.glb#0.png"); ok {
		t.Error("an ordinary file is taken for an embedded one")
	}
}

const litSquare = `"scenes": [{"nodes": [0, 1, 2]}], "cameras": [{"perspective": {"yfov": 0.7853982}}],
	"nodes": [{"mesh": 0}, {"camera": 0, "translation": [0, 0, 6]},
		{"translation": [0.5, 4.5, 0], "rotation": [-0.70710678, 0, 0, 0.70710678], "extensions": {"KHR_lights_punctual": {"light": 0}}}],
	"extensions": {"KHR_lights_punctual": {"lights": [
		{"name": "lamp", "type": "spot", "color": [1, 0.5, 0], "intensity": 31.415927, "spot": {"innerConeAngle": 0.3926991}}]}}`

func TestGLTFLightsAndCamera(t *testing.T) {
	p := open(t, "m.gltf", square(litSquare)).Preset // its light lies in the square's plane
	wantEqual(t, "lights, once it is in front", len(open(t, "m.gltf", square(strings.Replace(litSquare, "4.5, 0]", "4.5, 1]", 1))).Preset.Lights), 1)
	want := presets.NewLight(presets.Spot)
	want.Name, want.Position, want.Direction, want.Cutoff, want.Softness = "lamp", presets.Vec3{0.5, 4.5, 0}, presets.Vec3{0, -1, 0}, 45, 0.5
	want.Diffuse, want.Specular, want.Intensity = presets.Color{1, 0.5, 0}, presets.Color{1, 0.5, 0}, 10
	want.Attenuation.Constant, want.Attenuation.Quadratic = 0, 1
	wantEqual(t, "lights", [1]presets.Light(p.Lights), [1]presets.Light{want})
	wantEqual(t, "camera", p.Stage.Camera, presets.Camera{Position: presets.Vec3{0, 0, 6}, Up: presets.Vec3{0, 1, 0}, FOV: 45})
	wantEqual(t, "fit", p.Stage.Fit, false)

	wantEqual(t, "lights of our own export", len(open(t, "m.gltf", square(litSquare+`, "asset": {"version": "2.0", "generator": "PhongLab"}`)).Preset.Lights), 1)

	// The light reaches the square's bounding sphere at 4 − √½.
	ranged := open(t, "m.gltf", square(strings.Replace(litSquare, `"type"`, `"range": 5, "type"`, 1)))
	wantNear(t, "intensity", [3]float64{ranged.Preset.Lights[0].Intensity}, 10*(1-math.Pow((4-math.Sqrt(0.5))/5, 4)), 0, 0)
	wantWarnings(t, ranged, "Blinn-Phong", "fill light", `"lamp": its range`)

	blinding := open(t, "m.gltf", square(strings.Replace(litSquare, "31.415927", "54351", 1)))
	wantEqual(t, "intensity at distance 4", blinding.Preset.Lights[0].Intensity, 16)
	wantWarnings(t, blinding, "approximated", "fill light", "dimmed")
}

func TestGLTFNamesWhatItSkips(t *testing.T) {
	wantWarnings(t, open(t, "m.gltf", square(`"extensionsUsed": ["KHR_materials_iridescence", "KHR_materials_ior"], "animations": [{}]`)),
		`"KHR_materials_iridescence": this extension`, "animations", "approximated")
}

func TestGLTFFaultsNameTheirPlace(t *testing.T) {
	changed := func(old, with string) string { return strings.Replace(square(""), old, with, 1) }
	whole := glb(square(`"buffers": [{}]`), squareData)
	for gltf, want := range map[string]string{
		square(`"extensionsRequired": ["ACME_magic"]`):       `requires the extension "ACME_magic"`,
		square(`"asset": {"version": "1.0"}`):                "reads glTF 2.0",
		`{"asset": {"version": "1.0"}, "nodes": {}}`:         "reads glTF 2.0",
		square(`"nodes": [{"children": [0]}]`):               "its own ancestor",
		square(`"nodes": [{"mesh": 3}]`):                     "there is no meshes[3]",
		square(`"nodes": [{"mesh": 0, "scale": [0, 0, 0]}]`): "nodes[0]: a scale of zero",
		square(`"nodes": [{"mesh": "a"}]`):                   "m.gltf:1: nodes.mesh: cannot be a JSON string",
		square(`"buffers": [{"uri": "gone.bin"}]`):           `"gone.bin" is missing`,
		changed(`"count":4`, `"count":5`):                    "accessors[0]: its 5 elements do not fit",
		changed(`"count":4`, `"count":3`):                    "NORMAL: has 4 elements, but POSITION has 3",
		changed(`"byteOffset":48`, `"byteOffset":32`):        "element 0: there is no vertex 13311",
		changed(`"byteLength":60`, `"byteLength":61`):        "reaches past the end",
		"{\n\"asset\": ]":                                    "m.gltf:2: is not valid JSON",
		whole[:len(whole)-1]:                                 "ends too soon",
	} {
		wantRefusal(t, want, "m.gltf", gltf)
	}
}
