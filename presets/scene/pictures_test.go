package scene

import (
	"bytes"
	"encoding/base64"
	"image"
	"image/color"
	"image/png"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// openFiles opens the first of some files, given as name and content in turn.
func openFiles(t *testing.T, files ...string) *Scene {
	t.Helper()
	dir := t.TempDir()
	for i := 0; i < len(files); i += 2 {
		if err := os.WriteFile(filepath.Join(dir, files[i]), []byte(files[i+1]), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	s, err := Open(t.Context(), filepath.Join(dir, files[0]), Options{})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

const mappedOBJ = "mtllib m.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl a\nf 1/1 2/1 3/1\n"

// mappedGLTF is a triangle whose maps all use texture 0, with more members.
func mappedGLTF(members string) string {
	return `{"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
		"meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_0": 0}, "material": 0}]}],
		"accessors": [{"bufferView": 0, "componentType": 5121, "count": 3, "type": "VEC3"}],
		"bufferViews": [{"buffer": 0, "byteLength": 9}], "buffers": [{"uri": "data:;base64,AAAAAQAAAAEA"}],
		"materials": [{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}, "metallicRoughnessTexture": {"index": 0}},
			"normalTexture": {"index": 0}, "emissiveTexture": {"index": 0}, "emissiveFactor": [1, 1, 1]}], ` + members + `}`
}

func TestAnUnreadablePictureNeverStopsAModel(t *testing.T) {
	const cut, texture = "\x89PNG\r\n\x1a\n\x00\x00", `"textures": [{"source": 0}], `
	inline := func(content string) string {
		return `"images": [{"uri": "data:image/png;base64,` + base64.StdEncoding.EncodeToString([]byte(content)) + `"}]`
	}
	const ply = "ply\nformat ascii 1.0\ncomment TextureFile t.png\nelement vertex 3\nproperty float x\nproperty float y\n" +
		"property float z\nproperty float s\nproperty float t\nelement face 1\nproperty list uchar int vertex_indices\n" +
		"end_header\n0 0 0 0 0\n1 0 0 1 0\n0 1 0 0 1\n3 0 1 2\n"
	const fbx = `FBXHeaderExtension: { FBXVersion: 7400 }
		Objects: {
			Geometry: 1, "Geometry::", "Mesh" {
				Vertices: *9 { a: 0,0,0,1,0,0,0,1,0 }
				PolygonVertexIndex: *3 { a: 0,1,-3 }
			}
			Model: 2, "Model::m", "Mesh" { }
			Material: 3, "Material::a", "" { }
			Texture: 4, "Texture::t", "" { RelativeFilename: "t.png" }
		}
		Connections: {
			C: "OO",1,2
			C: "OO",2,0
			C: "OO",3,2
			C: "OP",4,3, "DiffuseColor"
		}`
	const avif = `"extensionsRequired": ["EXT_texture_avif"], "textures": [{"extensions": {"EXT_texture_avif": {"source": 0}}}], `
	for _, c := range []struct{ name, model, want string }{
		{"m.obj", mappedOBJ, "t.png: cannot read this PNG"},
		{"m.ply", ply, "t.png: cannot read this PNG"},
		{"m.fbx", fbx, "t.png: cannot read this PNG"},
		{"m.json", `{"version": 1, "materials": [{"maps": {"diffuse": "t.png"}}]}`, "t.png: cannot read this PNG"},
		{"m.gltf", mappedGLTF(texture + `"images": [{"uri": "t.png"}]`), "t.png: cannot read this PNG"},
		{"m.gltf", mappedGLTF(texture + inline(cut)), "m.gltf#0: cannot read this PNG"},
		{"m.gltf", mappedGLTF(texture + inline("")), "m.gltf#0: is not a PNG"},
		{"m.gltf", mappedGLTF(avif + inline("\x00\x00\x00\x1cftypavif")), "AVIF"},
		{"m.gltf", mappedGLTF(texture + `"images": [{"bufferView": 7}]`), "there is no bufferViews[7]"},
		{"m.gltf", mappedGLTF(texture + `"images": []`), "there is no images[0]"},
		{"m.gltf", mappedGLTF(`"textures": []`), "there is no textures[0]"},
	} {
		s := openFiles(t, c.name, c.model, "t.png", cut, "m.mtl", "newmtl a\nmap_Kd t.png\nmap_d t.png\nmap_Pr t.png\nnorm t.png\n")
		all := strings.Join(s.Warnings, "\n")
		if s.Mesh.Triangles() == 0 || s.Textures[0].Diffuse != nil || !strings.Contains(all, c.want) {
			t.Errorf("%s: got %+v and the warnings %q, want %q", c.name, s.Textures[0], s.Warnings, c.want)
		}
	}
}

// The normal is (0.6, 0, 0.8).
func TestTwoChannelNormalMapsGetTheirZ(t *testing.T) {
	whole, flat := color.NRGBA{204, 128, 229, 255}, color.NRGBA{128, 128, 255, 255}
	for stored, want := range map[color.NRGBA]color.NRGBA{
		{204, 128, 0, 255}: whole, {255, 128, 128, 204}: whole, {0, 128, 0, 204}: whole, {204, 204, 204, 128}: whole,
		{204, 128, 200, 255}: {204, 128, 200, 255},                                                             // it has a z of its own
		{128, 128, 128, 255}: flat, {0, 0, 0, 255}: flat, {255, 255, 255, 255}: flat, {128, 128, 128, 0}: flat, // heights
	} {
		var file bytes.Buffer
		pixel := image.NewNRGBA(image.Rect(0, 0, 1, 1))
		pixel.SetNRGBA(0, 0, stored)
		if err := png.Encode(&file, pixel); err != nil {
			t.Fatal(err)
		}
		s := openFiles(t, "m.obj", mappedOBJ, "m.mtl", "newmtl a\nnorm n.png\n", "n.png", file.String())
		if got := s.Textures[0].Normal.Pixels.NRGBAAt(0, 0); got != want {
			t.Errorf("%v: got %v, want %v", stored, got, want)
		}
	}
}

// The picture's pixel is the linear (0.2, 0.4, 0.6), which is (124, 170, 203) in sRGB.
func TestALinearPictureIsEncodedOnlyAsAColour(t *testing.T) {
	exr, err := os.ReadFile("../../internal/picture/internal/exr/testdata/zip.exr")
	if err != nil {
		t.Fatal(err)
	}
	const preset = `{"version": 1, "materials": [{"maps": {"diffuse": "t.exr", "opacity": "t.exr", "normal": "t.exr"}}]}`
	maps := openFiles(t, "m.json", preset, "t.exr", string(exr)).Textures[0]
	for texture, want := range map[*Texture]uint8{maps.Diffuse: 124, maps.Opacity: 51, maps.Normal: 51} {
		if got := texture.Pixels.NRGBAAt(10, 10).R; got != want {
			t.Errorf("got the red %d, want %d", got, want)
		}
	}
}

// Basis Universal's transcoder gives these colours.
func TestBasisPicturesInGLTF(t *testing.T) {
	for name, want := range map[string]color.NRGBA{"etc1s": {220, 39, 39, 255}, "uastc": {220, 40, 40, 255}} {
		s, err := Open(t.Context(), "../importer/testdata/compressed/"+name+".glb", Options{})
		if err != nil || s.Textures[0].Diffuse == nil {
			t.Fatalf("%s: no map; %v", name, err)
		}
		if got := s.Textures[0].Diffuse.Pixels.NRGBAAt(1, 1); got != want || strings.Contains(strings.Join(s.Warnings, ""), "skipped") {
			t.Errorf("%s: got %v and the warnings %q, want %v", name, got, s.Warnings, want)
		}
	}
}

// The picture is the linear 0.4 all over. Taken for a colour it would be 0.665, and the highlight far wider.
func TestLinearRoughnessKeepsItsNumbers(t *testing.T) {
	const options = "-size 2x2 xc:gray(102) -define quantum:format=floating-point -depth 32 -compress zip tiff:-"
	tiff, err := exec.Command("convert", strings.Fields(options)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	s := openFiles(t, "m.obj", mappedOBJ, "m.mtl", "newmtl a\nPr 1\nmap_Pr r.tif\n", "r.tif", string(tiff))
	got := s.Preset.Materials[0].Shininess
	if roughness := math.Pow(2/(got+2), 0.25); math.Abs(roughness-0.4) > 1.1/255 { // it passes through 8 bits
		t.Errorf("got the shininess %v, which is a roughness of %v", got, roughness)
	}
}
