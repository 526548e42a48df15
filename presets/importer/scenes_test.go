package importer

import (
	"encoding/base64"
	"image/color"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"phonglab/presets"
)

// The tests in fidelity compare scenes with the engines' own pictures. These are about names, warnings and faults.

const threeScene = `{"metadata": {"version": 4.7, "type": "Object"},
"geometries": [{"uuid": "box", "type": "BoxGeometry", "width": 2, "height": 2, "depth": 2},
  {"uuid": "face", "type": "BufferGeometry", "data": {"index": {"array": [0, 1, 2]},
    "attributes": {"position": {"itemSize": 3, "type": "Float32Array", "array": [0, 0, 0, 1, 0, 0, 0, 1, 0]}}}}],
"materials": [{"uuid": "a", "type": "MeshLambertMaterial", "name": "Türe", "color": 16711680},
  {"uuid": "b", "type": "MeshLambertMaterial", "name": "Türe", "color": 16711680}],
"object": {"uuid": "scene", "type": "Scene", "fog": {"type": "Fog", "color": 16777215, "near": 2, "far": 9}, "children": [
  {"uuid": "1", "type": "Mesh", "name": "crate", "geometry": "box", "material": "a"},
  {"uuid": "2", "type": "Mesh", "name": "crate", "geometry": "face", "material": "b", "visible": false},
  {"uuid": "3", "type": "Group", "matrix": [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 5, 0, 1], "children": [
    {"uuid": "4", "type": "PointLight", "color": 16777215, "intensity": 6.283185307, "distance": 8, "decay": 2}]},
  {"uuid": "5", "type": "PointLight", "color": 16777215, "intensity": 1}]}}`

const babylonScene = `{"clearColor": [0.1, 0.2, 0.3, 1], "fogMode": 2, "fogDensity": 0.1,
"lights": [{"name": "lamp", "id": "lamp", "type": 0, "position": [1, 2, 3], "range": 12, "parentId": 7}],
"transformNodes": [{"name": "post", "uniqueId": 7, "position": [0, 1, 0]}],
"materials": [{"name": "paint", "id": "paint", "diffuse": [0.5, 0.25, 1], "specularPower": 20}],
"meshes": [{"name": "face", "id": "face", "materialId": "paint", "positions": [0, 0, 1, 1, 0, 1, 0, 1, 1], "indices": [0, 1, 2],
  "instances": [{"name": "copy", "position": [4, 0, 0]}]}]}`

const godotScene = `[gd_scene load_steps=3 format=3 uid="uid://b1"]

[ext_resource type="Script" path="res://player.gd" id="1"]

[sub_resource type="StandardMaterial3D" id="paint"]
resource_name = "Türe"
albedo_color = Color(1, 0, 0, 1)

[sub_resource type="BoxMesh" id="box"]
material = SubResource("paint")

[node name="Level" type="Node3D" groups=["a", "b"]]
script = ExtResource("1")
metadata/notes = {"text": "two\n\"lines\"", &"list": Array[int]([1, 2]), 3: Object(InputEventKey,"keycode":0,"script":null)}

[node name="Crate" type="MeshInstance3D" parent="."]
mesh = SubResource("box")

[node name="Lamp" type="OmniLight3D" parent="Crate"]
transform = Transform3D(1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 2, 3)
`

const approximated = "approximated as Blinn-Phong"

func TestThreeSceneKeepsNamesAndIdentifiesLights(t *testing.T) {
	model := open(t, "scene.json", threeScene)
	p := model.Preset
	wantWarnings(t, model)
	wantEqual(t, "equal materials, merged", len(p.Materials), 1)
	wantEqual(t, "material", p.Materials[0].Name, "Türe")
	wantEqual(t, "triangles", model.Mesh.Triangles(), 13)
	wantEqual(t, "rule", p.Parts[0], presets.PartRule{Object: presets.Some("crate (2)"), Hidden: presets.Some(true)})
	wantEqual(t, "fit", p.Stage.Fit, false)
	wantEqual(t, "fog", [2]float64{p.Stage.Fog.Near, p.Stage.Fog.Far}, [2]float64{2, 9})
	wantNear(t, "light", p.Lights[0].Position, 0, 5, 0)
	wantEqual(t, "intensity", p.Lights[0].Intensity, 2)
	wantEqual(t, "falloff", p.Lights[0].Attenuation, presets.Attenuation{Model: presets.Windowed, Quadratic: 1, Radius: 8})
	saved, warnings, err := presets.Parse("saved", p.JSON())
	must(t, err)
	wantEqual(t, "warnings of the saved preset", strings.Join(warnings, "\n"), "")
	wantEqual(t, "identities", [2]string{saved.Lights[0].GameLight, saved.Lights[1].GameLight}, [2]string{"PointLight:0:", "PointLight:1:"})
}

func TestThreeSceneIsToldFromAPreset(t *testing.T) {
	for text, want := range map[string]bool{
		threeScene: true, "\ufeff\r\n" + threeScene: true, `{"camera": {}, "scene": ` + threeScene + "}": true,
		`{"version": 1, "extras": ` + threeScene + "}": false, `{"camera": {"fov": 30}, "version": 1}`: false, "": false,
	} {
		wantEqual(t, "Reads of "+text[:min(len(text), 30)], Reads(write(t, "a.JSON", text)), want)
	}
}

func TestThreePictureInTheFile(t *testing.T) {
	file := pngOf(t, color.NRGBA{R: 9, A: 255})
	textured := strings.Replace(threeScene, `"materials": [{"uuid": "a",`, `"textures": [{"uuid": "t", "name": "oak.png", "image": "i", "colorSpace": "srgb"}],
		"images": [{"uuid": "i", "url": "ADDRESS"}], "materials": [{"uuid": "a", "map": "t",`, 1)
	inline := "data:image/png;base64," + base64.StdEncoding.EncodeToString([]byte(file))
	p := open(t, "scene.json", strings.Replace(textured, "ADDRESS", inline, 1)).Preset
	data, _, err := Embedded(p.Path(p.Materials[0].Maps.Diffuse))
	must(t, err)
	wantEqual(t, "picture", string(data), file)

	remote := strings.Replace(textured, "ADDRESS", "https://example.com/maps/oak.png?v=2", 1)
	wantWarnings(t, open(t, "scene.json", remote), `"https://example.com/maps/oak.png?v=2": this picture is neither in the file nor near it`)
	wantEqual(t, "map", open(t, "scene.json", remote, "public/maps/oak.png", file).Preset.Materials[0].Maps.Diffuse, "public/maps/oak.png")
}

func TestThreeListsWhatItLeavesOut(t *testing.T) {
	text := strings.Replace(threeScene, `{"uuid": "5",`, `{"type": "Sprite", "name": "flame"}, {"type": "Points", "name": "dust", "geometry": "face"},
		{"type": "SkinnedMesh", "name": "hero", "geometry": "face", "material": "b"}, {"uuid": "5",`, 1)
	text = strings.Replace(text, `"b", "type": "MeshLambertMaterial"`, `"b", "type": "ShaderMaterial"`, 1)
	wantWarnings(t, open(t, "scene.json", text), `"flame": a sprite`, `"dust": an object of points`, `"hero": a skinned mesh`, `"Türe": a custom`)
}

func TestThreeInterleavedAndMorphedVertices(t *testing.T) {
	// Each vertex is a padding and three normalized bytes, of which 127 is 1.
	geometry := `"attributes": {"position": {"isInterleavedBufferAttribute": true, "itemSize": 3, "data": "v", "offset": 1, "normalized": true}},
		"interleavedBuffers": {"v": {"buffer": "b", "type": "Int8Array", "stride": 4}}, "arrayBuffers": {"b": [0, 32512, 8323072]},
		"morphTargetsRelative": true, "morphAttributes": {"position": [{"itemSize": 3, "array": [0, 0, 0, 4, 0, 0, 0, 0, 0]}]}`
	model := open(t, "scene.json", `{"geometries": [{"uuid": "g", "data": {`+geometry+`}}],
		"object": {"uuid": "m", "type": "Mesh", "geometry": "g", "material": "none", "morphTargetInfluences": [0.5]}}`)
	front, _ := areas(model.Mesh)
	wantEqual(t, "area", front, 1.5)
}

func TestBulbThatCastsNoShadowIsHidden(t *testing.T) {
	at := func(scale, y string) string {
		return `"matrix": [` + scale + `, 0, 0, 0, 0, 0.05, 0, 0, 0, 0, ` + scale + `, 0, 0, ` + y + `, 0, 1]`
	}
	head, _, _ := strings.Cut(threeScene, `"object":`)
	model := open(t, "scene.json", head+`"object": {"children": [
		{"name": "floor", "geometry": "box", "material": "a", "castShadow": true, "receiveShadow": true, `+at("5", "0")+`},
		{"name": "bulb", "geometry": "box", "material": "a", `+at("0.05", "2")+`},
		{"type": "PointLight", "intensity": 1, "castShadow": true, `+at("1", "2")+`}]}}`)
	wantWarnings(t, model, `"bulb": is hidden`)
	wantEqual(t, "shadows", model.Preset.Lights[0].Shadows, true)
}

func TestBabylonSceneBecomesRightHanded(t *testing.T) {
	model := open(t, "scene.babylon", babylonScene)
	p := model.Preset
	wantWarnings(t, model)
	wantEqual(t, "colour space", p.ColorSpace, presets.Direct)
	wantNear(t, "light", p.Lights[0].Position, 1, 3, -3)
	wantEqual(t, "identity", p.Lights[0].GameLight, "PointLight:0:lamp")
	wantEqual(t, "fade", p.Lights[0].Attenuation.Model, presets.FadeLinear)
	wantEqual(t, "material", p.Materials[0].Shininess, 20)
	wantEqual(t, "instance", model.Mesh.Parts[1].Object, "copy")
	front, back := areas(model.Mesh)
	wantEqual(t, "areas that face the default camera, and away", [2]float64{front, back}, [2]float64{1, 0})
}

func TestGodotSceneFollowsItsFiles(t *testing.T) {
	level := `[gd_scene format=3]
[ext_resource type="PackedScene" path="res://props/crate.tscn" id="1"]
[ext_resource type="PackedScene" path="res://gone.glb" id="2"]
[ext_resource type="Material" path="../packed.res" id="3"]
[node name="Level" type="Node3D"]
[node name="A" parent="." instance=ExtResource("1")]
position = Vector3(10, 0, 0)
[node name="Lamp" parent="A/Crate"]
light_energy = 3.0
[node name="Crate" parent="A"]
material_override = ExtResource("3")
[node name="B" parent="." instance=ExtResource("1")]
[node name="Gone" parent="." instance=ExtResource("2")]
[node name="Sign" type="Label3D" parent="."]`
	model := open(t, "levels/one.tscn", level, "project.godot", "", "props/crate.tscn", godotScene, "packed.res", "RSRC")
	// The script is missing too, and is never looked for.
	wantWarnings(t, model, `"res://gone.glb": this file is missing`, `"../packed.res": is left out: packed.res: is in Godot's`, `"Sign"`, approximated)
	lights := model.Preset.Lights
	wantEqual(t, "identity", lights[0].GameLight, "res://levels/one.tscn:A/Crate/Lamp")
	wantNear(t, "light", lights[0].Position, 11, 2, 3)
	wantEqual(t, "energies", [2]float64{lights[0].Intensity, lights[1].Intensity}, [2]float64{3, 1})
	wantEqual(t, "material", model.Preset.Materials[0].Name, "Türe")
}

func TestFractionalDecayStaysNearThePowerLaw(t *testing.T) {
	a := open(t, "scene.json", strings.Replace(threeScene, `"decay": 2`, `"decay": 1.5`, 1)).Preset.Lights[0].Attenuation
	for d := 1.0; d < 6; d++ {
		if ratio := (a.Constant + a.Linear*d + a.Quadratic*d*d) / math.Pow(d, 1.5); math.Abs(ratio-1) > 0.06 {
			t.Errorf("at a distance of %v, it is off by a factor of %v", d, ratio)
		}
	}
}

func TestSceneInDownloadsIsPointedOut(t *testing.T) {
	wantWarnings(t, open(t, filepath.Join("Downloads", "scene.json"), threeScene), "is in your Downloads folder")
}

func TestBrokenScenesAreRefused(t *testing.T) {
	for _, c := range []struct{ name, text, from, to, want string }{
		{"s.json", threeScene, `[0, 1, 2]`, `[0, 1, 3]`, `s.json: object "crate": there is no vertex 3`},
		{"s.json", threeScene, `"distance": 8`, `"distance": "far"`, `s.json:11: object.children.children.distance cannot be a JSON string`},
		{"s.json", threeScene, `"BoxGeometry"`, `"SphereGeometry", "widthSegments": 1e9`, "more segments than the limit"},
		{"s.json", threeScene, `"geometries"`, `"other"`, "has no mesh that PhongLab can show"},
		{"s.babylon", babylonScene, `"fogMode": 2,`, `"fogMode": 2`, "s.babylon:1: is not valid JSON"},
		{"s.tscn", godotScene, "format=3", "format=2", "s.tscn:1: is from Godot 3"},
		{"s.tscn", godotScene, "Color(1, 0, 0, 1)", "red", `s.tscn:7: a value is needed, not "red"`},
		{"s.tscn", godotScene, "2, 3)\n", "2, ", "s.tscn:20: the file ends too soon"},
		{"s.tscn", godotScene + `[node name="Again" parent="." instance=ExtResource("1")]`, "player.gd", "s.tscn", "res://s.tscn holds itself"},
	} {
		wantRefusal(t, c.want, c.name, strings.Replace(c.text, c.from, c.to, 1))
	}
}

func FuzzThree(f *testing.F) {
	fuzz(f, "m.json", threeScene, `{"project": {"toneMapping": 3}, "camera": {"object": {"type": "PerspectiveCamera"}}, "scene": {
		"geometries": [{"uuid": "g", "type": "DodecahedronGeometry", "radius": 1}], "textures": [{"uuid": "t", "image": "i", "mapping": 303}],
		"images": [{"uuid": "i", "url": {"data": [1, 2, 3, 4], "width": 1, "height": 1}}],
		"materials": [{"uuid": "m", "type": "MeshPhysicalMaterial", "map": "t", "normalMap": "t", "roughnessMap": "t"}],
		"object": {"environment": "t", "children": [{"geometry": "g", "material": ["m"], "count": 1, "castShadow": true, "receiveShadow": true,
		"instanceMatrix": {"array": [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, -4, 1]}}, {"type": "SpotLight", "intensity": 1, "castShadow": true}]}}}`)
}

func FuzzBabylon(f *testing.F) {
	fuzz(f, "m.babylon", babylonScene, strings.NewReplacer(`"type": 0`, `"type": 2, "angle": 1`, `"diffuse"`,
		`"customType": "BABYLON.PBRMaterial", "bumpTexture": {"name": "t.png"}, "_imageProcessingConfiguration": {"_exposure": 2}, "albedo"`,
		`"instances"`, `"uvs": [0, 0, 1, 0, 0, 3], "pivotMatrix": {"0": 1, "5": 1, "10": 1, "15": 1}, "instances"`).Replace(babylonScene))
}

func FuzzGodot(f *testing.F) {
	fuzz(f, "m.tscn", godotScene, `[gd_scene format=4]
[sub_resource type="ArrayMesh" id="m"]
_surfaces = [{"format": 34896613379, "vertex_count": 3, "vertex_data": PackedByteArray("AAAAAAAAAAD//wAAAAAAAAAA//8AAAAAAAAAAAAAAAAAAAAA")}]
[sub_resource type="MeshLibrary" id="l"]
item/0/mesh = SubResource("m")
[sub_resource type="Environment" id="e"]
fog_enabled = true
tonemap_mode = 2
[node name="a" type="GridMap"]
mesh_library = SubResource("l")
data = {"cells": PackedInt32Array(65537, 0, 65536)}
[node name="b" type="WorldEnvironment" parent="."]
environment = SubResource("e")
[node name="c" type="CSGCylinder3D" parent="b"]
[node name="d" type="SpotLight3D" parent="."]`)
}
