package importer

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"math"
	"runtime"
	"strings"
	"testing"

	"phonglab/internal/geom"
	"phonglab/internal/limit"
	"phonglab/internal/picture"
	"phonglab/internal/srgb"
	"phonglab/presets"
)

func texelsOf(t *testing.T, p *presets.Preset, source string) *image.NRGBA {
	t.Helper()
	data, ok, err := Embedded(p.Path(source))
	if !ok || err != nil {
		t.Fatalf("%q: %v, %v", source, ok, err)
	}
	pixels, err := picture.Decode(source, data)
	must(t, err)
	return pixels
}

// The left texel is plastic of roughness 0.8 and the right one metal of roughness 0.4, both of an orange base colour.
func TestMetallicRoughnessMapsAreConvertedTexelByTexel(t *testing.T) {
	packed, err := picture.EncodePNG(&image.NRGBA{Pix: []uint8{0, 204, 0, 255, 0, 102, 255, 255}, Stride: 8, Rect: image.Rect(0, 0, 2, 1)})
	must(t, err)
	pictures := []string{"mr.png", string(packed), "base.png", pngOf(t, color.NRGBA{R: 255, G: 188, A: 255})} // 188 is 0.503
	gltf := square(`"textures": [{"source": 0}, {"source": 1}], "images": [{"uri": "base.png"}, {"uri": "` + dataURI(string(packed)) + `"}],
		"materials": [{"name": "a/b.c", "pbrMetallicRoughness": {"baseColorTexture": {"index": 0}, "metallicRoughnessTexture": {"index": 1}}}]`)
	for name, content := range map[string]string{
		"m.gltf":      gltf,
		"blender.mtl": blender4 + "newmtl m\nKa 1 1 1\nKs 0.5\nmap_Kd base.png\nmap_Ns mr.png\nmap_refl mr.png",
		"m.mtl":       "newmtl m\nmap_Kd base.png\nmap_Pr mr.png\nmap_Pm mr.png",
	} {
		p := open(t, append([]string{name, content}, pictures...)...).Preset
		knownPictures.clear() // as when a saved preset is opened
		m := p.Materials[0]
		diffuse, specular, shininess := texelsOf(t, p, m.Maps.Diffuse), texelsOf(t, p, m.Maps.Specular), texelsOf(t, p, m.Maps.Shininess)
		for x, want := range [][5]float64{
			{1, 0.503, 0.04 / (4 * 0.4096), 0.04 / (4 * 0.4096), 2/0.4096 - 2},
			{0.35, 0.35 * 0.503, 1, 0.503, 2/0.0256 - 2},
		} {
			d, s := diffuse.NRGBAAt(x, 0), specular.NRGBAAt(x, 0)
			for i, got := range [5]float64{
				m.Diffuse[0] * srgb.Decode(float64(d.R)/255), m.Diffuse[1] * srgb.Decode(float64(d.G)/255),
				m.Specular[0] * float64(s.R) / 255, m.Specular[1] * float64(s.G) / 255, m.Shininess * float64(shininess.NRGBAAt(x, 0).R) / 255,
			} {
				if math.Abs(got-want[i]) > []float64{0.004, 0.004, 0.003, 0.003, 0.2}[i] {
					t.Errorf("%s: texel %d, number %d: got %v, want %v", name, x, i, got, want[i])
				}
			}
		}
	}
}

// posedSquare has the accessors 5: joints, 6: weights, 7: two inverse bind matrices, 8: four offsets, 9: four rotations.
func posedSquare(members string) string {
	identity, back := geom.Identity().Float32(), geom.Translation(geom.V(-1, 0, 0)).Float32()
	data := squareData + pack(binary.LittleEndian, bytes.Repeat([]byte{0, 1, 0, 0}, 4), []uint8{255, 0, 0, 0, 0, 255, 0, 0, 204, 51, 0, 0, 255, 0, 0, 0}, identity, back,
		[]float32{0, 0, 0, 0, 0, 2, 0, 0, 4, 0, 0, 6}, []float32{0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 1})
	text := square(`"buffers": [{"uri": "` + dataURI(data) + `"}], "bufferViews": [{"byteLength": 96, "byteStride": 24}, {"byteOffset": 96, "byteLength": 332}],` + members)
	return strings.Replace(text, `"SCALAR"}`, `"SCALAR"}, {"bufferView": 1, "byteOffset": 60, "componentType": 5121, "count": 4, "type": "VEC4"},
		{"bufferView": 1, "byteOffset": 76, "componentType": 5121, "normalized": true, "count": 4, "type": "VEC4"},
		{"bufferView": 1, "byteOffset": 92, "componentType": 5126, "count": 2, "type": "MAT4"},
		{"bufferView": 1, "byteOffset": 220, "componentType": 5126, "count": 4, "type": "VEC3"},
		{"bufferView": 1, "byteOffset": 268, "componentType": 5126, "count": 4, "type": "VEC4"}`, 1)
}

const (
	skinnedSquare = `"meshes": [{"weights": [1], "primitives": [{"attributes": {"POSITION": 0, "JOINTS_0": 5, "WEIGHTS_0": 6}, "indices": 4, "targets": [{"POSITION": 8}]}]}],
		"skins": [{"joints": [1, 2], "inverseBindMatrices": 7}],
		"nodes": [{"mesh": 0, "skin": 0, "weights": [0.5], "translation": [9, 9, 9]}, {"children": [2], "translation": [0, 1, 0]}, {"translation": [6, 0, 0]}]`
	instancedSquare = `"nodes": [{"mesh": 0, "translation": [1, 0, 0], "extensions": {"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": 8, "ROTATION": 9}}}}]`
)

func TestGLTFIsMorphedAndThenSkinned(t *testing.T) {
	m := open(t, "m.gltf", posedSquare(skinnedSquare)).Mesh
	wantNear(t, "on the first joint", m.Positions[m.Indices[0]], 0, 1, 0)
	wantNear(t, "on the second", m.Positions[m.Indices[1]], 6, 1, 1)
	wantNear(t, "a fifth on the second", m.Positions[m.Indices[2]], 1, 2, 2)
	wantRefusal(t, "there is no joint 1", "m.gltf", posedSquare(strings.Replace(skinnedSquare, "[1, 2]", "[1]", 1)))
}

func TestGLTFInstancesAreOnePart(t *testing.T) {
	model := open(t, "m.gltf", posedSquare(instancedSquare))
	wantEqual(t, "parts", partsOf(model), "node 1:paint:8")
	wantNear(t, "the second copy, turned half round", model.Mesh.Positions[7], 0, -1, 2)
	wantNear(t, "its colour", model.Mesh.Colors[4], 1, 0.2, 0)
}

func TestBase64IsFoundAmongAnyStrings(t *testing.T) {
	const name = `"materials": [{"name": "paint", "extras": ["\\", "\"data:;base64,", "data:x"]}]`
	clean, escaped := open(t, "m.gltf", square("")), strings.ReplaceAll(square(name), "/", `\/`)
	wantSame(t, open(t, "m.gltf", square(name)), clean)
	wantSame(t, open(t, "m.gltf", escaped), clean)
	wantRefusal(t, "base64 data is damaged", "m.gltf", strings.Replace(square(""), "base64,AAAA", "base64,AA!A", 1))
}

func TestBase64PastTheLimitsIsRejectedUnread(t *testing.T) {
	text := strings.Replace(square(""), `"count":6`, fmt.Sprint(`"count":`, 3*limit.Triangles+3), 1)
	path := write(t, "m.gltf", strings.Replace(text, "base64,", "base64,"+strings.Repeat("A", 40<<20), 1))
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := Read(t.Context(), path, Options{})
	runtime.ReadMemStats(&after)
	if allocated := after.TotalAlloc - before.TotalAlloc; err == nil || !strings.Contains(err.Error(), "over the limit") || allocated > 2<<20 {
		t.Errorf("got %v, after allocating %d bytes", err, allocated)
	}
}
