package preview

import (
	"fmt"
	"image"
	"testing"

	"github.com/go-gl/gl/v3.3-core/gl"

	"phonglab/presets"
	"phonglab/presets/scene"
)

// trianglesIn asks the driver how many triangles a call sends.
func trianglesIn(t *testing.T, call func()) int {
	var query, count uint32
	onDevice(t, func(*device) { gl.GenQueries(1, &query); gl.BeginQuery(gl.PRIMITIVES_GENERATED, query) })
	call()
	onDevice(t, func(*device) {
		gl.EndQuery(gl.PRIMITIVES_GENERATED)
		gl.GetQueryObjectuiv(query, gl.QUERY_RESULT, &count)
		gl.DeleteQueries(1, &query)
	})
	return int(count)
}

func TestTheGBufferIsKeptExactlyWhileItStaysRight(t *testing.T) {
	s := sceneOf(t, `"stage": {"mesh": "torus"}, "lights": [{"type": "point", "position": [2, 2, 3]}],
		"materials": [{"specular": [1, 1, 1], "maps": {"diffuse": "testdata/cases/map-diffuse.png", "normal": "testdata/cases/map-normal.png"}}]`)
	options := Options{Width: 96, Height: 72, Samples: 1, Draft: true}
	for name, edit := range map[string]struct {
		kept   bool
		change func(*presets.Preset)
	}{
		"shininess":       {true, func(p *presets.Preset) { p.Materials[0].Shininess = 3 }},
		"a colour":        {true, func(p *presets.Preset) { p.Materials[0].Diffuse[0] = 0 }},
		"a light":         {true, func(p *presets.Preset) { p.Lights[0].Position[0] = -3 }},
		"the background":  {true, func(p *presets.Preset) { p.Stage.Background[2] = 1 }},
		"the camera":      {false, func(p *presets.Preset) { p.Stage.Camera.Position[1] = 1 }},
		"the rotation":    {false, func(p *presets.Preset) { p.Stage.Rotation[0] = 30 }},
		"the tiling":      {false, func(p *presets.Preset) { p.Materials[0].UVScale[0] = 3 }},
		"normal strength": {false, func(p *presets.Preset) { p.Materials[0].NormalStrength = 3 }},
		"opacity":         {false, func(p *presets.Preset) { p.Materials[0].Opacity = 0.5 }},
		"colour space":    {false, func(p *presets.Preset) { p.ColorSpace = presets.Linear }},
	} {
		t.Run(name, func(t *testing.T) {
			p := s.Preset.Clone()
			edit.change(p)
			before, after := draw(t, s, options), options
			sent := trianglesIn(t, func() { after.Into = draw(t, s.With(p), options) })
			if kept := sent < s.Mesh.Triangles()/4; kept != edit.kept {
				t.Errorf("the edit sent %d triangles of %d", sent, s.Mesh.Triangles())
			}
			if compare(t, after.Into, before).percentile(100) < 10 {
				t.Error("the edit does not show")
			}
			compare(t, draw(t, s, options), before).atMost(t, 0)
			draw(t, sceneOf(t, `"stage": {"mesh": "cube"}`), options)
			compare(t, after.Into, draw(t, s.With(p), options)).atMost(t, 0)
		})
	}
}

func TestOverlaysLeaveTheKeptGBufferWhole(t *testing.T) {
	s := sceneOf(t, `"stage": {"mesh": "torus", "detail": 12}`)
	options := Options{Width: 96, Height: 72, Samples: 1}
	before, overlaid := draw(t, s, options), options
	overlaid.Wireframe, overlaid.Outline = true, &Selection{Parts: []int{0}}
	draw(t, s, overlaid)
	compare(t, draw(t, s, options), before).atMost(t, 0)
}

func TestUnlikeMaterialsShareOneGBuffer(t *testing.T) {
	for _, opacity := range [][2]float64{{1, 1}, {1, 0.5}, {0.7, 0.4}} {
		s := sceneOf(t, fmt.Sprintf(`"stage": {"mesh": %s, "rotation": [10, 25, 0]}, "shading": {"twoSided": true},
			"lights": [{"type": "point", "position": [2, 0, 3]}], "parts": [{"object": "near", "material": "plain"}], "materials": [
			{"name": "mapped", "opacity": %v, "specular": [1, 1, 1], "shininess": 9, "emissive": [0.3, 0.3, 0.3], "uvScale": [0.2, 0.2], "maps": {
				"diffuse": "testdata/cases/map-diffuse.png", "specular": "testdata/cases/map-specular.png", "emissive": "testdata/cases/map-emissive.png"}},
			{"name": "plain", "opacity": %v, "diffuse": [0.1, 0.5, 0.2], "specular": [0.5, 0, 0.5], "shininess": 40, "emissive": [0, 0, 0.2]}]`,
			sampleFile(t, "sheets.obj", []byte(sheets)), opacity[0], opacity[1]))
		compare(t, draw(t, s, Options{Width: 80, Height: 60, Samples: 1}), byEquation(s, 80, 60)).within(t, 1)
	}
}

// A GPU gets neither the relayed uniforms nor the culling between layers.
func TestTheSoftwareRenderersShortCutsChangeNoPixel(t *testing.T) {
	var scenes []*scene.Scene
	for _, camera := range []string{"[0, 0, 4]", "[2, 1.5, -1]", "[0.3, 0.2, 0.5]"} {
		scenes = append(scenes, sceneOf(t, `"materials": [{"opacity": 0.3, "specular": [1, 1, 1]}],
			"stage": {"mesh": "shaderball", "detail": 32, "ground": true, "camera": {"position": `+camera+`}}, "lights": [
			{"type": "spot", "position": [2, 3, 3], "direction": [-2, -3, -3], "shadows": true}, {"type": "directional", "ambient": [0.1, 0, 0]},
			{"type": "point", "position": [-3, 0, 1], "attenuation": {"linear": 0.3}}, {"type": "point", "position": [0, -3, -1]}]`))
	}
	options := Options{Width: 160, Height: 120, Samples: 2}
	for _, s := range scenes {
		var sent [2]int
		pictures := [2]Options{options, options}
		for i, software := range []bool{true, false} {
			setOnDevice(t, func(d *device) *bool { return &d.software }, software)
			draw(t, s, small) // casts the shadows
			sent[i] = trianglesIn(t, func() { pictures[i].Into = draw(t, s, options) })
		}
		compare(t, pictures[0].Into, pictures[1].Into).atMost(t, 1)
		if sent[0] >= sent[1] {
			t.Errorf("%d triangles were sent with culling, and %d without", sent[0], sent[1])
		}
	}
}

func TestClippingIsMarkedInEveryKindOfShading(t *testing.T) {
	for _, interpolation := range []string{"phong", "gouraud"} {
		s := sceneOf(t, `"shading": {"interpolation": "`+interpolation+`"}, "lights": [{"type": "directional", "intensity": 1.5}]`)
		options := small
		wantPixel(t, draw(t, s, options), 40, 40, grey(255))
		options.MarkClipping = true
		if marked := draw(t, s, options); marked.RGBAAt(40, 40).G != 0 || marked.RGBAAt(0, 0).G == 0 {
			t.Errorf("%s: the bright middle is %v, and the background %v", interpolation, marked.RGBAAt(40, 40), marked.RGBAAt(0, 0))
		}
	}
}

func TestAPictureThatIsDrawnOnceIsTheSame(t *testing.T) {
	s := sceneOf(t, `"stage": {"mesh": "torus", "detail": 32, "ground": true, "rotation": [40, 0, 0]},
		"lights": [{"type": "point", "position": [2, 2, 3], "shadows": true}, {"type": "environment", "intensity": 0.3}],
		"materials": [{"specular": [1, 1, 1], "maps": {"diffuse": "testdata/cases/map-diffuse.png", "normal": "testdata/cases/map-normal.png"}}]`)
	options := Options{Width: 160, Height: 120, Samples: 1}
	usual := draw(t, s, options)
	options.Once = true
	var once *image.RGBA
	if sent := trianglesIn(t, func() { once = draw(t, s, options) }); sent < s.Mesh.Triangles()/4 {
		t.Errorf("only %d triangles were drawn, so the picture came from the G-buffer", sent)
	}
	compare(t, once, usual).within(t, 0.1)
}
