package importer

import (
	"image/color"
	"math"
	"slices"
	"strings"
	"testing"

	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/presets"
)

// twoSquares lie side by side at z = 0, from x = 0 to 2, and share an edge.
var twoSquares = rec("Geometry", 1, "Geometry::", "Mesh",
	rec("Vertices", vec(0, 0, 0, 1, 0, 0, 2, 0, 0, 0, 1, 0, 1, 1, 0, 2, 1, 0)), rec("PolygonVertexIndex", []int32{0, 1, 4, ^3, 1, 2, 5, ^4}))

func fbxModel(id int, name string, properties ...any) record {
	return rec("Model", id, "Model::"+name, "Mesh", props(properties...))
}

// inEachForm opens a scene as text, and as binary with narrow and with wide offsets.
func inEachForm(t *testing.T, scene []record, check func(t *testing.T, model *Model), besides ...string) {
	t.Helper()
	for name, content := range map[string]string{"text": textFBX(scene), "7400": binaryFBX(7400, scene), "7700": binaryFBX(7700, scene)} {
		t.Run(name, func(t *testing.T) { check(t, open(t, append([]string{"m.fbx", content}, besides...)...)) })
	}
}

// vertexAt finds the vertex at a place that one triangle uses.
func vertexAt(t *testing.T, m *mesh.Mesh, triangle int, x, y, z float64) uint32 {
	t.Helper()
	for _, index := range m.Indices[3*triangle : 3*triangle+3] {
		if geom.From(m.Positions[index]).Add(m.Origin).Sub(geom.V(x, y, z)).Len() < 1e-5 {
			return index
		}
	}
	t.Fatalf("triangle %d has no corner at %v, %v, %v; the positions are %v", triangle, x, y, z, m.Positions)
	return 0
}

// Each layer gives the vertex at (1, 0) the third of its elements in the second square, and the first in the first
// square if the mapping can tell the two apart.
func TestFBXMappingModes(t *testing.T) {
	for _, each := range []struct {
		mapping  string
		elements []int32
		inFirst  int
	}{
		{"ByPolygonVertex", []int32{1, 0, 1, 1, 2, 1, 1, 1}, 0}, {"ByVertice", []int32{1, 2, 1, 1, 1, 1}, 2},
		{"ByPolygon", []int32{0, 2}, 0}, {"AllSame", []int32{2}, 2},
	} {
		normals, uvs, colors := [][]float64{{0.6, 0, 0.8}, {0, 0, 1}, {0, 0.6, 0.8}}, [][]float64{{0.25, 0}, {0, 0}, {0, 0.75}}, [][]float64{{1, 0, 0, 1}, {0, 1, 0, 1}, {0, 0, 1, 1}}
		for _, reference := range []string{"Direct", "IndexToDirect"} {
			layer := func(name, array, indices string, table [][]float64) record {
				if reference != "Direct" {
					return fbxLayer(name, each.mapping, reference, rec(array, slices.Concat(table...)), rec(indices, each.elements))
				}
				var numbers []float64
				for _, element := range each.elements {
					numbers = append(numbers, table[element]...)
				}
				return fbxLayer(name, each.mapping, reference, rec(array, numbers))
			}
			geometry := twoSquares.with(layer("LayerElementNormal", "Normals", "NormalsIndex", normals),
				layer("LayerElementUV", "UV", "UVIndex", uvs), layer("LayerElementColor", "Colors", "ColorIndex", colors))
			inEachForm(t, fbxScene([]record{geometry, fbxModel(2, "a")}, link(1, 2)), func(t *testing.T, model *Model) {
				for triangle, element := range map[int]int{0: each.inFirst, 2: 2} {
					m, what := model.Mesh, each.mapping+" "+reference
					v := vertexAt(t, m, triangle, 1, 0, 0)
					wantNear(t, what, m.Normals[v], normals[element][0], normals[element][1], normals[element][2])
					wantNear(t, what, m.Colors[v], colors[element][0], colors[element][1], colors[element][2])
					wantEqual(t, what, m.UVs[v], [2]float32{float32(uvs[element][0]), float32(uvs[element][1])})
				}
				wantEqual(t, "vertex colours", model.Preset.Materials[0].VertexColors, true)
			})
		}
	}
}

// Each expected place is where the vertex (1, 0, 0) goes, worked out by hand.
func TestFBXTransforms(t *testing.T) {
	for name, each := range map[string]struct {
		child, parent []any
		want          geom.Vec
	}{
		"scale, turn, move":  {child: []any{"Lcl Scaling", vec(2, 1, 1), "Lcl Rotation", vec(0, 0, 90), "Lcl Translation", vec(0, 0, 5)}, want: geom.V(0, 2, 5)},
		"order XYZ":          {child: []any{"Lcl Rotation", vec(90, 0, 90)}, want: geom.V(0, 1, 0)},
		"order ZYX":          {child: []any{"Lcl Rotation", vec(90, 0, 90), "RotationOrder", 5}, want: geom.V(0, 0, 1)},
		"pre-rotation":       {child: []any{"Lcl Rotation", vec(0, 0, 90), "PreRotation", vec(90, 0, 0)}, want: geom.V(0, 0, 1)},
		"post-rotation":      {child: []any{"Lcl Rotation", vec(90, 0, 0), "PostRotation", vec(0, 0, 90)}, want: geom.V(0, 0, -1)},
		"rotation pivot":     {child: []any{"Lcl Rotation", vec(0, 0, 90), "RotationPivot", vec(3, 0, 0), "RotationOffset", vec(0, 0, 1)}, want: geom.V(3, -2, 1)},
		"scaling pivot":      {child: []any{"Lcl Scaling", vec(2, 2, 2), "ScalingPivot", vec(3, 0, 0), "ScalingOffset", vec(0, 1, 0)}, want: geom.V(-1, 1, 0)},
		"geometric":          {child: []any{"GeometricTranslation", vec(1, 0, 0), "Lcl Scaling", vec(3, 1, 1)}, parent: []any{"GeometricTranslation", vec(9, 9, 9)}, want: geom.V(6, 0, 0)},
		"inherited scale":    {child: []any{"Lcl Rotation", vec(0, 0, 90), "InheritType", 1}, parent: []any{"Lcl Scaling", vec(2, 3, 1)}, want: geom.V(0, 3, 0)},
		"scale by own axes":  {child: []any{"Lcl Rotation", vec(0, 0, 90), "InheritType", 0}, parent: []any{"Lcl Scaling", vec(2, 3, 1)}, want: geom.V(0, 2, 0)},
		"compensated parent": {child: []any{"Lcl Translation", vec(0, 1, 0), "InheritType", 2}, parent: []any{"Lcl Scaling", vec(2, 3, 1)}, want: geom.V(1, 3, 0)},
	} {
		t.Run(name, func(t *testing.T) {
			scene := fbxScene([]record{twoSquares, fbxModel(2, "child", each.child...), fbxModel(3, "parent", each.parent...)}, link(1, 2), link(2, 3))
			inEachForm(t, scene, func(t *testing.T, model *Model) { vertexAt(t, model.Mesh, 0, each.want.X, each.want.Y, each.want.Z) })
		})
	}
}

func TestFBXAxesAndUnits(t *testing.T) {
	scene := fbxScene([]record{twoSquares, fbxModel(2, "a")}, link(1, 2))
	scene[0] = rec("GlobalSettings", props("UpAxis", 2, "FrontAxis", 1, "FrontAxisSign", -1, "UnitScaleFactor", 2.54)) // 3ds Max, in inches
	inEachForm(t, scene, func(t *testing.T, model *Model) {
		wantNear(t, "the normal", model.Mesh.Normals[vertexAt(t, model.Mesh, 0, 0.0254, 0, -0.0254)], 0, 1, 0)
	})
}

func TestFBXInstancesKeepTheirNamesSlotsAndFronts(t *testing.T) {
	material := func(id int, name string) record { return rec("Material", id, "Material::"+name, "") }
	geometry := twoSquares.with(fbxLayer("LayerElementMaterial", "ByPolygon", "IndexToDirect", rec("Materials", []int32{1, 0})))
	scene := fbxScene([]record{
		geometry, fbxModel(2, "Door"), fbxModel(3, "Door", "Lcl Scaling", vec(-1, 1, 1), "Visibility", 0.0), material(4, "oak"), material(5, "iron"),
	}, link(1, 2), link(1, 3), link(4, 2), link(5, 2), link(5, 3))
	inEachForm(t, scene, func(t *testing.T, model *Model) {
		want := []mesh.Part{{Object: "Door", Material: "iron", Count: 6}, {Object: "Door", Material: "oak", First: 6, Count: 6}, {Object: "Door (2)", Material: "iron", First: 12, Count: 12}}
		if front, back := areas(model.Mesh); !slices.Equal(model.Mesh.Parts, want) || front != 4 || back != 0 {
			t.Errorf("the parts are %v, with %v of area to the front and %v to the back", model.Mesh.Parts, front, back)
		}
		if hidden := []presets.PartRule{{Object: presets.Some("Door (2)"), Hidden: presets.Some(true)}}; !slices.Equal(model.Preset.Parts, hidden) {
			t.Errorf("the rules are %v", model.Preset.Parts)
		}
	})
}

func TestFBXSkinsAndBlendShapesArePosed(t *testing.T) {
	fromBindPose := geom.Translation(geom.V(-1, 0, 0))
	scene := fbxScene([]record{
		twoSquares, fbxModel(2, "arm"), fbxModel(3, "elbow", "Lcl Translation", vec(1, 0, 0), "Lcl Rotation", vec(0, -90, 0)),
		rec("Deformer", 4, "Deformer::", "Skin"),
		rec("Deformer", 5, "SubDeformer::", "Cluster", rec("Indexes", []int32{2, 5}), rec("Weights", vec(1, 0.5)), rec("Transform", fromBindPose[:])),
		rec("Deformer", 6, "Deformer::", "BlendShape"), rec("Deformer", 7, "SubDeformer::", "BlendShapeChannel", props("DeformPercent", 50.0)),
		rec("Geometry", 8, "Geometry::", "Shape", rec("Indexes", []int32{0}), rec("Vertices", vec(-1, 0, 0))),
	}, link(1, 2), link(4, 1), link(5, 4), link(3, 5), link(6, 1), link(7, 6), link(8, 7))
	inEachForm(t, scene, func(t *testing.T, model *Model) {
		vertexAt(t, model.Mesh, 0, -0.5, 0, 0)
		vertexAt(t, model.Mesh, 2, 1, 0, 1)
		vertexAt(t, model.Mesh, 2, 1, 1, 1)
	})
}

func withMaterial(material record, others []record, links ...[]any) []record {
	return fbxScene(append([]record{twoSquares, fbxModel(2, "a"), material}, others...), append(links, link(1, 2), link(3, 2))...)
}

func TestFBXPhongAndLambertKeepTheirFactors(t *testing.T) {
	numbers := props("AmbientColor", vec(0.1, 0.2, 0.3), "AmbientFactor", 0.5, "DiffuseColor", vec(0.4, 0.5, 0.6), "DiffuseFactor", 0.8,
		"SpecularColor", vec(0.7, 0.8, 0.9), "SpecularFactor", 0.25, "ShininessExponent", 17.0, "EmissiveColor", vec(1, 0.5, 0), "EmissiveFactor", 0.5,
		"TransparentColor", vec(0.5, 0.5, 0.5), "TransparencyFactor", 0.5)
	want := presets.NewMaterial()
	want.Name, want.Ambient, want.Ka, want.Diffuse, want.Kd = "paint", presets.Color{0.1, 0.2, 0.3}, 0.5, presets.Color{0.4, 0.5, 0.6}, 0.8
	want.Emissive, want.Opacity = presets.Color{0.5, 0.25, 0}, 0.75
	for _, shading := range []string{"lambert", "phong"} {
		if shading == "phong" {
			want.Specular, want.Ks, want.Shininess = presets.Color{0.7, 0.8, 0.9}, 0.25, 17
		}
		inEachForm(t, withMaterial(rec("Material", 3, "Material::paint", "", rec("ShadingModel", shading), numbers), nil), func(t *testing.T, model *Model) {
			wantEqual(t, shading, model.Preset.Materials[0], want)
		})
	}
}

func TestFBXPhysicalMaterialsConvertAsGLTFs(t *testing.T) {
	want := open(t, "m.gltf", square(`"materials": [{"pbrMetallicRoughness": {"baseColorFactor": [0.4, 0.2, 0.1, 1], "metallicFactor": 0.5, "roughnessFactor": 0.75}}]`)).Preset.Materials[0]
	for name, numbers := range map[string]record{
		"3ds Max": props("3dsMax|Parameters|base_color", vec(0.8, 0.4, 0.2, 1), "3dsMax|Parameters|base_weight", 0.5, "3dsMax|Parameters|metalness", 0.5,
			"3dsMax|Parameters|roughness", 0.25, "3dsMax|Parameters|roughness_inv", 1),
		"Standard Surface": props("Maya|baseColor", vec(0.4, 0.2, 0.1), "Maya|metalness", 0.5, "Maya|specularRoughness", 0.75),
		"Stingray":         props("Maya|base_color", vec(0.4, 0.2, 0.1), "Maya|metallic", 0.5, "Maya|roughness", 0.75),
	} {
		inEachForm(t, withMaterial(rec("Material", 3, "Material::m", "", numbers), nil), func(t *testing.T, model *Model) {
			got := model.Preset.Materials[0]
			wantEqual(t, name, [3]presets.Color{got.Diffuse, got.Specular, {got.Shininess}}, [3]presets.Color{want.Diffuse, want.Specular, {want.Shininess}})
			wantEqual(t, name, model.Preset.ColorSpace, presets.Linear)
		})
	}
}

func texturedFBX(t testing.TB) []record {
	return withMaterial(rec("Material", 3, "Material::m", "", props("DiffuseColor", vec(0, 0, 0))), []record{
		rec("Texture", 4, "Texture::", "", rec("RelativeFilename", `gone\inside.png`), props("Scaling", vec(2, 3, 1), "Translation", vec(0.5, 0, 0), "WrapModeV", 1)),
		rec("Video", 5, "Video::", "Clip", rec("RelativeFilename", `gone\inside.png`), rec("Content", []byte(pngOf(t, color.NRGBA{R: 9, A: 255})))),
		rec("Texture", 6, "Texture::", "", rec("FileName", `C:\Users\artist\maps\beside.png`)),
	}, link(5, 4), link(4, 3, "DiffuseColor"), link(6, 3, "NormalMap"))
}

func TestFBXPicturesAreEmbeddedOrLinked(t *testing.T) {
	inEachForm(t, texturedFBX(t), func(t *testing.T, model *Model) {
		m := model.Preset.Materials[0]
		wantEqual(t, "maps", m.Maps, presets.Maps{Diffuse: "m.fbx#inside", Normal: "maps/beside.png"})
		wantEqual(t, "the colour under the map", m.Diffuse, presets.Color{1, 1, 1})
		wantEqual(t, "placing", [2][2]float64{m.UVScale, m.UVOffset}, [2][2]float64{{2, 3}, {0.5, 0}})
		wantEqual(t, "wrap", m.Wrap, [2]presets.Wrap{presets.WrapRepeat, presets.WrapClamp})
		data, _, err := Embedded(model.Preset.Path(m.Maps.Diffuse))
		must(t, err)
		wantEqual(t, "the picture", string(data), pngOf(t, color.NRGBA{R: 9, A: 255}))
	}, "maps/beside.png", pngOf(t, color.NRGBA{A: 255}))
}

// Blender wrote both files from the scene in testdata/blender_fbx.py, which gives the expected numbers.
func TestFBXFromBlenderHasItsShapeLightsAndCamera(t *testing.T) {
	model, err := Read(t.Context(), "testdata/blender.fbx", Options{})
	must(t, err)
	twin, err := Read(t.Context(), "testdata/blender_fbx.obj", Options{})
	must(t, err)
	checkSound(t, model)
	wantEqual(t, "triangles", model.Mesh.Triangles(), twin.Mesh.Triangles())
	for _, p := range twin.Mesh.Positions {
		if !slices.ContainsFunc(model.Mesh.Positions, func(q [3]float32) bool { return geom.From(p).Sub(geom.From(q)).Len() < 1e-4 }) {
			t.Fatalf("the FBX has no vertex at %v", p)
		}
	}
	p := model.Preset
	sun, spot := p.Lights[slices.IndexFunc(p.Lights, func(l presets.Light) bool { return l.Name == "sun" })], p.Lights[slices.IndexFunc(p.Lights, func(l presets.Light) bool { return l.Name == "spot" })]
	wantNear(t, "the sun's direction", sun.Direction, 0, 0, -1)
	wantNear(t, "the spot's place", spot.Position, 1, 6, -2)
	wantNear(t, "the spot's direction", spot.Direction, 0, -1, 0)
	wantNear(t, "strengths and cone", [3]float64{sun.Intensity, spot.Intensity, spot.Cutoff}, 2/math.Pi, 100/(4*math.Pi*math.Pi), 30)
	camera := p.Stage.Camera
	wantNear(t, "the camera's place", camera.Position, 0, 1, 9)
	wantNear(t, "its view", geom.From(camera.Target).Sub(geom.From(camera.Position)).Unit().Array(), 0, 0, -1)
	wantNear(t, "its up", camera.Up, 0, 1, 0)
	wantEqual(t, "its field of view", camera.FOV, geom.Round(2*geom.Degrees(math.Atan(12.0/50)), 3))
}

func TestFBXFaultsNameThePlaceAndTheCause(t *testing.T) {
	scene := fbxScene([]record{twoSquares, fbxModel(2, "a")}, link(1, 2))
	text, binary := textFBX(scene), binaryFBX(7400, scene)
	crowd := []record{rec("Geometry", 1, "", "Mesh", rec("PolygonVertexIndex", slices.Repeat([]int32{0, 1, 2, 3, 4, ^5}, 10_000)))}
	var links [][]any
	for id := 2; id < 503; id++ {
		crowd, links = append(crowd, fbxModel(id, "a")), append(links, link(1, id))
	}
	for want, content := range map[string]string{
		"is FBX version 6.1, and":                                  binaryFBX(6100, scene),
		"m.fbx: is FBX version 6.1":                                strings.Replace(text, "7.4.0", "6.1.0", 1),
		"m.fbx: byte ":                                             binary[:len(binary)/3],
		"the file ends too soon":                                   text[:len(text)/2],
		"line 12: PolygonVertexIndex: there is no vertex 9":        strings.Replace(text, "a: 0,1,4", "a: 0,1,9", 1),
		"claims 1800 numbers":                                      strings.Replace(text, "*18 ", "*1800 ", 1),
		"has fewer numbers than the 21":                            strings.Replace(text, "*18 ", "*21 ", 1),
		"has 600000000 vertices or more, over the limit":           strings.Replace(text, "*18 ", "*1800000000 ", 1),
		"has 20040000 triangles or more, over the limit":           binaryFBX(7400, fbxScene(crowd, links...)),
		"is its own ancestor":                                      textFBX(fbxScene([]record{twoSquares, fbxModel(2, "a"), fbxModel(3, "b")}, link(1, 2), link(2, 3), link(3, 2))),
		"has no mesh":                                              textFBX(fbxScene([]record{fbxModel(2, "a")})),
		"nested deeper than the limit":                             strings.Repeat("A: {\n", 100),
		"line 1: a record such as `Name: value` should start here": "solid cube",
	} {
		wantRefusal(t, want, "m.fbx", content)
	}
	model := open(t, "m.fbx", strings.Replace(text, "a: 0,0,0,", "a: -1.#IND00,0,0,", 1))
	wantEqual(t, "triangles beside a bad number", model.Mesh.Triangles(), 2)
	wantWarnings(t, model, "NaN")
}

func FuzzFBX(f *testing.F) {
	light := rec("NodeAttribute", 7, "NodeAttribute::", "Light", props("LightType", 2, "DecayType", 2))
	camera := rec("NodeAttribute", 8, "NodeAttribute::", "Camera", props("ApertureMode", 1))
	layers := twoSquares.with(fbxLayer("LayerElementColor", "ByPolygon", "IndexToDirect", rec("Colors", vec(1, 0, 0, 1, 0, 1, 0, 1)), rec("ColorIndex", []int32{0, 1})),
		fbxLayer("LayerElementNormal", "AllSame", "Direct", rec("Normals", vec(0, 0, 1))), fbxLayer("LayerElementUV", "AllSame", "Direct", rec("UV", vec(0, 1))))
	identity := geom.Identity()
	staged := fbxScene([]record{
		layers, fbxModel(2, "a", "Lcl Scaling", vec(1, 2, 3), "InheritType", 2), light, camera, rec("Deformer", 4, "", "Skin"),
		rec("Deformer", 5, "", "Cluster", rec("Indexes", []int32{2}), rec("Weights", vec(1)), rec("Transform", identity[:])),
	}, link(1, 2), link(7, 2), link(8, 2), link(4, 1), link(5, 4), link(2, 5))
	fuzz(f, "m.fbx", textFBX(staged), binaryFBX(7400, staged), textFBX(texturedFBX(f)), binaryFBX(7500, texturedFBX(f)))
}
